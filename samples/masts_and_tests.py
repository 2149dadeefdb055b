"""Masts, test records and parts for the decrees. Four faults are built in:

- the lighting mast's spiral is wound too wide,
- the concrete of "Stütze 2" is too weak, and so its lot is uneven,
- the brick's declared λ is below its design value,
- the end plate is too thick for the small welding qualification.
"""

import math
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from ifccheck.core.quantities import LENGTH, Measure
from samples.builder import Builder, rectangle

_SPUN = {
    "Spun": True,
    "Openings": False,
    "WindZone": 2,
    "HillHeight": "0 m",
    "ConcreteClass": "B 55",
    "ConcreteModulus": "39000 N/mm²",
    "AggregateSize": "16 mm",
    "Cover": "20 mm",
    "SpiralSteel": "BSt 500 P",
    "SpiralDiameter": "5 mm",
    "SpiralPitch": "50 mm",
    "SpiralYieldStrength": "500 N/mm²",
    "CrackWidth": "0.1 mm",
    "AllowedCrackWidth": "0.2 mm",
}
ANTENNA_MAST = _SPUN | {
    "Height": Measure(30.0, LENGTH),
    "TopDiameter": "400 mm",
    "BaseDiameter": "850 mm",
    "TopWallThickness": "80 mm",
    "BaseWallThickness": "110 mm",
    "Prestressed": True,
    "FreeStanding": True,
    "TendonCount": 24,
    "TendonDiameter": "12.5 mm",
    "TendonArea": "93 mm²",
    "TendonYieldStrength": "1570 N/mm²",
    "TendonStress": "850 N/mm²",
    "TendonCover": "30 mm",
    "AnchorageReinforced": True,
    "TendonsApproved": True,
    "AttachmentHeights": "29 m",
    "AttachmentAreas": "1.5 m²",
    "AttachmentForceCoefficients": 1.2,
    "AttachmentWeights": "2 kN",
    "AttachmentOffsets": "0.5 m",
    "IceThickness": "30 mm",
    "IceDensity": "700 kg/m³",
    "AttachmentIcedAreas": "1.8 m²",
    "AttachmentIceWeights": "1 kN",
    "EmbedmentDepth": "2.5 m",
    "FixityVerified": True,
    "LiftingPoints": "6; 24 m",
    "JointHeights": "15 m",
    "JointOpeningMoments": "120 kNm",
    "JointsApproved": True,
    "CubeStrengths": "58; 60; 62 N/mm²",
    "SpunFailureLoads": "3600; 3700 kN",
    "SpunSectionAreas": "725; 725 cm²",
    "TestCertified": True,
}
LINE_MAST = _SPUN | {
    "Height": Measure(12.0, LENGTH),
    "TopDiameter": "300 mm",
    "BaseDiameter": "480 mm",
    "TopWallThickness": "70 mm",
    "BaseWallThickness": "80 mm",
    "Prestressed": False,
    "FreeStanding": False,
    "BarCounts": [8, 8],
    "BarTopHeights": "12; 7 m",
    "BarDiameter": "20 mm",
    "BarYieldStrength": "500 N/mm²",
    "ConductorHeights": "11.5 m",
    "ConductorForces": "12 kN",
    "ConductorWeights": "6 kN",
    "ExceptionalConductorForces": "16 kN",
    "ShaftWindLoad": "0.25 kN/m",
    "TorsionMoment": "3 kNm",
    "ExceptionalTorsionMoment": "15 kNm",
    "EmbedmentDepth": "2 m",
    "RatedTopLoad": "12 kN",
    "LiftingPoints": "9 m",
}
LIGHTING_MAST = _SPUN | {
    "Height": Measure(8.0, LENGTH),
    "TopDiameter": "160 mm",
    "BaseDiameter": "280 mm",
    "TopWallThickness": "50 mm",
    "BaseWallThickness": "60 mm",
    "Prestressed": False,
    "FreeStanding": True,
    "SpiralDiameter": "4 mm",
    "BarCounts": 8,
    "BarDiameter": "10 mm",
    "BarYieldStrength": "500 N/mm²",
    "EmbedmentDepth": "1.7 m",
    "RatedTopLoad": "1 kN",
    "LiftingPoints": "2; 7 m",
}
SPRING_TEST = {
    "Device": "SPRING",
    "Readings": [4.9, 5.0, 5.1, 5.2, 5.3] * 4,
    "HalfBlow": False,
    "BlowAngle": "0°",
    "AgeInDays": 28,
    "RequiredStrength": "B 225",
}
BRICK_TEST = {
    "MaterialGroup": "BRICK_PERFORATED",
    "MeanTemperatures": "21; 30; 40 °C",
    "Conductivities": [0.411, 0.42, 0.43],
    "MoistureContent": "0 %",
}
FOAM_TEST = {
    "MaterialGroup": "POLYSTYRENE_FOAM",
    "Method": "TWO_PLATE",
    "PlateSize": "500 mm",
    "GuardWidth": "125 mm",
    "SpecimenSize": "750 mm",
    "SpecimenThicknesses": "50; 50 mm",
    "SpecimenDensities": [20.0, 21.0],
    "WarmTemperatures": "25; 35; 45 °C",
    "ColdTemperatures": "15; 25; 35 °C",
    "HeatFlows": "3.3; 3.4; 3.5 W",
    "DryingTemperature": "40 °C",
    "MoistureContent": "0 %",
}
GIRDER = {
    "Prestressing": "PARTIAL",
    "PermanentShear": "200 kN",
    "LiveShear": "100 kN",
    "PrestressShear": "50 kN",
    "ShearResistance": "750 kN",
    "PredominantlyStatic": False,
    "Tendon": "STRAND",
    "StressRange": "95 N/mm²",
    "ProductsApproved": True,
}


def block(model: Builder, name: str, size: tuple[float, float, float], x: float, ifc_class: str = "IfcColumn") -> Any:
    return model.element(ifc_class, name, [model.prism(rectangle(*size[:2]), size[2])], (x, -6.0, 0.0))


def tube(model: Builder, rings: Sequence[tuple[float, float, float]], corners: int = 16) -> Any:
    """A hollow shaft through rings, each a level, an outer diameter and a wall thickness."""
    outline = [(z, diameter / 2) for z, diameter, _ in rings] + [(z, d / 2 - wall) for z, d, wall in reversed(rings)]
    angles = [2 * math.pi * n / corners for n in range(corners)]
    points = [[model.point(r * math.cos(angle), r * math.sin(angle), z) for angle in angles] for z, r in outline]
    loops = [
        model.new("IfcPolyLoop", [ring[n - 1], ring[n], following[n], following[n - 1]])
        for ring, following in zip(points, [*points[1:], points[0]], strict=True)
        for n in range(corners)
    ]
    faces = [model.new("IfcFace", [model.new("IfcFaceOuterBound", loop, True)]) for loop in loops]
    return model.new("IfcFacetedBrep", model.new("IfcClosedShell", faces))


def mast(model: Builder, name: str, x: float, values: Mapping[str, Any], proofs: Sequence[str]) -> Any:
    def ring(z: float, end: str) -> tuple[float, float, float]:
        diameter, wall = (float(values[end + size].removesuffix(" mm")) / 1e3 for size in ("Diameter", "WallThickness"))
        return z, diameter, wall

    shaft = tube(model, [ring(0.0, "Base"), ring(values["Height"].value, "Top")])
    column = model.element("IfcColumn", name, [shaft], (x, 0.0, 0.0), form="Brep")
    model.pset(column, "DIN4228_Mast", values)
    model.pset(column, "DIN4228_Proofs", dict.fromkeys(("Shear", "Anchorage", *proofs), f"Typenstatik {name}"))
    return column


def impact_tests(model: Builder) -> None:
    lot = {"Lot": "Stützen EG", "AllowedVariation": "15 %"}
    rebound = {"Device": "REBOUND", "Readings": [24.0, 25.0, 26.0, 27.0, 28.0] * 3}
    pendulum = {"Device": "PENDULUM", "Readings": [8.6, 8.7, 8.8, 8.9, 9.0] * 4}
    for number, changes in enumerate(({}, rebound, pendulum), 1):
        column = block(model, f"Stütze {number}", (0.3, 0.3, 3.0), 2.0 * number)
        model.pset(column, "DIN4240_Test", SPRING_TEST | lot | changes)
        model.pset(column, "DIN4240_Proofs", {"CubeTests": "Prüfbericht 12"})


def tested_wall(model: Builder) -> None:
    brick, foam = model.material("Hochlochziegel", 0.45, (5, 10), 1000), model.material("EPS", None, (20, 50), 20)
    model.pset(brick, "DIN52612_Test", BRICK_TEST)
    model.pset(foam, "DIN52612_Test", FOAM_TEST | {"MaximumConductivity": 0.035, "ReferenceTemperature": "10 °C"})
    plaster, render = model.material("Gipsputz", 0.51, 10, 1200), model.material("Kalkzementputz", 1.0, (15, 35), 1800)
    layers = model.layer_set("Ziegel mit WDVS", [(plaster, 0.015), (brick, 0.24), (foam, 0.12), (render, 0.01)])
    wall = model.wall("Ziegelwand", (10.0, -6.0), (14.0, -6.0), 0.0, 3.0, layers)
    model.pset(wall, "DIN4108_Element", {"External": True, "Inside": "FIRST_LAYER"})


def tested_board(model: Builder) -> None:
    foam = model.material("PUR-Hartschaum")
    model.pset(foam, "DIN52612_Test", FOAM_TEST | {"MaterialGroup": "FOAM_CLOSED_CELL"})
    model.pset(foam, "DIN52612_Proofs", {"ClosedCells": "Prüfzeugnis 7"})
    model.assign(block(model, "Dämmplatte", (1.0, 0.05, 0.5), 29.0, "IfcBuildingElementProxy"), foam)


def decrees(model: Builder) -> None:
    girder = block(model, "Spannbetonbinder", (8.0, 0.4, 0.9), 16.0, "IfcBeam")
    model.pset(girder, "DIN4227_Member", GIRDER)
    model.pset(girder, "DIN4227_Proofs", {"Design": "Statik, Pos. 4"})
    plate = block(model, "Stirnplatte", (0.3, 0.025, 0.5), 25.0, "IfcPlate")
    stated = {"Qualification": "SMALL", "SteelGrade": "St 37", "PlateThickness": "25 mm", "PlateStress": "TENSION"}
    model.pset(plate, "DIN18800_Welding", stated)
    frame = block(model, "Hallenrahmen", (0.3, 0.3, 5.0), 27.0, "IfcMember")
    stated = {"Qualification": "SMALL_EXTENDED", "SteelGrade": "St 37", "FrameStoreys": 1, "StudDiameter": "19 mm"}
    model.pset(frame, "DIN18800_Welding", stated)
    model.pset([plate, frame], "DIN18800_Proofs", {"Scope": "Schweißplan 2"})


def build(**options: Any) -> Builder:
    model = Builder("Maste und Prüfungen", **{"unit": "mm"} | options)
    model.storey("Gelände")
    mast(model, "Antennenmast", 0.0, ANTENNA_MAST, ["Joints"])
    mast(model, "Leitungsmast", 10.0, LINE_MAST, ["CrossArms", "SpunStrength"])
    mast(model, "Lichtmast", 20.0, LIGHTING_MAST, ["SpunStrength"])
    impact_tests(model)
    tested_wall(model)
    decrees(model)
    tested_board(model)
    return model


if __name__ == "__main__":
    build().save(Path(__file__).with_suffix(".ifc"))
