"""What the model shows behind an anchor: the substrate, its thickness and its edges."""

import re
from collections import defaultdict
from dataclasses import dataclass, replace
from functools import cache, cached_property
from typing import get_args

import numpy as np
import shapely

from ifccheck.core.arrays import Floats
from ifccheck.extract.context import Context
from ifccheck.geometry.mesh import Mesh, cross
from ifccheck.geometry.rays import Scene
from ifccheck.ifc.model import Element
from ifccheck.mapping.names import plain
from ifccheck.norms.din18516.anchor_inputs import Substrate

_CLASSES = ("IfcWall", "IfcSlab", "IfcColumn", "IfcBeam", "IfcFooting")
_WIDEST_CAVITY = 0.7
_THICKEST = 3.0
_COPLANAR = 0.005
# No rule of the norm looks further for an edge.
FARTHEST_EDGE = 0.5
MASONRY = "MASONRY"
_NO_SUBSTRATE = re.compile(
    r"daemm|insul|wolle|wool|\b[ex]ps\b|\bp[ui]r\b|luft|\bair\b|putz|render|plaster|folie|membran"
)
_GRADE_PROPERTY = re.compile(r"strength ?class|concrete ?grade|festigkeitsklasse|betonguete|betonklasse")
_NAMES = (
    ("LIGHTWEIGHT_CONCRETE", r"\blc ?\d|leichtbeton|lightweight"),
    (
        "PERFORATED_MASONRY",
        r"hochloch|lochstein|lochziegel|\bhlz|\bks[ -]?l\b|hohlblock|perforated|hollow (brick|block)",
    ),
    ("SOLID_MASONRY", r"vollziegel|vollstein|vollblock|\bmz\b|porenbeton|aerated|solid (brick|block|masonry)"),
    (MASONRY, r"mauerwerk|ziegel|kalksand|\bks\b|masonry|brick|block|betonstein"),
    ("CONCRETE", r"beton|concrete|\bstb\b"),
)


@dataclass(frozen=True)
class Ground:
    """`kind` is a choice of Substrate, MASONRY of unknown units, or None. `edges` are None in front of an opening."""

    material: str
    kind: str | None
    thickness: float | None
    cantilever: float | None
    layered: bool
    edges: tuple[float, float] | None = None


@cache
def substrate_named(name: str) -> str | None:
    text = plain(name).replace("_", " ")
    if _NO_SUBSTRATE.search(text) and not re.search("mauerwerk|ziegel|beton", text):
        return None
    grade = re.search(r"(?<![a-z])c ?(\d+) ?[/-] ?(\d+)", text)
    if grade and (found := f"C{grade[1]}/{grade[2]}") in get_args(Substrate):
        return found
    return next((kind for kind, pattern in _NAMES if re.search(pattern, text)), None)


class Structure:
    """The walls, slabs, columns and beams."""

    def __init__(self, context: Context, panels: set[Element]) -> None:
        self._context = context
        self._panels = panels
        self._grades: dict[Element, tuple[str, str] | None] = {}

    def distances(self, origins: Floats, directions: Floats) -> Floats:
        return self._scene.nearest(origins, directions, _WIDEST_CAVITY)[0]

    def grounds(self, points: Floats, directions: Floats) -> list[Ground | None]:
        """For anchors that run from these points in these directions."""
        hits = self._scene.cast(points, directions, 0.0, _WIDEST_CAVITY + _THICKEST)
        grounds: list[Ground | None] = [None] * len(points)
        planes: dict[tuple[int, tuple[float, ...]], list[tuple[int, Floats]]] = defaultdict(list)
        distances, meshes, facing = hits.distance.tolist(), hits.mesh.tolist(), hits.facing.tolist()
        for ray, rows in enumerate(hits.per_ray(len(points))):
            if rows.start == rows.stop or distances[rows.start] > _WIDEST_CAVITY or facing[rows.start] < 0.999:
                continue
            host = meshes[rows.start]
            crossings = [at for at, mesh in zip(distances[rows], meshes[rows], strict=True) if mesh == host]
            element = self._members[host][0]
            grounds[ray] = self._graded(element, self._ground(element, crossings, directions[ray]))
            mouth = points[ray] + crossings[0] * directions[ray]
            planes[host, tuple(directions[ray].round(3).tolist())].append((ray, mouth))
        for (host, _), found in planes.items():
            rays, mouths = [ray for ray, _ in found], np.array([mouth for _, mouth in found])
            normal = directions[rays[0]]
            levels = ((mouths - mouths[0]) @ normal / _COPLANAR).round()
            for level in np.unique(levels):
                chosen = np.flatnonzero(levels == level)
                for index, edges in zip(chosen, self._edges(host, mouths[chosen], normal), strict=True):
                    if ground := grounds[rays[index]]:
                        grounds[rays[index]] = replace(ground, edges=edges)
        return grounds

    @cached_property
    def _members(self) -> list[tuple[Element, Mesh]]:
        model, geometry = self._context.model, self._context.geometry
        wholes = model.elements(*_CLASSES)
        parts = [
            p for e in wholes if geometry.body(e) is None for p in model.parts(e) if p.is_a("IfcBuildingElementPart")
        ]
        candidates = [e for e in (*wholes, *parts) if e not in self._panels and not self._is_finish(e)]
        return list(geometry.meshes(candidates).items())

    @cached_property
    def _scene(self) -> Scene:
        return Scene([mesh for _, mesh in self._members])

    def _names(self, element: Element) -> list[str]:
        return [material.name for material in self._context.model.materials_of(element)]

    def _is_finish(self, element: Element) -> bool:
        names = self._names(element)
        return bool(names) and all(_NO_SUBSTRATE.search(plain(name)) and not substrate_named(name) for name in names)

    def _is_concrete(self, element: Element) -> bool:
        return any((substrate_named(name) or "").startswith("C") for name in self._names(element))

    def _graded(self, host: Element, ground: Ground) -> Ground:
        """Where the material does not name the concrete's class, a property or the type's name may."""
        if ground.kind not in (None, "CONCRETE"):
            return ground
        if host not in self._grades:
            model = self._context.model
            properties = [
                p for holder in filter(None, (host, model.type_of(host))) for p in model.own_properties(holder)
            ]
            texts = [str(r.value) for p in properties if _GRADE_PROPERTY.search(plain(p.name)) for r in p.readings]
            found = ((text, substrate_named(text) or "") for text in (*texts, model.type_name(host)))
            self._grades[host] = next((pair for pair in found if "/" in pair[1]), None)
        grade = self._grades[host]
        return replace(ground, material=grade[0], kind=grade[1]) if grade else ground

    def _ground(self, host: Element, crossings: list[float], direction: Floats) -> Ground:
        composition, entry = self._context.model.composition(host), crossings[0]
        components = composition.components if composition else ()
        if len({component.material for component in components}) <= 1:
            name = components[0].material.name if components else ""
            far = next((at for at in crossings if at > entry + 0.001), None)
            return Ground(name, substrate_named(name), far and far - entry, entry, layered=False)
        bearing = [component for component in components if substrate_named(component.material.name)]
        if not bearing or composition is None:
            return Ground("", None, None, None, layered=True)
        core = max(bearing, key=lambda component: component.thickness or 0.0)
        cantilever, usage, placement = None, composition.usage, self._context.geometry.placement(host)
        sizes = [component.thickness or 0.0 for component in components]
        if usage and placement is not None and any(abs(at - entry - sum(sizes)) < _COPLANAR for at in crossings):
            at, forwards = components.index(core), usage.sense * placement[:3, usage.axis] @ direction > 0
            cantilever = entry + sum(sizes[:at] if forwards else sizes[at + 1 :])
        return Ground(core.material.name, substrate_named(core.material.name), core.thickness, cantilever, layered=True)

    def _edges(self, host: int, mouths: Floats, normal: Floats) -> list[tuple[float, float] | None]:
        """The distances to the two nearest edges. A face goes on over members of the same stuff that lie flush."""
        along = cross(normal, np.eye(3)[np.abs(normal).argmin()])
        along /= np.linalg.norm(along)
        axes, element = np.array([along, cross(normal, along), normal]), self._members[host][0]
        low, high, bounds = mouths.min(axis=0) - FARTHEST_EDGE, mouths.max(axis=0) + FARTHEST_EDGE, self._scene.bounds
        triangles = []
        for index in np.flatnonzero(((bounds[:, 0] <= high) & (bounds[:, 1] >= low)).all(axis=1)):
            member, plain_mesh = self._members[index]
            if index == host or self._is_concrete(member) == self._is_concrete(element):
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


def _two_nearest(offsets: list[complex]) -> tuple[float, float]:
    """The second edge lies at least 60° from the first, so that the corner of an opening counts once."""
    if not offsets:
        return FARTHEST_EDGE, FARTHEST_EDGE
    first = min(offsets, key=abs)
    others = [abs(other) for other in offsets if (other * first.conjugate()).real < 0.5 * abs(other) * abs(first)]
    return abs(first), min(others, default=FARTHEST_EDGE)
