"""A program written against a release keeps working. Each JSON file here lists one release's surface."""

import json
from pathlib import Path

import pytest

from tests.released.surface import surface

RELEASES = sorted(Path(__file__).parent.glob("*.json"))


def faults(old, new):
    """How a call that suited the arguments `old` could fail on `new`."""
    by_position = [name.rstrip("=") for name in new if name[0].isalpha()]
    optional = {name.strip("*="): name.endswith("=") or name.startswith(("**", "...")) for name in new}
    for position, name in enumerate(old):
        bare = name.strip("*=")
        if bare not in optional:
            yield f"{bare} is gone"
        elif name.endswith("=") and not optional[bare]:
            yield f"{bare} has lost its default"
        elif name[0].isalpha() and by_position[position : position + 1] != [bare]:
            yield f"{bare} has moved"
    for name in optional.keys() - {name.strip("*=") for name in old}:
        if not (optional[name] or name.startswith("-")):
            yield f"{name} is new, and has no default"


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.stem)
def test_every_name_argument_and_flag_is_kept(release):
    released, today = json.loads(release.read_text()), surface()
    assert released.keys() - today.keys() == set()
    assert [(name, fault) for name, old in released.items() for fault in faults(old, today[name])] == []


def test_the_comparison_sees_each_kind_of_break():
    old = ["a", "b=", "*c="]
    assert list(faults(old, ["a", "b=", "c=", "*d=", "**more"])) == []
    assert list(faults(old, ["a", "b="])) == ["c is gone"]
    assert list(faults(old, ["a", "b", "*c="])) == ["b has lost its default"]
    assert list(faults(old, ["a", "*b=", "*c="])) == ["b has moved"]
    assert list(faults(old, [*old, "*d"])) == ["d is new, and has no default"]
