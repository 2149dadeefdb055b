"""A tank farm with upright steel tanks, rectangular steel tanks and thermoplastic tanks. `FAULTS` are built in."""

import math
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ifccheck.core.inputs import Inputs
from ifccheck.core.quantities import Measure
from ifccheck.norms.din4119.inputs import Nozzles
from ifccheck.norms.din4119.inputs import Tank as Upright
from ifccheck.norms.din4119.proof_inputs import Proofs as UprightProofs
from ifccheck.norms.din4119.roof_inputs import FixedRoof, FloatingRoof
from ifccheck.norms.din6625_2.inputs import Proofs as BoxProofs
from ifccheck.norms.din6625_2.inputs import Tank as Box
from ifccheck.norms.dvs2205_2.inputs import Proofs as PlasticProofs
from ifccheck.norms.dvs2205_2.inputs import Tank as Plastic
from samples.builder import Builder, Vector, rectangle

# A tank's inputs in SI, by record and field.
Data = Mapping[type[Inputs], Mapping[str, Any]]

FAULTS = {
    ("T1 Diesel", "din4119/nozzles"): "the manhole has no reinforcing ring",
    ("T2 Rohöl", "din4119/shell-stress"): "the fifth course is 9.5 mm instead of 10 mm",
    ("T2 Rohöl", "din4119/wind-girder"): "the girder is too narrow",
    ("B1 Heizöl", "din6625-2/bottom"): "the bottom is 3 mm instead of 4 mm",
    ("K1 Akkusäure", "dvs2205-2/bottom"): "the plates are 20 mm instead of 25 mm",
}

_STEEL = {
    "yield_strength": 235e6,
    "steel_grade": "St 37-2",
    "killed": True,
    "corrosion_allowance": 0.0,
    "wind_velocity_pressure": 800.0,
    "allowed_stress": 137e6,
    "allowed_stress_hz": 157e6,
    "foundation": "RING",
    "bottom_thickness": 0.0065,
    "annular_thickness": 0.008,
    "corner_weld": "DOUBLE_FILLET",
    "corner_weld_throat": 0.005,
    "initial_sag": -0.1,
    "sag": 0.05,
}
RIBBED: Data = {
    Upright: _STEEL
    | {
        "diameter": 20.0,
        "course_heights": [2.0] * 6,
        "course_thicknesses": [0.006, 0.006, 0.007, 0.008, 0.009, 0.010],
        "liquid_density": 850.0,
        "roof_type": "FIXED",
        "welds_tested": False,
        "overpressure": 1500.0,
        "underpressure": 500.0,
        "peak_overpressure": 2000.0,
        "peak_underpressure": 650.0,
        "roof_is_weakest": True,
    },
    FixedRoof: {
        "shape": "DOME",
        "system": "RIBS",
        "rise": 1.716,
        "skin_thickness": 0.005,
        "framing_weight": 200.0,
        "ring_detail": "2A",
        "ring_profile_area": 19.2e-4,
        "rib_count": 24,
        "rib_area": 23.9e-4,
        "rib_second_moment": 1320e-8,
        "rib_height": 0.18,
        "rib_lateral_length": 3.0,
        "rib_lateral_radius": 0.0205,
        "crown_radius": 1.0,
        "crown_width": 0.4,
        "crown_height": 0.18,
        "crown_upper_area": 48e-4,
        "crown_lower_area": 48e-4,
        "crown_lower_modulus": 320e-6,
    },
    Nozzles: {
        "levels": [0.5, 0.8],
        "diameters": [0.22, 0.62],
        "wall_thicknesses": [0.008, 0.010],
        "outer_lengths": [0.2],
        "pad_widths": [0.11, 0.0],
        "pad_thicknesses": [0.010],
        "weld_throats": [0.008],
        "pad_weld_throats": [0.008],
        "allowed_weld_stress": 90e6,
    },
}
FLOATING: Data = {
    Upright: _STEEL
    | {
        "diameter": 30.0,
        "course_heights": [2.0] * 6,
        "course_thicknesses": [0.007, 0.007, 0.008, 0.010, 0.0095, 0.014],
        "liquid_density": 900.0,
        "roof_type": "FLOATING",
        "welds_tested": True,
        "girder_depth": 0.9,
        "girder_web_height": 0.3,
        "girder_web_thickness": 0.008,
        "girder_flange_width": 0.12,
        "girder_flange_thickness": 0.008,
        "girder_brace_spacing": 2.4,
        "girder_supported": True,
    },
    FloatingRoof: {
        "design": "PONTOON",
        "mass": 55e3,
        "outer_diameter": 29.6,
        "pontoon_width": 2.8,
        "pontoon_height": 0.8,
        "cell_count": 20,
        "least_liquid_density": 750.0,
        "deck_thickness": 0.005,
        "support_count": 44,
        "support_spacing": 4.5,
        "support_area": 13.2e-4,
        "support_omega": 1.5,
        "foot_diameter": 0.15,
        "membrane_pad_diameter": 0.5,
        "membrane_pad_thickness": 0.012,
        "bearing_plate_diameter": 0.45,
        "bearing_plate_thickness": 0.016,
    },
}
SLENDER: Data = {
    Upright: _STEEL
    | {
        "diameter": 6.0,
        "course_heights": [2.0] * 5,
        "course_thicknesses": [0.005] * 5,
        "liquid_density": 1000.0,
        "roof_type": "FIXED",
        "welds_tested": False,
        "overpressure": 1900.0,
        "underpressure": 500.0,
        "wind_force_coefficient": 0.7,
        "anchor_count": 8,
        "anchor_capacity": 20e3,
    },
    FixedRoof: {
        "shape": "DOME",
        "system": "UNSTIFFENED",
        "rise": 0.515,
        "skin_thickness": 0.005,
        "ring_detail": "2A",
        "ring_profile_area": 6.9e-4,
    },
}
ON_COLUMNS: Data = {
    Upright: _STEEL
    | {
        "diameter": 12.0,
        "course_heights": [2.0] * 4,
        "course_thicknesses": [0.005] * 4,
        "liquid_density": 1000.0,
        "roof_type": "FIXED",
        "welds_tested": False,
        "vented": True,
    },
    FixedRoof: {
        "shape": "CONE",
        "system": "COLUMNS",
        "rise": 0.4,
        "skin_thickness": 0.005,
        "exerts_thrust": False,
        "support_load": 50e3,
        "support_area": 33.1e-4,
        "support_omega": 2.1,
        "foot_diameter": 0.4,
        "bearing_plate_diameter": 0.7,
        "bearing_plate_thickness": 0.016,
        "allowed_bearing_pressure": 150e3,
        "foot_seam_distance": 0.3,
    },
}
STIFFENED_BOX: Data = {
    Box: {
        "clear_height": 2.0,
        "yield_strength": 235e6,
        "liquid_density": 860.0,
        "minimum_thickness": 0.003,
        "outdoors": False,
        "flood_area": False,
        "bottom_thickness": 0.003,
        "bottom_field_width": 0.6,
        "bottom_field_length": 1.0,
        "wall_thickness": 0.004,
        "wall_field_width": 0.5,
        "roof_thickness": 0.003,
        "roof_field_width": 0.6,
        "roof_field_length": 2.0,
        "stiffener_levels": [1.0],
        "horizontal_span": 1.5,
        "horizontal_bar_height": 0.1,
        "horizontal_bar_thickness": 0.008,
        "vertical_stiffeners": "WELDED",
        "vertical_bar_height": 0.06,
        "vertical_bar_thickness": 0.006,
        "roof_span": 2.0,
        "roof_bar_height": 0.06,
        "roof_bar_thickness": 0.006,
        "roof_flange_width": 0.04,
        "tie_rod_levels": [1.0],
        "tie_rod_load_areas": [1.5],
        "tie_rod_sections": [2.0e-4],
        "tie_rod_weld_throats": [0.004],
        "tie_rod_weld_lengths": [0.08],
    }
}
# The tank of the worked example to DVS 2205-2.
SLOPED: Data = {
    Plastic: {
        "diameter": 2.0,
        "fill_height": 4.0,
        "wall_thickness": 0.02,
        "bottom_slope": math.radians(5),
        "liquid_density": 1290.0,
        "overpressure": 1000.0,
        "creep_strength": 10.2e6,
        "short_term_modulus": 613e6,
        "stiffener_count": 7,
        "stiffener_thickness": 0.015,
        "bottom_clearance": 0.3,
        "reduction_a1": 1.0,
        "reduction_a2": 1.0,
    }
}


def changed(data: Data, record: type[Inputs], **values: Any) -> Data:
    """With other values in one record. None removes an input."""
    merged = {**data.get(record, {}), **values}
    return {**data, record: {name: value for name, value in merged.items() if value is not None}}


def proven(data: Data, record: type[Inputs], *names: str) -> Data:
    """With a reference for each of these proofs."""
    return changed(data, record, **{name: f"Statik, Pos. {number}" for number, name in enumerate(names, 1)})


def describe(model: Builder, holder: Any, data: Data) -> None:
    for record, values in data.items():
        properties = {}
        for name, value in values.items():
            (spec,) = record.specs(name)
            items = value if isinstance(value, list) else [value]
            typed = [Measure(x, spec.quantity) if spec.type is float and not isinstance(x, str) else x for x in items]
            properties[spec.name] = typed if isinstance(value, list) else typed[0]
        if properties:
            model.pset(holder, record.pset, properties)


def cylinder(model: Builder, diameter: float, height: float, at: Vector = (0, 0, 0), **axes: Vector) -> Any:
    centre = model.new("IfcAxis2Placement2D", model.point(0, 0))
    circle = model.new("IfcCircleProfileDef", "AREA", None, centre, diameter / 2 / model.unit)
    return model.new(
        "IfcExtrudedAreaSolid",
        circle,
        model.axes(at, **axes),
        model.new("IfcDirection", (0.0, 0.0, 1.0)),
        height / model.unit,
    )


def body_for(model: Builder, data: Data) -> Any:
    """Of the size that the data state; a box is 3 by 2 m."""
    if Box in data:
        return model.prism(rectangle(3.0, 2.0), data[Box].get("clear_height", 2.0))
    if Plastic in data:
        return cylinder(model, data[Plastic]["diameter"] + 2 * data[Plastic]["wall_thickness"], 5.0)
    return cylinder(model, data[Upright]["diameter"], sum(data[Upright]["course_heights"]))


def tank(model: Builder, name: str, data: Data, at: Vector = (0, 0, 0), body: Any = None, material: Any = None) -> Any:
    solids = [body or body_for(model, data)]
    if model.history:
        element = model.element("IfcFlowStorageDevice", name, solids, at)
        model.type_of([element], "IfcTankType", name)
    else:
        element = model.element("IfcTank", name, solids, at)
    describe(model, element, data)
    if material:
        model.assign(element, material)
    return element


def build(**options: Any) -> Builder:
    model = Builder("Tanklager", **{"unit": "mm"} | options)
    model.storey("Gelände")
    steel, plastic = model.material("Stahl St 37-2"), model.material("PE 100")
    outdoors = changed(STIFFENED_BOX, Box, bottom_thickness=0.004, outdoors=True, snow_load=680.0)
    outdoors = changed(outdoors, Box, bottom_span=1.0, bottom_bar_height=0.08, bottom_bar_thickness=0.008)
    outdoors = proven(outdoors, BoxProofs, "overturning", "walls_in_wind")
    always = UprightProofs, "foundation", "erection", "equipment"
    ribbed = proven(RIBBED, *always, "skin_seams", "connections", "bracing")
    afloat = "drainage", "rim_seal", "stresses_afloat", "stresses_set_down", "foot_seams", "membrane_seams"
    floating = proven(FLOATING, *always, "openings", *afloat)
    slender = proven(SLENDER, *always, "openings", "valves", "weakest_part", "skin_seams")
    framed = "framing", "connections", "column_tilt", "cone_skin"
    on_columns = proven(ON_COLUMNS, *always, "openings", "weakest_part", *framed)
    sloped = proven(SLOPED, PlasticProofs, "skirt", "anchorage", "roof", "openings", "cylinder_stability")
    for name, data, at, material in (
        ("T1 Diesel", ribbed, (0, 0, 0), steel),
        ("T2 Rohöl", floating, (36, 0, 0), steel),
        ("T3 Löschwasser", slender, (-8, -20, 0), steel),
        ("T5 Brauchwasser", on_columns, (-22, 0, 0), steel),
        ("B1 Heizöl", STIFFENED_BOX, (2, -22, 0), steel),
        ("B2 Altöl", outdoors, (8, -22, 0), steel),
        ("K1 Akkusäure", sloped, (16, -21, 0), plastic),
        ("K2 Akkusäure", changed(sloped, Plastic, wall_thickness=0.025), (20, -21, 0), plastic),
    ):
        tank(model, name, data, at, material=material)
    lying = cylinder(model, 2.5, 8.0, (0, 0, 1.5), x=(0, 1, 0), z=(1, 0, 0))
    tank(model, "L1 Liegender Tank", {}, (26, -22, 0), lying, steel)
    tank(model, "T4 Reserve", {}, (44, -24, 0), cylinder(model, 8.0, 6.0), steel)
    return model


if __name__ == "__main__":
    build().save(Path(__file__).with_suffix(".ifc"))
