"""Lists the public surface of the mompso that is installed. `python surface.py` prints it as JSON."""

import dataclasses
import importlib
import inspect
import json

import typer.main

MODULES = ("mompso", "mompso.algorithms", "mompso.operators", "mompso.problems", "mompso.views")


def surface():
    """For each public name its arguments, if it takes any; and for each command its flags."""
    found = {}
    for module in map(importlib.import_module, MODULES):
        for name in module.__all__:
            value = getattr(module, name)
            found[f"{module.__name__}.{name}"] = arguments(value)
            if inspect.isclass(value):
                found |= {f"{module.__name__}.{name}.{member}": taken for member, taken in members(value)}
    for name, command in typer.main.get_command(
        importlib.import_module("mompso.cli.app").app
    ).commands.items():
        found[f"mompso {name}"] = [
            flag
            for option in command.params
            for flag in (*option.opts, *option.secondary_opts)
            if flag[0] == "-"
        ]
    return found


def members(kind):
    for ours in (base for base in kind.__mro__ if base.__module__.startswith("mompso")):
        fields = [field.name for field in dataclasses.fields(ours)] if dataclasses.is_dataclass(ours) else []
        for name in (*vars(ours), *fields):
            if not name.startswith("_"):
                yield name, arguments(getattr(kind, name, None))


def arguments(value):
    """Names, with `*` before those taken by name alone and `=` behind those that have a default."""
    try:
        parameters = inspect.signature(value).parameters.values()
    except (TypeError, ValueError):
        return []
    marks = {"KEYWORD_ONLY": "*", "VAR_KEYWORD": "**", "VAR_POSITIONAL": "..."}
    return [
        marks.get(each.kind.name, "") + each.name + "=" * (each.default is not each.empty)
        for each in parameters
        if not each.name.startswith("_")
    ]


if __name__ == "__main__":
    lines = [f"{json.dumps(name)}: {json.dumps(taken)}" for name, taken in sorted(surface().items())]
    print("{\n" + ",\n".join(lines) + "\n}")
