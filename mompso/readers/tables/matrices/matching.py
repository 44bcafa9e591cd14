"""Which of a matrix's labels stands for which place."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence

from mompso.errors import InputError
from mompso.readers.cells.labels import folded, quoted

_LETTER = re.compile(r"[^\W\d_]")
_BETWEEN_WORDS = re.compile(r"[-_.,'’ ]+")


def key(label: str) -> str:
    """What two labels of one place have in common. Programs write `Ash_Lane` or `Ash.Lane` for `Ash Lane`."""
    label = _exact_key(label)
    return _BETWEEN_WORDS.sub(" ", label).strip() if _LETTER.search(label) else label


def position_label(position: Iterable[float]) -> str:
    """The label of a place that is known only by where it is, to about a metre.

    >>> position_label([48.25, -1.5475001])
    '48.25, -1.5475'
    """
    return ", ".join(f"{round(float(value), 5) + 0.0:.15g}" for value in position)


def in_one_order(first: Sequence[str], second: Sequence[str]) -> bool:
    """Whether two lists of labels name the same places in the same order."""
    ours, theirs = list(map(_exact_key, first)), list(map(_exact_key, second))
    return ours == theirs or (set(ours) != set(theirs) and list(map(key, first)) == list(map(key, second)))


def order_of(wanted: Sequence[str], labels: Sequence[str]) -> list[int]:
    """Where each of `wanted` stands among `labels`, which must hold each just once."""
    keyed = _exact_key if set(map(_exact_key, wanted)) <= set(map(_exact_key, labels)) else key
    for names in (wanted, labels):
        counts = Counter(map(keyed, names))
        if repeated := [name for name in names if counts[keyed(name)] > 1]:
            raise InputError(
                f"{quoted(repeated[0])} stands for more than one place, so they cannot be matched; give each "
                "its own name, or keep one order throughout."
            )
    index = {keyed(label): position for position, label in enumerate(labels)}
    return [index[keyed(name)] for name in wanted]


def _exact_key(label: str) -> str:
    """A spreadsheet makes 7 of 007 and of 7.0."""
    label = folded(label)
    return re.sub(r"^0+(?=\d)|\.0+$", "", label) if re.fullmatch(r"\d+(\.0+)?", label) else label
