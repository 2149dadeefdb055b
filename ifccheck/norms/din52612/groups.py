"""Table 3 of sheet 1 and the table of sheet 2, with the moisture that both are about."""

from dataclasses import dataclass
from statistics import fmean

from ifccheck.core.calculation import Undecidable
from ifccheck.core.inputs import Given, Origin
from ifccheck.core.messages import Text
from ifccheck.norms.din52612.inputs import PlateTest

_WATER = 1000.0
INORGANIC, BOUND, UNBOUND = 6.0, 1.0, 0.5


@dataclass(frozen=True)
class Row:
    """`sensitivity` is the factor of the moisture content in (1), (2) or (3) of sheet 2."""

    most_moisture: float
    by_volume: bool
    sensitivity: float
    supplement: float | None


ROWS = {
    "BRICK_SOLID": Row(0.005, True, INORGANIC, 0.20),
    "BRICK_PERFORATED": Row(0.005, True, INORGANIC, 0.25),
    "NO_FINES_CONCRETE": Row(0.02, True, INORGANIC, 0.40),
    "OTHER_INORGANIC": Row(0.025, True, INORGANIC, 0.60),
    "GYPSUM": Row(0.01, True, INORGANIC, 0.25),
    "ASPHALT": Row(0.005, True, INORGANIC, 0.10),
    "MINERAL_FIBRE": Row(0.03, False, INORGANIC, 0.10),
    "PLANT_FIBRE_BOUND": Row(0.15, False, BOUND, 0.20),
    "PLANT_FIBRE_UNBOUND": Row(0.15, False, UNBOUND, 0.10),
    "WOOD": Row(0.15, False, UNBOUND, None),
    "CORK": Row(0.05, False, UNBOUND, 0.10),
    "FOAM_CLOSED_CELL": Row(0.02, False, UNBOUND, 0.10),
    "FOAM_OPEN_CELL": Row(0.02, False, UNBOUND, 0.20),
    # By no. 3 of the decree, without proof of closed cells.
    "POLYSTYRENE_FOAM": Row(0.02, False, UNBOUND, 0.10),
}
FOAMS = ("FOAM_CLOSED_CELL", "FOAM_OPEN_CELL", "POLYSTYRENE_FOAM")


def dry_density(test: PlateTest) -> float | None:
    """(7), unless it is given."""
    if test.specimen_densities is not None:
        return fmean(test.specimen_densities)
    if test.specimen_volume is not None and test.dry_mass is not None:
        return test.dry_mass / test.specimen_volume
    return None


def by_volume(by_mass: float, density: float) -> float:
    """(9)."""
    return by_mass * density / _WATER


def knows_moisture(test: PlateTest) -> bool:
    return test.has("moisture_content", "moist_mass")


def moisture_of(test: PlateTest) -> float:
    """In the measure of the group's row: as given, or from the weighings by (8) and (9)."""
    if test.moist_mass is None:
        return test.moisture_content
    weighed = _weighed_moisture(test)
    if not test.has("moisture_content"):
        return weighed
    return test.witnessed(moisture_content=Given(weighed, Origin.TEST, Text("din52612.weighed"))).moisture_content


def _weighed_moisture(test: PlateTest) -> float:
    test.need("dry_mass")
    assert test.dry_mass is not None and test.moist_mass is not None
    if test.moist_mass < test.dry_mass:
        raise Undecidable(Text("din52612.lighter_than_dry"))
    by_mass = (test.moist_mass - test.dry_mass) / test.dry_mass
    if not ROWS[test.material_group].by_volume:
        return by_mass
    if (density := dry_density(test)) is None:
        test.need("specimen_densities")
    return by_volume(by_mass, density or 0.0)
