"""The inputs of a rectangular steel tank."""

from dataclasses import dataclass
from typing import Literal

from ifccheck.core.calculation import Undecidable
from ifccheck.core.checks import Norm
from ifccheck.core.inputs import Inputs, declare, proof
from ifccheck.core.messages import Text
from ifccheck.core.quantities import (
    AREA,
    AREA_LOAD,
    DENSITY,
    LENGTH,
    NUMBER,
    SECTION_AREA,
    SECTION_MODULUS,
    STRESS,
    TEMPERATURE,
    THICKNESS,
    Measure,
)
from ifccheck.norms.tanks.subject import TankInputs, TankSubject

NORM = Norm("din6625-2", "DIN 6625-2", "")
LEAST_DENSITY = 1000.0
LEAST_FLASH_POINT = 55.0


class Tank(TankInputs):
    pset = "DIN6625_Tank"

    length: float = declare(LENGTH, 0.2, 50, en="Length of the tank", de="Behälterlänge")
    width: float = declare(LENGTH, 0.2, 50, en="Width of the tank", de="Behälterbreite")
    clear_height: float = declare(LENGTH, 0.2, 15, en="Clear height h_Li", de="Lichte Behälterhöhe h_Li")
    yield_strength: float = declare(STRESS, 150e6, 700e6, en="Yield strength R_e", de="Streckgrenze R_e")
    liquid_density: float = declare(DENSITY, 400, 3000, en="Density of the liquid", de="Dichte des Lagermediums")
    flash_point: float | None = declare(TEMPERATURE, -100, 500, default=None, en="Flash point", de="Flammpunkt")
    minimum_thickness: float = declare(
        THICKNESS, 0.001, 0.02, en="Least plate thickness by DIN 6625-1", de="Mindestblechdicke nach DIN 6625-1"
    )

    bottom_thickness: float = declare(THICKNESS, 0.0005, 0.06, en="Bottom plate s_B", de="Bodenblech s_B")
    bottom_field_width: float = declare(
        LENGTH, 0.05, 20, en="Spacing b_B of the bottom beams", de="Abstand b_B der Bodenträger"
    )
    bottom_field_length: float = declare(LENGTH, 0.05, 49, en="Length of a bottom field", de="Länge eines Bodenfelds")
    bottom_coefficient: float | None = declare(
        NUMBER, 1, 1.7, default=None, en="C_E of the bottom (Figure 2)", de="C_E des Bodens (Bild 2)"
    )
    wall_thickness: float = declare(THICKNESS, 0.0005, 0.06, en="Wall plate s_W", de="Wandblech s_W")
    wall_field_width: float = declare(
        LENGTH, 0.05, 20, en="Spacing b_W of the vertical stiffeners", de="Abstand b_W der senkrechten Versteifungen"
    )
    wall_coefficients: tuple[float, ...] | None = declare(
        NUMBER,
        1,
        1.7,
        default=None,
        en="C_E of the wall fields, lowest first (Figure 2)",
        de="C_E der Wandfelder, von unten (Bild 2)",
    )
    roof_thickness: float = declare(THICKNESS, 0.0005, 0.06, en="Roof plate s_D", de="Deckenblech s_D")
    roof_field_width: float = declare(
        LENGTH, 0.05, 20, en="Spacing b_D of the roof stiffeners", de="Abstand b_D der Deckensteifen"
    )
    roof_field_length: float = declare(LENGTH, 0.05, 49, en="Length of a roof field", de="Länge eines Deckenfelds")
    roof_coefficient: float | None = declare(
        NUMBER, 1, 1.7, default=None, en="C_E of the roof (Figure 2)", de="C_E der Decke (Bild 2)"
    )
    narrow_side_governs: bool | None = declare(
        default=None,
        en="A field wider than it is long or high spans its narrow side",
        de="Ein Feld, das breiter als lang oder hoch ist, trägt über die schmale Seite",
    )

    stiffener_levels: tuple[float, ...] | None = declare(
        LENGTH,
        0,
        15,
        default=None,
        en="Heights of the horizontal stiffeners; 0 for none",
        de="Höhen der waagerechten Versteifungen; 0 für keine",
    )
    horizontal_span: float = declare(
        LENGTH, 0.05, 49, en="Horizontal stiffeners: span l_v", de="Waagerechte Versteifungen: Länge l_v"
    )
    horizontal_section_modulus: float | None = declare(
        SECTION_MODULUS,
        1e-7,
        1e-2,
        default=None,
        en="Horizontal stiffeners: section modulus with 35·s of plate",
        de="Waagerechte Versteifungen: Widerstandsmoment mit 35·s Blech",
    )
    horizontal_bar_height: float | None = declare(
        THICKNESS,
        0.01,
        0.6,
        default=None,
        en="Horizontal stiffeners: height of the bar or angle",
        de="Waagerechte Versteifungen: Höhe des Flach- oder Winkelstahls",
    )
    horizontal_bar_thickness: float | None = declare(
        THICKNESS,
        0.001,
        0.06,
        default=None,
        en="Horizontal stiffeners: thickness",
        de="Waagerechte Versteifungen: Dicke",
    )
    horizontal_flange_width: float | None = declare(
        THICKNESS,
        0,
        0.4,
        default=None,
        en="Horizontal stiffeners: width of the free flange",
        de="Waagerechte Versteifungen: Breite des freien Flansches",
    )
    vertical_stiffeners: Literal["WELDED", "PRESSED"] = declare(
        en="Kind of vertical stiffeners", de="Art der senkrechten Versteifungen"
    )
    vertical_support_levels: tuple[float, ...] | None = declare(
        LENGTH,
        0,
        15,
        default=None,
        en="Heights at which the vertical stiffeners are held; 0 for none",
        de="Höhen, in denen die senkrechten Versteifungen gehalten sind; 0 für keine",
    )
    vertical_section_modulus: float | None = declare(
        SECTION_MODULUS,
        1e-7,
        1e-2,
        default=None,
        en="Vertical stiffeners: section modulus with 35·s of plate",
        de="Senkrechte Versteifungen: Widerstandsmoment mit 35·s Blech",
    )
    vertical_bar_height: float | None = declare(
        THICKNESS,
        0.01,
        0.6,
        default=None,
        en="Vertical stiffeners: height of the bar or angle",
        de="Senkrechte Versteifungen: Höhe des Flach- oder Winkelstahls",
    )
    vertical_bar_thickness: float | None = declare(
        THICKNESS, 0.001, 0.06, default=None, en="Vertical stiffeners: thickness", de="Senkrechte Versteifungen: Dicke"
    )
    vertical_flange_width: float | None = declare(
        THICKNESS,
        0,
        0.4,
        default=None,
        en="Vertical stiffeners: width of the free flange",
        de="Senkrechte Versteifungen: Breite des freien Flansches",
    )
    roof_span: float = declare(LENGTH, 0.05, 49, en="Roof stiffeners: span l_v", de="Deckensteifen: Länge l_v")
    roof_section_modulus: float | None = declare(
        SECTION_MODULUS,
        1e-7,
        1e-2,
        default=None,
        en="Roof stiffeners: section modulus with 35·s of plate",
        de="Deckensteifen: Widerstandsmoment mit 35·s Blech",
    )
    roof_bar_height: float | None = declare(
        THICKNESS,
        0.01,
        0.6,
        default=None,
        en="Roof stiffeners: height of the bar or angle",
        de="Deckensteifen: Höhe des Flach- oder Winkelstahls",
    )
    roof_bar_thickness: float | None = declare(
        THICKNESS, 0.001, 0.06, default=None, en="Roof stiffeners: thickness", de="Deckensteifen: Dicke"
    )
    roof_flange_width: float | None = declare(
        THICKNESS,
        0,
        0.4,
        default=None,
        en="Roof stiffeners: width of the free flange",
        de="Deckensteifen: Breite des freien Flansches",
    )
    bottom_span: float = declare(LENGTH, 0.05, 49, en="Bottom beams: free span l_v", de="Bodenträger: Stützweite l_v")
    bottom_section_modulus: float | None = declare(
        SECTION_MODULUS,
        1e-7,
        1e-2,
        default=None,
        en="Bottom beams: section modulus with 35·s of plate",
        de="Bodenträger: Widerstandsmoment mit 35·s Blech",
    )
    bottom_bar_height: float | None = declare(
        THICKNESS,
        0.01,
        0.6,
        default=None,
        en="Bottom beams: height of the bar or angle",
        de="Bodenträger: Höhe des Flach- oder Winkelstahls",
    )
    bottom_bar_thickness: float | None = declare(
        THICKNESS, 0.001, 0.06, default=None, en="Bottom beams: thickness", de="Bodenträger: Dicke"
    )
    bottom_flange_width: float | None = declare(
        THICKNESS,
        0,
        0.4,
        default=None,
        en="Bottom beams: width of the free flange",
        de="Bodenträger: Breite des freien Flansches",
    )

    tie_rod_levels: tuple[float, ...] = declare(
        LENGTH, 0.02, 15, en="Heights h_a of the tie rods", de="Höhen h_a der Zuganker"
    )
    tie_rod_load_areas: tuple[float, ...] = declare(
        AREA, 0.01, 30, en="Wall area A_Z of each tie rod", de="Belastungsfläche A_Z je Zuganker"
    )
    tie_rod_sections: tuple[float, ...] = declare(
        SECTION_AREA, 1e-5, 0.02, en="Section A_Qz of each tie rod", de="Querschnitt A_Qz je Zuganker"
    )
    tie_rod_weld_throats: tuple[float, ...] = declare(
        THICKNESS, 0.001, 0.03, en="Throat a of the tie rods' welds", de="Schweißnahthöhe a der Zuganker"
    )
    tie_rod_weld_lengths: tuple[float, ...] = declare(
        THICKNESS, 0.005, 2, en="Weld length l_s at each end", de="Schweißnahtlänge l_s je Ende"
    )

    outdoors: bool = declare(default=False, en="Stands outdoors", de="Aufstellung im Freien")
    flood_area: bool = declare(default=False, en="Stands in a flood area", de="Aufstellung im Überschwemmungsgebiet")
    snow_load: float = declare(
        AREA_LOAD, 0, 2e4, en="Snow load on the roof by EN 1991-1-3", de="Schneelast auf der Decke nach EN 1991-1-3"
    )


class Proofs(Inputs):
    pset = "DIN6625_Proofs"

    overturning: str | None = proof(
        en="Overturning, sliding and anchors under wind", de="Kippen, Gleiten und Verankerung unter Wind"
    )
    walls_in_wind: str | None = proof(en="Walls with tie rods under wind", de="Wände mit Zugankern unter Wind")
    snow: str | None = proof(en="Roof under snow", de="Decke unter Schneelast")
    flooding: str | None = proof(
        en="Walls, anchors and tightness in a flood", de="Wände, Verankerung und Dichtheit bei Überflutung"
    )


@dataclass(frozen=True)
class BoxTank(TankSubject):
    decisive = Tank.specs("schematic_body", "flash_point")

    tank: Tank

    def beyond_scope(self) -> Text | None:
        flash_point = self.tank.peek("flash_point")
        return Text("din6625_2.flammable") if flash_point is not None and flash_point <= LEAST_FLASH_POINT else None


BASICS = Tank.specs("clear_height", "yield_strength", "liquid_density")


def design_density(tank: Tank) -> float:
    """Never below that of water (3.3)."""
    return max(tank.liquid_density, LEAST_DENSITY)


def edges(tank: Tank, name: str) -> list[float]:
    """The floor, the heights in this list, and the roof."""
    levels = sorted(set(getattr(tank, name) or ()) - {0.0})
    require_below_roof(tank, name, levels)
    return [0.0, *levels, tank.clear_height]


def require_below_roof(tank: Tank, name: str, levels: list[float]) -> None:
    if levels and max(levels) >= tank.clear_height * (1 - 1e-6):
        level, height = Measure(max(levels), LENGTH), Measure(tank.clear_height, LENGTH)
        raise Undecidable(Text("din6625_2.above_roof", name=tank.specs(name)[0].key, level=level, height=height))
