"""Effective widths and stiffeners: DIN 18807-1, 4.2.3. `strength` is β_S and `t` the core thickness."""

import math

from ifccheck.norms.din18807.rib import E, Flange


def slenderness(width: float, t: float, stress: float) -> float:
    """λ_p with k_σ = 4 (4.2.3.3)."""
    return width / t * math.sqrt(stress / E)


def effective_width(width: float, t: float, strength: float) -> float:
    """b_ef (4.2.3.3 a)."""
    ratio = slenderness(width, t, strength)
    return width if ratio <= 1.27 else min(width, 1.9 * width * (1 - 0.42 / ratio) / ratio)


def service_width(width: float, t: float, strength: float) -> float:
    """b_efd at β_S/1.5 (4.2.3.3 b)."""
    ultimate, service = slenderness(width, t, strength), slenderness(width, t, strength / 1.5)
    knee = 0.51 + 0.6 * ultimate
    if service <= knee:
        return min(width, 1.27 * width * math.pow(service, -2 / 3))
    at_knee = 1.27 * width * math.pow(knee, -2 / 3)
    return at_knee + (effective_width(width, t, strength) - at_knee) * (service - knee) / (ultimate - knee)


def web_width(t: float, strength: float, service: bool = False) -> float:
    """s_ef1, or s_ef1d at β_S/1.5 (4.2.3.5)."""
    return 0.95 * t * math.sqrt(1.5 * E / strength) if service else 0.76 * t * math.sqrt(E / strength)


def curling(stress: float, width: float, t: float, distance: float) -> float:
    """u (4.2.3.4)."""
    return stress**2 * width**4 / (8 * E**2 * t**2 * distance)


def flange_stiffener_force(flange: Flange, inertia: float, t: float, web: float | None) -> float:
    """N_rel (4.2.3.6) with k_w of Table 3 for a web of the width s_w, or 1 without."""
    b_1, b_p, s_w = flange.developed, flange.outer_flat, web or 0.0
    if flange.count == 1:
        flexibility = b_p**3 * (1 + 3 * flange.groove_length / 2 / b_p)
        k_w0 = math.sqrt((s_w + 2 * b_1) / (s_w + b_1 / 2))
    else:
        b_k = b_p + flange.groove_width / 2
        flexibility = b_k**3 * (3 * b_1 / b_k - 4)
        lever = 3 * b_1 - 4 * b_k
        k_w0 = math.sqrt((2 * b_1 + s_w) * lever / (b_k * (4 * b_1 - 6 * b_k) + s_w * lever))
    k_w = 1.0
    if web:
        ratio = 3.65 * math.pow(inertia * flexibility / t**3, 0.25) / web
        k_w = k_w0 if ratio >= 2 else k_w0 - (k_w0 - 1) * (2 * ratio - ratio**2)
    return k_w * 4.2 * E * math.sqrt(inertia * t**3 / (8 * flexibility))


def web_stiffener_force(inertia: float, t: float, a_1: float, a_2: float) -> float:
    """N_sel with k_f = 1 (4.2.3.7)."""
    return 1.05 * E * math.sqrt(inertia * t**3 * a_2) / (a_1 * (a_2 - a_1))


def combined_force(flange_force: float, web_force: float, delta: float) -> float:
    """N_el (4.2.3.8)."""
    return math.pow(flange_force**-4 + (delta / web_force) ** 4, -0.25)


def stiffener_factor(strength: float, elastic_stress: float) -> float:
    """σ_cd/β_S (Table 4)."""
    alpha = math.sqrt(strength / elastic_stress)
    return 1.0 if alpha <= 0.65 else min(1.0, 1.47 - 0.723 * alpha) if alpha < 1.38 else 0.66 / alpha


def column_factor(alpha: float) -> float:
    """σ_cd/β_S (Table 6)."""
    return 1.0 if alpha <= 0.3 else min(1.0, 1.126 - 0.419 * alpha) if alpha <= 1.85 else 1.2 / alpha**2
