"""Tanks. The norm follows from the property set, or else from shape and material."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, fields
from typing import Any

from ifccheck.core.checks import Case, PassedOver
from ifccheck.core.inputs import Inputs
from ifccheck.core.messages import Text
from ifccheck.extract.context import Context
from ifccheck.extract.tanks import sizes
from ifccheck.extract.tanks.body import Body, Form, measure
from ifccheck.ifc.model import Element
from ifccheck.mapping.names import folded, plain
from ifccheck.norms.din4119 import inputs as din4119
from ifccheck.norms.din4119.roof_inputs import FixedRoof, FloatingRoof
from ifccheck.norms.din6625_2 import inputs as din6625
from ifccheck.norms.dvs2205_2 import inputs as dvs2205
from ifccheck.norms.tanks.scope import OtherTank
from ifccheck.norms.tanks.subject import CommonTank, TankSubject


@dataclass(frozen=True)
class _Family:
    """The tanks of one norm. `records` are the subject's, its main one first; `basics` are asked of a plain tank."""

    kind: str
    form: Form
    substance: str
    subject: Callable[..., TankSubject]
    records: tuple[type[Inputs], ...]
    basics: tuple[str, ...]


_FAMILIES = (
    _Family(
        "din4119_tank",
        "CYLINDER",
        "steel",
        din4119.SteelTank,
        (din4119.Tank, din4119.Nozzles, FixedRoof, FloatingRoof),
        ("course_heights", "course_thicknesses", "yield_strength", "liquid_density", "roof_type"),
    ),
    _Family(
        "din6625_tank",
        "BOX",
        "steel",
        din6625.BoxTank,
        (din6625.Tank,),
        ("yield_strength", "liquid_density", "bottom_thickness", "wall_thickness", "wall_field_width"),
    ),
    _Family(
        "dvs2205_tank",
        "CYLINDER",
        "plastic",
        dvs2205.PlasticTank,
        (dvs2205.Tank,),
        ("fill_height", "wall_thickness", "bottom_slope", "liquid_density", "creep_strength"),
    ),
)
_UPRIGHT_STEEL = _FAMILIES[0]
# The first that matches counts: "Stahlbeton" is no steel, and glass-reinforced plastic no thermoplastic.
_SUBSTANCES = {
    "other": r"beton|concrete|\b(gfk|grp|frp|alu)\b|glasfaser|fib(er|re) ?glass|alumini|holz|wood|kupfer|copper",
    "steel": r"stahl|steel|acier|\b(s ?[234]\d\d|[ru]?st ?[345]\d|p ?[23]\d\dgh|1\.[04]\d{3}\b)",
    "plastic": r"\b(pe|pp|pvc|pvdf|hdpe|pehd)(\b|\d)|poly(eth|aeth|prop|vinyl)|thermoplast|kunststoff|plastic",
}
_PATTERNS: dict[str, Form] = {"verticalcylinder": "CYLINDER", "rectangular": "BOX", "horizontalcylinder": "OTHER"}


def extract(context: Context) -> Iterator[Case | PassedOver]:
    named = {family: set(context.pick(family.kind)) for family in _FAMILIES}
    declared = set().union(*named.values())
    by_class = set(context.pick("tank"))
    tanks = declared | by_class
    keyed: list[tuple[Any, Element]] = []
    for element in sorted(tanks, key=lambda tank: tank.guid):
        wholes = declared if element in declared else tanks
        if element not in declared & by_class and wholes.intersection(context.model.ancestors(element)):
            yield PassedOver(element.guid, Text("tanks.part_of_tank"))
            continue
        tank = _Tank(context, element)
        families = [family for family in _FAMILIES if element in named[family]]
        subjects: Sequence[object] = [tank.subject(family) for family in families] or [tank.inferred()]
        keyed += [((subject, context.name([element])), element) for subject in subjects]
    for (subject, name), elements, defect in context.grouped(keyed):
        records = [value for field in fields(subject) if isinstance(value := getattr(subject, field.name), Inputs)]
        identity = (name, *(record.pset for record in records[:1]))
        yield Case("tank", name, [element.guid for element in elements], subject, records, identity, defect=defect)


class _Tank:
    def __init__(self, context: Context, element: Element) -> None:
        self._context, self._element = context, element
        self._common = context.read.element(CommonTank, element)
        self._body = measure(context.geometry.whole_mesh(element))
        self._pattern = _PATTERNS.get(folded(self._common.peek("pattern_type") or ""))
        self._material, self._substance = self._made_of()

    def subject(self, family: _Family) -> TankSubject:
        main, *others = (self._context.read.element(record, self._element) for record in family.records)
        fitting = self._body if self._body and self._body.form == family.form else None
        differences = list(self._differences(family, main, fitting))
        if fitting and family is _UPRIGHT_STEEL:
            differences += sizes.rise_contradictions(next(r for r in others if isinstance(r, FixedRoof)), fitting)
            differences += [Text("tanks.hopper_body")] if fitting.has_hopper else []
        schematic = bool(main.peek("schematic_body"))
        doubts = [] if schematic else differences
        bodiless = self._context.is_bodiless(self._element)
        if self._body is None and not bodiless:
            doubts.append(Text("tanks.no_body"))
        if self._substance not in (None, family.substance):
            doubts.append(Text("tanks.wrong_material", pset=main.pset, material=self._material))
        remarks: tuple[Text, ...] = (Text("tanks.schematic"),) if schematic and differences else ()
        remarks += (Text("tanks.no_body"),) if bodiless else ()
        main = sizes.completed(main, self._common, None if schematic else fitting)
        return family.subject(main, *others, doubts=tuple(doubts), remarks=remarks)

    def inferred(self) -> TankSubject | OtherTank:
        form = self._pattern or (self._body.form if self._body else None)
        if self._context.model.predefined_type(self._element) in ("PRESSUREVESSEL", "EXPANSION"):
            return OtherTank(Text("tanks.pressure_vessel"))
        if form == "OTHER":
            return OtherTank(Text("tanks.other_shape"))
        if self._substance == "other":
            return OtherTank(Text("tanks.other_material", material=self._material))
        possible = [f for f in _FAMILIES if form in (None, f.form) and self._substance in (None, f.substance)]
        if not possible:
            return OtherTank(Text("tanks.plastic_box"))
        if possible == [_UPRIGHT_STEEL] and self._body and self._body.has_hopper:
            return OtherTank(Text("tanks.hopper"))
        given = {key.split(".")[0] for key in self._context.read.project_inputs(self._element)}
        chosen = possible if form and self._substance else [f for f in possible if f.records[0].pset in given]
        if len(chosen) == 1:
            return self.subject(chosen[0])
        candidates = tuple((self._context.read.element(f.records[0], self._element), f.basics) for f in possible)
        return OtherTank(Text("tanks.no_material" if form else "tanks.no_shape"), candidates)

    def _differences(self, family: _Family, main: Inputs, fitting: Body | None) -> Iterator[Text]:
        if (self._body and not fitting) or self._pattern not in (None, family.form):
            shape = Text("tanks.box" if family.form == "BOX" else "tanks.cylinder")
            yield Text("tanks.wrong_shape", pset=main.pset, shape=shape)
        elif fitting:
            yield from sizes.contradictions(main, self._common, fitting)

    def _made_of(self) -> tuple[str, str | None]:
        """The name and substance of the tank's material, or its parts'. Mixed substances tell nothing."""
        model = self._context.model
        for holders in ([self._element], model.parts(self._element)):
            found = {}
            for name in (material.name for holder in holders for material in model.materials_of(holder)):
                words = plain(name).replace("_", " ")
                if substance := next((s for s, pattern in _SUBSTANCES.items() if re.search(pattern, words)), None):
                    found[substance] = name
            if len(found) == 1:
                ((substance, name),) = found.items()
                return name, substance
        return "", None
