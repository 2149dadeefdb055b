"""Which of the beams, members, columns and walls at a sheet can carry it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ifccheck.core.arrays import Floats
from ifccheck.extract.context import Context
from ifccheck.extract.materials import MaterialValues
from ifccheck.extract.sheeting.plane import Plane
from ifccheck.geometry.mesh import Mesh
from ifccheck.ifc.model import Element
from ifccheck.norms.din18807.inputs import SupportingWall

TOUCHING = 0.05
_THICK_WALL = 0.17
_BEARING_KINDS = {"METAL": "STEEL", "CONCRETE": "CONCRETE", "MASONRY": "MASONRY", "WOOD": "TIMBER"}
_LIGHT_KINDS = ("BOARD", "INSULATION", "GLASS", "AIR")


@dataclass(frozen=True, eq=False)
class Carrier:
    """An element that may carry a sheet. `bears` is None for a wall that is not known to."""

    element: Element
    mesh: Mesh
    bears: bool | None
    is_solid: bool

    def is_sure(self, width: float) -> bool:
        """A thick wall of masonry or concrete carries what lies on it, whatever it was meant to do."""
        return bool(self.bears) or (self.is_solid and width > _THICK_WALL)


class Carriers:
    def __init__(self, context: Context, sheets: set[Element]) -> None:
        self._context = context
        self._sheets = sheets
        self._materials = MaterialValues(context)
        self._no_supports = set(context.pick("no_sheeting_support"))

    def near(self, plane: Plane) -> list[Carrier]:
        """Walls carry only lying sheets, and columns only upright ones."""
        carriers, bounds = self._all
        low, high = plane.mesh.bounds
        close = ((bounds[:, 0] <= high + TOUCHING) & (bounds[:, 1] >= low - TOUCHING)).all(axis=1)
        barred = "IfcWall" if plane.is_upright else "IfcColumn"
        return [carriers[n] for n in np.flatnonzero(close) if not carriers[n].element.is_a(barred)]

    def material(self, element: Element) -> str | None:
        """What a support is made of, as a choice of `Details.support_material`."""
        return _BEARING_KINDS.get(self._main_kind(element) or "")

    @cached_property
    def _all(self) -> tuple[list[Carrier], Floats]:
        context = self._context
        elements = context.model.elements("IfcBeam", "IfcMember", "IfcWall", "IfcColumn")
        sureness = {e: self._bears(e) for e in elements if e not in self._sheets and context.is_built(e)}
        bearing = [element for element, bears in sureness.items() if bears is not False]
        context.geometry.prepare_whole(bearing)
        carriers = [
            Carrier(e, mesh, sureness[e], self._is_solid(e))
            for e in bearing
            if (mesh := context.geometry.whole_mesh(e))
        ]
        return carriers, np.array([carrier.mesh.bounds for carrier in carriers]).reshape(-1, 2, 3)

    def _bears(self, element: Element) -> bool | None:
        """None where the model does not say, or says both."""
        if not element.is_a("IfcWall"):
            return element not in self._no_supports
        stated = self._context.read.element(SupportingWall, element).peek("load_bearing")
        if stated is False:
            return False
        if element in self._no_supports or self._main_kind(element) in _LIGHT_KINDS:
            return None if stated else False
        return True if stated else None

    def _is_solid(self, element: Element) -> bool:
        return element not in self._no_supports and self._main_kind(element) in ("CONCRETE", "MASONRY")

    def _main_kind(self, element: Element) -> str | None:
        made = self._context.model.composition(element)
        if not made:
            return None
        thickest = max(made.components, key=lambda component: component.thickness or 0.0)
        kind: str | None = self._materials.of(thickest.material).peek("kind")
        return kind
