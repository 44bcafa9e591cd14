"""JSON text, to Python values."""

import json
import re
from typing import Any

from mompso.errors import InputError
from mompso.limits import MOST_MATRIX_PLACES, MOST_PLACES

_FENCE = re.compile(r"\A\s*(?:(?:```|//).*\n\s*)*")


def looks_like_json(text: str) -> bool:
    """Whether the text starts as a JSON object or list of rows does."""
    return re.match(r'\{\s*["}]|\[\s*[\[{\]]', _FENCE.sub("", text[:10_000])) is not None


def parsed_json(text: str) -> Any:
    """The value in a JSON text."""
    # Parsing takes many times the text's size, so what cannot be within the limits is refused first.
    rows = text.count("[")
    if rows + text.count("{") > 12 * MOST_PLACES or text.count(",") > max(40 * MOST_PLACES, 3 * rows**2):
        raise InputError(
            f"The file is past the limits of {MOST_PLACES:,} places, or {MOST_MATRIX_PLACES:,} by matrix; "
            "split it up."
        )
    start = _FENCE.match(text)
    try:
        value = json.loads(
            "\n" * start[0].count("\n") + text[start.end() :].rstrip("`\n ") if start else text
        )
    except json.JSONDecodeError as error:
        raise InputError(
            f"The JSON is damaged at line {error.lineno}, column {error.colno} ({error.msg}); correct it."
        ) from None
    except (RecursionError, ValueError):
        raise InputError(
            "The JSON is nested too deeply or holds an endless number; export it again."
        ) from None
    return value
