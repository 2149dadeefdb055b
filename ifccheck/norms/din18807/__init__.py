"""DIN 18807-1, -2 and -3 (1987-06): trapezoidal steel sheeting."""

from ifccheck.norms.din18807 import (
    bearing,
    concentrated,
    detailing,
    exposure,
    fixings,
    openings,
    product,
    proofs,
    temperature,
)

__all__ = [
    "bearing",
    "concentrated",
    "detailing",
    "exposure",
    "fixings",
    "openings",
    "product",
    "proofs",
    "temperature",
]
