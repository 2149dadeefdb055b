"""Materials with a hot-plate test for DIN 52612, each with the elements that use it."""

from collections.abc import Iterator

from ifccheck.core.checks import Case, PassedOver
from ifccheck.core.inputs import Given, Origin
from ifccheck.core.messages import Text
from ifccheck.extract.context import Context
from ifccheck.ifc.model import Element
from ifccheck.mapping import catalogue
from ifccheck.norms.din4108_3.plies import Material
from ifccheck.norms.din52612.inputs import PlateTest, Tested

# The groups that a family of the catalogue can belong to, the one with the largest supplement first.
_GROUPS = {
    "brick": ("BRICK_PERFORATED", "BRICK_SOLID"),
    "sand_lime": ("OTHER_INORGANIC",),
    "aerated_concrete": ("OTHER_INORGANIC",),
    "any_concrete": ("OTHER_INORGANIC", "NO_FINES_CONCRETE"),
    "polyurethane": ("FOAM_OPEN_CELL", "FOAM_CLOSED_CELL"),
    "phenolic_foam": ("FOAM_OPEN_CELL", "FOAM_CLOSED_CELL"),
    "wood_based": ("PLANT_FIBRE_BOUND", "PLANT_FIBRE_UNBOUND", "WOOD"),
}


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


def with_named_group(test: PlateTest, name: str) -> PlateTest:
    """Adds the group that the material's name suggests, where the stated one cannot be that of such a material."""
    stated, entry = test.entries.get("material_group"), catalogue.match(name)
    groups = next((_GROUPS[family] for family in entry.families if family in _GROUPS), ()) if entry else ()
    if not groups or not isinstance(stated, Given) or stated.value in groups:
        return test
    return test.witnessed(material_group=Given(groups[0], Origin.MODEL, Text("records.material_name", name=name)))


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
        return [Tested(with_named_group(read.element(PlateTest, element, name), name), declared)]
    tests = [(with_named_group(read.material(PlateTest, material), material.name), material) for material in materials]
    return [Tested(test, read.material(Material, material)) for test, material in tests if test.has()]


def _has_ownerless_record(context: Context, element: Element) -> bool:
    """Whether an element of several materials carries a record that does not say which of them was tested."""
    return len(set(context.model.materials_of(element))) > 1 and context.read.element(PlateTest, element).has()
