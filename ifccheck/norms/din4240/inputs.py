"""The record of an impact test, and the tests of one concrete together."""

import math
from dataclasses import dataclass
from typing import Literal

from ifccheck.core.checks import Norm
from ifccheck.core.inputs import Inputs, declare, proof
from ifccheck.core.quantities import ANGLE, CLASS_STRENGTH, COUNT, DAYS, NUMBER, PERCENT, STRESS, THICKNESS

NORM = Norm("din4240", "DIN 4240", "1962-04")
_PROOFS = "DIN4240_Proofs"
Device = Literal["SPRING", "PENDULUM", "REBOUND"]


class ImpactTest(Inputs):
    """Readings are plain numbers: an indentation's diameter in mm, or the rebound in %."""

    pset = "DIN4240_Test"

    device: Device = declare(en="Hammer", de="Prüfgerät")
    readings: tuple[float, ...] = declare(
        NUMBER,
        1,
        100,
        en="Indentation diameters in mm, or rebounds in %",
        de="Eindruckdurchmesser in mm oder Rückprallwege in %",
    )
    cross_readings: tuple[float, ...] | None = declare(
        NUMBER,
        1,
        100,
        default=None,
        en="Diameters in mm at right angles to the readings",
        de="Eindruckdurchmesser in mm senkrecht zur ersten Ablesung",
    )
    area_sizes: tuple[int, ...] | None = declare(
        COUNT,
        1,
        10000,
        default=None,
        en="Number of readings in each test area",
        de="Anzahl der Ablesungen je Prüffläche",
    )
    half_blow: bool = declare(default=False, en="Half blow", de="Halber Schlag")
    blow_angle: float = declare(
        ANGLE,
        -math.pi / 2 - 1e-4,
        math.pi / 2 + 1e-4,
        en="Angle of the blow, up is positive",
        de="Schlagrichtung, nach oben positiv",
    )
    age_in_days: float = declare(DAYS, 8640, 1e10, en="Age of the concrete", de="Prüfalter")
    required_strength: float = declare(
        CLASS_STRENGTH, 3e6, 100e6, en="Required cube strength", de="Geforderte Würfeldruckfestigkeit"
    )
    fork_slipped: bool | None = declare(
        default=None, en="The pendulum's fork slipped", de="Haltegabel des Pendelhammers gerutscht"
    )
    ball_diameter: float | None = declare(
        THICKNESS,
        0.005,
        0.03,
        default=None,
        en="Diameter of the ball, if not the standard one",
        de="Kugeldurchmesser, falls abweichend",
    )
    ground_readings: tuple[float, ...] | None = declare(
        NUMBER,
        1,
        100,
        default=None,
        en="Readings at the same place after grinding",
        de="Ablesungen an derselben Stelle nach dem Abschleifen",
    )
    ground_area: int = declare(
        COUNT, 1, 10000, en="Number of the test area that was ground", de="Nummer der abgeschliffenen Prüffläche"
    )
    calibration_readings: tuple[float, ...] | None = declare(
        NUMBER,
        1,
        100,
        default=None,
        en="Mean readings on the calibration cubes",
        de="Mittlere Ablesungen an den Vergleichswürfeln",
    )
    calibration_strengths: tuple[float, ...] | None = declare(
        STRESS,
        2e6,
        120e6,
        default=None,
        en="Strengths of the calibration cubes",
        de="Druckfestigkeiten der Vergleichswürfel",
    )
    special_concrete: bool | None = declare(
        default=None, en="Concrete that the tables do not cover", de="Beton einer von den Tabellen nicht erfassten Art"
    )
    surface: Literal["FORMED", "GROUND", "UNFORMED"] | None = declare(
        default=None, en="Tested surface", de="Prüffläche"
    )
    member_thickness: float | None = declare(
        THICKNESS, 0.02, 15, default=None, en="Thickness of the member", de="Bauteildicke"
    )
    deduction: float | None = declare(
        PERCENT, 0, 0.9, default=None, en="Deduction for visible defects", de="Abzug für erkennbare Mängel"
    )
    lot: str | None = declare(
        default=None, en="Name shared by the tests of one concrete", de="Gemeinsamer Name der Prüfungen eines Betons"
    )
    allowed_variation: float = declare(
        PERCENT,
        0.01,
        0.6,
        en="Allowed coefficient of variation between test areas",
        de="Zulässiger Variationskoeffizient zwischen den Prüfflächen",
    )

    cube_proof: str | None = proof(
        name="CubeTests",
        pset=_PROOFS,
        en="Cube tests, which an impact test only supplements",
        de="Würfelprüfung, die die Kugelschlagprüfung nur ergänzt",
    )
    control_proof: str | None = proof(
        name="ControlTests",
        pset=_PROOFS,
        en="Control tests beside a ground surface",
        de="Kontrollbeobachtungen neben einer abgeschliffenen Fläche",
    )


@dataclass(frozen=True)
class Lot:
    tests: tuple[ImpactTest, ...]
