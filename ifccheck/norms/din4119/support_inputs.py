"""The inputs of what stands on the bottom: a fixed roof's columns, or a floating roof's legs."""

from ifccheck.core.inputs import Inputs, declare
from ifccheck.core.quantities import AREA_LOAD, FORCE, LENGTH, NUMBER, SECTION_AREA, THICKNESS


class Supports(Inputs):
    support_load: float | None = declare(
        FORCE, 1500, 1e6, default=None, en="Greatest load on a support, with snow", de="Größte Stützenlast, mit Schnee"
    )
    support_area: float = declare(SECTION_AREA, 1e-4, 0.05, en="Section of a support", de="Querschnitt einer Stütze")
    support_omega: float = declare(
        NUMBER, 1, 15, en="Buckling factor ω of a support (DIN 4114)", de="Knickzahl ω einer Stütze (DIN 4114)"
    )
    foot_diameter: float = declare(
        THICKNESS, 0.02, 2, en="Diameter of a support's foot", de="Durchmesser des Stützenfußes"
    )
    bearing_plate_diameter: float = declare(
        THICKNESS,
        0.05,
        3,
        en="Diameter of the plate on the bottom under a support",
        de="Durchmesser der Verstärkungsplatte unter einer Stütze",
    )
    bearing_plate_thickness: float = declare(
        THICKNESS, 0.001, 0.1, en="Thickness of that plate", de="Dicke dieser Verstärkungsplatte"
    )
    allowed_bearing_pressure: float | None = declare(
        AREA_LOAD,
        2e4,
        2e6,
        default=None,
        en="Allowed pressure on the bedding, from a closer proof",
        de="Zulässige Bodenpressung aus genauerem Nachweis",
    )
    foot_seam_distance: float | None = declare(
        LENGTH,
        0,
        10,
        default=None,
        en="Least distance from a foot's edge to a lapped seam of the bottom",
        de="Kleinster Abstand einer überlappten Bodennaht von der Kante eines Stützenfußes",
    )
