"""The public surface: what users' workbooks and programs depend on.

``python -m tests.compatibility.surface`` records additions in surface.json and values.json.
It refuses to record a break.
"""

import argparse
import contextlib
import dataclasses
import enum
import inspect
import io
import json
import sys
from pathlib import Path

import pmxl
from pmxl.functions import call, catalog
from pmxl.functions.readers.values import Option
from pmxl.hosts.cli.main import main as command_line
from pmxl.hosts.cli.main import parser
from tests.compatibility import values

RECORD = Path(__file__).with_name("surface.json")


def recorded():
    return json.loads(RECORD.read_text(encoding="utf-8"))


def current(examples):
    """Return a list of facts under each name. `examples` are the recorded arguments of the functions."""
    surface = {"JSON keys": sorted(_printed_json("demo", "--json")["components"][0])}
    for name, function in catalog().items():
        surface[f"arguments of {name}"] = [
            f"{each.name}={each.default!r}" if each.optional else each.name for each in function.arguments
        ]
        for each in function.arguments:
            if isinstance(each.reader, Option):
                surface[f"options of {name} {each.name}"] = sorted(each.reader.options)
        surface[f"result of {name}"] = _layout(call(name, *examples.get(name, function.example)))
    commands = next(each for each in parser()._actions if isinstance(each, argparse._SubParsersAction))
    for name, command in commands.choices.items():
        surface[f"flags of pmxl {name}"] = sorted(
            flag for each in command._actions for flag in each.option_strings or [each.dest]
        )
        surface[f"defaults of pmxl {name}"] = sorted(
            f"{each.dest}={each.default!r}" for each in command._actions if each.dest != "help"
        )
    for name in pmxl.__all__:
        _describe(f"pmxl.{name}", getattr(pmxl, name), surface)
    return surface


def breaks(old, new):
    """Return a line for each recorded fact that no longer holds."""
    found = []
    for name, facts in old.items():
        now = new.get(name)
        if now is None:
            holds = False
        elif name.startswith("result of"):
            holds = now == facts  # A larger spill gives #SPILL! in a saved workbook.
        elif name.startswith("arguments of"):
            holds = now[: len(facts)] == facts and all(
                "=" in each or each == "*" for each in now[len(facts) :]
            )
        else:
            holds = set(facts) <= set(now)
        found += [] if holds else [f"{name}: was {facts}, is {now}"]
    return found


def _printed_json(*arguments):
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        command_line(list(arguments))
    return json.loads(printed.getvalue())


def _layout(result):
    rows = result if isinstance(result, list) else [[result]]
    is_labelled = len(rows[0]) == 2 and all(isinstance(row[0], str) for row in rows)
    labels = [row[0] for row in rows] if is_labelled else rows[0] if len(rows) > 1 else []
    return [f"{len(rows)} x {len(rows[0])}", *(label for label in labels if isinstance(label, str))]


def _describe(name, item, surface):
    """Record an exported callable's arguments, and an exported class's members."""
    if inspect.isfunction(item) or dataclasses.is_dataclass(item):
        surface[f"arguments of {name}"] = _arguments(item)
    if inspect.isclass(item):
        bases = [base for base in reversed(item.__mro__) if base.__module__.startswith("pmxl")]
        own = {key: value for base in bases for key, value in vars(base).items() if not key.startswith("_")}
        fields = {} if issubclass(item, enum.Enum) else inspect.get_annotations(item)
        named = [f"{each.name} = {each.value}" for each in item] if issubclass(item, enum.Enum) else own
        surface[f"members of {name}"] = sorted({*named, *fields})
        for key, value in own.items():
            if isinstance(value, classmethod | type(_describe)):
                surface[f"arguments of {name}.{key}"] = _arguments(getattr(item, key))


def _arguments(function):
    listed = []
    for each in inspect.signature(function).parameters.values():
        listed += ["*"] * (each.kind == each.KEYWORD_ONLY and "*" not in listed)
        listed.append(each.name if each.default is each.empty else f"{each.name}={each.default!r}")
    return listed


def main():
    old = recorded() if RECORD.exists() else {"examples": {}, "surface": {}}
    examples = {name: function.example for name, function in catalog().items()} | old["examples"]
    new = current(examples)
    if found := breaks(old["surface"], new):
        sys.exit("\n".join(["These changes would break users' workbooks or programs:", *found]))
    parts = {"surface": new, "examples": examples}
    blocks = [
        f'"{part}": {{\n'
        + ",\n".join(f"  {json.dumps(key)}: {json.dumps(items[key])}" for key in sorted(items))
        + "\n}"
        for part, items in parts.items()
    ]
    RECORD.write_text("{\n" + ",\n".join(blocks) + "\n}\n", encoding="utf-8")
    values.record_additions(examples)


if __name__ == "__main__":
    main()
