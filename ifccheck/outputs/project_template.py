"""The project file that `ifccheck init` writes: every setting as a comment, and the open questions of the models."""

import json
import textwrap
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from ifccheck.core.inputs import InputSpec
from ifccheck.core.messages import Text
from ifccheck.mapping.project import CORRECTIONS, SITE
from ifccheck.mapping.tables import FORMAT
from ifccheck.norms import declared_inputs
from ifccheck.outputs.reference import expected

_WIDTH = 110


@dataclass(frozen=True)
class Question:
    """Inputs, as "Set.Property", that some elements lack. `select` picks just those."""

    name: str
    select: Mapping[str, Sequence[str]]
    inputs: Sequence[str]


def project_text(
    material_sheet: str,
    questions: Iterable[Question],
    language: str,
    *,
    state_language: bool,
    buildings: Mapping[str, Sequence[str]],
) -> str:
    def prose(key: str, **values: object) -> Iterator[str]:
        return _prose(Text(f"template.{key}", **values).render(language))

    declared = declared_inputs()
    lines = [
        *prose("head"),
        f"format = {FORMAT}",
        f"materials = {_quoted(material_sheet)}",
        f'{"" if state_language else "# "}language = "{language}"',
        *prose("profiles"),
        '# profiles = ["office.toml"]',
        *prose("shell_model"),
        "# shell_model = true",
        "",
        *prose("together"),
        *_buildings(buildings),
        "",
        "[site]",
        *(line for spec in declared[SITE].values() for line in _setting(spec, spec.field, language)),
        "",
        *prose("elements"),
        "# [[elements]]",
        '# select = { class = "IfcWall", type = "AW*" }',
        *(line for spec in declared[CORRECTIONS].values() for line in _setting(spec, spec.field, language)),
    ]
    for question in questions:
        lines += ["", *prose("question", name=question.name), "[[elements]]"]
        for key, patterns in question.select.items():
            rows = [", ".join(map(_quoted, patterns[n : n + 4])) for n in range(0, len(patterns), 4)]
            lines.append(f"select.{key} = [" + ",\n    ".join(rows) + "]")
        for pset, _, name in (key.partition(".") for key in question.inputs):
            spec = declared[pset][name]
            lines += _setting(spec, spec.field if pset == CORRECTIONS else spec.key, language)
    return "\n".join(lines) + "\n"


def _buildings(buildings: Mapping[str, Sequence[str]]) -> list[str]:
    lists = [f"{_quoted(name)} = [{', '.join(map(_quoted, files))}]" for name, files in buildings.items()]
    return ["[together]", *lists] if lists else ['# together.house = ["shell.ifc", "roof.ifc"]']


def _setting(spec: InputSpec, key: str, language: str) -> Iterator[str]:
    yield from _prose(f"{spec.descriptions[language]}: {expected(spec, language)}")
    yield f"# {key} ="


def _prose(text: str) -> Iterator[str]:
    printable = "".join(letter if letter.isprintable() else " " for letter in text)
    return (f"## {line}" for line in textwrap.wrap(printable, _WIDTH))


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)
