"""DIN 4119 sheets 1 and 2 (1961): upright cylindrical steel tanks. "2:" marks an equation of sheet 2."""

from ifccheck.norms.din4119 import (
    bottom,
    fixed_roof,
    floating_roof,
    framing,
    nozzles,
    proofs,
    rings,
    shell,
    steel,
    supports,
    uplift,
)

__all__ = [
    "bottom",
    "fixed_roof",
    "floating_roof",
    "framing",
    "nozzles",
    "proofs",
    "rings",
    "shell",
    "steel",
    "supports",
    "uplift",
]
