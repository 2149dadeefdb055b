"""The record of a hot-plate test, and the material that it was made on."""

from dataclasses import dataclass
from typing import Literal

from ifccheck.core.checks import Norm
from ifccheck.core.inputs import Inputs, declare, proof
from ifccheck.core.quantities import CONDUCTIVITY, DENSITY, MASS, NUMBER, PERCENT, POWER, TEMPERATURE, THICKNESS, VOLUME
from ifccheck.norms.din4108_3.plies import Material

NORM = Norm("din52612", "DIN 52612", "1963-02")
_PROOFS = "DIN52612_Proofs"
PART_1, PART_2 = "DIN 52612-1:1963-02", "DIN 52612-2:1963-02"

Group = Literal[
    "BRICK_SOLID",
    "BRICK_PERFORATED",
    "NO_FINES_CONCRETE",
    "OTHER_INORGANIC",
    "GYPSUM",
    "ASPHALT",
    "MINERAL_FIBRE",
    "PLANT_FIBRE_BOUND",
    "PLANT_FIBRE_UNBOUND",
    "WOOD",
    "CORK",
    "FOAM_CLOSED_CELL",
    "FOAM_OPEN_CELL",
    "POLYSTYRENE_FOAM",
]


class PlateTest(Inputs):
    """Either results (mean temperatures and conductivities) or measurements, each with one list item per run."""

    pset = "DIN52612_Test"
    on = "material"

    material_group: Group = declare(en="Group of materials", de="Stoffgruppe")
    mean_temperatures: tuple[float, ...] = declare(
        TEMPERATURE, -60, 150, en="Mean temperatures", de="Mitteltemperaturen"
    )
    conductivities: tuple[float, ...] = declare(
        CONDUCTIVITY, 0.003, 10, en="Measured conductivities", de="Gemessene Wärmeleitfähigkeiten"
    )
    moisture_content: float = declare(
        PERCENT,
        0,
        1,
        en="Moisture after the test: by volume for mineral building materials, else by mass",
        de="Feuchtigkeitsgehalt nach dem Versuch: bei mineralischen Baustoffen volumetrisch, sonst gewichtsmäßig",
    )
    binder: bool | None = declare(
        default=None, en="Cork or foam has a binder", de="Kork oder Schaumstoff enthält Bindemittel"
    )

    method: Literal["ONE_PLATE", "TWO_PLATE"] = declare(en="Method", de="Verfahren")
    heat_flows: tuple[float, ...] = declare(
        POWER, 0.01, 5000, en="Heat flows of the heating plate", de="Wärmeströme der Heizplatte"
    )
    voltages: tuple[float, ...] = declare(NUMBER, 0.01, 500, en="Heating voltages in V", de="Heizspannungen in V")
    currents: tuple[float, ...] = declare(NUMBER, 0.001, 100, en="Heating currents in A", de="Heizströme in A")
    warm_temperatures: tuple[float, ...] = declare(
        TEMPERATURE, -60, 200, en="Temperatures of the warm face", de="Temperaturen der warmen Oberfläche"
    )
    cold_temperatures: tuple[float, ...] = declare(
        TEMPERATURE, -80, 150, en="Temperatures of the cold face", de="Temperaturen der kalten Oberfläche"
    )
    second_warm_temperatures: tuple[float, ...] | None = declare(
        TEMPERATURE,
        -60,
        200,
        default=None,
        en="Temperatures of the second specimen's warm face",
        de="Temperaturen der warmen Oberfläche der zweiten Probe",
    )
    second_cold_temperatures: tuple[float, ...] | None = declare(
        TEMPERATURE,
        -80,
        150,
        default=None,
        en="Temperatures of the second specimen's cold face",
        de="Temperaturen der kalten Oberfläche der zweiten Probe",
    )
    plate_size: float = declare(
        THICKNESS, 0.02, 2, en="Side or diameter of the heating plate", de="Seitenlänge oder Durchmesser der Heizplatte"
    )
    round_plate: bool = declare(default=False, en="The heating plate is round", de="Heizplatte kreisförmig")
    guard_width: float | None = declare(
        THICKNESS, 0.005, 1, default=None, en="Width of the guard ring", de="Breite des Heizringes"
    )

    specimen_size: float | None = declare(
        THICKNESS, 0.02, 3, default=None, en="Side of the specimens", de="Seitenlänge der Proben"
    )
    specimen_thicknesses: tuple[float, ...] = declare(
        THICKNESS, 0.001, 0.6, en="Thickness of each specimen", de="Dicke jeder Probe"
    )
    specimen_densities: tuple[float, ...] | None = declare(
        DENSITY, 3, 4000, default=None, en="Dry density of each specimen", de="Trockenrohdichte jeder Probe"
    )
    dry_mass: float | None = declare(
        MASS, 0.0005, 500, default=None, en="Mass of a specimen when dry", de="Masse einer Probe nach dem Trocknen"
    )
    moist_mass: float | None = declare(
        MASS, 0.0005, 500, default=None, en="Its mass after the test", de="Ihre Masse nach dem Versuch"
    )
    specimen_volume: float | None = declare(VOLUME, 1e-5, 0.5, default=None, en="Its volume", de="Ihr Volumen")
    joint_share: float | None = declare(
        PERCENT,
        0,
        1,
        default=None,
        en="Share of sealed joints in the specimen's face",
        de="Anteil gedichteter Fugen an der Probenfläche",
    )
    loosely_stacked: bool | None = declare(
        default=None, en="The specimen is a loose stack of boards", de="Probe aus lose geschichteten Platten"
    )
    layered: bool | None = declare(
        default=None, en="The specimen has layers of different materials", de="Mehrschichtige Probe"
    )
    drying_temperature: float | None = declare(
        TEMPERATURE, 10, 300, default=None, en="Drying temperature", de="Trocknungstemperatur"
    )
    heat_sensitive: bool | None = declare(
        default=None, en="Drying at 105 °C would change the material", de="Stoff verändert sich bei 105 °C"
    )

    maximum_conductivity: float = declare(
        CONDUCTIVITY,
        0.003,
        10,
        en="Highest conductivity allowed in an acceptance test",
        de="Zulässiger Höchstwert beim Abnahmeversuch",
    )
    reference_temperature: float = declare(
        TEMPERATURE, -60, 150, en="Temperature at which that limit holds", de="Bezugstemperatur des Höchstwertes"
    )

    closed_cell_proof: str | None = proof(
        name="ClosedCells",
        pset=_PROOFS,
        en="The foam's cells are closed",
        de="Geschlossenzelligkeit des Schaumkunststoffs",
    )


@dataclass(frozen=True)
class Tested:
    """`material` holds what is declared, without the catalogue."""

    test: PlateTest
    material: Material
