"""Shear and web crippling per width of sheet: DIN 18807-1, 4.2.5 and 4.2.6."""

import math

from ifccheck.mechanics.thin_walled import distances
from ifccheck.norms.din18807.rib import E, Rib, beyond_limit
from ifccheck.norms.din18807.section import step_inertia


def shear_slenderness(rib: Rib) -> float:
    """λ_w."""
    per_width = math.sqrt(rib.yield_strength / E) / rib.t
    if not rib.steps:
        return rib.web_width * per_width
    folds = distances(rib.web)
    inertia = sum(step_inertia(rib, index) for index in range(len(rib.steps)))
    k_tau = 5.34 + 2.10 / rib.t * math.cbrt(inertia / folds[-1])
    widest = max(end - start for start, end in zip(folds[::2], folds[1::2], strict=True))
    return max(folds[-1] * 2.31 / math.sqrt(k_tau), widest) * per_width


def shear_factor(slenderness: float, cleats: bool) -> float:
    """τ_d/β_S (Table 5)."""
    if slenderness <= 2.1:
        return 0.67
    return 1.4 / slenderness if slenderness <= 4 or cleats else 5.6 / slenderness**2


def shear(rib: Rib, cleats: bool) -> float:
    """V_d; s_w·sin φ is the height."""
    slenderness = 0.0 if rib.is_ideal else shear_slenderness(rib)
    return shear_factor(slenderness, cleats) * rib.yield_strength * rib.height * rib.t * 2 / rib.width


def crippling(rib: Rib, bearing: float) -> float:
    """R_dB for a force on the bottom flange (4.2.6.1). A bearing counts as 10 mm at least and 200 mm at most."""
    t = rib.t
    if rib.radius >= 10 * t:
        raise beyond_limit("r/t", rib.radius / t, "<", 10.0)
    per_web = (
        0.15
        * t**2
        * math.sqrt(E * rib.yield_strength)
        * (1 - 0.1 * math.sqrt(rib.radius / t))
        * (0.5 + math.sqrt(0.02 * min(max(bearing, 0.01), 0.2) / t))
        * (2.4 + (math.degrees(rib.mean_slope) / 90) ** 2)
    )
    return per_web * step_factor(rib) * 2 / rib.width


def step_factor(rib: Rib) -> float:
    """x_s (4.2.6.2). Folds within 2·t of the web's chord get no increase."""
    if rib.is_ideal:
        return 1.45 - 0.05 * 2
    if not rib.steps:
        return 1.0
    t, folds = rib.t, distances(rib.web)
    offsets = [abs(y * rib.height - z * rib.run) / rib.web_width for y, z in rib.web[1:-1]]
    if max(offsets) >= 12 * t:
        raise beyond_limit("max e/t", max(offsets) / t, "<", 12.0)
    cap = 0.95 + 35000 * t**2 * min(offsets) / (rib.bottom.developed**2 * (folds[-1] - folds[-2]))
    return min(1.45 - 0.05 * max(offsets) / t if max(offsets) > 2 * t else 1.0, cap)


def end_factor(rib: Rib, overhang: float) -> float:
    """R_dA/R_dB (4.2.6.3)."""
    if overhang <= 0.05 + 1e-9:
        return 0.5
    return 0.6 if overhang < 1.5 * rib.web_width else 1.0
