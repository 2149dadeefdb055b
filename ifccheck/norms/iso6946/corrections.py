"""What is added to a U-value, in W/(m²·K). `insulation` and `total` are the resistances R₁ and R_T."""

import math

_GAPS = {0: 0.0, 1: 0.01, 2: 0.04}


def for_gaps(level: int, insulation: float, total: float) -> float:
    """ΔU = ΔU″·(R₁/R_T)²"""
    return _GAPS[level] * (insulation / total) ** 2


def for_fasteners(
    count: float, diameter: float, conductivity: float, thickness: float, insulation: float, total: float
) -> float:
    """ΔU = 0.8·λ_f·A_f·n_f/d·(R₁/R_T)², for `count` fasteners per m² through insulation of this thickness."""
    return 0.8 * conductivity * (math.pi * diameter**2 / 4) * count / thickness * (insulation / total) ** 2


def for_inverted_roof(share_below: float) -> float:
    """By the share of the layers' resistance that lies below the membrane (DIN 4108-2)."""
    if share_below < 0.1:
        return 0.05
    return 0.03 if share_below <= 0.5 else 0.0
