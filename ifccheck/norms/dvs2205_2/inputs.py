"""The inputs of a thermoplastic tank."""

import math
from dataclasses import dataclass

from ifccheck.core.checks import Norm
from ifccheck.core.inputs import Inputs, declare, proof
from ifccheck.core.quantities import ANGLE, COUNT, DENSITY, LENGTH, NUMBER, PRESSURE, STRESS, THICKNESS
from ifccheck.norms.tanks.subject import TankInputs, TankSubject

NORM = Norm("dvs2205-2", "DVS 2205-2", "")


class Tank(TankInputs):
    pset = "DVS2205_Tank"

    diameter: float = declare(LENGTH, 0.2, 15, en="Inner diameter d", de="Innendurchmesser d")
    fill_height: float = declare(LENGTH, 0.1, 20, en="Fill height h_F", de="Füllhöhe h_F")
    wall_thickness: float = declare(
        THICKNESS, 0.002, 0.3, en="Thickness s of the cylinder", de="Wanddicke s des Zylinders"
    )
    bottom_thickness: float | None = declare(
        THICKNESS,
        0.002,
        0.3,
        default=None,
        en="Thickness of the sloped bottom, if not the cylinder's",
        de="Dicke des Schrägbodens, falls nicht die des Zylinders",
    )
    bottom_slope: float = declare(ANGLE, 0, math.radians(60), en="Slope of the bottom", de="Neigung des Schrägbodens")
    liquid_density: float = declare(DENSITY, 400, 3000, en="Density of the liquid", de="Dichte der Füllung")
    overpressure: float = declare(PRESSURE, 0, 5e4, en="Lasting overpressure", de="Langzeitig wirkender Überdruck")
    short_term_overpressure: float | None = declare(
        PRESSURE,
        0,
        5e4,
        default=None,
        en="Short-term overpressure, if higher",
        de="Kurzzeitiger Überdruck, falls höher",
    )
    creep_strength: float = declare(
        STRESS, 0.5e6, 60e6, en="Creep strength K_L, before γ_M", de="Zeitstandfestigkeit K_L, ohne γ_M"
    )
    short_term_strength: float | None = declare(
        STRESS,
        0.5e6,
        80e6,
        default=None,
        en="Short-term strength K_K, before γ_M",
        de="Kurzzeitfestigkeit K_K, ohne γ_M",
    )
    short_term_modulus: float = declare(
        STRESS,
        20e6,
        5000e6,
        en="Short-term modulus E_K at the working temperature",
        de="Kurzzeit-E-Modul E_K bei Betriebstemperatur",
    )
    poisson_ratio: float = declare(NUMBER, 0.2, 0.49, default=0.38, en="Poisson's ratio", de="Querkontraktionszahl")
    stiffener_count: int = declare(COUNT, 1, 60, en="Number m of stiffeners", de="Anzahl m der Steifen")
    stiffener_thickness: float = declare(
        THICKNESS, 0.002, 0.3, en="Thickness of the stiffeners", de="Dicke der Steifen"
    )
    bottom_clearance: float = declare(
        LENGTH,
        0,
        3,
        en="Clearance a below the bottom's lowest point",
        de="Abstand a unter dem tiefsten Punkt des Bodens",
    )
    reduction_a1: float = declare(
        NUMBER, 1, 5, en="Reduction factor A_1 (toughness)", de="Abminderungsfaktor A_1 (Zähigkeit)"
    )
    reduction_a2: float = declare(
        NUMBER, 1, 10, en="Reduction factor A_2 (medium)", de="Abminderungsfaktor A_2 (Medium)"
    )
    coefficients: tuple[float, ...] | None = declare(
        NUMBER,
        -20,
        20,
        default=None,
        en="A, B, C, D, E, F, G, H, K, L, M, N from Table 1 of supplement 9",
        de="A, B, C, D, E, F, G, H, K, L, M, N nach Tabelle 1 des Beiblatts 9",
    )
    buckling_coefficient: float | None = declare(
        NUMBER, 0.1, 30, default=None, en="Buckling coefficient k_σ of the stiffeners", de="Beulwert k_σ der Steifen"
    )


class Proofs(Inputs):
    pset = "DVS2205_Proofs"

    skirt: str | None = proof(en="Stability of the skirt", de="Stabilität der Zarge")
    anchorage: str | None = proof(en="Anchorage", de="Verankerung")
    roof: str | None = proof(en="Roof", de="Dach")
    openings: str | None = proof(en="Openings", de="Öffnungen")
    cylinder_stability: str | None = proof(
        en="Cylinder under wind and underpressure", de="Zylinder unter Wind und Unterdruck"
    )
    short_term: str | None = proof(en="Short-term strength", de="Kurzzeitfestigkeit")


@dataclass(frozen=True)
class PlasticTank(TankSubject):
    decisive = Tank.specs("schematic_body")

    tank: Tank
