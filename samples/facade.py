"""A stone façade: granite on pins with modelled anchors, cast stone with a stated layout, a soffit and reveals.

The faults built into it are named in FAULTS. Run `python -m samples.facade` to rebuild facade.ifc.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from ifccheck.core.quantities import AREA_LOAD, FORCE, STRESS, THICKNESS, Measure
from samples.builder import Builder, Outline, Vector, X, Z, rectangle

SOUTH, DOWN = (0.0, -1.0, 0.0), (0.0, 0.0, -1.0)
JOINT, CAVITY = 0.01, 0.1
FAULTS = {
    "Sandstein 30": "din18516/bending",
    "Granit Untersicht 30": "din18516/thickness",
    "Granit mit Leuchte": "din18516/support",
    "Halteanker Sandstein": "din18516/fixing",
    "Traganker Sandstein": "din18516/fixing",
    "Halteanker kurzer Dorn": "din18516/fixing-details",
    "Halteanker zu flach": "din18516/anchorage",
    "Traganker zu dünn": "din18516/anchor-steel",
}


def mm(size: float) -> Measure:
    return Measure(size / 1000, THICKNESS)


def mpa(stress: float) -> Measure:
    return Measure(stress * 1e6, STRESS)


WIND = {"WindPressure": Measure(700, AREA_LOAD), "WindSuction": Measure(1000, AREA_LOAD)}
GRANITE = WIND | {
    "StoneKind": "NATURAL",
    "FlexuralStrength": mpa(12),
    "BreakoutLoad": Measure(2000, FORCE),
    "FrostStrengthRatio": 0.95,
    "FlexuralVariation": 0.1,
    "BreakoutVariation": 0.12,
    "TestsOlderThanTwoYears": False,
    "ElasticModulus": mpa(45000),
}
SANDSTONE = GRANITE | {"FlexuralStrength": mpa(4), "BreakoutLoad": Measure(800, FORCE), "FlexuralVariation": 0.2}
CAST = WIND | {"StoneKind": "CAST", "StrengthClass": 3, "FixingLayout": "SIDES", "FixingInset": mm(150)}
IN_STONE = {
    "PinDiameter": mm(5),
    "PinHoleDiameter": mm(8),
    "PinEmbedment": mm(25),
    "PinYieldStrength": "S355",
    "CorrosionClass": "III",
}
MORTARED = {
    "EmbedmentDepth": mm(100),
    "HoleDiameter": mm(28),
    "HoleDepth": mm(105),
    "MortarStrength": "M20",
    "YieldStrength": "S355",
}
PIN = IN_STONE | MORTARED | {"Fixing": "PIN", "GapWidth": mm(3), "SleeveLength": mm(30)}
BEARING = PIN | {"Role": "BEARING", "AnchorType": 1, "WebHeight": mm(26), "WebThickness": mm(7)}
RETAINING = PIN | {"Role": "RETAINING", "AnchorType": 3, "Diameter": mm(8)}
ANGLE = IN_STONE | {
    "Role": "ANGLE",
    "Fixing": "PLUG_PIN",
    "AngleLeg": mm(45),
    "AngleToe": mm(25),
    "AngleWidth": mm(60),
    "AngleThickness": mm(4),
    "YieldStrength": "S355",
    "BoltDiameter": "M8",
    "BoltHoleDiameter": mm(12),
    "Torque": "5 N*m",
}
# Stated on the panels' types, from where they also hold for the anchors.
PROOFS = {
    "ProductConformity": "Leistungserklärung LE-12",
    "StoneSuitability": "Prüfzeugnis PZ-7",
    "Restraint": "Fassadenstatik, Abschnitt 3",
    "RevealStiffness": "Fassadenstatik, Abschnitt 5",
    "FixingSteel": "Fassadenstatik, Abschnitt 6",
    "LoadPath": "Rohbaustatik, Position W4",
}


class Facade(Builder):
    """Elements of one name share a type with their properties, and like shapes are written once."""

    def __init__(self, *arguments: Any, **options: Any) -> None:
        self._related: dict[tuple[Any, ...], list[Any]] = defaultdict(list)
        self._shared: dict[Any, Any] = {}
        super().__init__(*arguments, **options)

    def axes(self, at: Vector = (0, 0, 0), x: Vector = X, z: Vector = Z) -> Any:
        for axis in (x, z):
            if axis not in self._shared:
                self._shared[axis] = self.new("IfcDirection", [float(value) for value in axis])
        return self.new("IfcAxis2Placement3D", self.point(*at), self._shared[z], self._shared[x])

    def backing(
        self, width: float, height: float, at: Vector, material: str = "Stahlbeton C25/30", thickness: float = 0.25
    ) -> Any:
        """A wall whose south face has its lower left corner `at`."""
        wall = self.element("IfcWall", "Rohbau", [self.prism(rectangle(width, thickness), height)], at)
        self.assign(wall, self.material(material))
        return wall

    def panel(
        self,
        name: str,
        outline: Outline,
        thickness: float,
        at: Vector,
        values: Mapping[str, Any],
        x: Vector = X,
        outward: Vector = SOUTH,
        material: str = "Granit",
    ) -> Any:
        """`at` lies in the middle plane. The outline's y runs up, seen from outside."""
        panel = self._typed("IfcCovering", name, "DIN18516_Panel", values, at, x, outward)
        panel.Representation = self._shape(tuple(outline), thickness, -thickness / 2)
        if material not in self._shared:
            self._shared[material] = self.material(material, density=2400 if "Beton" in material else 2700)
        self.assign(panel, self._shared[material])
        return panel

    def anchor(self, name: str, at: Vector, values: Mapping[str, Any], x: Vector = X, outward: Vector = SOUTH) -> Any:
        """`at` is its fixing point."""
        anchor = self._typed("IfcDiscreteAccessory", name, "DIN18516_Anchor", values, at, x, outward)
        length = 0.04 if values.get("Role") == "ANGLE" else CAVITY + 0.1
        anchor.Representation = self._shape(tuple(rectangle(0.006, 0.016, -0.003, -0.008)), length, -length)
        return anchor

    def course(
        self,
        name: str,
        widths: Sequence[float],
        height: float,
        thickness: float,
        at: Vector,
        values: Mapping[str, Any],
        material: str = "Granit",
        anchors: Sequence[tuple[str, Mapping[str, Any]]] = (("Traganker", BEARING), ("Halteanker", RETAINING)),
    ) -> list[Any]:
        """A row of panels with a lower and an upper anchor in each joint and at both ends."""
        (left, y, z), panels = at, []
        for width in (*widths, None):
            for (anchor, given), level in zip(anchors, (0.15, height - 0.15), strict=False):
                self.anchor(anchor, (left - JOINT / 2, y, z + level), given)
            if width:
                panels.append(
                    self.panel(name, rectangle(width, height), thickness, (left, y, z), values, material=material)
                )
                left += width + JOINT
        return panels

    def type_named(self, name: str) -> Any:
        return self._shared["type", name]

    def save(self, path: Path) -> Path:
        for (ifc_class, one, relating, many), related in self._related.items():
            self.root(ifc_class, **{one: self.file.by_id(relating), many: related})
        self._related.clear()
        return super().save(path)

    def _relate(self, ifc_class: str, one: str, relating: Any, many: str, related: Any) -> None:
        self._related[ifc_class, one, relating.id(), many].append(related)

    def _typed(
        self, ifc_class: str, name: str, pset: str, values: Mapping[str, Any], at: Vector, x: Vector, z: Vector
    ) -> Any:
        kind = {"PredefinedType": "CLADDING"} if ifc_class == "IfcCovering" else {}
        if ("type", name) not in self._shared:
            of_type = kind or ({} if self.file.schema == "IFC2X3" else {"PredefinedType": "BRACKET"})
            self._shared["type", name] = self.root(f"{ifc_class}Type", name, **of_type)
            if values:
                self.pset(self.type_named(name), pset, values)
        element = self.element(ifc_class, name, (), at, x, z, **kind)
        self._relate("IfcRelDefinesByType", "RelatingType", self.type_named(name), "RelatedObjects", element)
        return element

    def _shape(self, outline: Outline, height: float, bottom: float) -> Any:
        if (key := (outline, height, bottom)) not in self._shared:
            solid = self.prism(outline, height, (0, 0, bottom))
            body = self.new("IfcShapeRepresentation", self.context, "Body", "SweptSolid", [solid])
            source = self.new("IfcRepresentationMap", self.axes(), body)
            target = self.new("IfcCartesianTransformationOperator3D", LocalOrigin=self.point(0, 0, 0))
            self._shared[key] = self.new("IfcMappedItem", source, target)
        body = self.new("IfcShapeRepresentation", self.context, "Body", "MappedRepresentation", [self._shared[key]])
        return self.new("IfcProductDefinitionShape", None, None, [body])


def window(model: Facade, wall: Any, left: float, bottom: float) -> None:
    """A course with an opening of 1 m. Each panel beside it carries a reveal on two angles."""
    model.opening(wall, model.prism(rectangle(1.0, 1.0, y=-0.3), 0.7), (left + 1.21, 0, bottom))
    for start, edge, inwards in ((left, left + 1.25, -1), (left + 2.17, left + 2.17, 1)):
        model.panel("Granit Mutterplatte", rectangle(1.25, 0.7), 0.03, (start, 0, bottom), GRANITE)
        for x in (0.25, 1.0):
            model.anchor("Traganker", (start + x, 0, bottom), BEARING)
            model.anchor("Halteanker", (start + x, 0, bottom + 0.7), RETAINING)
        at = (edge + inwards * 0.015, 0.02 if inwards < 0 else 0.22, bottom)
        model.panel("Granit Leibung", rectangle(0.2, 0.7), 0.03, at, GRANITE, (0, -inwards, 0), (-inwards, 0, 0))
        for level in (0.15, 0.55):
            model.anchor("Leibungswinkel", (edge + inwards * 0.03, 0.015, bottom + level), ANGLE)


def soffit(model: Facade, left: float, level: float) -> None:
    slab = model.element(
        "IfcBeam", "Vordach", [model.prism(rectangle(6.7, 1.5), 0.22)], (left - 0.3, -1.4, level + CAVITY)
    )
    model.assign(slab, model.material("Stahlbeton C25/30"))
    hanger = RETAINING | {"Role": "BEARING", "Diameter": mm(10), "PinDiameter": mm(6), "PinHoleDiameter": mm(9)}
    for number in range(8):
        x = left + number * (0.7 + JOINT)
        name, thickness = ("Granit Untersicht 30", 0.03) if number == 7 else ("Granit Untersicht 40", 0.04)
        model.panel(name, rectangle(0.7, 0.6), thickness, (x, -0.4, level), GRANITE, X, DOWN)
    for number in range(9):
        for y in (-0.52, -0.88):
            model.anchor("Deckenanker", (left + number * (0.7 + JOINT) - JOINT / 2, y, level), hanger, X, DOWN)


def build() -> Facade:
    model = Facade("Natursteinfassade", unit="mm")
    model.storey("Fassade Süd")
    layers = model.layer_set("Stahlbeton gedämmt", [("Stahlbeton C25/30", 0.25), ("Mineralwolle", 0.06)])
    wall = model.wall("Rohbau", (-0.3, CAVITY + 0.25), (15.1, CAVITY + 0.25), -0.3, 13.4, layers)
    for row in range(4):
        model.course("Granit 30", [1.2] * 12, 0.7, 0.03, (0, 0, 0.71 * row), GRANITE)
    soffit(model, 4.0, 2.86)
    window(model, wall, 0.0, 3.4)
    sandstone = [("Traganker Sandstein", BEARING), ("Halteanker Sandstein", RETAINING | {"GapWidth": mm(5)})]
    model.course("Sandstein 30", [1.5] * 2, 0.7, 0.03, (4, 0, 3.4), SANDSTONE, "Sandstein", sandstone)
    short = [("Traganker", BEARING), ("Halteanker kurzer Dorn", RETAINING | {"PinEmbedment": mm(18)})]
    (lit,) = model.course("Granit mit Leuchte", [1.1], 0.7, 0.03, (8, 0, 3.4), GRANITE, anchors=short)
    lamp = model.element("IfcLightFixture", "Wandleuchte", [model.prism(rectangle(0.2, 0.1), 0.3)], (8.45, -0.115, 3.6))
    model.root("IfcRelConnectsElements", RelatingElement=lit, RelatedElement=lamp)
    weak = [
        ("Traganker zu dünn", RETAINING | {"Role": "BEARING"}),
        ("Halteanker zu flach", RETAINING | {"EmbedmentDepth": mm(60)}),
    ]
    model.course("Granit 30", [1.2] * 2, 0.7, 0.03, (10, 0, 3.4), GRANITE, anchors=weak)
    for row in range(12):
        model.course("Betonwerkstein 40", [0.9] * 16, 0.7, 0.04, (0, 0, 4.4 + 0.71 * row), CAST, "Betonwerkstein", ())
    flat = {name: value for name, value in BEARING.items() if name != "Role"} | {"AnchorType": 2}
    model.pset(model.type_named("Betonwerkstein 40"), "DIN18516_Anchor", flat)
    for kind in model.file.by_type("IfcCoveringType"):
        model.pset(kind, "DIN18516_Proofs", PROOFS)
    return model


if __name__ == "__main__":
    build().save(Path(__file__).with_suffix(".ifc"))
