"""What the decree needs to know of a welded part."""

from typing import Literal

from ifccheck.core.checks import Norm
from ifccheck.core.inputs import Inputs, declare, proof
from ifccheck.core.quantities import COUNT, THICKNESS

NORM = Norm("din18800-7", "DIN 18800-7", "1983-05")
_PROOFS = "DIN18800_Proofs"


class Welding(Inputs):
    pset = "DIN18800_Welding"

    qualification: Literal["SMALL", "SMALL_EXTENDED", "LARGE"] = declare(
        en="The fabricator's welding qualification", de="Eignungsnachweis des Betriebs zum Schweißen"
    )
    steel_grade: Literal["ST37", "OTHER"] = declare(default="ST37", en="Steel grade", de="Stahlsorte")
    plate_thickness: float = declare(
        THICKNESS,
        0.002,
        0.4,
        en="Thickness of the end, head or base plate",
        de="Dicke der Stirn-, Kopf- oder Fußplatte",
    )
    plate_stress: Literal["COMPRESSION", "TENSION", "BENDING"] = declare(
        en="How the plate is stressed", de="Beanspruchung der Platte"
    )
    extended_thickness_limit: float = declare(
        THICKNESS,
        0.02,
        0.2,
        en="Thickest plate that the extended qualification covers",
        de="Größte Plattendicke laut erweitertem Eignungsnachweis",
    )
    frame_storeys: int = declare(
        COUNT, 1, 200, en="Storeys of the welded frame", de="Geschosszahl des geschweißten Rahmens"
    )
    stud_diameter: float = declare(
        THICKNESS, 0.002, 0.1, en="Diameter of welded studs", de="Durchmesser der Schweißbolzen"
    )

    scope_proof: str | None = proof(
        name="Scope",
        pset=_PROOFS,
        en="The part lies within the norm's own limits for the qualification",
        de="Bauteil im Anwendungsbereich des Eignungsnachweises nach der Norm",
    )
