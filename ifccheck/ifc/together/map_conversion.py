"""Reads where a file's coordinates lie on the map."""

import math
from typing import Any

import numpy as np

from ifccheck.core.arrays import Floats
from ifccheck.core.errors import InputError
from ifccheck.core.messages import Text
from ifccheck.ifc.attributes import MALFORMED, optional
from ifccheck.ifc.model import Model

_OFFSETS = ("Eastings", "Northings", "OrthogonalHeight")
_NAMES = (*_OFFSETS, "XAxisAbscissa", "XAxisOrdinate", "Scale")
_SET_IN_2X3 = "epset_mapconversion"


def to_map(model: Model) -> Floats | None:
    """Returns the 4×4 matrix from the file's metres to the map's; None where it has none, or one that moves nothing.

    A building keeps its size: the scale serves only to tell the map's unit.
    """
    try:
        values, map_unit = _stated(model)
        if map_unit is not None:
            metres = model.units.to_si(1.0, "IfcLengthMeasure", map_unit)[0]
        else:
            scales_to_metres = math.isclose(values.get("Scale") or 1.0, model.units.length, rel_tol=0.01)
            metres = 1.0 if scales_to_metres or _are_map_metres(values) else model.units.length
        turn = math.atan2(values.get("XAxisOrdinate") or 0.0, values.get("XAxisAbscissa") or 0.0)
        matrix = np.eye(4)
        matrix[:2, :2] = (math.cos(turn), -math.sin(turn)), (math.sin(turn), math.cos(turn))
        matrix[:3, 3] = [(values.get(name) or 0.0) * metres for name in _OFFSETS]
        if not np.isfinite(matrix).all():
            raise ValueError
    except MALFORMED as error:
        raise InputError(Text("together.bad_conversion", file=model.name)) from error
    return None if np.allclose(matrix, np.eye(4), rtol=0, atol=1e-9) else matrix


def _are_map_metres(values: dict[str, Any]) -> bool:
    """Whether the offsets are UTM or Gauss-Krüger metres, which exporters also write into files in millimetres."""
    return 1e5 <= (values.get("Eastings") or 0.0) < 1e8 and 1e6 <= (values.get("Northings") or 0.0) < 1e7


def _stated(model: Model) -> tuple[dict[str, Any], Any]:
    """The conversion's numbers as they are written, and the map's unit if it is named."""
    if model.file.schema == "IFC2X3":
        psets = model.file.by_type("IfcPropertySet") if model.has_pset(_SET_IN_2X3) else ()
        psets = [pset for pset in psets if str(pset[2]).strip().casefold() == _SET_IN_2X3]
        singles = [item for pset in psets[:1] for item in pset[4] if item[0] in _NAMES and item[2] is not None]
        return {item[0]: float(item[2][0]) for item in singles}, None
    conversions = model.file.by_type("IfcMapConversion")
    conversions = [c for c in conversions if optional(c.SourceCRS, "ContextType") == "Model"] or conversions
    if not conversions:
        return {}, None
    return {name: getattr(conversions[0], name) for name in _NAMES}, optional(conversions[0].TargetCRS, "MapUnit")
