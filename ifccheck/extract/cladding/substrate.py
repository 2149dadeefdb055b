"""What the model shows behind an anchor: the substrate, its thickness and its edges."""

import re
from collections import defaultdict
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely

from ifccheck.core.arrays import Floats, Integers
from ifccheck.extract.cladding.materials import FINISH, UNFIT, concrete_grade, substrate_named
from ifccheck.extract.cladding.recognition import layers_of
from ifccheck.extract.cladding.stone_names import names_air
from ifccheck.extract.context import Context
from ifccheck.geometry.mesh import Mesh, cross
from ifccheck.geometry.rays import Scene
from ifccheck.ifc.materials import Component
from ifccheck.ifc.model import Element
from ifccheck.mapping.names import plain

_CLASSES = ("IfcWall", "IfcSlab", "IfcColumn", "IfcBeam", "IfcFooting")
_WIDEST_CAVITY = 0.7
_THICKEST = 3.0
# From the middle of a panel, only a wall this close can leave it without a gap.
_CLOSE = 0.1
_COPLANAR = 0.005
_THINNEST_LEAF = 0.05
# No rule of the norm looks further for an edge.
FARTHEST_EDGE = 0.5
# Members this close behind one another may be the layers of one wall.
_ADJOINING = 0.06
_GRADE_PROPERTY = re.compile(r"strength ?class|concrete ?grade|festigkeitsklasse|betonguete|betonklasse")


@dataclass(frozen=True)
class Ground:
    """What an anchor meets. `kind` is what `substrate_named` gives, and `edges` are None in front of an opening.

    `other_cantilevers` are those that the model allows as well, where it does not show which layer bears.
    """

    material: str
    kind: str | None
    thickness: float | None
    cantilever: float | None
    layered: bool
    edges: tuple[float, float] | None = None
    other_cantilevers: tuple[float, ...] = ()


class Structure:
    """The walls, slabs, columns and beams."""

    def __init__(self, context: Context, panels: set[Element]) -> None:
        self._context = context
        self._panels = panels
        self._grades: dict[Element, list[tuple[str, str]]] = {}

    @cached_property
    def is_modelled(self) -> bool:
        """False for a model of the façade alone, which cannot contradict what is stated of the substrate."""
        wholes = (e for e in self._context.model.elements(*_CLASSES) if e not in self._panels)
        return any(not self._context.is_bodiless(element) for element in wholes)

    def distances(self, origins: Floats, directions: Floats) -> Floats:
        return self._reached(origins, directions, _WIDEST_CAVITY)[1].nearest(origins, directions, _WIDEST_CAVITY)[0]

    def clearances(self, origins: Floats, directions: Floats) -> Floats:
        """As `distances`, but a wall's outermost layer of air belongs to the gap."""
        numbers, scene = self._reached(origins, directions, _WIDEST_CAVITY)
        distances = scene.nearest(origins, directions, _WIDEST_CAVITY)[0]
        near = np.flatnonzero(distances < _CLOSE)
        hits = scene.cast(origins[near], directions[near], 0.0, _CLOSE) if len(near) else None
        for ray, rows in zip(near, hits.per_ray(len(near)) if hits else (), strict=True):
            if hits and rows.start < rows.stop:
                layers = layers_of(self._context, self._members[numbers[hits.mesh[rows.start]]][0])
                air = [layer for layer in (*layers[:1], *layers[-1:]) if names_air(layer.material.name)]
                distances[ray] += max((layer.thickness or _CLOSE for layer in air), default=0.0)
        return distances

    def grounds(self, points: Floats, directions: Floats) -> list[Ground | None]:
        """For anchors that run from these points in these directions."""
        numbers, scene = self._reached(points, directions, _WIDEST_CAVITY + _THICKEST)
        hits = scene.cast(points, directions, 0.0, _WIDEST_CAVITY + _THICKEST)
        grounds: list[Ground | None] = [None] * len(points)
        planes: dict[tuple[int, tuple[float, ...]], list[tuple[int, Floats]]] = defaultdict(list)
        distances, meshes, facing = hits.distance.tolist(), numbers[hits.mesh].tolist(), hits.facing.tolist()
        for ray, rows in enumerate(hits.per_ray(len(points))):
            if rows.start == rows.stop or distances[rows.start] > _WIDEST_CAVITY or facing[rows.start] < 0.999:
                continue
            host = meshes[rows.start]
            crossings = [at for at, mesh in zip(distances[rows], meshes[rows], strict=True) if mesh == host]
            element = self._members[host][0]
            ground = grounds[ray] = self._graded(element, self._ground(element, crossings, directions[ray]))
            if ground.kind is None:  # It may be insulation under a name that we do not know.
                others = (at for at, mesh in zip(distances[rows], meshes[rows], strict=True) if mesh != host)
                if behind := next((at for at in others if abs(at - crossings[-1]) < _ADJOINING), None):
                    grounds[ray] = replace(ground, other_cantilevers=(*ground.other_cantilevers, behind))
            mouth = points[ray] + crossings[0] * directions[ray]
            planes[host, tuple(directions[ray].round(3).tolist())].append((ray, mouth))
        for (host, _), found in planes.items():
            rays, mouths = [ray for ray, _ in found], np.array([mouth for _, mouth in found])
            normal = directions[rays[0]]
            levels = ((mouths - mouths[0]) @ normal / _COPLANAR).round()
            for level in np.unique(levels):
                chosen = np.flatnonzero(levels == level)
                for index, edges in zip(chosen, self._edges(host, mouths[chosen], normal), strict=True):
                    if met := grounds[rays[index]]:
                        grounds[rays[index]] = replace(met, edges=edges)
        return grounds

    @cached_property
    def _members(self) -> list[tuple[Element, Mesh]]:
        model, geometry = self._context.model, self._context.geometry
        wholes = model.elements(*_CLASSES)
        parts = [
            p for e in wholes if geometry.body(e) is None for p in model.parts(e) if p.is_a("IfcBuildingElementPart")
        ]
        candidates = [e for e in (*wholes, *parts) if e not in self._panels and not self._is_finish(e)]
        candidates = [element for element in candidates if self._context.is_built(element)]
        return list(geometry.meshes(candidates).items())

    @cached_property
    def _bounds(self) -> Floats:
        return np.array([mesh.bounds for _, mesh in self._members]).reshape(-1, 2, 3)

    @cached_property
    def _plans(self) -> shapely.STRtree:
        return shapely.STRtree(np.asarray(shapely.box(*self._bounds[:, :, :2].reshape(-1, 4).T)))

    def _reached(self, origins: Floats, directions: Floats, reach: float) -> tuple[Integers, Scene]:
        """The numbers of the members that these rays can meet in plan, and a scene of just those."""
        ends = np.array([origins, origins + reach * directions])[..., :2]
        rays = shapely.box(*(ends.min(axis=0) - _COPLANAR).T, *(ends.max(axis=0) + _COPLANAR).T)
        numbers = np.unique(self._plans.query(rays)[1])
        meshes = tuple(self._members[number][1] for number in numbers)
        return numbers, self._context.measured(("structure", meshes), lambda: Scene(meshes))

    def _names(self, element: Element) -> list[str]:
        """Its materials' names, or its own if it has no material."""
        materials = self._context.model.materials_of(element)
        return [material.name for material in materials] or [self._context.name([element])]

    def _is_finish(self, element: Element) -> bool:
        """A wall that is only called insulated may still be solid, so its material must say so."""
        materials = self._context.model.materials_of(element)
        return bool(materials) and all(substrate_named(material.name) == FINISH for material in materials)

    def _stuff(self, element: Element) -> str | None:
        """Concrete, masonry or UNFIT: a face ends where one meets another."""
        kinds = {substrate_named(name) or "" for name in self._names(element)}
        if any(kind.startswith("C") for kind in kinds):
            return "CONCRETE"
        return UNFIT if UNFIT in kinds and kinds <= {UNFIT, FINISH} else None

    def _graded(self, host: Element, ground: Ground) -> Ground:
        """A property or the type's name may give the concrete's class too. The lowest counts."""
        if ground.kind and not ground.kind.startswith("C"):
            return ground
        if host not in self._grades:
            model = self._context.model
            properties = [
                p for holder in filter(None, (host, model.type_of(host))) for p in model.own_properties(holder)
            ]
            texts = [str(r.value) for p in properties if _GRADE_PROPERTY.search(plain(p.name)) for r in p.readings]
            self._grades[host] = [(t, grade) for t in (*texts, model.type_name(host)) if (grade := concrete_grade(t))]
        own = [(ground.material, ground.kind)] if ground.kind and "/" in ground.kind else []
        lowest = min(own + self._grades[host], key=lambda pair: int(pair[1].partition("/")[2]), default=None)
        return replace(ground, material=lowest[0], kind=lowest[1]) if lowest else ground

    def _ground(self, host: Element, crossings: list[float], direction: Floats) -> Ground:
        composition, entry = self._context.model.composition(host), crossings[0]
        components = composition.components if composition else ()
        far = next((at for at in crossings if at > entry + 0.001), None)
        if composition is None or len({component.material for component in components}) <= 1:
            name = self._names(host)[0]
            kind = substrate_named(name)
            return Ground(name, None if kind == FINISH else kind, far and far - entry, entry, layered=False)
        core = max(components, key=_as_core)
        name, kind = core.material.name, substrate_named(core.material.name)
        usage, placement = composition.usage, self._context.geometry.placement(host)
        sizes, at = [component.thickness or 0.0 for component in components], components.index(core)
        from_first, from_last = entry + sum(sizes[:at]), entry + sum(sizes[at + 1 :])
        thickness = core.thickness or (far and far - entry)
        if usage and placement is not None and any(abs(at - entry - sum(sizes)) < _COPLANAR for at in crossings):
            forwards = usage.sense * placement[:3, usage.axis] @ direction > 0
            return Ground(name, kind, thickness, from_first if forwards else from_last, layered=True)
        return Ground(name, kind, thickness, None, layered=True, other_cantilevers=(from_first, from_last))

    def _edges(self, host: int, mouths: Floats, normal: Floats) -> list[tuple[float, float] | None]:
        """The distances to the two nearest edges. A face goes on over members of the same stuff that lie flush."""
        along = cross(normal, np.eye(3)[np.abs(normal).argmin()])
        along /= np.linalg.norm(along)
        axes, element = np.array([along, cross(normal, along), normal]), self._members[host][0]
        low, high, bounds = mouths.min(axis=0) - FARTHEST_EDGE, mouths.max(axis=0) + FARTHEST_EDGE, self._bounds
        triangles = []
        for index in np.flatnonzero(((bounds[:, 0] <= high) & (bounds[:, 1] >= low)).all(axis=1)):
            member, plain_mesh = self._members[index]
            if index == host or self._stuff(member) == self._stuff(element):
                local = (
                    (self._context.geometry.mesh(member, openings=True) or plain_mesh).triangles - mouths[0]
                ) @ axes.T
                triangles.append(local[(np.abs(local[..., 2]) < _COPLANAR).all(axis=1)][..., :2])
        flat = np.asarray(shapely.polygons(np.concatenate(triangles)))
        face = shapely.union_all(flat[shapely.area(flat) > 1e-10], grid_size=1e-4).simplify(1e-4)
        rings = [shapely.get_coordinates(ring) for ring in shapely.get_rings(shapely.get_parts(face))]
        if not rings:
            return [None] * len(mouths)
        pairs = np.concatenate([np.stack([ring[:-1], ring[1:]], axis=1) for ring in rings])
        sides = np.asarray(shapely.linestrings(pairs))
        points = np.asarray(shapely.points((mouths - mouths[0]) @ axes[:2].T))
        which, side = shapely.STRtree(sides).query(points, "dwithin", FARTHEST_EDGE)
        ends = shapely.get_coordinates(shapely.shortest_line(points[which], sides[side])).reshape(-1, 2, 2)
        offsets: dict[int, list[complex]] = defaultdict(list)
        for index, (x, y) in zip(which.tolist(), (ends[:, 1] - ends[:, 0]).tolist(), strict=True):
            offsets[index].append(complex(x, y))
        inside = shapely.intersects(face, points)
        return [_two_nearest(offsets[index]) if inside[index] else None for index in range(len(mouths))]


def _as_core(component: Component) -> tuple[bool, bool, float]:
    """Ranks a wall's layers: the thickest that is no finish bears, but battens do not beat a leaf of masonry."""
    kind, thickness = substrate_named(component.material.name), component.thickness or 0.0
    is_leaf = kind not in (None, FINISH, UNFIT) and (thickness == 0 or thickness >= _THINNEST_LEAF)
    return is_leaf, kind != FINISH, thickness


def _two_nearest(offsets: list[complex]) -> tuple[float, float]:
    """The second edge lies at least 60° from the first, so that the corner of an opening counts once."""
    if not offsets:
        return FARTHEST_EDGE, FARTHEST_EDGE
    first = min(offsets, key=abs)
    others = [abs(other) for other in offsets if (other * first.conjugate()).real < 0.5 * abs(other) * abs(first)]
    return abs(first), min(others, default=FARTHEST_EDGE)
