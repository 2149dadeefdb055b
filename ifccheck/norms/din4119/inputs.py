"""The inputs of an upright steel tank's shell, bottom and nozzles."""

from dataclasses import dataclass
from typing import Literal

from ifccheck.core.checks import Norm
from ifccheck.core.inputs import Inputs, declare
from ifccheck.core.messages import Text
from ifccheck.core.quantities import (
    AREA_LOAD,
    COUNT,
    DENSITY,
    FORCE,
    LENGTH,
    NUMBER,
    PRESSURE,
    SECTION_MODULUS,
    STRESS,
    THICKNESS,
)
from ifccheck.core.unit_text import KILOPOND
from ifccheck.norms.din4119.roof_inputs import FixedRoof, FloatingRoof
from ifccheck.norms.tanks.subject import TankInputs, TankSubject

NORM = Norm("din4119", "DIN 4119", "1961-10")
PRESSURE_VESSEL = 5000 * KILOPOND


class Tank(TankInputs):
    pset = "DIN4119_Tank"

    diameter: float = declare(LENGTH, 0.2, 150, en="Diameter d of the shell", de="Manteldurchmesser d")
    course_heights: tuple[float, ...] = declare(
        LENGTH, 0.05, 40, en="Course heights, top first", de="Schusslängen, von oben"
    )
    course_thicknesses: tuple[float, ...] = declare(
        THICKNESS, 0.001, 0.1, en="Course thicknesses, top first", de="Wanddicken der Schüsse, von oben"
    )
    top_angle_height: float | None = declare(
        THICKNESS,
        0,
        0.3,
        default=None,
        en="Height of the top angle above the top course",
        de="Höhe des Randwinkels über dem obersten Schuss",
    )
    yield_strength: float = declare(
        STRESS, 150e6, 700e6, en="Yield strength σ_F of the shell", de="Streckgrenze σ_F des Mantels"
    )
    course_yield_strengths: tuple[float, ...] | None = declare(
        STRESS,
        150e6,
        700e6,
        default=None,
        en="Yield strength of each course, top first",
        de="Streckgrenze je Schuss, von oben",
    )
    liquid_density: float = declare(
        DENSITY, 400, 3000, en="Greatest density of the liquid", de="Größte Dichte der Gebrauchsfüllung"
    )
    roof_type: Literal["FIXED", "FLOATING"] = declare(en="Roof", de="Dach")
    welds_tested: bool = declare(
        default=False,
        en="All longitudinal seams and 10 % of the ring seams are tested",
        de="Alle Längsnähte und 10 % der Rundnähte sind zerstörungsfrei geprüft",
    )
    corrosion_allowance: float = declare(
        THICKNESS,
        0,
        0.02,
        default=0.0,
        en="Corrosion allowance of shell and roof",
        de="Korrosionszuschlag für Mantel und Dach",
    )
    overpressure: float = declare(
        PRESSURE, 0, 1e7, en="Set overpressure of the valves", de="Einstelldruck der Überdruckventile"
    )
    underpressure: float = declare(
        PRESSURE,
        0,
        1e5,
        en="Set underpressure of the valves, positive",
        de="Einstelldruck der Unterdruckventile, positiv",
    )
    peak_overpressure: float | None = declare(
        PRESSURE,
        0,
        1e7,
        default=None,
        en="Overpressure at the greatest heating and pumping",
        de="Überdruck bei größter Erwärmung und Pumpenleistung",
    )
    peak_underpressure: float | None = declare(
        PRESSURE,
        0,
        1e5,
        default=None,
        en="Underpressure at the greatest cooling and pumping",
        de="Unterdruck bei größter Abkühlung und Pumpenleistung",
    )
    vented: bool | None = declare(default=None, en="Open to the air", de="Belüfteter Tank")
    wind_velocity_pressure: float = declare(
        AREA_LOAD, 200, 5000, en="Velocity pressure q at the top of the tank", de="Staudruck q an der Tankoberkante"
    )
    wind_force_coefficient: float = declare(
        NUMBER, 0.3, 2, en="Force coefficient c of a shell with l ≥ 1.5 d", de="Beiwert c eines Mantels mit l ≥ 1,5 d"
    )
    snow_load: float | None = declare(
        AREA_LOAD,
        0,
        2e4,
        default=None,
        en="Snow load, if above the norm's",
        de="Schneelast, falls größer als die der Norm",
    )
    allowed_stress: float = declare(
        STRESS,
        30e6,
        500e6,
        en="Allowed stress of roof, rings and supports, load case H (DIN 1050)",
        de="Zulässige Spannung für Dach, Ringe und Stützen, Lastfall H (DIN 1050)",
    )
    allowed_stress_hz: float | None = declare(
        STRESS,
        30e6,
        500e6,
        default=None,
        en="Allowed stress in load case HZ",
        de="Zulässige Spannung im Lastfall HZ",
        name="AllowedStressHZ",
    )
    scaled_yield_strength: float | None = declare(
        STRESS,
        150e6,
        700e6,
        default=None,
        en="Yield strength to scale the allowed stresses to, where they are those of St 37",
        de="Streckgrenze, auf die für St 37 angegebene zulässige Spannungen umgerechnet werden",
    )

    steel_grade: str = declare(en="Steel grade, such as St 37-2", de="Stahlsorte, etwa St 37-2")
    killed: bool = declare(en="The steel is killed", de="Der Stahl ist beruhigt")
    normalised: bool = declare(en="The steel is normalised", de="Der Stahl ist normalgeglüht")
    other_steel_approved: bool = declare(
        en="A steel that the norm does not list is proven equivalent",
        de="Ein nicht genannter Stahl ist als gleichwertig nachgewiesen",
    )
    joints: Literal["WELDED", "RIVETED"] = declare(default="WELDED", en="Joints", de="Verbindungen")
    longitudinal_seams: Literal["BUTT", "LAP"] = declare(default="BUTT", en="Longitudinal seams", de="Längsnähte")
    ring_seams: Literal["BUTT", "LAP"] = declare(default="BUTT", en="Ring seams", de="Rundnähte")
    net_section_ratio: float = declare(
        NUMBER, 0.3, 1, en="Net over gross section at a riveted seam", de="Netto- zu Bruttoquerschnitt einer Nietnaht"
    )
    roof_is_weakest: bool | None = declare(
        default=None,
        en="Under overpressure the roof gives way first",
        de="Die schwächste Stelle gegen Überdruck liegt im Dach",
    )

    foundation: Literal["SLAB", "RING", "FILL"] = declare(
        en="What the bottom rests on", de="Auflagerung des Tankbodens"
    )
    bottom_thickness: float = declare(THICKNESS, 0.001, 0.1, en="Bottom plate", de="Bodenblech")
    annular_thickness: float = declare(THICKNESS, 0.001, 0.1, en="Annular plate t_B", de="Bodenrandblech t_B")
    annular_yield_strength: float | None = declare(
        STRESS,
        150e6,
        700e6,
        default=None,
        en="Yield strength of the annular plate",
        de="Streckgrenze des Bodenrandblechs",
    )
    underlay_width: float | None = declare(
        THICKNESS,
        0.05,
        3,
        default=None,
        en="Width of the plates under the annular plate",
        de="Breite der Unterlegplatten",
    )
    underlay_thickness: float | None = declare(
        THICKNESS,
        0.001,
        0.1,
        default=None,
        en="Thickness of the plates under the annular plate",
        de="Dicke der Unterlegplatten",
    )
    corner_weld: Literal["DOUBLE_FILLET", "SINGLE_FILLET", "FULL_PENETRATION"] = declare(
        en="Weld of shell to bottom", de="Naht zwischen Mantel und Boden"
    )
    corner_weld_throat: float = declare(
        THICKNESS, 0, 0.04, en="Throat of each corner fillet", de="Dicke jeder Kehlnaht der Bodenecke"
    )
    corner_angle_thickness: float = declare(
        THICKNESS, 0.001, 0.1, en="Thickness of the riveted corner angle", de="Dicke des genieteten Eckwinkels"
    )
    initial_sag: float = declare(
        THICKNESS,
        -3,
        3,
        en="Sag f_0 of the bottom as built; negative if raised",
        de="Anfangsdurchhang f_0; negativ bei Überhöhung",
    )
    sag: float = declare(
        THICKNESS,
        -3,
        5,
        en="Measured or predicted sag f of the bottom in service",
        de="Gemessener oder erwarteter Bodendurchhang f im Betrieb",
    )
    anchor_count: int = declare(COUNT, 0, 1000, en="Number of anchors", de="Anzahl der Anker")
    anchor_capacity: float = declare(
        FORCE, 1e3, 5e6, en="Allowed pull on one anchor", de="Zulässige Zugkraft eines Ankers"
    )

    girder_depth: float = declare(
        LENGTH,
        0,
        9,
        en="Wind girder: depth below the shell's top",
        de="Verstärkungsring: Abstand von der Manteloberkante",
    )
    girder_section_modulus: float | None = declare(
        SECTION_MODULUS,
        1e-6,
        0.1,
        default=None,
        en="Wind girder: section modulus with its strips of shell",
        de="Verstärkungsring: Widerstandsmoment mit Mantelstreifen",
    )
    girder_web_height: float = declare(
        THICKNESS,
        0.03,
        4,
        en="Wind girder: height of the web, which lies flat",
        de="Verstärkungsring: Höhe des liegenden Stegs",
    )
    girder_web_thickness: float = declare(
        THICKNESS, 0.001, 0.1, en="Wind girder: thickness of the web", de="Verstärkungsring: Stegdicke"
    )
    girder_flange_width: float = declare(
        THICKNESS,
        0.02,
        1,
        en="Wind girder: width b of the outer flange",
        de="Verstärkungsring: Breite b des äußeren Flansches",
    )
    girder_flange_thickness: float = declare(
        THICKNESS,
        0.001,
        0.1,
        en="Wind girder: thickness of the outer flange",
        de="Verstärkungsring: Dicke des äußeren Flansches",
    )
    girder_brace_spacing: float = declare(
        LENGTH,
        0.1,
        50,
        en="Wind girder: free length of the outer flange",
        de="Verstärkungsring: freie Länge des äußeren Flansches",
    )
    girder_supported: bool = declare(en="Wind girder: rests on brackets", de="Verstärkungsring: ist unterstützt")
    girder_is_walkway: bool = declare(
        default=False, en="Wind girder: carries traffic", de="Verstärkungsring: trägt Verkehrslasten"
    )


class Nozzles(Inputs):
    """Lists with a value for each nozzle, or one for all."""

    pset = "DIN4119_Nozzles"

    levels: tuple[float, ...] = declare(
        LENGTH,
        0.05,
        40,
        en="Height of each nozzle's axis above the bottom",
        de="Höhe jeder Stutzenachse über dem Boden",
    )
    diameters: tuple[float, ...] = declare(
        THICKNESS, 0.01, 3, en="Diameter of the opening", de="Ausschnittsdurchmesser"
    )
    wall_thicknesses: tuple[float, ...] = declare(
        THICKNESS, 0.001, 0.1, en="Wall thickness t_st of the nozzle", de="Wanddicke t_st des Stutzens"
    )
    outer_lengths: tuple[float, ...] = declare(
        THICKNESS, 0, 2, en="Length of the nozzle outside the shell", de="Stutzenlänge außerhalb des Mantels"
    )
    inner_lengths: tuple[float, ...] = declare(
        THICKNESS,
        0,
        2,
        default=(0.0,),
        en="Length of the nozzle inside the shell",
        de="Stutzenlänge innerhalb des Mantels",
    )
    pad_widths: tuple[float, ...] = declare(
        THICKNESS,
        0,
        1.5,
        default=(0.0,),
        en="Width of the reinforcing ring, from the opening outwards",
        de="Breite des Verstärkungsblechs ab Ausschnittsrand",
    )
    pad_thicknesses: tuple[float, ...] = declare(
        THICKNESS, 0, 0.1, en="Thickness of the reinforcing ring", de="Dicke des Verstärkungsblechs"
    )
    weld_throats: tuple[float, ...] = declare(
        THICKNESS,
        0.001,
        0.1,
        en="Sum of the throats of the welds round the nozzle",
        de="Summe der Dicken der Rundnähte um den Stutzen",
    )
    pad_weld_throats: tuple[float, ...] = declare(
        THICKNESS,
        0,
        0.1,
        en="Throat of the weld round the reinforcing ring",
        de="Dicke der Rundnaht um das Verstärkungsblech",
    )
    allowed_weld_stress: float = declare(
        STRESS,
        30e6,
        500e6,
        en="Allowed shear stress of the welds (DIN 4100)",
        de="Zulässige Schubspannung der Nähte (DIN 4100)",
    )
    reinforcement_yield_strength: float | None = declare(
        STRESS,
        150e6,
        700e6,
        default=None,
        en="Yield strength of nozzles and rings",
        de="Streckgrenze von Stutzen und Verstärkungsblechen",
    )


@dataclass(frozen=True)
class SteelTank(TankSubject):
    """`unlisted_nozzles` describes the modelled nozzles that `nozzles` lacks."""

    decisive = Tank.specs("schematic_body", "roof_type", "overpressure", "peak_overpressure")

    tank: Tank
    nozzles: Nozzles
    roof: FixedRoof
    floating: FloatingRoof
    unlisted_nozzles: tuple[Text, ...] = ()

    def beyond_scope(self) -> Text | None:
        pressure = max(self.tank.peek(name) or 0 for name in ("overpressure", "peak_overpressure"))
        return Text("din4119.pressure_vessel") if pressure > PRESSURE_VESSEL else None
