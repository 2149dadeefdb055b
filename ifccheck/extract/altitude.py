"""What a model says of its site's height above the sea."""

from collections.abc import Iterator

from ifccheck.core.inputs import Given, Origin
from ifccheck.ifc.model import Element, Model

_ELEVATIONS = {"IfcSite": ("RefElevation",), "IfcBuilding": ("ElevationOfTerrain", "ElevationOfRefHeight")}


def stated_altitudes(model: Model, element: Element | None = None) -> Iterator[Given]:
    """Yields the elevations of the element's site and building, or of all. Exporters write 0 where none is known."""
    storey = model.storey_of(element) if element else None
    places = [place for place in (model.ancestors(storey) if storey else ()) if place.is_a(*_ELEVATIONS)]
    for place in places or model.elements(*(("IfcSite",) if element else _ELEVATIONS)):
        for name in _ELEVATIONS.get(place.ifc_class, ()):
            if isinstance(stated := model.attribute(place, name), int | float) and stated:
                yield Given(round(stated * model.units.length, 2), Origin.MODEL, f"{place.ifc_class}.{name}")
