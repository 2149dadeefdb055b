"""Tanks. The norm follows from the property set or the stated kind, or else from a body that shows its plates."""

from collections.abc import Iterator
from dataclasses import fields

from ifccheck.core.checks import Case, PassedOver
from ifccheck.core.inputs import Inputs
from ifccheck.core.messages import Text
from ifccheck.extract.context import Context
from ifccheck.extract.tanks.reading import KINDS, Reading
from ifccheck.extract.tanks.recognition import is_named_as_tank


def extract(context: Context) -> Iterator[Case | PassedOver]:
    picked = {kind: set(context.pick(kind)) for kind in KINDS}
    declared, by_class = set().union(*picked.values()), set(context.pick("tank"))
    sure = declared | by_class
    by_name = set(context.pick("named_tank")) - sure
    tanks = sure | {element for element in by_name if is_named_as_tank(context.model, element)}
    # An assembly that is named after the tanks within it is no tank itself.
    groups = by_name & {whole for element in tanks for whole in context.model.ancestors(element)}
    tanks -= groups
    keyed = []
    for element in sorted(sure | by_name, key=lambda tank: tank.guid):
        wholes = declared if element in declared else tanks
        if element not in declared & by_class and wholes.intersection(context.model.ancestors(element)):
            yield PassedOver(element.guid, Text("tanks.part_of_tank"))
        elif element not in tanks:
            yield PassedOver(element.guid, Text("tanks.group" if element in groups else "tanks.no_tank"))
        else:
            kinds = [kind for kind in KINDS if element in picked[kind]]
            keyed += [
                ((*found, context.name([element])), element) for found in Reading(context, element).subjects(kinds)
            ]
    for (subject, psets, name), elements, defect in context.grouped(keyed):
        records = [value for field in fields(subject) if isinstance(value := getattr(subject, field.name), Inputs)]
        records.sort(key=lambda record: record.pset not in psets)
        guids = [element.guid for element in elements]
        yield Case("tank", name, guids, subject, records, (name, *psets), defect=defect)
