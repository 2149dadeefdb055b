"""What a click on an element says, as the JSON that static/describing.js takes."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from ifccheck.core.messages import Text
from ifccheck.core.quantities import Measure
from ifccheck.core.results import Results, Status
from ifccheck.outputs.subjects import Judged, anchor, area, by_subject
from ifccheck.outputs.typesetting import Typesetter, in_words
from ifccheck.outputs.viewer.colourings import patch_id

_LOADS = ("w_suction", "q_p", "s_k")


def descriptions(results: Results) -> dict[str, Any]:
    """For each GlobalId or patch, the `notes` that concern it: its subjects' verdicts, and how it was read.

    A note has a `text`, and a subject's has a `link`, `facts` and `verdicts`. Links are anchors of its page.
    `otherwise` says, by class, why there is no note.
    """
    typeset = Typesetter.of(results)
    notes: list[dict[str, Any]] = []
    elements: dict[str, list[int]] = defaultdict(list)
    for judged in by_subject(results):
        for guid in judged.subject.elements:
            elements[guid].append(len(notes))
        notes.append(_subject(judged, typeset, results.language))
    numbers: dict[str, int] = {}
    for guid, text in dict.fromkeys(_readings(results)):
        if text not in numbers:
            numbers[text] = len(notes)
            notes.append({"text": typeset.plain(text)})
        elements[guid].append(numbers[text])
    glazing = Text("report.no_check_of_fillings").render(results.language)
    otherwise = {"": Text("report.no_check").render(results.language), "IfcWindow": glazing, "IfcDoor": glazing}
    return {"notes": notes, "elements": elements, "otherwise": otherwise}


def _subject(judged: Judged, typeset: Typesetter, language: str) -> dict[str, Any]:
    facts = [f"U = {Measure(u.value, u.quantity).render(language)}"] if (u := judged.u_value) else []
    facts += [f"{load.label}: {load.text}" for name in _LOADS if (load := judged.greatest(name))]
    verdicts = [
        {
            "status": finding.status,
            "word": Text(f"core.status_{finding.status}").render(language),
            "title": typeset.pieces(finding.title),
            "message": typeset.pieces("" if finding.status == Status.PASS else in_words(finding)),
            "link": anchor(finding),
        }
        for finding in judged.findings
    ]
    name = judged.subject.name or Text("report.unnamed").render(language)
    return {"text": name, "link": judged.anchor, "facts": typeset.pieces(" · ".join(facts)), "verdicts": verdicts}


def _readings(results: Results) -> Iterator[tuple[str, str]]:
    envelope, language = results.envelope, results.language

    def said(reading: str, reason: str, assumed: bool) -> str:
        key = "report.read_as_assumed" if assumed else "report.read_as"
        return Text(key, reading=Text(f"report.legend_{reading}"), reason=reason).render(language)

    reasons = {guid: read.reason.render(language) for guid, read in envelope.elements.items()}
    yield from ((guid, said(read.reading, reasons[guid], read.assumed)) for guid, read in envelope.elements.items())
    for skipped in results.skipped:
        text = Text("report.not_checked_because", reason=skipped.reason).render(language)
        yield from ((guid, text) for guid in skipped.elements if reasons.get(guid) != skipped.reason)
    for room in envelope.rooms:
        if room.space:
            yield room.space, said(f"room_{room.climate}", room.reason.render(language), room.assumed)
    for number, part in enumerate(envelope.open_parts):
        room_name = Text("envelope.named_room", name=part.room) if part.room else Text("envelope.nameless_room")
        yield (
            patch_id(number),
            Text("report.open_about", room=room_name, area=area(part.area, language)).render(language),
        )
