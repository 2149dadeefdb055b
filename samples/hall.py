"""A hall of 18 by 12 m: a deck on purlins with an opening, wall sheeting on rails, a canopy and a mezzanine.

Built-in faults: the deck's smoke vent has no trimmers, the west gable's rails are too far apart, the canopy has an
end lap at a pitch of 2°, and the mezzanine's gauge is too thin for a floor. The east gable's profile is in
hall-profiles.csv, which hall.toml names.
"""

import math
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import shapely

from ifccheck.core.quantities import AREA_LOAD, LENGTH, STRESS, THICKNESS, Measure
from samples.builder import Builder, Outline, Vector, rectangle

LENGTH_OF_HALL, WIDTH, HEIGHT = 18.0, 12.0, 6.0
Y = (0.0, 1.0, 0.0)

FIXINGS = {
    "FixedAtOnce": True,
    "FastenerTension": "1.8 kN",
    "RibsPerFixing": 1,
    "RibsPerEndFixing": 1,
    "SideLapSpacing": "500 mm",
    "EdgeMember": "BEAM",
    "EdgeSpacing": "500 mm",
    "FastenerDiameter": "5.5 mm",
    "SideDistance": "15 mm",
    "EndDistance": "30 mm",
}
PROVEN = {"Supports": "Statik Halle, Pos. 4", "BuildingPhysics": "Bauphysik-Gutachten, Kap. 3"}
PROVEN_WITH_SHEAR = PROVEN | {"FixingShear": "Statik Halle, Pos. 7"}
SLOTTED = {"AllowedSlip": "6 mm"}
COATED = {"OuterClass": "III", "InnerClass": "III", "ZincCoating": "275 g/m2"}


def product(gauge: float, height: float, top: float, bottom: float, rib: float) -> dict[str, Any]:
    """Sizes in mm."""
    names = ("NominalThickness", "ProfileHeight", "TopFlangeWidth", "BottomFlangeWidth", "RibWidth", "InnerRadius")
    sizes = zip(names, (gauge, height, top, bottom, rib, 4), strict=True)
    return {name: Measure(size / 1e3, THICKNESS) for name, size in sizes} | {"YieldStrength": Measure(320e6, STRESS)}


def loads(**kilopascals: float) -> dict[str, Measure]:
    return {name: Measure(load * 1e3, AREA_LOAD) for name, load in kilopascals.items()}


def ribbed(rib: Sequence[tuple[float, float]], pitch: float, count: int, gauge: float) -> Outline:
    """The outline of a sheet that lies on y = 0, from the corners of one rib's centre line."""
    line = [(x + number * pitch, y + gauge / 2) for number in range(count) for x, y in rib]
    sheet = shapely.LineString([*line, (count * pitch, line[0][1])]).buffer(
        gauge / 2, cap_style="flat", join_style="mitre"
    )
    return list(sheet.exterior.coords)[:-1]


def beam(
    model: Builder, name: str, steel: Any, at: Vector, along: Vector, length: float, size: tuple[float, float]
) -> Any:
    """`at` is the middle of its upper face at its start; `size` is its width and depth."""
    across = (-along[1], along[0], 0.0)
    solid = model.prism(rectangle(size[0], size[1], -size[0] / 2, -size[1]), length)
    element = model.element("IfcBeam", name, [solid], at, across, along)
    model.assign(element, steel)
    return element


def deck(model: Builder, steel: Any) -> None:
    """One layer of the roof. Its spans come from the purlins, and its permanent load from the layers."""
    for number in range(5):
        beam(model, "Pfette", steel, (0.0, 0.06 + 2.97 * number, HEIGHT), (1.0, 0.0, 0.0), LENGTH_OF_HALL, (0.12, 0.24))
    layers = [
        (model.material("Stahltrapezblech"), 0.1),
        (model.material("Dampfsperre", 0.17, 375000, 1100), 0.004),
        (model.material("Mineralwolle", 0.04, 1, 140), 0.18),
        (model.material("Dachabdichtung", 0.17, 20000, 1200), 0.008),
    ]
    roof = model.slab(
        "Hallendach", rectangle(LENGTH_OF_HALL, WIDTH), HEIGHT, model.layer_set("Hallendach", layers), "ROOF"
    )
    stiffener = {"TopStiffenerCount": 1, "TopStiffenerWidth": "24 mm", "TopStiffenerDepth": "8 mm"}
    acting = loads(VariableLoad=0.75, WindSuction=0.6, EdgeWindSuction=1.4, AdditionalLoad=0.15)
    model.pset(roof, "DIN18807_Sheeting", {"Use": "ROOF_DECK"} | product(0.75, 100, 140, 40, 275) | stiffener | acting)
    model.pset(roof, "DIN18807_Resistance", {"WalkableSpan": Measure(4.5, LENGTH)})
    model.pset(roof, "DIN18807_Details", FIXINGS | {"EndLap": "100 mm", "EmergencyOverflows": True})
    model.pset(roof, "DIN18807_Exposure", COATED | {"VapourBarrier": True})
    model.pset(roof, "DIN18807_Proofs", PROVEN)
    vent = model.opening(roof, model.prism(rectangle(1.2, 1.2), 0.5), (8.4, 3.9, HEIGHT - 0.1))
    vent.Name = "RWA"
    model.pset(vent, "DIN18807_Opening", {"Trimmed": False})


def wall(
    model: Builder, steel: Any, name: str, start: tuple[float, float], along: Vector, length: float, rails: int
) -> None:
    """Upright sheets outside of their rails, which lie to the left of `along`."""
    left = (-along[1], along[0])
    for number in range(rails):
        level = 0.08 + (HEIGHT - 0.08) * number / (rails - 1)
        beam(
            model,
            "Wandriegel",
            steel,
            (start[0] + 0.07 * left[0], start[1] + 0.07 * left[1], level),
            along,
            length,
            (0.14, 0.08),
        )
    solid = model.prism(rectangle(length, 0.035, y=-0.035), HEIGHT)
    sheet = model.element("IfcPlate", name, [solid], (*start, 0.0), along)
    listed = {"Designation": "W 35/207", "NominalThickness": "0,63 mm"}
    given = {"Use": "WALL"} | (listed if "Ost" in name else product(0.63, 35, 119, 40, 207))
    model.pset(sheet, "DIN18807_Sheeting", given | loads(VariableLoad=0.65, WindSuction=0.55))
    model.pset(sheet, "DIN18807_Details", FIXINGS | SLOTTED | {"EndJoint": "NONE"})
    model.pset(sheet, "DIN18807_Exposure", COATED)
    model.pset(sheet, "DIN18807_Proofs", PROVEN_WITH_SHEAR)


def canopy(model: Builder, steel: Any) -> None:
    """Drawn with its ribs, from which its sizes are read."""
    pitch = math.radians(2)
    fall = (0.0, -math.cos(pitch), -math.sin(pitch))
    for distance in (0.3, 1.8, 3.3):
        at = (6.0, -0.1 + distance * fall[1], 4.0 + distance * fall[2])
        beam(model, "Vordachpfette", steel, at, (1.0, 0.0, 0.0), 3.0, (0.1, 0.16))
    outline = ribbed([(0.0, 0.0), (0.07, 0.0), (0.1, 0.05), (0.15, 0.05), (0.18, 0.0)], 0.25, 12, 0.00075)
    sheet = model.element("IfcCovering", "Vordach", [model.prism(outline, 3.5)], (6.0, -0.1, 4.0), z=fall)
    given = {"Use": "ROOF_COVERING", "YieldStrength": Measure(320e6, STRESS), "InnerRadius": "4 mm"}
    model.pset(sheet, "DIN18807_Sheeting", given | loads(VariableLoad=0.75, WindSuction=1.0))
    model.pset(sheet, "DIN18807_Resistance", {"WalkableSpan": Measure(1.6, LENGTH)})
    model.pset(sheet, "DIN18807_Details", FIXINGS | SLOTTED | {"EndLap": "200 mm"})
    model.pset(sheet, "DIN18807_Exposure", COATED)
    model.pset(sheet, "DIN18807_Proofs", PROVEN_WITH_SHEAR)


def mezzanine(model: Builder, steel: Any) -> None:
    for x in (13.06, 15.44, 17.82):
        beam(model, "Bühnenträger", steel, (x, 6.0, 3.0), Y, 5.8, (0.12, 0.24))
    floor = model.element("IfcSlab", "Bühne", [model.prism(rectangle(4.88, 5.8), 0.1)], (13.0, 6.0, 3.0))
    model.assign(floor, model.material("Stahltrapezblech"))
    acting = loads(PermanentLoad=0.5, VariableLoad=2.0)
    model.pset(floor, "DIN18807_Sheeting", {"Use": "FLOOR"} | product(0.75, 100, 140, 40, 275) | acting)
    model.pset(floor, "DIN18807_Resistance", {"WalkableSpan": Measure(4.5, LENGTH)})
    model.pset(floor, "DIN18807_Details", FIXINGS | {"HeavyPartitions": False})
    model.pset(floor, "DIN18807_Proofs", PROVEN)
    model.pset(floor, "DIN18807_Exposure", COATED)


def build(**options: Any) -> Builder:
    model = Builder("Halle", **{"unit": "mm"} | options)
    steel = model.material("Stahl S235")
    model.storey("Halle")
    deck(model, steel)
    wall(model, steel, "Längswand Süd", (0.0, 0.0), (1.0, 0.0, 0.0), LENGTH_OF_HALL, 4)
    wall(model, steel, "Längswand Nord", (LENGTH_OF_HALL, WIDTH), (-1.0, 0.0, 0.0), LENGTH_OF_HALL, 4)
    wall(model, steel, "Giebelwand Ost", (LENGTH_OF_HALL, 0.0), Y, WIDTH, 4)
    wall(model, steel, "Giebelwand West", (0.0, WIDTH), (0.0, -1.0, 0.0), WIDTH, 2)
    canopy(model, steel)
    mezzanine(model, steel)
    return model


if __name__ == "__main__":
    build().save(Path(__file__).with_suffix(".ifc"))
