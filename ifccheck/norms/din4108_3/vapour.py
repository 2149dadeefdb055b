"""Saturation pressure and dew point (C.4), and the least surface temperature (A.1). Temperatures in °C."""

import math

_AT_ZERO = 610.5
_OVER_WATER = (17.269, 237.3)
_OVER_ICE = (21.875, 265.5)


def saturation_pressure(temperature: float) -> float:
    """(C.15), (C.16)"""
    a, b = _OVER_WATER if temperature >= 0 else _OVER_ICE
    return _AT_ZERO * math.exp(a * temperature / (b + temperature))


def dew_point(pressure: float) -> float:
    """(C.17), (C.18)"""
    a, b = _OVER_WATER if pressure >= _AT_ZERO else _OVER_ICE
    logarithm = math.log(pressure / _AT_ZERO)
    return b * logarithm / (a - logarithm)


def partial_pressure(temperature: float, humidity: float) -> float:
    """(C.14)"""
    return humidity * saturation_pressure(temperature)


def least_surface_temperature(pressure: float, critical_humidity: float) -> float:
    """(A.1)"""
    return dew_point(pressure / critical_humidity)
