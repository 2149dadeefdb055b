"""What the decrees need to know of a prestressed member."""

from typing import Literal

from ifccheck.core.checks import Norm
from ifccheck.core.inputs import Inputs, declare, proof
from ifccheck.core.quantities import FORCE, STRESS

NORM = Norm("din4227", "DIN 4227", "")
_PROOFS = "DIN4227_Proofs"
CITATIONS = {"PARTIAL": "DIN 4227-2:1984-05", "UNBONDED": "DIN 4227-6:1982-05"}


class Member(Inputs):
    """Shear forces have a sign, and one list item per section."""

    pset = "DIN4227_Member"

    prestressing: Literal["PARTIAL", "UNBONDED"] = declare(
        en="Partial (part 2) or unbonded (part 6) prestressing",
        de="Teilweise Vorspannung (Teil 2) oder ohne Verbund (Teil 6)",
    )
    permanent_shear: tuple[float, ...] = declare(
        FORCE, -1e8, 1e8, en="Shear from permanent load S_g", de="Querkraft aus ständiger Last S_g"
    )
    live_shear: tuple[float, ...] = declare(
        FORCE, -1e8, 1e8, en="Shear from live load S_p", de="Querkraft aus Verkehrslast S_p"
    )
    prestress_shear: tuple[float, ...] = declare(
        FORCE, -1e8, 1e8, en="Shear from prestress S_v", de="Querkraft aus Vorspannung S_v"
    )
    shear_resistance: tuple[float, ...] = declare(
        FORCE, 100, 3e8, en="Shear resistance R", de="Aufnehmbare Querkraft R"
    )
    predominantly_static: bool = declare(en="The load is predominantly static", de="Vorwiegend ruhende Belastung")
    tendon: Literal["RIBBED_SINGLE", "RIBBED_BUNDLE", "STRAND", "SMOOTH"] = declare(
        en="Kind of tendon", de="Art des Spannglieds"
    )
    stress_range: float = declare(
        STRESS, 1e5, 1e9, en="Stress range in the tendons", de="Schwingbreite der Spannstahlspannung"
    )
    products_approved: bool = declare(
        en="Steel, system and corrosion protection are proven fit for use",
        de="Brauchbarkeit von Spannstahl, Spannverfahren und Korrosionsschutz nachgewiesen",
    )
    relaxation_on_drawings: bool = declare(
        en="The drawings state the approved relaxation, where strands or drawn wires are used",
        de="Relaxationswert von Litzen und gezogenen Drähten auf den Zeichnungen vermerkt",
    )

    design_proof: str | None = proof(
        name="Design",
        pset=_PROOFS,
        en="The norm's own verifications, to which the decree adds",
        de="Nachweise der Norm selbst, die der Erlass ergänzt",
    )
    shear_proof: str | None = proof(
        name="Shear",
        pset=_PROOFS,
        en="Shear where the prestress does not act with the load",
        de="Querkraft in Schnitten ohne gleichgerichtete Vorspannung",
    )
