"""From a model and its mapping to the cases that the checks judge.

Each file of `mappings/default` that declares kinds has a module here of the same name, with a function
`extract(context)` that yields `Case`s and `PassedOver`s. It is imported only if one of its kinds picks an element.
Only `status` is different: it says which elements no extractor gets.
"""

import importlib
from collections.abc import Container, Iterator, Set

from ifccheck.core.checks import Case, PassedOver
from ifccheck.core.envelope import ElementReading, Envelope
from ifccheck.core.messages import Text
from ifccheck.extract.context import Context

# Each of these is in a case or passed over, whatever the profile picks.
_ACCOUNTED_FOR = ("IfcWall", "IfcSlab", "IfcRoof", "IfcCovering", "IfcCurtainWall")
_FRAMING = ("IfcMember", "IfcElementComponent")


def extract_all(context: Context) -> list[Case | PassedOver | Envelope]:
    """Returns all cases, all elements that were passed over, and one envelope."""
    extracted = [*_extracted(context), *context.not_built()]
    if (envelope := next((item for item in extracted if isinstance(item, Envelope)), None)) is None:
        extracted.append(envelope := Envelope())
    if not context.is_trial:
        _account_for_the_rest(context, extracted, envelope)
    for case in extracted:
        # Malformed data shows only when it is read, which may be after an extractor has asked for defects.
        if isinstance(case, Case) and not case.defect:
            case.defect = context.defect(*filter(None, map(context.model.by_guid, case.elements)))
    return extracted


def _account_for_the_rest(context: Context, extracted: list[Case | PassedOver | Envelope], envelope: Envelope) -> None:
    """Passes over what no extractor has spoken of, and gives the envelope a reading for all that is passed over."""
    judged = {guid for item in extracted if isinstance(item, Case) for guid in item.elements}
    known = judged | {item.element for item in extracted if isinstance(item, PassedOver)}
    cladding = dict.fromkeys(_cladding(context, judged))
    extracted += _left_over(context, known, cladding, envelope)
    for guid in cladding:
        envelope.elements.setdefault(guid, ElementReading("outside", Text("envelope.cladding")))
    for item in extracted:
        if isinstance(item, PassedOver) and item.element not in envelope.elements:
            is_glazing = item.reason.key == "envelope.glazing"
            envelope.elements[item.element] = ElementReading("glazed" if is_glazing else "not_judged", item.reason)


def _cladding(context: Context, judged: Set[str]) -> Iterator[str]:
    """Yields the curtain walls' plates that are subjects, as stone is, and the curtain walls that have no others."""
    for whole in context.model.elements("IfcCurtainWall"):
        panels = [part.guid for part in context.model.parts(whole) if not part.is_a(*_FRAMING)]
        own = [guid for guid in panels if guid in judged]
        yield from own
        if own and own == panels:
            yield whole.guid


def _left_over(context: Context, known: Set[str], cladding: Container[str], envelope: Envelope) -> Iterator[PassedOver]:
    """Yields what no extractor has spoken of: the classes that we account for, and whatever else closes a room."""
    model = context.model
    for element in sorted(model.elements(*_ACCOUNTED_FOR), key=lambda element: element.guid):
        if element.guid in known:
            continue
        if element.is_a("IfcCurtainWall") and element.guid not in cladding:
            reason = "glazing"
        elif any(part.guid in known for part in model.parts(element)):
            reason = "by_its_parts"
        else:
            reason = "no_layer" if element.is_a("IfcCovering") else "not_picked"
        yield PassedOver(element.guid, Text(f"envelope.{reason}"))
    listed = known | {element.guid for element in model.elements(*_ACCOUNTED_FOR)}
    for guid, found in sorted(envelope.elements.items()):
        if found.reading == "not_judged" and guid not in listed:
            yield PassedOver(guid, found.reason)


def _extracted(context: Context) -> Iterator[Case | PassedOver | Envelope]:
    kinds = context.kinds
    for name in dict.fromkeys(kind.extractor for kind in kinds.values()):
        if any(context.pick(kind) for kind in kinds if kinds[kind].extractor == name):
            for item in importlib.import_module(f"{__name__}.{name}").extract(context):
                if isinstance(item, Case):
                    item.extractor = name
                yield item
