"""The results as a workbook: findings, elements, constructions, the steps of each calculation, and what was checked."""

import re
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime
from typing import Any, BinaryIO

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.formatting.rule import CellIsRule
from openpyxl.styles import Font, PatternFill
from openpyxl.utils import get_column_letter

from ifccheck.core.messages import Text, render
from ifccheck.core.quantities import THICKNESS, Quantity
from ifccheck.core.results import Finding, Results, Status
from ifccheck.ifc.model import Model
from ifccheck.outputs.bcf.xml import clean
from ifccheck.outputs.job import Job
from ifccheck.outputs.subjects import area, by_subject, governing, kind_of, shown_utilisation
from ifccheck.outputs.typesetting import Typesetter

Row = dict[str, Any]

# Each sheet's columns, by their keys in xlsx.toml, with their widths.
_FINDINGS = {"status": 16, "subject": 34, "check": 34, "norm": 21, "clause": 11, "utilisation": 14, "requirement": 34}
_FINDINGS |= {"provided": 13, "relation": 11, "required": 12, "unit": 11, "assumed": 16, "elements": 11, "storeys": 22}
_FINDINGS |= {"message": 70, "fix": 50, "missing": 50, "assumptions": 50, "notes": 50, "state": 20, "comment": 30}
_FINDINGS |= {"check_id": 26, "subject_id": 20}
_ELEMENTS = {"guid": 26, "name": 34, "ifc_class": 22, "type": 30, "storey": 18, "status": 16, "utilisation": 14}
_ELEMENTS |= {"assumed": 16, "failed": 40, "missing": 50, "reason": 50, "subject_id": 20}
_VALUES = {"subject": 34, "check": 34, "quantity": 46, "symbol": 16, "value": 12, "low": 12, "high": 12, "unit": 11}
_VALUES |= {"reference": 16, "check_id": 26, "subject_id": 20}
_CONSTRUCTIONS = {"number": 7, "construction": 34, "kind": 28, "status": 16, "area": 13, "elements": 11, "storeys": 22}
_CONSTRUCTIONS |= {"total_thickness": 18, "u_value": 16, "u_low": 12, "u_high": 12, "layer_number": 12, "layer": 34}
_CONSTRUCTIONS |= {
    "thickness": 11,
    "conductivity": 15,
    "resistance": 15,
    "mu": 9,
    "sd": 11,
    "assumed": 16,
    "subject_id": 20,
}
_ABOUT = {"item": 40, "value": 90}

_TINTS = {Status.FAIL: "F8CBC7", Status.INCOMPLETE: "FFE9B3", Status.OUT_OF_SCOPE: "DDE4F0", Status.PASS: "CDEBD7"}
_LONGEST_TEXT = 32_000  # Excel takes 32,767 characters in a cell.
_ESCAPE = re.compile("_(?=x[0-9A-Fa-f]{4}_)")  # Excel would read _x0041_ as "A".
_FORMULA_SIGNS = ("=", "+", "-", "@", "#", "'")


def write(results: Results, job: Job, stream: BinaryIO) -> None:
    book, language = Workbook(write_only=True), results.language
    book.properties.creator = "ifccheck"
    _add_worksheet(book, "findings", _FINDINGS, _findings(results), language)
    _add_worksheet(book, "elements", _ELEMENTS, _elements(results, job.opened.model), language)
    _add_worksheet(book, "constructions", _CONSTRUCTIONS, _constructions(results), language)
    _add_worksheet(book, "values", _VALUES, _values(results), language)
    _add_worksheet(book, "about", _ABOUT, _about(results), language)
    book.save(stream)


def _findings(results: Results) -> Iterator[Row]:
    issues, plain = results.issues_by_finding(), Typesetter.of(results).plain
    for finding in results.findings:
        subject = results.subject_of(finding)
        row = _naming(results, finding) | {
            "status": Text(f"core.status_{finding.status}"),
            "norm": finding.norm,
            "clause": finding.clause,
            "utilisation": shown_utilisation(finding),
            "assumed": finding.assumed,
            "elements": len(subject.elements),
            "storeys": subject.storeys,
            "message": plain(finding.message),
            "fix": finding.fix and plain(finding.fix),
            "missing": list(map(plain, finding.missing)),
            "assumptions": list(map(plain, finding.assumptions)),
            "notes": plain(" ".join(finding.notes)),
        }
        if proof := governing(finding):
            row |= {"requirement": proof.label, "relation": proof.relation}
            row |= _in_shown_unit(proof.quantity, provided=proof.provided, required=proof.required)
        if issue := issues.get((finding.check, finding.subject)):
            row |= {"state": Text(f"core.issue_{issue.state}"), "comment": issue.comment}
        yield row


def _elements(results: Results, model: Model) -> Iterator[Row]:
    """Worst first, as the findings stand; then those that were passed over."""
    findings_of: dict[str, list[Finding]] = {}
    for finding in results.findings:
        for guid in results.subject_of(finding).elements:
            findings_of.setdefault(guid, []).append(finding)
    reasons: dict[str, list[str]] = {}
    for skipped in results.skipped:
        for guid in skipped.elements:
            reasons.setdefault(guid, []).append(skipped.reason)
    for guid in findings_of | reasons:
        row: Row = {"guid": guid, "status": Text("xlsx.not_checked"), "reason": reasons.get(guid)}
        if element := model.by_guid(guid):
            row |= {"name": element.name, "ifc_class": element.ifc_class}
            row |= {"type": model.type_name(element), "storey": model.storey(element)}
        yield row | (_verdict(findings_of[guid]) if guid in findings_of else {})


def _verdict(findings: Sequence[Finding]) -> Row:
    rated = (shown_utilisation(f) for f in findings if f.status != Status.OUT_OF_SCOPE)
    failed = (f"{f.title} ({f.norm}, {f.clause})" for f in findings if f.status == Status.FAIL)
    missing = (f"{m.name} ({m.owner})" if m.owner else m.name for f in findings for m in f.missing_inputs)
    return {
        "status": Text(f"core.status_{findings[0].status}"),
        "utilisation": max((each for each in rated if each is not None), default=None),
        "assumed": any(finding.assumed for finding in findings),
        "failed": list(dict.fromkeys(failed)),
        "missing": list(dict.fromkeys(missing)),
        "subject_id": list(dict.fromkeys(finding.subject for finding in findings)),
    }


def _constructions(results: Results) -> Iterator[Row]:
    """A row for each build-up, numbered as in the report, and below it one for each layer. So areas add up."""
    for number, judged in enumerate(by_subject(results), 1):
        subject = judged.subject
        if not subject.layers:
            continue
        naming = {"number": number, "construction": subject.name, "subject_id": subject.id}
        row = naming | {
            "kind": judged.kind(results.language),
            "status": Text(f"core.status_{judged.status}"),
            "area": subject.area,
            "elements": len(subject.elements),
            "storeys": subject.storeys,
            "total_thickness": judged.thickness / THICKNESS.factor,
            "assumed": any(finding.assumed for finding in judged.findings),
        }
        yield row | ({"u_value": u.value, "u_low": u.min, "u_high": u.max} if (u := judged.u_value) else {})
        for place, layer in enumerate(subject.layers, 1):
            values = {key: v for key in ("conductivity", "resistance", "mu", "sd") if (v := getattr(layer, key))}
            row = naming | {"layer_number": place, "layer": layer.name, "thickness": layer.thickness / THICKNESS.factor}
            row["assumed"] = any(value.assumed for value in values.values())
            yield row | {key: value.value for key, value in values.items()}


def _values(results: Results) -> Iterator[Row]:
    for finding in results.findings:
        for name, step in finding.values.items():
            row = _naming(results, finding) | {"quantity": step.label, "symbol": name, "reference": step.reference}
            yield row | _in_shown_unit(step.quantity, value=step.value, low=step.min, high=step.max)


def _about(results: Results) -> Iterator[Row]:
    checked = datetime.fromisoformat(results.created).astimezone()
    facts = [
        *(("report.model", f"{model.file} ({model.schema})") for model in results.model.files or [results.model]),
        ("xlsx.project", results.model.project_name),
        ("report.checked", checked.strftime(Text("report.date_format").render(results.language))),
        ("report.program", f"ifccheck {results.version}"),
        *(("report.warning", warning) for warning in results.warnings),
    ]
    yield from ({"item": Text(key), "value": value} for key, value in facts)
    shares = {name: getattr(results.envelope, name) for name in ("opaque", "glazed", "not_judged", "open")}
    for name, share in shares.items() if any(shares.values()) else ():
        yield {"item": Text("xlsx.envelope", share=Text(f"report.share_{name}")), "value": float(share)}
    for mean in results.mean_u_values:
        kind = kind_of(mean.kind, mean.beyond, results.language)
        known, unknown = (area(part, results.language) for part in (mean.area, mean.area_unknown))
        yield {"item": Text("xlsx.mean_u", kind=kind, known=known, unknown=unknown), "value": mean.value}
    if not results.counts[Status.PASS] and not results.counts[Status.FAIL]:
        nothing = Text("terminal.nothing_decided" if results.findings else "terminal.nothing")
        yield {"item": Text("report.warning"), "value": nothing}


def _naming(results: Results, finding: Finding) -> Row:
    name = results.subject_of(finding).name
    return {"subject": name, "check": finding.title, "check_id": finding.check, "subject_id": finding.subject}


def _in_shown_unit(quantity: Quantity, **numbers: float | None) -> Row:
    shown = {key: number / quantity.factor for key, number in numbers.items() if number is not None}
    return {**shown, "unit": quantity.symbol}


def _add_worksheet(book: Workbook, name: str, columns: dict[str, int], rows: Iterable[Row], language: str) -> None:
    worksheet = book.create_sheet(Text(f"xlsx.sheet_{name}").render(language))
    letters = {key: get_column_letter(number) for number, key in enumerate(columns, 1)}
    for key, width in columns.items():
        worksheet.column_dimensions[letters[key]].width = width
    worksheet.freeze_panes = "A2"
    worksheet.print_title_rows = "1:1"
    header = [WriteOnlyCell(worksheet, Text(f"xlsx.{key}").render(language)) for key in columns]
    for cell in header:
        cell.font, cell.fill = Font(name="Calibri", bold=True, color="FFFFFF"), PatternFill("solid", "1B2A3A")
    worksheet.append(header)
    last = 1
    for row in rows:
        worksheet.append([_cell(worksheet, key, row.get(key), language) for key in columns])
        last += 1
    worksheet.auto_filter.ref = f"A1:{get_column_letter(len(columns))}{last}"
    for status, tint in _TINTS.items() if "status" in columns else ():
        word = Text(f"core.status_{status}").render(language)
        rule = CellIsRule("equal", [f'"{word}"'], fill=PatternFill("solid", bgColor=tint))  # type: ignore[no-untyped-call]
        worksheet.conditional_formatting.add(f"{letters['status']}1:{letters['status']}{last}", rule)


def _cell(worksheet: Any, column: str, value: Any, language: str) -> Any:
    """Numbers stay numbers, and text stays text whatever it starts with."""
    if value is None or value in ("", []):
        return None
    if isinstance(value, float):
        cell = WriteOnlyCell(worksheet, value)
        cell.number_format = "0.0%" if column == "utilisation" else _number_format(value)
        return cell
    if type(value) is int:
        return value
    text = _ESCAPE.sub("_x005F_", clean(render(value, language)))
    text = text if len(text) <= _LONGEST_TEXT else text[:_LONGEST_TEXT] + "…"
    if not text.startswith(_FORMULA_SIGNS):
        return text
    cell = WriteOnlyCell(worksheet, text)
    cell.data_type, cell.quotePrefix = "s", True
    return cell


def _number_format(value: float) -> str:
    return "General" if abs(value) < 0.01 or value == round(value) else "0.0##"
