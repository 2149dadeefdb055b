"""Writing the material sheet: empty cells to fill in, and beside them what was used so far."""

import csv
import io
import math
import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from ifccheck.core.bounds import Bound
from ifccheck.core.files import whole_file
from ifccheck.core.inputs import Given, InputSpec, Origin
from ifccheck.core.messages import Text, render
from ifccheck.core.questions import Question
from ifccheck.core.results import InputValue, Results, Status
from ifccheck.mapping import catalogue
from ifccheck.mapping.bound_text import ends
from ifccheck.mapping.catalogue_entries import load
from ifccheck.mapping.choices import IDENTITY, as_typed, entry_name
from ifccheck.mapping.material_sheet import FORMULA_STARTS, MU, sheet_inputs
from ifccheck.mapping.names import plain
from ifccheck.norms import declared_inputs
from ifccheck.outputs.forms import Field, Value, form_workbook

_SYMBOLS = {
    "ThermalConductivity": "λ",
    "LowerVaporResistanceFactor": "μ",
    "UpperVaporResistanceFactor": "μ₂",
    "Sd": "s_d",
    "MassDensity": "ρ",
}
_CONTROL = re.compile(r"[\x00-\x1f\x7f\ud800-\udfff\ufffe\uffff]")
# The columns before and after those of the numbers, with their widths.
_LEADING = {"material": 40, "is": 28, "open_elements": 10, "decides": 48}
_TRAILING = {"elements": 10, "recognised": 24, "used": 150}
_INPUT_WIDTH = 17


@dataclass
class MaterialUse:
    """`deciding` counts, by "Set.Property", the elements whose verdict is open for want of it.

    `questions` stand under their inputs, and `rank` is the place of the first among all questions.
    """

    name: str
    elements: set[str] = field(default_factory=set)
    open_elements: set[str] = field(default_factory=set)
    deciding: Counter[str] = field(default_factory=Counter)
    used: dict[str, InputValue] = field(default_factory=dict)
    filled: Mapping[str, Given] = field(default_factory=dict)
    questions: dict[str, Question] = field(default_factory=dict)
    rank: float = math.inf

    @property
    def wanted(self) -> list[str]:
        """The inputs to fill in first. Nobody is sent for a number while the material can simply be named."""
        if IDENTITY in self.questions:
            return [IDENTITY]
        return list(self.questions) or [key for key, _ in self.deciding.most_common()]


def material_uses(
    results: Iterable[Results], others: Iterable[tuple[str, str]], filled: Mapping[str, Mapping[str, Given]]
) -> list[MaterialUse]:
    """They stand in the order of their questions. `others` pairs further materials with an element each."""
    uses: dict[str, MaterialUse] = {}

    def use(name: str) -> MaterialUse:
        return uses.setdefault(name.strip(), MaterialUse(name.strip()))

    for result in results:
        for subject in result.subjects:
            for layer in subject.layers:
                use(layer.name).elements.update(subject.elements)
                use(layer.name).used |= {value.name: value for value in subject.inputs if value.owner == layer.name}
        for finding in result.with_status(Status.INCOMPLETE):
            elements = result.subject_of(finding).elements
            for missing in finding.missing_inputs:
                if missing.on == "material":
                    use(missing.owner).open_elements.update(elements)
                    use(missing.owner).deciding[missing.name] += len(elements)
        for rank, question in enumerate(result.questions):
            if question.material is not None:
                use(question.material).questions.setdefault(question.input, question)
                use(question.material).rank = min(rank, use(question.material).rank)
    for name, element in others:
        use(name).elements.add(element)
    for name, inputs in filled.items():
        use(name).filled = inputs
    return sorted((found for found in uses.values() if found.name), key=_urgency)


def _urgency(use: MaterialUse) -> tuple[Any, ...]:
    """Among equals, first the material that nothing is known of: it may be all that keeps the others open."""
    has_no_values = bool(use.deciding) and not use.used
    openness = use.rank, -len(use.open_elements), not has_no_values, -use.deciding.total()
    return *openness, not use.used, -len(use.elements), use.name


def write_sheet(path: Path, uses: Sequence[MaterialUse], language: str) -> None:
    """As CSV where the path says so, else as XLSX."""
    declared = {spec.key: spec for specs in declared_inputs().values() for spec in specs.values()}
    usual = sorted(
        (spec for spec in sheet_inputs(declared_inputs()) if spec.key != IDENTITY),
        key=lambda spec: (spec.name not in _SYMBOLS, spec.name == "MassDensity"),
    )
    further = {key for use in uses for key in (*use.deciding, *use.questions, *use.filled)}
    specs = usual + [declared[key] for key in sorted(further - {IDENTITY, *(spec.key for spec in usual)})]
    titles = [
        *(Text(f"sheet.{key}").render(language) for key in _LEADING),
        *(_with_unit(spec.descriptions[language] if spec in usual else spec.key, spec) for spec in specs),
        *(Text(f"sheet.{key}").render(language) for key in _TRAILING),
    ]
    entries = sorted((entry_name(key, language) for key in load().entries), key=plain)
    rows = [_row(use, declared[IDENTITY], specs, entries, language) for use in uses]
    with whole_file(path) as stream:
        if path.suffix.lower() == ".csv":
            stream.write(_as_csv([titles, *([cell.value for cell in row] for row in rows)], language))
        else:
            widths = [*_LEADING.values(), *[_INPUT_WIDTH] * len(specs), *_TRAILING.values()]
            name, caption, lists = (Text(f"sheet.{key}").render(language) for key in ("title", "how", "lists"))
            form_workbook(name, caption, list(zip(titles, widths, strict=True)), rows, lists).save(stream)


def _with_unit(title: str, spec: InputSpec) -> str:
    return f"{title} [{spec.quantity.symbol}]" if spec.quantity.symbol else title


def _row(
    use: MaterialUse, identity: InputSpec, specs: Sequence[InputSpec], entries: Sequence[str], language: str
) -> list[Field]:
    labels = {spec.key: _SYMBOLS.get(spec.name, spec.descriptions[language]) for spec in (identity, *specs)}
    entry = catalogue.match(use.name)
    meanings = [entry_name(key, language) for key in entry.id.split("/") if key in load().entries] if entry else []
    recognised = " / ".join(meanings) or (entry and entry.label.get(language))
    used = [
        f"{labels[spec.key]}: {_in_words(value, spec, language)}"
        for spec in (identity, *specs)
        if (value := use.used.get(spec.key))
    ]
    asked = [_asked(labels[key], use.questions.get(key), language) for key in use.wanted]
    row = [
        Field(use.name),
        _input_field(use, identity, entries, language),
        Field(len(use.open_elements) or "", is_note=True),
        Field("; ".join(asked), is_note=True, wraps=True),
        *(_input_field(use, spec, (), language) for spec in specs),
        Field(len(use.elements), is_note=True),
        Field(recognised or Text("sheet.not_recognised").render(language), is_note=True),
        Field("; ".join(used), is_note=True),
    ]
    return [replace(x, value=_CONTROL.sub(" ", x.value)) if isinstance(x.value, str) else x for x in row]


def _in_words(value: InputValue, spec: InputSpec, language: str) -> str:
    text = render(as_typed(spec, value.value, language), language) if spec.type is str else value.text
    return f"{text} ({Text(f'sheet.from_{_source(value)}').render(language)})"


def _asked(label: str, question: Question | None, language: str) -> str:
    options = [f"{option.label} ({option.outcome(language)})" for option in question.options] if question else []
    if not question or not options:
        return label
    return ("" if question.input == IDENTITY else f"{label}: ") + " | ".join(options)


def _input_field(use: MaterialUse, spec: InputSpec, entries: Sequence[str], language: str) -> Field:
    """Its list starts with the options of its question, and goes on with all else that can be chosen."""
    offered = [option.value for option in use.questions[spec.key].options] if spec.key in use.questions else []
    values = [
        *(_with_signs(value) if spec.key == MU else value for value in offered),
        *((True, False) if spec.type is bool else spec.choices),
    ]
    listed = [
        entry_name(value, language) if spec.key == IDENTITY else render(as_typed(spec, value, language), language)
        for value in values
    ]
    given = use.filled.get(spec.key)
    stated = given and ((given.bounds if spec.is_list else given.bounds[0]) if given.bounds else given.value)
    value = _shown(stated, spec, language) if given else ""
    return Field(value, tuple(dict.fromkeys((*listed, *entries))), is_wanted=spec.key in use.wanted)


def _with_signs(answer: Any) -> Any:
    """In the column of μ, "5 to 10" is the norm's pair of values, so a range is written "≥ 5, ≤ 10"."""
    found = ends(answer) if isinstance(answer, str) else None
    return ", ".join(f"{end.relation} {end.value}" for end in found) if found else answer


def _source(value: InputValue) -> str:
    if value.source in (Origin.CATALOGUE, Origin.DEFAULT):
        return "catalogue"
    return "user" if value.source in (Origin.PROJECT, Origin.SHEET) else "model"


def _shown(value: Any, spec: InputSpec, language: str) -> Value:
    if isinstance(value, tuple):
        return "; ".join(_as_text(_shown(item, spec, language), language) for item in value)
    if isinstance(value, Bound) and value.low != value.high:
        sides = ((value.lower, value.low, "≥>"), (value.upper, value.high, "≤<"))
        return ", ".join(
            f"{signs[end != held]} {_as_text(_shown(end, spec, language), language)}"
            for end, held, signs in sides
            if end is not None
        )
    value = value.low if isinstance(value, Bound) else value
    if isinstance(value, float):
        return float(f"{value / spec.quantity.factor:.12g}")
    return render(as_typed(spec, value, language), language)


def _as_text(value: Value, language: str) -> str:
    if isinstance(value, str):
        return value
    # A fourth decimal, so that 1.234 cannot be taken for a thousand.
    text = re.sub(r"^([1-9]\d{0,2}\.\d{3})$", r"\g<1>0", f"{value:.12g}")
    return text.replace(".", ",") if language == "de" else text


def _as_csv(rows: Iterable[Sequence[Value]], language: str) -> bytes:
    stream = io.StringIO()
    writer = csv.writer(stream, delimiter=";" if language == "de" else ",")
    for row in rows:
        writer.writerow(
            f"'{value}" if isinstance(value, str) and value.startswith(FORMULA_STARTS) else _as_text(value, language)
            for value in row
        )
    return stream.getvalue().encode("utf-8-sig")
