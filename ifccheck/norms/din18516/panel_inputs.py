"""What a stone panel needs beside its geometry."""

from typing import Literal

from ifccheck.core.inputs import Inputs, declare
from ifccheck.core.quantities import (
    ANGLE,
    AREA_LOAD,
    DENSITY,
    FORCE,
    LENGTH,
    LINE_MOMENT,
    NUMBER,
    PERCENT,
    STRESS,
    THICKNESS,
)

Role = Literal["BEARING", "RETAINING", "ANGLE"]
# These stand in for a body that is absent, and are compared with one that is there.
SIZE = ("width", "height", "thickness", "tilt")
LARGEST = ("largest_width", "largest_height")
Layout = Literal["SIDES_AT_FIFTHS", "TOP_BOTTOM_AT_FIFTHS", "BACK_AT_FIFTHS", "SIDES", "TOP_BOTTOM", "BACK"]
LAYOUT = ("fixing_layout", "fixing_inset", "fixing_x", "fixing_y", "fixing_roles")


class PanelInputs(Inputs):
    pset = "DIN18516_Panel"

    stone_kind: Literal["NATURAL", "CAST"] = declare(
        en="Natural or cast stone", de="Naturwerkstein oder Betonwerkstein"
    )
    flexural_strength: float = declare(STRESS, 0.5e6, 60e6, en="Flexural strength σ_u5%", de="Biegefestigkeit σ_u5%")
    breakout_load: float = declare(FORCE, 50, 20e3, en="Breakout load F_u5%", de="Ausbruchlast F_u5%")
    frost_strength_ratio: float = declare(
        PERCENT, 0.1, 1.5, en="Strength after frost, as a share", de="Festigkeit nach Frost, als Anteil"
    )
    flexural_variation: float = declare(
        PERCENT, 0, 0.8, en="Variation of the flexural strength", de="Variationskoeffizient der Biegefestigkeit"
    )
    breakout_variation: float = declare(
        PERCENT, 0, 0.8, en="Variation of the breakout load", de="Variationskoeffizient der Ausbruchlast"
    )
    tests_older_than_two_years: bool = declare(en="Tests older than two years", de="Prüfungen älter als zwei Jahre")
    wet_strength_ratio: float | None = declare(
        PERCENT,
        0.1,
        1.5,
        default=None,
        en="Strength when wet, as a share",
        de="Festigkeit bei Durchfeuchtung, als Anteil",
    )
    pins_across_weak_direction: bool = declare(
        default=True, en="Pins lie across the weak direction", de="Dorne senkrecht zur schwachen Richtung"
    )
    breakout_radius: float | None = declare(
        THICKNESS, 0.01, 0.3, default=None, en="Largest breakout radius", de="Größter Ausbruchradius"
    )
    tested_remaining_stone: float | None = declare(
        THICKNESS,
        0.005,
        0.1,
        default=None,
        en="Remaining stone in the breakout test",
        de="Reststeindicke im Ausbruchversuch",
    )
    strength_class: Literal[1, 2, 3, 4, 5] | None = declare(
        default=None, en="Strength class of cast stone", de="Festigkeitsklasse des Betonwerksteins"
    )
    flexural_weathering_factor: float | None = declare(
        NUMBER, 0.1, 1, default=None, en="Tested α_exp,B", de="Nachgewiesenes α_exp,B"
    )
    breakout_weathering_factor: float | None = declare(
        NUMBER, 0.1, 1, default=None, en="Tested α_exp,F", de="Nachgewiesenes α_exp,F"
    )
    marble_or_deicing_salt: bool = declare(
        default=False, en="Marble aggregate or de-icing salt", de="Marmorkörnung oder Tausalz"
    )
    structurally_reinforced: bool | None = declare(
        default=None, en="Relies on steel reinforcement", de="Statisch erforderliche Bewehrung"
    )
    density: float = declare(
        DENSITY, 1200, 3500, name="MassDensity", pset="Pset_MaterialCommon", en="Density", de="Rohdichte"
    )
    elastic_modulus: float = declare(STRESS, 2e9, 150e9, en="Modulus of elasticity", de="Elastizitätsmodul")
    poisson_ratio: float = declare(NUMBER, 0, 0.45, default=0.2, en="Poisson's ratio", de="Querdehnzahl")
    product_declared: bool | None = declare(
        default=None, en="Conforms to DIN EN 1469 or DIN V 18500", de="Entspricht DIN EN 1469 oder DIN V 18500"
    )

    wind_pressure: float = declare(
        AREA_LOAD, 0, 15e3, en="Characteristic wind pressure", de="Charakteristischer Winddruck"
    )
    wind_suction: float = declare(
        AREA_LOAD, 50, 15e3, en="Characteristic wind suction", de="Charakteristischer Windsog"
    )
    snow_load: float | None = declare(
        AREA_LOAD, 0, 30e3, default=None, en="Snow and ice, on plan", de="Schnee und Eis, je Grundfläche"
    )
    above_thousand_metres: bool | None = declare(
        default=None, en="Site more than 1000 m above sea level", de="Ort über NN + 1000 m"
    )
    imposed_load: float | None = declare(
        AREA_LOAD, 0, 30e3, default=None, en="Imposed load, on plan", de="Verkehrslast, je Grundfläche"
    )
    accidental_load: float | None = declare(
        AREA_LOAD, 0, 100e3, default=None, en="Accidental load A_Ed", de="Außergewöhnliche Einwirkung A_Ed"
    )
    seismic_load: float | None = declare(
        AREA_LOAD, 0, 100e3, default=None, en="Seismic load γ_I·A_Ed", de="Erdbebeneinwirkung γ_I·A_Ed"
    )
    restraint_moment: float | None = declare(
        LINE_MOMENT, 0, 10e3, default=None, en="Moment from restraint", de="Moment aus Zwang"
    )
    restraint_force: float | None = declare(
        FORCE, 0, 20e3, default=None, en="Restraint force on a fixing", de="Zwangskraft je Befestigung"
    )
    self_weight_factor: float | None = declare(
        NUMBER, 1, 5, default=None, en="Separately proven α_G", de="Gesondert nachgewiesenes α_G"
    )
    facing: Literal["UP", "DOWN"] | None = declare(
        default=None, en="Where a tilted panel's face points", de="Richtung der Sichtseite einer geneigten Platte"
    )
    carries_fixtures: bool | None = declare(
        default=None, en="Something else hangs from the panel", de="Ausbauteile an der Platte befestigt"
    )
    structurally_glued: bool | None = declare(
        default=None, en="Has load-bearing glued joints", de="Statisch beanspruchte Klebungen"
    )

    width: float | None = declare(LENGTH, 0.05, 6, default=None, en="Width", de="Breite")
    height: float | None = declare(LENGTH, 0.05, 6, default=None, en="Height", de="Höhe")
    thickness: float | None = declare(THICKNESS, 0.005, 0.3, default=None, en="Thickness", de="Dicke")
    tilt: float | None = declare(
        ANGLE,
        0,
        1.571,
        default=None,
        en="Tilt from the horizontal",
        de="Neigung gegen die Horizontale",
    )

    largest_width: float | None = declare(
        LENGTH, 0.1, 6, default=None, en="Width of the largest panel", de="Breite der größten Platte"
    )
    largest_height: float | None = declare(
        LENGTH, 0.1, 6, default=None, en="Height of the largest panel", de="Höhe der größten Platte"
    )

    fixing_layout: Layout | None = declare(default=None, en="Where four fixings sit", de="Lage von vier Befestigungen")
    fixing_inset: float | None = declare(
        THICKNESS, 0.01, 2, default=None, en="Fixings' distance from the corners", de="Eckabstand der Befestigungen"
    )
    fixing_x: tuple[float, ...] | None = declare(
        LENGTH, 0, 6, default=None, en="Fixings, from the left", de="Befestigungen, von links"
    )
    fixing_y: tuple[float, ...] | None = declare(
        LENGTH, 0, 6, default=None, en="Fixings, from the bottom", de="Befestigungen, von unten"
    )
    fixing_roles: tuple[Literal["BEARING", "RETAINING"], ...] | None = declare(
        default=None, en="Role of each fixing", de="Aufgabe jeder Befestigung"
    )
