"""The profile, its use, spans and loads, and a maker's resistances."""

import math
from typing import Literal

from ifccheck.core.inputs import Inputs, declare
from ifccheck.core.messages import Text
from ifccheck.core.quantities import (
    ANGLE,
    AREA_LOAD,
    COUNT,
    LENGTH,
    LINE_LOAD,
    LINE_MOMENT,
    NUMBER,
    STRESS,
    THICKNESS,
    Quantity,
)

INERTIA = Quantity("m4/m", "cm4/m", 1e-8)
Use = Literal["ROOF_DECK", "ROOF_LINER", "ROOF_COVERING", "FLOOR", "FLOOR_FILLED", "FORMWORK", "WALL", "WALL_CLADDING"]
DIMENSIONS = ("profile_height", "top_flange_width", "bottom_flange_width", "rib_width")
# The doubt of a value that was read from a name.
BY_NAME = Text("din18807.by_name")


def is_same_size(first: float, second: float) -> bool:
    """Whether two of a profile's sizes differ by no more than a rounded name, or outer and centre-line sizes, do."""
    return abs(first - second) <= max(0.004, 0.03 * max(first, second)) + 1e-9


class Product(Inputs):
    """Centre-line sizes in the positive position, in which the bottom flange lies on the supports."""

    pset = "DIN18807_Sheeting"

    designation: str = declare(en="Designation in the profile table", de="Profilbezeichnung in der Profiltabelle")
    nominal_thickness: float = declare(THICKNESS, 0.0003, 0.004, en="Nominal thickness t_N", de="Nennblechdicke t_N")
    profile_height: float = declare(THICKNESS, 0.008, 0.3, en="Profile height h", de="Profilhöhe h")
    top_flange_width: float = declare(THICKNESS, 0.005, 0.7, en="Top flange width b_o", de="Obergurtbreite b_o")
    bottom_flange_width: float = declare(THICKNESS, 0.005, 0.7, en="Bottom flange width b_u", de="Untergurtbreite b_u")
    rib_width: float = declare(THICKNESS, 0.04, 1, en="Rib width b_R", de="Rippenbreite b_R")
    inner_radius: float = declare(THICKNESS, 0, 0.06, en="Inner radius r", de="Innenradius r")
    yield_strength: float = declare(STRESS, 140e6, 700e6, en="Yield strength β_S", de="Streckgrenze β_S")
    form: Literal["TRAPEZOIDAL", "PERFORATED", "CASSETTE", "STANDING_SEAM"] | None = declare(
        default=None, en="Form of the profile", de="Profilform"
    )
    position: Literal["POSITIVE", "NEGATIVE"] | None = declare(
        default=None, en="Position; NEGATIVE is upside down", de="Profillage"
    )
    top_stiffener_count: Literal[0, 1, 2, 3] = declare(
        en="Stiffeners in the top flange", de="Anzahl der Obergurtsicken"
    )
    top_stiffener_width: float = declare(
        THICKNESS, 0.003, 0.1, en="Top stiffener width b_r", de="Breite der Obergurtsicke b_r"
    )
    top_stiffener_depth: float = declare(
        THICKNESS, 0.001, 0.04, en="Top stiffener depth h_r", de="Höhe der Obergurtsicke h_r"
    )
    top_stiffener_base: float | None = declare(
        THICKNESS, 0, 0.1, default=None, en="Flat base of a top stiffener", de="Sohlbreite der Obergurtsicke"
    )
    top_stiffener_distance: float | None = declare(
        THICKNESS,
        0.003,
        0.35,
        default=None,
        en="Web to the middle of the outer top stiffener b_k",
        de="Lage der äußeren Obergurtsicke b_k",
    )
    bottom_stiffener_count: Literal[0, 1, 2, 3] = declare(
        en="Stiffeners in the bottom flange", de="Anzahl der Untergurtsicken"
    )
    bottom_stiffener_width: float = declare(
        THICKNESS, 0.003, 0.1, en="Bottom stiffener width b_r", de="Breite der Untergurtsicke b_r"
    )
    bottom_stiffener_depth: float = declare(
        THICKNESS, 0.001, 0.04, en="Bottom stiffener depth h_r", de="Höhe der Untergurtsicke h_r"
    )
    bottom_stiffener_base: float | None = declare(
        THICKNESS, 0, 0.1, default=None, en="Flat base of a bottom stiffener", de="Sohlbreite der Untergurtsicke"
    )
    bottom_stiffener_distance: float | None = declare(
        THICKNESS,
        0.003,
        0.35,
        default=None,
        en="Web to the middle of the outer bottom stiffener b_k",
        de="Lage der äußeren Untergurtsicke b_k",
    )
    web_stiffener_levels: tuple[float, ...] = declare(
        THICKNESS,
        0.003,
        0.3,
        en="Top flange to the upper fold of each web stiffener",
        de="Lage der Stegsicken ab Obergurt h_a, h_b",
    )
    web_stiffener_heights: tuple[float, ...] = declare(
        THICKNESS, 0, 0.06, en="Heights of the web stiffeners", de="Höhen der Stegsicken h_sa, h_sb"
    )
    web_stiffener_offsets: tuple[float, ...] = declare(
        THICKNESS, 0.0005, 0.04, en="Offsets, square to the web", de="Stegsickenversatz v_sa, v_sb"
    )


STIFFENERS = tuple(name for name in Product.model_fields if "stiffener" in name)


class Sheeting(Inputs):
    """Loads are characteristic, and act square to the sheet."""

    pset = "DIN18807_Sheeting"

    use: Use = declare(en="Use", de="Verwendung")
    spans: tuple[float, ...] = declare(LENGTH, 0.1, 15, en="Spans of one sheet", de="Stützweiten einer Profiltafel")
    start_cantilever: float | None = declare(
        LENGTH, 0, 6, default=None, en="Cantilever before the first span", de="Kragarm vor dem ersten Feld"
    )
    end_cantilever: float | None = declare(
        LENGTH, 0, 6, default=None, en="Cantilever after the last span", de="Kragarm nach dem letzten Feld"
    )
    span_axis: Literal["X", "Y", "Z"] | None = declare(
        default=None, en="The element's own axis along the ribs", de="Lokale Achse in Spannrichtung"
    )
    end_support_width: float = declare(THICKNESS, 0.002, 1, en="End support width b_A", de="Endauflagerbreite b_A")
    inner_support_width: float = declare(
        THICKNESS, 0.002, 1, en="Inner support width b_B", de="Zwischenauflagerbreite b_B"
    )
    end_overhang: float = declare(THICKNESS, 0, 1, en="Overhang beyond the end support", de="Überstand am Endauflager")
    webs_supported: bool | None = declare(
        default=None, en="Cleats hold the webs at the supports", de="Stützbleche über den Auflagern"
    )
    permanent_load: float = declare(
        AREA_LOAD, 20, 19e3, en="Permanent load with the sheet's weight", de="Ständige Last mit Profileigenlast"
    )
    additional_load: float | None = declare(
        AREA_LOAD,
        0,
        19e3,
        default=None,
        en="Permanent load besides sheet and modelled layers",
        de="Ständige Last außer Profil und modellierten Schichten",
    )
    variable_load: float = declare(
        AREA_LOAD, 0, 30e3, en="Snow, imposed load or wind pressure", de="Schnee, Verkehrslast oder Winddruck"
    )
    wind_suction: float = declare(AREA_LOAD, 0, 15e3, en="Wind suction, positive", de="Windsog, positiv")
    edge_wind_suction: float = declare(
        AREA_LOAD, 0, 15e3, en="Wind suction at edges and corners", de="Windsog im Rand- und Eckbereich"
    )
    pattern_loading: bool | None = declare(
        default=None, en="Variable loads act span by span", de="Veränderliche Lasten wirken feldweise"
    )
    pitch: float = declare(ANGLE, 0, math.pi / 2, en="Pitch", de="Dachneigung")
    compression: float = declare(LINE_LOAD, 0, 2e6, en="Compression along the ribs", de="Druckkraft in Spannrichtung")
    tension: float = declare(LINE_LOAD, 0, 2e6, en="Tension along the ribs", de="Zugkraft in Spannrichtung")
    buckling_length: float = declare(LENGTH, 0.1, 30, en="Buckling length s_K", de="Knicklänge s_K")
    composite: bool | None = declare(
        default=None, en="Acts together with concrete or foam", de="Verbundwirkung wird angesetzt"
    )
    dynamic_loads: bool | None = declare(
        default=None, en="Loads are not mainly static", de="Nicht vorwiegend ruhende Belastung"
    )


class Resistance(Inputs):
    """A maker's tested values per metre of width, without safety factor, for the position as laid."""

    pset = "DIN18807_Resistance"

    field_moment: float = declare(LINE_MOMENT, 100, 99e3, en="Field moment M_dF", de="Aufnehmbares Feldmoment M_dF")
    inertia: float = declare(
        INERTIA, 1e-9, 5e-5, en="Effective second moment I_ef", de="Effektives Trägheitsmoment I_ef"
    )
    shear: float = declare(LINE_LOAD, 500, 499e3, en="Shear resistance V_d", de="Aufnehmbare Querkraft V_d")
    end_reaction: float = declare(
        LINE_LOAD, 500, 499e3, en="End reaction R_A, first peak", de="Endauflagerkraft R_A, erstes Maximum"
    )
    end_reaction_ultimate: float = declare(
        LINE_LOAD, 500, 499e3, en="End reaction, second peak F_2", de="Endauflagerkraft, zweites Maximum F_2"
    )
    end_width: float = declare(
        THICKNESS, 0.002, 1, en="End support width of the tests", de="Endauflagerbreite der Versuche"
    )
    inner_width: float = declare(
        THICKNESS, 0.002, 1, en="Inner support width of the tests", de="Zwischenauflagerbreite der Versuche"
    )
    support_moment: float = declare(
        LINE_MOMENT, 100, 99e3, en="Support moment without reaction M_d⁰", de="Querkraftfreies Stützmoment M_d⁰"
    )
    interaction_c: float = declare(
        NUMBER, 0.1, 1e4, en="C, for kNm/m and kN/m", de="Interaktionsparameter C, für kNm/m und kN/m"
    )
    support_reaction: float = declare(
        LINE_LOAD,
        500,
        2e6,
        en="Reaction without moment R_B⁰, instead of C",
        de="Momentenfreie Auflagerkraft R_B⁰, statt C",
    )
    interaction_exponent: Literal[1, 2] = declare(en="Exponent ε", de="Exponent ε")
    max_support_moment: float = declare(
        LINE_MOMENT, 100, 99e3, en="Greatest support moment max M_B", de="Größtes Stützmoment max M_B"
    )
    max_inner_reaction: float = declare(
        LINE_LOAD, 500, 499e3, en="Greatest inner reaction max R_B", de="Größte Zwischenauflagerkraft max R_B"
    )
    residual_moment: float = declare(LINE_MOMENT, 0, 50e3, en="Residual moment max M_R", de="Reststützmoment max M_R")
    residual_min_span: float = declare(
        LENGTH, 0.1, 30, en="Span min l, at which M_R is zero", de="Stützweite min l für M_R = 0"
    )
    residual_max_span: float = declare(
        LENGTH, 0.1, 30, en="Span max l, from which M_R is full", de="Stützweite max l für max M_R"
    )
    walkable_span: float = declare(
        LENGTH, 0.1, 25, en="Walkable single span", de="Grenzstützweite der Begehbarkeit, Einfeldträger"
    )
    weight: float = declare(AREA_LOAD, 20, 600, en="Weight of the sheet", de="Eigenlast der Profiltafel")
    uplift_field_moment: float = declare(LINE_MOMENT, 100, 99e3, en="M_dF under suction", de="M_dF bei abhebender Last")
    uplift_inertia: float = declare(INERTIA, 1e-9, 5e-5, en="I_ef under suction", de="I_ef bei abhebender Last")
    uplift_end_reaction: float = declare(LINE_LOAD, 500, 499e3, en="R_A under suction", de="R_A bei abhebender Last")
    uplift_support_moment: float = declare(
        LINE_MOMENT, 100, 99e3, en="M_d⁰ under suction", de="M_d⁰ bei abhebender Last"
    )
    uplift_interaction_c: float = declare(NUMBER, 0.1, 1e4, en="C under suction", de="C bei abhebender Last")
    uplift_support_reaction: float = declare(
        LINE_LOAD, 500, 2e6, en="R_B⁰ under suction", de="R_B⁰ bei abhebender Last"
    )
    uplift_interaction_exponent: Literal[1, 2] = declare(en="ε under suction", de="ε bei abhebender Last")
    uplift_max_support_moment: float = declare(
        LINE_MOMENT, 100, 99e3, en="max M_B under suction", de="max M_B bei abhebender Last"
    )
    uplift_max_inner_reaction: float = declare(
        LINE_LOAD, 500, 499e3, en="max R_B under suction", de="max R_B bei abhebender Last"
    )
    uplift_ribs_per_fixing: int | None = declare(
        COUNT,
        1,
        10,
        default=None,
        en="The support values under suction hold with every n-th rib fixed",
        de="Die Auflagerwerte bei abhebender Last gelten für Befestigung in jeder n-ten Rippe",
    )


class SupportingWall(Inputs):
    pset = "Pset_WallCommon"

    load_bearing: bool | None = declare(default=None, en="Load-bearing", de="Tragend")
