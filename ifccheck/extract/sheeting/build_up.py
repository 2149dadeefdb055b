"""The layers whose weight a sheet carries: those of its own element, and elements laid on it."""

from collections.abc import Iterator, Sequence

import numpy as np

from ifccheck.extract.context import Context
from ifccheck.extract.envelope.dividers import Divider
from ifccheck.extract.layers.layering import layering
from ifccheck.extract.materials import MaterialValues
from ifccheck.extract.sheeting.carriers import TOUCHING
from ifccheck.extract.sheeting.plane import Plane
from ifccheck.geometry.rays import Scene
from ifccheck.ifc.materials import Component, Material
from ifccheck.ifc.model import Element
from ifccheck.norms.din18807.sheet import CarriedLayer

_THICKEST_BUILD_UP = 2.0


class BuildUps:
    def __init__(self, context: Context) -> None:
        self._context = context
        self._materials = MaterialValues(context)

    def own(self, holder: Element, plane: Plane | None, index: int) -> list[CarriedLayer]:
        """The other layers of an element whose layer number `index` is the sheet."""
        made = self._context.model.composition(holder)
        if made is None or len(made.components) < 2:
            return []
        normals = plane.normal[None] if plane else np.empty((0, 3))
        divider = Divider(holder, "slab", None, [], made, plane.mesh if plane else None, normals=normals)
        found = layering(self._context, self._context.measured(("sheet divider", holder, plane), lambda: divider), [])
        is_whole = found is not None and len(found.components) == len(made.components)
        components, direction = (found.components, found.direction) if found and is_whole else (made.components, 0)
        return [self._layer(c, (n - index) * direction > 0) for n, c in enumerate(components) if n != index]

    def laid_on(self, element: Element, plane: Plane) -> list[CarriedLayer]:
        """Where several lie side by side, each counts as load and none as ballast."""
        found = self._context.measured(("laid on", element, plane), lambda: self._laid_on(element, plane))
        return [self._layer(component, is_everywhere) for component, is_everywhere in found]

    def _laid_on(self, element: Element, plane: Plane) -> list[tuple[Component, bool]]:
        others, scene = self._context.measured("what may lie on sheets", self._scene)
        frame = plane.frame(plane.edges[0])
        local = plane.mesh.vertices @ frame.T
        low, high = local.min(axis=0), local.max(axis=0)
        shares = np.array([(x, y, 1.0) for x in (0.21, 0.52, 0.83) for y in (0.19, 0.48, 0.79)])
        hits = scene.cast(
            (low + shares * (high - low)) @ frame, np.tile(plane.normal, (9, 1)), -0.005, _THICKEST_BUILD_UP
        )
        stacks = []
        for ray in hits.per_ray(9):
            stack, top = {}, 0.0
            for index in dict.fromkeys(hits.mesh[ray].tolist()):
                distances = hits.distance[ray][hits.mesh[ray] == index]
                if others[index] != element and distances.min() < top + TOUCHING and distances.max() > top + 1e-4:
                    stack[others[index]], top = float(np.ptp(distances)), float(distances.max())
            stacks.append(stack)
        found = {other: thickness for stack in stacks for other, thickness in stack.items()}
        everywhere = {other for other in found if all(other in stack for stack in stacks)}
        return [(c, other in everywhere) for other, size in found.items() for c in self._components(other, size)]

    def _components(self, element: Element, thickness: float) -> Iterator[Component]:
        made = self._context.model.composition(element)
        components: Sequence[Component] = made.components if made else [Component(Material(0, element.name))]
        for component in components:
            is_alone = len(components) == 1 and not component.thickness
            yield Component(component.material, thickness=round(thickness, 5)) if is_alone else component

    def _layer(self, component: Component, above: bool) -> CarriedLayer:
        return CarriedLayer(self._materials.of(component.material), component.thickness, above)

    def _scene(self) -> tuple[list[Element], Scene]:
        elements = self._context.model.elements("IfcSlab", "IfcRoof", "IfcCovering", "IfcPlate")
        meshes = self._context.geometry.meshes([element for element in elements if self._context.is_built(element)])
        return list(meshes), Scene(list(meshes.values()))
