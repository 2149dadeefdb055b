"""Materials with a hot-plate test for DIN 52612, each with the elements that use it."""

from collections.abc import Iterator

from ifccheck.core.checks import Case, PassedOver
from ifccheck.core.messages import Text
from ifccheck.extract.context import Context
from ifccheck.ifc.model import Element
from ifccheck.norms.din4108_3.inputs import Material
from ifccheck.norms.din52612.inputs import PlateTest, Tested


def extract(context: Context) -> Iterator[Case | PassedOver]:
    keyed = []
    for element in context.pick("tested_material"):
        found = _tested(context, element)
        if not found or _has_ownerless_record(context, element):
            yield PassedOver(element.guid, Text("din52612.which_material"))
        keyed += [(tested, element) for tested in found]
    for tested, elements, defect in context.grouped(keyed):
        guids = [element.guid for element in elements]
        yield Case("tested_material", tested.test.owner, guids, tested, [tested.test, tested.material], defect=defect)


def _tested(context: Context, element: Element) -> list[Tested]:
    """An element of one material, or of none, may carry the record itself."""
    composition = context.model.composition(element)
    materials = list(dict.fromkeys(part.material for part in composition.components)) if composition else []
    read = context.read
    if len(materials) <= 1:
        name = materials[0].name if materials else context.name([element])
        declared = read.material(Material, materials[0]) if materials else None
        if declared is None or not declared.has("conductivity"):
            declared = read.element(Material, element, name)
        return [Tested(read.element(PlateTest, element, name), declared)]
    tests = [(read.material(PlateTest, material), material) for material in materials]
    return [Tested(test, read.material(Material, material)) for test, material in tests if test.has()]


def _has_ownerless_record(context: Context, element: Element) -> bool:
    """Whether an element of several materials carries a record that does not say which of them was tested."""
    return len(set(context.model.materials_of(element))) > 1 and context.read.element(PlateTest, element).has()
