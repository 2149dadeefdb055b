"""Builds house.ifc: two storeys under a pitched roof, and an annex. Run `python -m samples.house`.

The materials' values are typical ones, model-compiled. Three faults are built in: the annex is insulated inside with
no vapour retarder, one upper wall is drawn inside out, and the timber-framed gables miss their U-value.
"""

import math
from pathlib import Path
from typing import Any

from ifccheck.core.quantities import CONDUCTIVITY, PERCENT, TRANSMITTANCE, Measure
from samples.builder import Builder, rectangle

LENGTH, WIDTH, STOREY, SLAB = 10.0, 7.5, 2.9, 0.2
PITCH, OVERHANG = math.radians(35), 0.75
ANNEX_LENGTH, ANNEX_WIDTH, ANNEX_HEIGHT = 4.0, 5.0, 2.5
Plan = tuple[float, float]


def layer_sets(model: Builder) -> dict[str, Any]:
    plaster = model.material("Gipsputz", 0.51, 10, 1200)
    masonry = model.material("Kalksandstein", 0.99, (15, 25), 1800)
    wool = model.material("Mineralwolle", 0.035, 1, 60)
    render = model.material("Kalkzementputz", 1.0, (15, 35), 1800)
    board = model.material("Gipskartonplatte", 0.25, 8, 900)
    concrete = model.material("Stahlbeton", 2.3, (80, 130), 2300)
    retarder = model.material("Dampfbremse", None, 100000)
    underlay = model.material("Unterdeckbahn", None, 200)
    bitumen = model.material("Dachabdichtung, Bitumen", None, (20000, 60000))
    eps, xps = model.material("EPS", 0.035, (20, 100), 20), model.material("XPS", 0.036, (80, 250), 35)
    screed = model.material("Zementestrich", 1.4, (15, 35), 2000)
    studs = model.material("Ständer mit Mineralwolle", 0.035, 1, 30)
    frame = {"FrameShare": Measure(0.12, PERCENT), "FrameConductivity": Measure(0.13, CONDUCTIVITY)}
    model.pset(studs, "DIN4108_Material", frame)
    gable = [
        (board, 0.0125),
        (model.material("OSB-Platte", 0.13, 200, 600), 0.015),
        (studs, 0.14),
        (model.material("Holzfaserdämmplatte", 0.045, 5, 180), 0.04),
        ("Hinterlüftung Fassade", 0.04),
        ("Fassadenschalung Lärche", 0.022),
    ]
    roof = [
        (board, 0.0125),
        (retarder, 0.0002),
        (wool, 0.22),
        (underlay, 0.0005),
        ("Hinterlüftung", 0.04),
        ("Dachziegel", 0.04),
    ]
    layers = {
        "AW KS 175 + WDVS": [(plaster, 0.015), (masonry, 0.175), (wool, 0.16), (render, 0.01)],
        "AW Anbau, Innendämmung": [(board, 0.0125), (wool, 0.1), (concrete, 0.2)],
        "AW Giebel, Holzrahmen": gable,
        "IW KS 115": [(plaster, 0.01), (masonry, 0.115), (plaster, 0.01)],
        "Decke": [(concrete, SLAB)],
        "Bodenplatte": [(xps, 0.14), (concrete, 0.2), (bitumen, 0.004), (screed, 0.06)],
        "Steildach": roof,
        "Flachdach Anbau": [(concrete, 0.18), (bitumen, 0.005), (eps, 0.18), (bitumen, 0.009)],
    }
    return {name: model.layer_set(name, found) for name, found in layers.items()}


def pierce(
    model: Builder, wall: Any, start: Plan, end: Plan, bottom: float, spots: list[float], door: float | None = None
) -> None:
    """Windows, and perhaps a door, at these distances along a wall whose layers lie to the right of its line."""
    along = ((end[0] - start[0]) / math.dist(start, end), (end[1] - start[1]) / math.dist(start, end), 0.0)
    for spot in spots:
        sill, height, kind = (0.0, 2.15, "IfcDoor") if spot == door else (0.85, 1.3, "IfcWindow")
        at = (start[0] + along[0] * spot, start[1] + along[1] * spot, bottom + sill)
        opening = model.opening(wall, model.prism(rectangle(1.2, 1.0, -0.6, -0.8), height), at, along)
        pane = model.prism(rectangle(1.2, 0.07, -0.6, -0.22), height)
        filling = model.element(kind, "Haustür" if spot == door else "Fenster", [pane], at, along)
        model.root("IfcRelFillsElement", RelatingOpeningElement=opening, RelatedBuildingElement=filling)


def storey(model: Builder, sets: dict[str, Any], level: int) -> None:
    bottom, outer = level * STOREY, sets["AW KS 175 + WDVS"]
    t, clear = model.thickness(outer), STOREY - SLAB * (1 - level)
    walls = {
        "Süd": ((-t, 0.0), (LENGTH + t, 0.0), [2.0, 5.0, 8.4]),
        "Ost": ((LENGTH, 0.0), (LENGTH, WIDTH), [2.0, 5.5] if level else [1.2]),
        "Nord": ((LENGTH + t, WIDTH), (-t, WIDTH), [2.5, 8.0]),
        "West": ((0.0, WIDTH), (0.0, 0.0), [2.0, 5.5]),
    }
    for side, (start, end, spots) in walls.items():
        name = f"Außenwand {side} {'OG' if level else 'EG'}"
        if level and side == "West":
            wall = model.wall(name, (-t, 0.0), (-t, WIDTH), bottom, STOREY, outer)
        else:
            wall = model.wall(name, start, end, bottom, STOREY, outer)
        model.pset(wall, "Pset_WallCommon", {"IsExternal": True})
        pierce(model, wall, start, end, bottom, spots, 5.0 if side == "Süd" and not level else None)
    inner = model.thickness(sets["IW KS 115"])
    model.wall("Innenwand", (6.0, 0.0), (6.0, WIDTH), bottom, clear, sets["IW KS 115"])
    left, right = ("Schlafen", "Bad") if level else ("Wohnen", "Küche")
    model.space(left, rectangle(6.0, WIDTH), bottom, clear)
    model.space(right, rectangle(LENGTH - 6.0 - inner, WIDTH, 6.0 + inner), bottom, clear)


def roof(model: Builder, sets: dict[str, Any]) -> None:
    eaves, t = 2 * STOREY, model.thickness(sets["AW KS 175 + WDVS"])
    rise, half = (WIDTH / 2 + t) * math.tan(PITCH), WIDTH / 2 + t
    whole = model.element("IfcRoof", "Dach")
    slope = (WIDTH / 2 + OVERHANG) / math.cos(PITCH)
    for name, sign in (("Dach Süd", 1), ("Dach Nord", -1)):
        solid = model.prism(
            rectangle(LENGTH + 2 * OVERHANG, slope, -LENGTH / 2 - OVERHANG, -slope), model.thickness(sets["Steildach"])
        )
        normal = (0.0, -sign * math.sin(PITCH), math.cos(PITCH))
        ridge = (LENGTH / 2, WIDTH / 2, eaves + rise)
        slab = model.element("IfcSlab", name, [solid], ridge, (sign, 0, 0), normal, whole=whole, PredefinedType="ROOF")
        model.assign(slab, model.new("IfcMaterialLayerSetUsage", sets["Steildach"], "AXIS3", "POSITIVE", 0.0))
    triangle = [(-half, 0.0), (half, 0.0), (0.0, rise)]
    gables, framed = [], sets["AW Giebel, Holzrahmen"]
    for name, x, sign in (("Giebel Ost", LENGTH, 1), ("Giebel West", 0.0, -1)):
        gable = model.element(
            "IfcWall",
            name,
            [model.prism(triangle, model.thickness(framed), z=(0, -1, 0))],
            (x, WIDTH / 2, eaves),
            (0, sign, 0),
        )
        model.assign(gable, model.new("IfcMaterialLayerSetUsage", framed, "AXIS2", "NEGATIVE", 0.0))
        gables.append(gable)
    model.element(
        "IfcSpace", "Galerie", [model.prism(triangle, LENGTH, z=(0, -1, 0))], (0, WIDTH / 2, eaves), (0, 1, 0)
    )
    model.pset(gables, "DIN4108_Element", {"MaximumUValue": Measure(0.2, TRANSMITTANCE)})


def annex(model: Builder, sets: dict[str, Any]) -> None:
    layers = sets["AW Anbau, Innendämmung"]
    t, west, south = model.thickness(layers), LENGTH + model.thickness(sets["AW KS 175 + WDVS"]), WIDTH - ANNEX_WIDTH
    east = west + ANNEX_LENGTH
    for side, start, end in (
        ("Süd", (west, south), (east + t, south)),
        ("Ost", (east, south), (east, WIDTH)),
        ("Nord", (east + t, WIDTH), (west, WIDTH)),
    ):
        pierce(model, model.wall(f"Anbau {side}", start, end, 0.0, ANNEX_HEIGHT, layers), start, end, 0.0, [2.2])
    outline = rectangle(ANNEX_LENGTH + t, ANNEX_WIDTH + 2 * t, west, south - t)
    model.slab("Bodenplatte Anbau", outline, -model.thickness(sets["Bodenplatte"]), sets["Bodenplatte"], "BASESLAB")
    model.slab("Dach Anbau", outline, ANNEX_HEIGHT, sets["Flachdach Anbau"], "ROOF")
    model.space("Büro", rectangle(ANNEX_LENGTH, ANNEX_WIDTH, west, south), 0.0, ANNEX_HEIGHT)


def build(**options: Any) -> Builder:
    model = Builder("Musterhaus", **{"unit": "mm"} | options)
    sets = layer_sets(model)
    t = model.thickness(sets["AW KS 175 + WDVS"])
    model.storey("Erdgeschoss")
    outline = rectangle(LENGTH + 2 * t, WIDTH + 2 * t, -t, -t)
    model.slab("Bodenplatte", outline, -model.thickness(sets["Bodenplatte"]), sets["Bodenplatte"], "BASESLAB")
    storey(model, sets, 0)
    annex(model, sets)
    model.storey("Obergeschoss", STOREY)
    model.slab("Decke", rectangle(LENGTH, WIDTH), STOREY - SLAB, sets["Decke"])
    storey(model, sets, 1)
    roof(model, sets)
    return model


if __name__ == "__main__":
    build().save(Path(__file__).with_suffix(".ifc"))
