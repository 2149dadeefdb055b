"""Equations (1) to (15) in SI. The printed constants hold the safety factors of 3.3."""

import math

from ifccheck.core.quantities import GRAVITY

PLATE_WIDTHS = 35
# How far the fit for C_E may be from Figure 2.
FIT_UNCERTAINTY = 0.05


def is_low(level: float, height: float) -> bool:
    """Whether the filling governs at this level. Above it, the test pressure does (3.3)."""
    return level <= 0.175 * height * (1 + 1e-9)


def head(level: float, height: float) -> float:
    return (height if is_low(level, height) else 1.3 * height) - level


def plate_coefficient(side: float, other_side: float) -> float:
    """C_E, by a fit that stands in for Figure 2."""
    x = max(min(side, other_side) / max(side, other_side), 0.1)
    return 1.589146 - 0.2393499 * x - 0.33517908 * x**2 + 0.08521176 * x**3


def _thickness(constant: float, density: float, column: float, yield_strength: float) -> float:
    return constant * 1e-3 * math.sqrt(density / 1e3 * column / (yield_strength / 1e6))


def bottom_thickness(density: float, height: float, yield_strength: float) -> float:
    """s_B for b_B·C_E = 1 m (1)."""
    return _thickness(48.5, density, height, yield_strength)


def wall_thickness(density: float, height: float, yield_strength: float, lower_edge: float) -> float:
    """s_W for b_W·C_E = 1 m (2), (3)."""
    return _thickness(48.5 if is_low(lower_edge, height) else 41.5, density, head(lower_edge, height), yield_strength)


def roof_thickness(density: float, height: float, yield_strength: float) -> float:
    """s_D for b_D·C_E = 1 m (4)."""
    return _thickness(22.755, density, height, yield_strength)


def wall_line_load(density: float, height: float, middle: float, width: float) -> float:
    """q_1 with the width h_2 − h_1 (5), (6), and q_3 with the width b_W (8), (9)."""
    return GRAVITY * density * head(middle, height) * width


def roof_pressure(density: float, height: float) -> float:
    """The test pressure under the roof (5.3); times b_D it is q_2 (7)."""
    return GRAVITY * density * 0.3 * height


def stiffener_modulus(line_load: float, span: float, yield_strength: float, *, low: bool) -> float:
    """W_erf (10), (11)."""
    return (0.1875 if low else 0.1375) * line_load * span**2 / yield_strength


def pressed_modulus(density: float, height: float, spacing: float, yield_strength: float) -> float:
    """W_erf of a corrugation in a wall without horizontal stiffeners (12)."""
    return 0.809 * density * height**3 * spacing / yield_strength


def tie_rod_section(density: float, height: float, level: float, load_area: float, yield_strength: float) -> float:
    """A_Qz (13), (14)."""
    return (14.715 if is_low(level, height) else 10.791) * density * head(level, height) * load_area / yield_strength


def weld_section(rod_section: float) -> float:
    """a·l_s (15)."""
    return 1.25 * rod_section
