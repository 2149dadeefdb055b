"""Turns the answer to a question into text for the project file."""

import json
import re
from typing import Any

from ifccheck.core.errors import InputError
from ifccheck.core.inputs import Given, InputSpec, Origin, Unusable
from ifccheck.core.questions import Option, Question
from ifccheck.ifc.properties import Reading
from ifccheck.mapping.project import ANSWER, CORRECTIONS, Project
from ifccheck.mapping.values import IDENTITY, interpret

_UNWRITABLE = re.compile("[\x7f-\xa0\u2028\u2029]")
_PER_LINE = 4


def answer_text(question: Question, answer: Option | Any, project: Project) -> str:
    """Writes an option, a catalogue entry's key or name, or a typed value as a block of the project file.

    The block stays valid after any other, on a line of its own. A typed number without a unit is in the question's.
    Raises `InputError` for a value that the project file would refuse.
    """
    if isinstance(answer, Option):
        return answer.toml
    pset, _, name = question.input.partition(".")
    spec = project.declared()[pset][name]
    if (
        question.unit
        and not isinstance(answer, bool | list)
        and re.search(r"(?<![^\W\d])(?<!\^)\d$", str(answer).strip())
    ):
        answer = f"{str(answer).strip()} {question.unit}"
    as_given(spec, answer, project)
    return block(spec, answer, question.material, question.select)


def as_given(spec: InputSpec, value: Any, project: Project) -> Given:
    """Reads a value as the project file would."""
    readings = [Reading(item) for item in (value if isinstance(value, list) else [value])]
    entry = interpret(spec, readings, Origin.PROJECT, spec.key, aliases=project.profile.value_aliases.get(spec.key))
    if isinstance(entry, Unusable):
        raise InputError(entry.reason)
    return entry


def block(spec: InputSpec, value: Any, material: str | None, select: dict[str, list[str]]) -> str:
    """The text that sets one input: of a material, of the elements that `select` picks, or else of the site."""
    if material is not None:
        lines, key = ["[[material]]", f"name = {_toml(material)}"], "is" if spec.key == IDENTITY else spec.key
    elif select:
        return elements_block(select, spec.field if spec.pset == CORRECTIONS else spec.key, value)
    else:
        lines, key = [f"[[{ANSWER}]]"], f"site.{spec.field}"
    return "\n".join([*lines, f"{key} = {_toml(value)}"])


def elements_block(select: dict[str, list[str]], key: str, value: Any) -> str:
    """The text that sets one key for the elements that `select` picks."""
    criteria = (f"select.{name} = {_toml(x[0] if len(x) == 1 else x)}" for name, x in select.items())
    return "\n".join(["[[elements]]", *criteria, f"{key} = {_toml(value)}"])


def _toml(value: Any) -> str:
    if isinstance(value, list):
        rows = (", ".join(map(_toml, value[start : start + _PER_LINE])) for start in range(0, len(value), _PER_LINE))
        return "[" + ",\n    ".join(rows) + "]"
    return _UNWRITABLE.sub(lambda match: f"\\u{ord(match[0]):04x}", json.dumps(value, ensure_ascii=False))
