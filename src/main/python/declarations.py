"""Writes the jar's declarations as Python, so that editors and type checkers know them."""

import textwrap
from typing import Any

COMMANDS = ["solve", "evaluate", "sweep", "assign", "compare"]
HEADING = '"""Written by the build, from the declarations in the jar."""\n\n'

# By the label that help gives a value, or else by its kind.
TYPES = {
    "FILE": "Table | Folder",
    "DIR": "Folder",
    "PATH": "Location",
    "text": "str",
    "texts": "str | Sequence[str | int] | Mapping[str, Any]",
    "switch": "bool",
    "number": "float",
    "numbers": "str | Sequence[float] | Sequence[Sequence[float]]",
    "whole": "SupportsIndex",
    "duration": "str | timedelta",
    "range": "str | range",
}

# These name a file or a folder that is neither a table nor a plan.
PATHS = {"output", "checkpoint", "config", "roads", "export_model"}

# The Python type and the converter of each class of spark.ml's parameters.
PARAMETERS = {
    "Param": ("str", "toString"),
    "IntParam": ("int", "toInt"),
    "LongParam": ("int", "toInt"),
    "BooleanParam": ("bool", "toBoolean"),
    "StringArrayParam": ("list[str]", "toListString"),
}

KEYWORDS_IMPORTS = """\
from __future__ import annotations

from typing import TYPE_CHECKING, TypedDict

if TYPE_CHECKING:
    from collections.abc import Mapping, Sequence
    from datetime import timedelta
    from typing import Any, Literal, SupportsIndex

    from varignon._types import Folder, Location, Table
"""

PARAMETERS_IMPORTS = """\
from __future__ import annotations

from typing import TYPE_CHECKING, Any, TypedDict

from pyspark.ml.param import Param, Params, TypeConverters

if TYPE_CHECKING:
    from typing_extensions import Self
"""


def modules(declared: Any, version: str) -> dict[str, str]:
    """The source of each module, by the name of its file."""
    names = {"VERSION": version, **declared["columns"]}
    return {
        "__init__.py": HEADING + "".join(f"{name} = {text!r}\n" for name, text in names.items()),
        "keywords.py": HEADING + _keywords(declared["commands"]),
        "parameters.py": HEADING + _parameters(declared["parameters"]),
    }


def _keywords(commands: Any) -> str:
    lines = [KEYWORDS_IMPORTS]
    for command in COMMANDS:
        lines.append(f"\nclass {command.title()}Keywords(TypedDict, total=False):")
        for flag in commands[command]:
            lines.append(f"    {flag['keyword']}: {_type_of(flag)} | None\n    {flag['help']!r}")
    helps = {command: "\n".join(map(_help_on, commands[command])) for command in COMMANDS}
    types = {flag["keyword"]: _type_of(flag) for each in COMMANDS for flag in commands[each]}
    tables = sorted(name for name in types if types[name] == TYPES["FILE"])
    paths = tables + [name for name in types if types[name] in (TYPES["DIR"], TYPES["PATH"])]
    lines += [f"\nHELP = {helps!r}", f"TABLES = {tables!r}", f"PATHS = {paths!r}\n"]
    return "\n".join(lines)


def _type_of(flag: Any) -> str:
    if flag["choices"]:
        return f"Literal{flag['choices']!r}"
    label = "PATH" if flag["keyword"] in PATHS else flag["label"]
    return TYPES.get(label) or TYPES[flag["kind"]]


def _help_on(flag: Any) -> str:
    typed = f"{flag['keyword']}={flag['label'] or True}: {flag['help']}"
    return textwrap.fill(typed, 92, initial_indent=" " * 4, subsequent_indent=" " * 8)


def _parameters(parameters: Any) -> str:
    keywords = ["\nclass StageKeywords(TypedDict, total=False):"]
    members = ["\n\nclass StageParams(Params):"]
    for each in parameters:
        name, doc = each["name"], repr(each["help"])
        kind, converter = PARAMETERS[each["kind"]]
        title = name[0].upper() + name[1:]
        keywords.append(f"    {name}: {kind}")
        members.append(f"""\
    {name}: Param[{kind}] = Param(Params._dummy(), {name!r}, {doc}, TypeConverters.{converter})

    def get{title}(self) -> {kind}:
        {doc}
        return self.getOrDefault(self.{name})

    def set{title}(self, value: {kind}) -> Self:
        {doc}
        return self._set({name}=value)
""")
    defaults = {each["name"]: each["default"] for each in parameters if each["default"] is not None}
    ending = f"\nDEFAULTS: dict[str, Any] = {defaults!r}\n"
    return "\n".join([PARAMETERS_IMPORTS, *keywords, *members, ending])
