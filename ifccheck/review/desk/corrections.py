"""What can be corrected of how an element or a room was read, and the blocks of the project file that do it."""

from typing import Any, Literal

from ifccheck.core.envelope import RoomReading
from ifccheck.core.errors import InputError
from ifccheck.core.inputs import Given
from ifccheck.core.messages import Text, render
from ifccheck.extract.layers.settling import LAYER_TEXT
from ifccheck.ifc.model import Element
from ifccheck.mapping.answers import block, elements_block
from ifccheck.mapping.project import BUILT
from ifccheck.mapping.selection import Selector
from ifccheck.norms.din4108_3.inputs import BuildUp, Details, Position
from ifccheck.norms.din4108_3.layers import Layer
from ifccheck.norms.din4108_3.rooms import Room
from ifccheck.outputs.typesetting import Typesetter, choice
from ifccheck.review.desk.checking import Checked
from ifccheck.review.desk.listing import name_of
from ifccheck.review.desk.trying import millimetres

Scope = Literal["one", "subject", "alike"]
_SPECS = {
    spec.field: spec
    for spec in (
        *Position.specs("external", "beyond", "inside", "layers"),
        *Details.specs("ventilated"),
        *Room.specs("climate"),
    )
}
_BEYOND = {"air": "AIR", "ground": "GROUND", "unheated": "UNHEATED"}
_DIVIDERS = ("IfcWall", "IfcSlab", "IfcRoof", "IfcCovering")


def correctable(checked: Checked) -> list[str]:
    """The GlobalIds of all that `offer` has something for."""
    envelope, model = checked.results.envelope, checked.opened.model
    read = [guid for guid in envelope.elements if (element := model.by_guid(guid)) and element.is_a(*_DIVIDERS)]
    return [*read, *checked.survey.cases_by_element, *(room.space for room in envelope.rooms if room.space)]


def offer(checked: Checked, guid: str, subject: str | None) -> dict[str, Any]:
    """How an element or room was read, and each thing that can be said instead, with its options."""
    language, element = checked.results.language, _element(checked, guid)
    room, read = _room(checked, guid), checked.results.envelope.elements.get(guid)
    reason = room.reason if room else read.reason if read else None
    return {
        "name": name_of(checked, guid),
        "is_room": room is not None,
        "reason": Typesetter.of(checked.results).pieces(reason.render(language)) if reason else [],
        "kind": _kind_name(checked, element),
        "scopes": _scopes(checked, element, subject),
        "layers": _layers(checked, element),
        "rows": [
            {
                "key": key,
                "label": Text(f"review.correct_{key}").render(language),
                "options": [
                    {"value": value, "label": render(label, language), "chosen": value == now}
                    for value, label in options.items()
                ],
            }
            for key, (now, options) in _rows(checked, element).items()
        ],
    }


def correction(checked: Checked, guid: str, subject: str | None, scope: Scope, key: str, value: bool | str) -> str:
    """The block that gives one of the options of `offer`, to the element alone or to all that are like it."""
    element = _element(checked, guid)
    stated: Any = value
    if key == "layers":
        stated = _typed_layers(str(value))
    elif value not in _rows(checked, element).get(key, (None, {}))[1]:
        raise InputError(Text("review.question_gone"))
    if (guids := _scopes(checked, element, subject).get(scope)) is None:
        raise InputError(Text("review.question_gone"))
    select = {"class": [element.ifc_class], "guid": guids}
    if scope == "alike" and not _room(checked, guid):
        name = _kind_name(checked, element)
        # By its type, the correction also holds for elements that later exports add.
        if sorted(e.guid for e in Selector((element.ifc_class,), type=(name,)).pick(checked.opened.model)) == guids:
            select = {"class": [element.ifc_class], "type": [name]}
    return elements_block(select, BUILT, value) if key == BUILT else block(_SPECS[key], stated, None, select)


def _rows(checked: Checked, element: Element) -> dict[str, tuple[Any, dict[Any, Any]]]:
    """For each key, the value that holds now and the label of each option."""

    def options(key: str) -> dict[Any, Any]:
        spec = _SPECS[key]
        return {
            value: choice(str(value), checked.results.language, spec.name) for value in spec.choices or (True, False)
        }

    if room := _room(checked, element.guid):
        return {"climate": (room.climate, options("climate"))}
    rows: dict[str, tuple[Any, dict[Any, Any]]] = {}
    cases = checked.survey.cases_by_element.get(element.guid, {}).values()
    build_ups = [case.data for case in cases if isinstance(case.data, BuildUp)]
    read = checked.results.envelope.elements.get(element.guid)
    if read or build_ups:
        rows["external"] = bool(build_ups), options("external")
    if build_ups:
        rows["beyond"] = _BEYOND.get(read.reading if read else ""), options("beyond")
        if len(build_ups[0].plies) > 1 and not build_ups[0].position.has("layers"):
            rows["inside"] = _inside(checked, element, build_ups[0], options("inside"))
        if any(Layer(ply).kind == "AIR" for ply in build_ups[0].plies):
            stated = build_ups[0].details.entries.get("ventilated")
            rows["ventilated"] = stated.value if isinstance(stated, Given) else None, options("ventilated")
    left_out = any(
        rule.inputs[BUILT].value is False and rule.selector.matches(checked.opened.model, element)
        for rule in checked.options.project.rules
        if BUILT in rule.inputs
    )
    if cases or left_out:
        rows[BUILT] = bool(cases), options("external")
    return {key: row for key, row in rows.items() if row[1]}


def _inside(checked: Checked, element: Element, build_up: BuildUp, plain: dict[Any, Any]) -> tuple[Any, dict[Any, Any]]:
    """Calls the two faces by their materials, where the model lists layers whose ends differ."""
    made = checked.opened.model.composition(element)
    if made is None or made.form != "layers":
        return None, plain
    own = [component.material.name for component in made.components]
    if len(own) < 2:
        return None, {}
    shown = [ply.name for ply in build_up.plies]
    ends = {"FIRST_LAYER": own, "LAST_LAYER": own[::-1]}
    fitting = [end for end, names in ends.items() if any(shown[n : n + len(own)] == names for n in range(len(shown)))]
    now = fitting[0] if len(fitting) == 1 and not build_up.other_orders else None
    return now, plain if own[0] == own[-1] else {end: names[0] for end, names in ends.items()}


def _layers(checked: Checked, element: Element) -> list[str] | None:
    """What the field for an element's real layers starts with. None for one that is no part of the envelope."""
    model, language = checked.opened.model, checked.results.language
    cases = [c for c in checked.survey.cases_by_element.get(element.guid, {}).values() if isinstance(c.data, BuildUp)]
    read = checked.results.envelope.elements.get(element.guid)
    if not cases:
        return [] if read and read.reading == "not_judged" and element.is_a(*_DIVIDERS) else None
    # The layers of a stack are not all this element's.
    is_alone = len({model.type_name(each) for guid in cases[0].elements if (each := model.by_guid(guid))}) == 1
    is_own = is_alone and cases[0].name.count(" + ") <= (model.type_name(element) or element.name).count(" + ")
    return [f"{x.name} {millimetres(x.thickness, language)} mm" for x in cases[0].layers] if is_own else []


def _typed_layers(text: str) -> list[str]:
    lines = [line.strip() for line in text.splitlines() if line.strip()]
    for line in lines or [""]:
        if not LAYER_TEXT.fullmatch(line):
            raise InputError(Text("review.bad_layer", line=line))
    return lines


def _element(checked: Checked, guid: str) -> Element:
    if (element := checked.opened.model.by_guid(guid)) is None:
        raise InputError(Text("review.subject_gone"))
    return element


def _room(checked: Checked, guid: str) -> RoomReading | None:
    return next((room for room in checked.results.envelope.rooms if room.space == guid), None)


def _kind_name(checked: Checked, element: Element) -> str:
    """An element's type; for a room, its storey."""
    room = _room(checked, element.guid)
    return room.storey if room else checked.opened.model.type_name(element)


def _scopes(checked: Checked, element: Element, subject: str | None) -> dict[str, list[str]]:
    """The GlobalIds that a correction can hold for. Of a stack's elements, only those of this one's type are meant."""
    model, alike = checked.opened.model, _alike(checked, element)
    cases = checked.survey.cases_by_element.get(element.guid, {})
    case = cases.get(subject or "") or next(iter(cases.values()), None)
    kin = filter(None, map(model.by_guid, case.elements if case else ()))
    kind = element.ifc_class, model.type_name(element)
    own = sorted({each.guid for each in kin if (each.ifc_class, model.type_name(each)) == kind})
    scopes = {"one": [element.guid], "subject": own if own != alike else [], "alike": alike}
    return {scope: guids for scope, guids in scopes.items() if scope == "one" or len(guids) > 1}


def _alike(checked: Checked, element: Element) -> list[str]:
    model, name = checked.opened.model, _kind_name(checked, element)
    if not name:
        return [element.guid]
    if _room(checked, element.guid):
        return sorted({room.space for room in checked.results.envelope.rooms if room.space and room.storey == name})
    return sorted(each.guid for each in model.elements(element.ifc_class) if model.type_name(each) == name)
