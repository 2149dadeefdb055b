"""What the names of an element's materials, and the grades that exporters state, say of its steel or concrete."""

import re
from collections.abc import Iterator

from ifccheck.core.inputs import Given, Origin
from ifccheck.core.messages import Text
from ifccheck.extract.context import Context
from ifccheck.extract.materials import MaterialValues
from ifccheck.ifc.model import Element
from ifccheck.ifc.properties import RESULT_PREFIX, Property
from ifccheck.mapping import catalogue
from ifccheck.mapping.concrete_classes import cube_strength
from ifccheck.mapping.names import folded
from ifccheck.mapping.steel_grades import grades_in

_NAMES_A_GRADE = re.compile(r"(grade|guete|sorte|werkstoff|material|strengthclass|festigkeitsklasse|yieldstress)$")
# St 37 by its other names, S235 and Fe 360.
_ST37 = (37, 235, 360)
_ST37_YIELD = 240e6
_OTHER_METAL = re.compile(
    r"edelstahl|nicht ?rostend|rostfrei|stainless|\bV[24]A\b|CrNi|\balu|\bAW\b|corten|feinkorn|hardox|histar"
    r"|\bA[ -]?(36|572|992)\b"  # ASTM
    r"|\b1\.(?!003|011)\d{4}\b"  # material numbers, except those of St 37
    r"|\b(275|345|355|420|460|690)\b(?! ?mm)",  # yield strengths
    re.I,
)
_LIGHTWEIGHT_CLASS = re.compile(r"\bL[CB] ?\d")


def steel_grades(context: Context, element: Element) -> Iterator[Given]:
    """Yields ST37 or OTHER for each grade or yield stress that the model names."""
    for text, where in _designations(context, element):
        numbers = [g.number for g in grades_in(text) if g.number and not (g.is_named_by_yield and g.number < 200)]
        grades = ["ST37" if number in _ST37 else "OTHER" for number in numbers]
        yield from (Given(grade, Origin.MODEL, where) for grade in grades + ["OTHER"] * bool(_OTHER_METAL.search(text)))
    for prop in (prop for material in context.model.materials_of(element) for prop in material.properties):
        if prop.name == "YieldStress" and any(r.unit == "Pa" and float(r.value) > _ST37_YIELD for r in prop.readings):
            yield Given("OTHER", Origin.MODEL, _place(context, prop))


def cube_strengths(context: Context, element: Element) -> Iterator[Given]:
    """Yields the cube strength of each concrete class that the model names."""
    for text, where in _designations(context, element):
        if strength := cube_strength(text, anywhere=True):
            yield Given(strength, Origin.MODEL, where, Text("records.from_name"))


def lightweight_concretes(context: Context, element: Element) -> Iterator[Text | str]:
    """Yields where the model calls the element's concrete a lightweight one."""
    for text, where in _designations(context, element):
        entry = catalogue.match(text)
        if _LIGHTWEIGHT_CLASS.search(text) or (entry and "lightweight_concrete" in entry.families):
            yield where


def no_concrete(context: Context, element: Element) -> Text | None:
    """Says so if each of the element's materials is known to be something else than concrete."""
    materials, values = context.model.materials_of(element), MaterialValues(context)
    kinds = [values.of(material).entries.get("kind") for material in materials]
    if kinds and all(isinstance(kind, Given) and kind.value not in ("CONCRETE", "OTHER") for kind in kinds):
        return Text("records.no_concrete", name=materials[0].name)
    return None


def _designations(context: Context, element: Element) -> Iterator[tuple[str, Text | str]]:
    """Yields each text that may name a grade, and its place. Our own sets are inputs or results, and are left out."""
    model = context.model
    materials = model.materials_of(element)
    yield from ((material.name, Text("records.material_name", name=material.name)) for material in materials)
    holders = filter(None, (element, model.type_of(element)))
    properties = [prop for holder in holders for prop in model.own_properties(holder)]
    for prop in (*properties, *(prop for material in materials for prop in material.properties)):
        if _NAMES_A_GRADE.search(folded(prop.name)) and not prop.pset.startswith(("DIN", RESULT_PREFIX)):
            yield from ((r.value, _place(context, prop)) for r in prop.readings if isinstance(r.value, str))


def _place(context: Context, prop: Property) -> str:
    return f"{context.model.label(prop.entity)} {prop.pset}.{prop.name}"
