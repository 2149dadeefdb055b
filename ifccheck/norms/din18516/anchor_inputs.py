"""What an anchor needs: its fixing in the stone, its anchorage in the substrate, and tests on site."""

from typing import Literal

from ifccheck.core.inputs import Inputs, declare
from ifccheck.core.quantities import (
    ANGLE,
    COUNT,
    DAYS,
    FORCE,
    NUMBER,
    SECOND_MOMENT,
    SECTION_AREA,
    SECTION_MODULUS,
    STRESS,
    TEMPERATURE,
    THICKNESS,
    Quantity,
)
from ifccheck.norms.din18516.panel_inputs import Role

TORQUE = Quantity("N*m", "N*m", 1, "IfcTorqueMeasure")
_TESTS = "DIN18516_SiteTest"

Substrate = Literal[
    "C8/10",
    "C12/15",
    "C16/20",
    "C20/25",
    "C25/30",
    "C30/37",
    "C35/45",
    "C40/50",
    "C45/55",
    "C50/60",
    "CONCRETE",
    "LIGHTWEIGHT_CONCRETE",
    "SOLID_MASONRY",
    "PERFORATED_MASONRY",
]
Drilling = Literal["HAMMER", "ROTARY", "AIR", "DIAMOND", "DIAMOND_ROUGHENED", "RECESS"]
Loads = tuple[float, ...]


class AnchorInputs(Inputs):
    pset = "DIN18516_Anchor"

    role: Role = declare(
        en="Bearing or retaining anchor, or reveal angle", de="Traganker, Halteanker oder Leibungswinkel"
    )
    fixing: Literal["PIN", "PLUG_PIN", "SCREW", "KERF", "OTHER"] = declare(
        en="Kind of fixing", de="Art der Befestigung"
    )
    gap_width: float = declare(THICKNESS, 0, 0.06, en="Gap between anchor and panel", de="Spaltbreite")
    pocket_depth: float | None = declare(
        THICKNESS, 0, 0.05, default=None, en="Depth of an anchor pocket", de="Ankertaschentiefe"
    )
    stand_off: float = declare(
        THICKNESS, 0, 0.3, en="Stand-off z_A behind the panel", de="Abstand z_A zur Plattenrückseite"
    )
    loaded_edge_distance: float | None = declare(
        THICKNESS, 0.01, 5, default=None, en="Distance c_1 to the loaded edge", de="Abstand c_1 zum belasteten Rand"
    )
    angle_leg: float = declare(
        THICKNESS, 0.01, 0.3, en="From the angle's heel to its bolts", de="Abstand der Bolzen von der Winkelecke"
    )
    angle_toe: float | None = declare(
        THICKNESS, 0.005, 0.3, default=None, en="From the bolts to the legs' ends", de="Schenkelüberstand am Bolzen"
    )
    angle_width: float = declare(THICKNESS, 0.015, 0.5, en="Width of the angle", de="Breite des Winkels")
    angle_thickness: float = declare(THICKNESS, 0.001, 0.02, en="Thickness of the angle", de="Dicke des Winkels")
    pin_diameter: float = declare(THICKNESS, 0.002, 0.02, en="Pin diameter", de="Dorndurchmesser")
    pin_hole_diameter: float = declare(THICKNESS, 0.002, 0.03, en="Pin hole diameter", de="Dornlochdurchmesser")
    pin_embedment: float = declare(THICKNESS, 0.005, 0.15, en="Pin's depth in the stone", de="Einbindetiefe des Dorns")
    pin_yield_strength: float = declare(
        STRESS, 150e6, 1000e6, en="Pin's strength class", de="Festigkeitsklasse des Dorns"
    )
    remaining_stone: float | None = declare(
        THICKNESS, 0.001, 0.2, default=None, en="Least stone beside hole or kerf", de="Reststeindicke"
    )
    stone_thickness: float | None = declare(
        THICKNESS, 0.001, 0.3, default=None, en="Stone's thickness at the fixing", de="Steindicke an der Befestigung"
    )
    sleeve_length: float = declare(THICKNESS, 0, 0.2, en="Length of the sliding sleeve", de="Länge der Gleithülse")
    movement_play: float = declare(THICKNESS, 0, 0.05, en="Play for movement", de="Bewegungsspiel")
    friction_coefficient: float | None = declare(
        NUMBER, 0.01, 1, default=None, en="Proven friction coefficient", de="Nachgewiesener Reibungsbeiwert"
    )
    bolt_diameter: float = declare(THICKNESS, 0.003, 0.03, en="Thread size", de="Gewindegröße")
    bolt_hole_diameter: float = declare(THICKNESS, 0.003, 0.04, en="Hole for the bolt", de="Bohrung für den Bolzen")
    torque: float = declare(TORQUE, 0, 200, en="Effective torque", de="Wirksames Drehmoment")
    screw_grade: str = declare(en="Screw grade, such as A4-70", de="Festigkeitsklasse der Schraube, etwa A4-70")
    countersink_depth: float = declare(
        THICKNESS, 0, 0.15, en="Depth of the countersink", de="Versenktiefe des Schraubenkopfs"
    )
    washer_hardness: float = declare(
        NUMBER, 0, 100, en="Shore A of the EPDM washers", de="Shore-A-Härte der EPDM-Scheiben"
    )
    steel_washer: bool = declare(en="Has a stainless washer", de="Scheibe aus nichtrostendem Stahl")
    kerf_width: float = declare(THICKNESS, 0.001, 0.04, en="Width of the kerf", de="Nutbreite")
    kerf_web_thickness: float = declare(THICKNESS, 0.001, 0.03, en="Web in the kerf", de="Dicke des Profilstegs")
    kerf_bearing_length: float = declare(
        THICKNESS, 0.005, 3, en="Bearing length in the kerf", de="Auflagerlänge des Profilstegs"
    )
    kerf_lined: bool = declare(en="Web covered with EPDM", de="Profilsteg mit EPDM überzogen")
    approved_tension: float | None = declare(
        FORCE,
        50,
        40e3,
        default=None,
        en="Approved fixing's N_Rd in the stone",
        de="N_Rd der Befestigung laut Zulassung",
    )
    approved_shear: float | None = declare(
        FORCE,
        50,
        40e3,
        default=None,
        en="Approved fixing's V_Rd in the stone",
        de="V_Rd der Befestigung laut Zulassung",
    )
    approved_interaction: float = declare(
        NUMBER, 1, 1.5, default=1.0, en="Approved limit of N/N_Rd + V/V_Rd", de="Grenzwert für N/N_Rd + V/V_Rd"
    )
    corrosion_class: Literal[0, 1, 2, 3, 4, 5] = declare(
        en="Steel's resistance class, 0 if not stainless",
        de="Widerstandsklasse des Stahls, 0 wenn rostend",
        likeliest=(3, 4, 5),
    )

    anchor_type: Literal[1, 2, 3, 4, 5, 6, 7] = declare(en="Anchor type", de="Ankertyp")
    other_anchor: Literal["MORTARED", "APPROVED"] | None = declare(
        default=None, en="An anchor of none of the types", de="Anker außerhalb der Typen"
    )
    approved_resistance: float | None = declare(
        FORCE,
        50,
        40e3,
        default=None,
        en="Approved anchor's F_Rd, in any direction",
        de="F_Rd des Ankers laut Zulassung, in jeder Richtung",
    )
    diameter: float = declare(
        THICKNESS, 0.002, 0.05, en="Diameter of bar or tube", de="Durchmesser von Rundstahl oder Rohr"
    )
    web_height: float = declare(THICKNESS, 0.005, 0.1, en="Height of the web", de="Ankersteghöhe")
    web_thickness: float = declare(
        THICKNESS, 0.0005, 0.03, en="Thickness of web or tube", de="Dicke von Steg oder Rohrwand"
    )
    perimeter: float = declare(THICKNESS, 0.01, 0.4, en="Outer perimeter", de="Außenumfang")
    section_area: float = declare(SECTION_AREA, 1e-5, 2e-3, en="Area of the section", de="Querschnittsfläche")
    section_modulus: float = declare(
        SECTION_MODULUS, 1e-8, 5e-5, en="Section modulus, upright", de="Widerstandsmoment, starke Achse"
    )
    weak_section_modulus: float = declare(
        SECTION_MODULUS, 1e-9, 5e-5, en="Section modulus, sideways", de="Widerstandsmoment, schwache Achse"
    )
    second_moment: float = declare(SECOND_MOMENT, 1e-11, 1e-6, en="Second moment of area", de="Trägheitsmoment")
    yield_strength: float = declare(STRESS, 150e6, 1000e6, en="Anchor's yield strength", de="Streckgrenze des Ankers")
    steel_partial_factor: float = declare(
        NUMBER, 1, 2, default=1.1, en="Partial factor of the steel", de="Teilsicherheitsbeiwert des Stahls"
    )
    steel_modulus: float = declare(
        STRESS, 100e9, 220e9, default=170e9, en="Steel's modulus for buckling", de="E-Modul des Stahls für Stabilität"
    )
    cantilever: float = declare(THICKNESS, 0.005, 1, en="Cantilever l_K", de="Ankerkraglänge l_K")
    angle_to_panel: float | None = declare(
        ANGLE, 0, 1.571, default=None, en="Angle between anchor and panel", de="Winkel zwischen Anker und Platte"
    )
    bearing_width: float | None = declare(
        THICKNESS, 0.002, 0.06, default=None, en="Width of a pressure plate", de="Breite der Druckverteilungsplatte"
    )
    bearing_length: float | None = declare(
        THICKNESS, 0.005, 0.2, default=None, en="Length of a pressure plate", de="Länge der Druckverteilungsplatte"
    )
    bearing_thickness: float | None = declare(
        THICKNESS, 0.0005, 0.03, default=None, en="Thickness of a pressure plate", de="Dicke der Druckverteilungsplatte"
    )
    wave_spacing: float | None = declare(
        THICKNESS, 0.002, 0.2, default=None, en="Spacing of the waves", de="Abstand der Wellung"
    )
    wave_count: int | None = declare(COUNT, 0, 50, default=None, en="Number of waves", de="Anzahl der Wellungen")
    twist_angle: float | None = declare(
        ANGLE, 0, 3.15, default=None, en="Twist of a type 1 anchor's end", de="Drehung des Ankerendes bei Typ 1"
    )
    embedment_depth: float = declare(THICKNESS, 0.02, 0.6, en="Embedment depth h_ef", de="Verankerungstiefe h_ef")
    hole_diameter: float = declare(THICKNESS, 0.006, 0.15, en="Hole diameter d_0", de="Bohrlochdurchmesser d_0")
    hole_depth: float = declare(THICKNESS, 0.02, 0.7, en="Hole depth h_0", de="Bohrlochtiefe h_0")
    drilling: Drilling = declare(default="HAMMER", en="How the hole is made", de="Bohrverfahren")
    setting_angle: float | None = declare(
        ANGLE, 0.1, 1.571, default=None, en="Angle to the substrate's face", de="Setzwinkel zur Oberfläche"
    )
    anchors_in_hole: int | None = declare(
        COUNT, 1, 20, default=None, en="Anchors in the same hole", de="Anker im selben Bohrloch"
    )
    shared_in_joint: bool | None = declare(
        default=None, en="Also holds the next panel", de="Hält auch die Nachbarplatte"
    )
    crosswise: bool = declare(en="The two anchors lie crosswise", de="Beide Anker senkrecht zueinander")
    substrate: Substrate = declare(en="Substrate", de="Verankerungsgrund")
    substrate_thickness: float = declare(THICKNESS, 0.03, 5, en="Substrate's thickness", de="Bauteildicke")
    edge_distance: float = declare(THICKNESS, 0.005, 4.9, en="Distance to the substrate's edge", de="Randabstand")
    second_edge_distance: float | None = declare(
        THICKNESS, 0.005, 4.9, default=None, en="Distance to a second edge", de="Abstand zum zweiten Rand"
    )
    spacing: float = declare(THICKNESS, 0.005, 4.9, en="Distance to the next anchor", de="Achsabstand")
    second_spacing: float | None = declare(
        THICKNESS, 0.005, 4.9, default=None, en="Distance to a second anchor", de="Achsabstand zum zweiten Anker"
    )
    cracked: bool = declare(default=True, en="Cracked concrete", de="Gerissener Beton")
    edge_reinforced: bool = declare(en="The edge is reinforced", de="Randbewehrung vorhanden")
    parapet: bool | None = declare(default=None, en="Anchored in a parapet", de="Verankerung in einer Brüstung")
    unit_length: float = declare(THICKNESS, 0.1, 1, en="Length of a masonry unit", de="Steinlänge")
    unit_strength: float = declare(STRESS, 1e6, 100e6, en="Masonry unit's strength", de="Steindruckfestigkeit")
    mortar_strength: float = declare(
        STRESS, 1e6, 120e6, en="Mortar's strength when loaded", de="Mörteldruckfestigkeit bei Belastung"
    )
    method: Literal["A", "B", "C", "D"] | None = declare(
        default=None, en="Method in concrete, else A", de="Verfahren in Beton, sonst A"
    )
    characteristic_resistance: float = declare(
        FORCE, 100, 90e3, en="F_Rk by method B, C or D", de="F_Rk nach Verfahren B, C oder D"
    )
    bond_strength: float = declare(
        STRESS, 0.1e6, 50e6, en="Approved bond strength τ_Rk", de="Verbundfestigkeit τ_Rk laut Zulassung"
    )
    insulation_cutout: float | None = declare(
        THICKNESS, 0, 1, default=None, en="Cut-out in the insulation", de="Ausschnitt in der Wärmedämmung"
    )
    setting_temperature: float = declare(TEMPERATURE, -30, 60, en="Temperature when set", de="Temperatur beim Setzen")
    curing_time: float = declare(DAYS, 0, 365 * 86400, en="Time until loading", de="Zeit bis zur Belastung")
    hole_inclination: float = declare(
        ANGLE, 0, 1.571, en="Hole's rise above the horizontal", de="Neigung des aufwärts gebohrten Lochs"
    )

    pull_out_loads: Loads = declare(
        FORCE, 200, 150e3, pset=_TESTS, en="Pull-out loads in unit or concrete", de="Auszugslasten in Stein oder Beton"
    )
    bed_joint_loads: Loads = declare(
        FORCE, 200, 150e3, pset=_TESTS, en="Pull-out loads in bed joints", de="Auszugslasten in Lagerfugen"
    )
    head_joint_loads: Loads = declare(
        FORCE, 200, 150e3, pset=_TESTS, en="Pull-out loads in head joints", de="Auszugslasten in Stoßfugen"
    )
    shear_loads: Loads = declare(FORCE, 200, 150e3, pset=_TESTS, en="Ultimate loads at 0°", de="Höchstlasten unter 0°")
    inclined_loads: Loads = declare(
        FORCE, 200, 150e3, pset=_TESTS, en="Ultimate loads at 30°", de="Höchstlasten unter 30°"
    )
    axial_proof_loads: Loads = declare(FORCE, 200, 150e3, pset=_TESTS, en="Axial proof loads", de="Prüflasten, axial")
    shear_proof_loads: Loads = declare(FORCE, 200, 150e3, pset=_TESTS, en="Proof loads at 0°", de="Prüflasten unter 0°")
    inclined_proof_loads: Loads = declare(
        FORCE, 200, 150e3, pset=_TESTS, en="Proof loads at 30°", de="Prüflasten unter 30°"
    )
    proof_damage: bool = declare(
        pset=_TESTS, en="Slip or cracks under a proof load", de="Verschiebung oder Risse unter Prüflast"
    )
    strength_unknown: bool | None = declare(
        pset=_TESTS, default=None, en="Substrate's strength is unknown", de="Festigkeit des Grundes unbekannt"
    )
    support_distance: float | None = declare(
        THICKNESS,
        0.01,
        2,
        pset=_TESTS,
        default=None,
        en="Test rig's distance from the anchor",
        de="Abstand der Abstützung vom Anker",
    )
