"""The project file that `ifccheck init` writes: every setting as a comment, and the open questions of the models."""

import json
import textwrap
from collections.abc import Iterable, Iterator, Mapping, Sequence

from ifccheck.core.inputs import InputSpec
from ifccheck.core.messages import Text
from ifccheck.core.questions import Question
from ifccheck.mapping.answers import block
from ifccheck.mapping.project import CORRECTIONS, SITE
from ifccheck.mapping.tables import FORMAT
from ifccheck.norms import declared_inputs
from ifccheck.outputs.reference import expected

_WIDTH = 110


def project_text(
    material_sheet: str,
    questions: Iterable[Question],
    language: str,
    *,
    state_language: bool,
    buildings: Mapping[str, Sequence[str]],
    library: str | None = None,
) -> str:
    def prose(key: str, **values: object) -> Iterator[str]:
        return _prose(Text(f"template.{key}", **values).render(language))

    declared = declared_inputs()
    lines = [
        *prose("head"),
        f"format = {FORMAT}",
        f"materials = {_quoted(material_sheet)}",
        f'{"" if state_language else "# "}language = "{language}"',
        *prose("library"),
        f"{'' if library else '# '}library = {_quoted(library or Text('template.library_name').render(language))}",
        *prose("profiles"),
        '# profiles = ["office.toml"]',
        *prose("shell_model"),
        "# shell_model = true",
        "",
        *prose("together"),
        *_buildings(buildings),
        *(line for question in questions for line in _question(question, language)),
        "",
        *prose("site"),
        "[site]",
        *(line for spec in declared[SITE].values() for line in _setting(spec, spec.field, language)),
        "",
        *prose("elements"),
        "# [[elements]]",
        '# select = { class = "IfcWall", type = "AW*" }',
        *(line for spec in declared[CORRECTIONS].values() for line in _setting(spec, spec.field, language)),
    ]
    return "\n".join(lines) + "\n"


def blocks_for(questions: Iterable[Question], text: str, language: str) -> list[str]:
    """The blocks of those questions that a project file with this text does not ask yet."""
    known, blocks = _without_prose(text), []
    for question in questions:
        asking = "\n".join(_question(question, language))
        if _without_prose(asking).strip() not in known:
            blocks.append(asking + "\n")
    return blocks


def _without_prose(text: str) -> str:
    return "\n".join(line for line in text.splitlines() if not line.startswith("##"))


def _question(question: Question, language: str) -> Iterator[str]:
    """The block's head is no comment. So an answer is one line, and cannot slip into the block above."""
    pset, _, name = question.input.partition(".")
    spec = declared_inputs()[pset][name]
    head, _, blank = block(spec, "", question.material, question.select).rpartition("\n")
    yield ""
    yield from _prose(f"{question.text} ({Text('terminal.elements', count=question.elements).render(language)})")
    yield from _prose(question.hint)
    yield head
    for option in question.options:
        yield from _prose(f"{option.label} → {option.outcome(language)}")
        yield "# " + option.toml.removeprefix(f"{head}\n").replace("\n    ", " ")
    if not question.options:
        yield from _prose(expected(spec, language))
        yield "# " + blank.removesuffix(' ""')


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
