"""The results as the page shows them. Sentences come as pieces, of which every second is a subscript."""

from collections.abc import Sequence
from typing import Any

from ifccheck.core.checks import REGISTER
from ifccheck.core.errors import InputError
from ifccheck.core.messages import Text
from ifccheck.core.quantities import Measure
from ifccheck.core.questions import Question
from ifccheck.core.results import Results, Status
from ifccheck.outputs import viewer
from ifccheck.outputs.html import SubjectPages
from ifccheck.outputs.subjects import Judged, area, by_subject
from ifccheck.outputs.typesetting import Typesetter
from ifccheck.review.desk.checking import Checked
from ifccheck.review.workspace import Workspace


def overview(checked: Checked, workspace: Workspace) -> dict[str, Any]:
    results, language = checked.results, checked.results.language
    typeset, envelope = Typesetter.of(results), results.envelope
    unjudged = [guid for guid, read in envelope.elements.items() if read.reading == "not_judged"]
    return {
        "name": workspace.name,
        "places": {"project": str(workspace.project), "results": str(workspace.results), "why": workspace.why},
        "counts": results.counts,
        "assumed": sum(finding.assumed for finding in results.with_status(Status.PASS)),
        "colourings": viewer.colourings(results),
        "descriptions": viewer.descriptions(results),
        "subjects": [_subject(judged, typeset, language) for judged in by_subject(results)],
        "rooms": [
            {
                "id": room.space,
                "name": room.name,
                "note": " · ".join(
                    filter(None, (Text(f"questions.choice_{room.climate}").render(language), room.storey))
                ),
            }
            for room in sorted(envelope.rooms, key=lambda room: (room.storey, room.name))
            if room.space
        ],
        "skipped": [{"reason": typeset.pieces(each.reason), "ids": each.elements} for each in results.skipped],
        "unjudged": {"ids": unjudged, "area": area(envelope.not_judged, language) if envelope.not_judged else ""},
        "warnings": list(map(typeset.pieces, results.warnings)),
    }


def _subject(judged: Judged, typeset: Typesetter, language: str) -> dict[str, Any]:
    subject, u = judged.subject, judged.u_value
    facts = [judged.kind(language), area(subject.area, language) if subject.area else ""]
    facts += [f"U {'=' if u.min == u.max else '≈'} {Measure(u.value, u.quantity).render(language)}"] if u else []
    return {
        "id": subject.id,
        "name": subject.name or Text("report.unnamed").render(language),
        "status": judged.status,
        "checks": {
            status: typeset.pieces(", ".join(titles))
            for status in Status
            if (titles := [finding.title for finding in judged.findings if finding.status == status])
        },
        "facts": [fact.replace(" ", "\u00a0") for fact in facts if fact],
        "ids": subject.elements,
        "has_layers": bool(subject.layers),
    }


def questions(checked: Checked) -> dict[str, Any]:
    typeset = Typesetter.of(checked.results)
    asked = [_question(question, checked, typeset) for question in checked.questions]
    return {"questions": asked, "problems": checked.warnings[len(checked.results.warnings) :]}


def _question(question: Question, checked: Checked, typeset: Typesetter) -> dict[str, Any]:
    language = checked.results.language
    pset, _, name = question.input.partition(".")
    spec = checked.options.project.declared()[pset][name]
    cases = [checked.survey.cases[subject] for subject in question.subjects]
    rooms: Sequence[str] = question.select.get("guid", ()) if question.kind == "room" else ()
    is_open_ended = not question.options or (spec.type in (float, int) and not spec.choices)
    return {
        "id": question.id,
        "text": typeset.pieces(question.text),
        "hint": [] if question.kind == "material" else typeset.pieces(question.hint),
        "count": question.elements,
        "ids": list(dict.fromkeys([*rooms, *(guid for case in cases for guid in case.elements)])),
        "subjects": question.subjects,
        "checks": typeset.pieces(", ".join(dict.fromkeys(REGISTER[c].title.render(language) for c in question.checks))),
        "options": [
            {"label": typeset.pieces(option.label), "toml": option.toml, "gives": option.gives}
            | {"out_of_scope": option.out_of_scope}
            for option in question.options
        ],
        "other": "catalogue" if question.kind == "material" else "field" if is_open_ended else None,
        "is_number": spec.type in (float, int),
        "unit": question.unit,
    }


def subject_page(checked: Checked, results: Results, subject_id: str) -> str:
    """The report's page of one subject. Its template has escaped every name."""
    subject = next((subject for subject in results.subjects if subject.id == subject_id), None)
    if subject is None:
        raise InputError(Text("review.subject_gone"))
    model = checked.opened.model
    names = {guid: element.name if (element := model.by_guid(guid)) else "" for guid in subject.elements}
    return str(SubjectPages(results, names).html(subject_id, opened=True))
