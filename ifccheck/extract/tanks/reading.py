"""Turns one element into the subject of its norm, with all that its sets, its material and its body say."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

from ifccheck.core.inputs import Given, Inputs, Unusable
from ifccheck.core.messages import Text
from ifccheck.extract.context import Context
from ifccheck.extract.tanks import nozzles, plates, recognition, sizes, witnesses
from ifccheck.extract.tanks.body import Body, Form, measure
from ifccheck.geometry.mesh import Mesh
from ifccheck.ifc.model import Element
from ifccheck.mapping.names import folded
from ifccheck.norms.din4119 import inputs as din4119
from ifccheck.norms.din4119.proof_inputs import Proofs
from ifccheck.norms.din4119.roof_inputs import FixedRoof, FloatingRoof
from ifccheck.norms.din6625_2 import inputs as din6625
from ifccheck.norms.dvs2205_2 import inputs as dvs2205
from ifccheck.norms.tanks.scope import OtherTank, Scope
from ifccheck.norms.tanks.subject import CommonTank, TankSubject


@dataclass(frozen=True)
class _Family:
    """The tanks of one norm. `choice` is their `Scope.kind`, and `records` are the subject's, its main one first.

    A modelled wall above `thickest` is a symbol or includes insulation.
    """

    choice: str
    form: Form
    substance: str
    thickest: float
    subject: Callable[..., TankSubject]
    records: tuple[type[Inputs], ...]
    proofs: type[Inputs]


_UPRIGHT_RECORDS = din4119.Tank, din4119.Nozzles, FixedRoof, FloatingRoof
_UPRIGHT = _Family("UPRIGHT_STEEL", "CYLINDER", "steel", 0.04, din4119.SteelTank, _UPRIGHT_RECORDS, Proofs)
_BOX = _Family("RECTANGULAR_STEEL", "BOX", "steel", 0.015, din6625.BoxTank, (din6625.Tank,), din6625.Proofs)
_PLASTIC = _Family("UPRIGHT_PLASTIC", "CYLINDER", "plastic", 0.06, dvs2205.PlasticTank, (dvs2205.Tank,), dvs2205.Proofs)
# By the profile's kind.
KINDS = {"din4119_tank": _UPRIGHT, "din6625_tank": _BOX, "dvs2205_tank": _PLASTIC}
_PATTERNS: dict[str, Form] = {"verticalcylinder": "CYLINDER", "rectangular": "BOX", "horizontalcylinder": "OTHER"}


class Reading:
    """What the model says of one tank."""

    def __init__(self, context: Context, element: Element) -> None:
        self._context, self._element = context, element
        self._common = context.read.element(CommonTank, element)
        self._scope = context.read.element(Scope, element)
        self._mesh = context.geometry.whole_mesh(element)
        self._body = measure(self._mesh) if self._mesh else None
        self._pattern = _PATTERNS.get(folded(self._common.peek("pattern_type") or ""))
        self._form = self._pattern or (self._body.form if self._body else None)
        self._materials = recognition.made_of(context.model, element)
        self._substance = next(iter(self._materials)) if len(self._materials) == 1 else None
        self._beyond = recognition.beyond_every_norm(context.model, element)

    def subjects(self, kinds: Sequence[str]) -> list[tuple[TankSubject | OtherTank, tuple[str, ...]]]:
        """A subject for each of these `KINDS`, or else one; each with the property set that is part of its identity."""
        chosen = [family for family in KINDS.values() if family.choice == self._scope.peek("kind")]
        if families := [KINDS[kind] for kind in kinds] or chosen:
            return [(self._subject(family), (family.records[0].pset,)) for family in families]
        likely, misfit = self._by_shape_and_material()
        # The subject keeps its id when the likely kind is confirmed.
        psets = (likely.records[0].pset,) if likely else ()
        service = recognition.as_service_vessel(self._context.model, self._element, self._body, self._substance)
        if self._scope.has("kind"):
            reason, is_open = self._stated_kind(), self._scope.lacks("kind")
        elif beyond := self._beyond or service or misfit:
            reason, is_open = beyond, False
        elif likely and self._shows_plates(likely):
            return [(self._subject(likely), psets)]
        elif likely:
            reason, is_open = Text("tanks.looks_like", kind=likely.choice), True
        else:
            reason, is_open = Text("tanks.no_material" if self._form else "tanks.no_shape"), True
        return [(OtherTank(reason, self._scope, self._common, is_open), psets)]

    def _by_shape_and_material(self) -> tuple[_Family | None, Text | None]:
        """The one family that fits, or else why none can. Neither where the model shows too little."""
        if self._context.model.predefined_type(self._element) in recognition.PRESSURE_TYPES:
            return None, Text("tanks.pressure_vessel")
        if self._form == "OTHER":
            return None, Text("tanks.other_shape")
        if self._substance == "other":
            return None, Text("tanks.other_material", material=self._materials["other"][0])
        possible = [
            f for f in KINDS.values() if self._form in (None, f.form) and self._substance in (None, f.substance)
        ]
        if not possible:
            return None, Text("tanks.plastic_box")
        if possible == [_UPRIGHT] and self._body and self._body.is_raised:
            return None, Text("tanks.hopper")
        return possible[0] if self._form and self._substance else None, None

    def _stated_kind(self) -> Text:
        entry = self._scope.entries["kind"]
        if isinstance(entry, Unusable):
            return entry.reason
        if entry.value == "APPROVED_PRODUCT":
            return Text("tanks.approved_product")
        return Text("tanks.stated_kind", kind=entry.value)

    def _shows_plates(self, family: _Family) -> bool:
        if not (self._mesh and self._body and self._body.form == family.form):
            return False
        if family is _BOX:
            return "wall_thickness" in plates.flat_plates(self._mesh, self._body, family.thickest)
        return bool(plates.courses(self._mesh, self._body, family.thickest))

    def _subject(self, family: _Family) -> TankSubject:
        read, element = self._context.read, self._element
        main, *others = (read.element(record, element) for record in family.records)
        fitting = self._body if self._body and self._body.form == family.form else None
        differences = list(self._differences(family, main, fitting))
        schematic, bodiless = bool(main.peek("schematic_body")), self._context.is_bodiless(element)
        doubts = [*(() if schematic else differences), *self._misfits(family, main)]
        doubts += [Text("tanks.no_body")] if self._body is None and not bodiless else []
        remarks = [Text("tanks.schematic")] if schematic and differences else []
        remarks += [Text("tanks.no_body")] if bodiless else []
        remarks += [Text("tanks.in_bund")] if fitting and fitting.in_bund and not schematic else []
        subject = family.subject(
            sizes.completed(main, self._common, None if schematic else fitting),
            *others,
            proofs=read.element(family.proofs, element),
            common=self._common,
            doubts=tuple(doubts),
            remarks=tuple(remarks),
        )
        if fitting and self._mesh and not schematic:
            subject = self._with_body(subject, self._mesh, fitting, family.thickest)
        model, steels = self._context.model, self._materials.get("steel", [])
        weakest = min(steels, key=lambda name: witnesses.nominal_yield(name) or math.inf, default="")
        materials = {m for e in (element, *model.parts(element)) for m in model.materials_of(e) if m.name in steels}
        stated = [
            read.material(type(main), found).entries.get("yield_strength")
            for found in sorted(materials, key=lambda material: material.id)
        ]
        strengths = [entry for entry in stated if isinstance(entry, Given)]
        if isinstance(subject, din4119.SteelTank):
            return witnesses.of_steel_tank(subject, weakest, strengths)
        if isinstance(subject, din6625.BoxTank):
            return witnesses.of_box_tank(subject, weakest, strengths)
        return subject

    def _with_body(self, subject: TankSubject, mesh: Mesh, body: Body, thickest: float) -> TankSubject:
        """Adds the body's plates, roof and nozzles."""
        if isinstance(subject, din6625.BoxTank):
            return replace(subject, tank=plates.with_plates(subject.tank, plates.flat_plates(mesh, body, thickest)))
        courses = plates.courses(mesh, body, thickest)
        if isinstance(subject, dvs2205.PlasticTank):
            # The wall is judged at its foot, and the method knows no thinner courses above that.
            for _, thickness in (courses[-1], min(courses, key=lambda course: course[1])) if courses else ():
                subject = replace(subject, tank=plates.with_plates(subject.tank, {"wall_thickness": thickness}))
            return subject
        assert isinstance(subject, din4119.SteelTank)
        tank = plates.with_plates(plates.with_courses(subject.tank, courses), plates.flat_plates(mesh, body, thickest))
        tank = tank.witnessed(roof_type=sizes.measured("FIXED")) if body.roof else tank
        roof = sizes.with_roof(subject.roof, body) if tank.peek("roof_type") == "FIXED" else subject.roof
        geometry, element = self._context.geometry, self._element
        fittings = map(geometry.whole_mesh, self._context.model.parts(element) if geometry.mesh(element) else ())
        found = nozzles.find(Mesh.joined([mesh, *filter(None, fittings)]), body)
        record, unlisted = nozzles.compared(subject.nozzles, found)
        return replace(subject, tank=tank, roof=roof, nozzles=record, unlisted_nozzles=unlisted)

    def _differences(self, family: _Family, main: Inputs, fitting: Body | None) -> Iterator[Text]:
        """Where the stated shape and sizes are not the body's."""
        if (self._body and not fitting) or self._pattern not in (None, family.form):
            shape = Text("tanks.box" if family.form == "BOX" else "tanks.cylinder")
            yield Text("tanks.wrong_shape", pset=main.pset, shape=shape)
        elif fitting:
            yield from sizes.contradictions(main, self._common, fitting)
        if fitting and family is _UPRIGHT:
            yield from sizes.rise_contradictions(self._context.read.element(FixedRoof, self._element), fitting)
            yield from [Text("tanks.hopper_body")] if fitting.is_raised else []

    def _misfits(self, family: _Family, main: Inputs) -> Iterator[Text]:
        """Where the material, the kind of tank or its liquid is not that of the norm."""
        if self._materials and family.substance not in self._materials:
            yield Text("tanks.wrong_material", pset=main.pset, material=min(self._materials.values())[0])
        if self._scope.has("kind"):
            if self._scope.peek("kind") != family.choice:
                yield Text("tanks.other_kind", pset=main.pset, reason=self._stated_kind())
        elif self._beyond:
            yield Text("tanks.other_kind", pset=main.pset, reason=self._beyond)
        if (
            family is _BOX
            and not main.has("flash_point")
            and recognition.is_named_flammable(self._context.model, self._element)
        ):
            yield Text("tanks.flammable_name")
