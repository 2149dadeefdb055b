"""The costly stage: how a model's dividers and its air lie, from geometry alone. It is worked out once per model.

In order: `sampling` and `spreading` put lines on each divider, `probing` and `passages` find what these cross,
`buildings` gathers what encloses, `volumes` divides the air, `settings` tells rooms from outside air, and `sides`
finds the volume or the `ground` at each end of each line. `faces` measures areas on demand.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from weakref import WeakKeyDictionary

from ifccheck.core.arrays import Floats, Integers
from ifccheck.extract.context import Context
from ifccheck.extract.envelope.dividers import Divider, dividers, picked_kinds
from ifccheck.extract.envelope.layout.buildings import GLAZING, STRUCTURE, Fittings, Parts, Role, buildings
from ifccheck.extract.envelope.layout.faces import face_areas
from ifccheck.extract.envelope.layout.ground import ground_level, terrain_of
from ifccheck.extract.envelope.layout.probing import Aim, lines_at, lines_through
from ifccheck.extract.envelope.layout.sampling import sample
from ifccheck.extract.envelope.layout.settings import Setting, settle
from ifccheck.extract.envelope.layout.sides import Pair, Sides
from ifccheck.extract.envelope.layout.volumes import Air, Contacts, Volumes
from ifccheck.extract.envelope.stacks import Line
from ifccheck.geometry.lattice import Lattice
from ifccheck.geometry.rays import Scene
from ifccheck.ifc.model import Element
from ifccheck.ifc.shapes.bodies import Geometry

_STONE_PANEL = "DIN18516_Panel"


@dataclass(frozen=True, eq=False)
class Building:
    """One building's volumes, with the `Setting` of each, their contacts, and the sides of its dividers' lines."""

    parts: Parts
    lattice: Lattice
    volumes: Volumes
    setting: Integers
    contacts: Contacts
    sides: dict[Divider, list[Pair]]
    _finder: Sides

    def probe(self, aims: Sequence[Aim]) -> list[tuple[list[Line], list[Pair]]]:
        """Returns further lines for each aim, with their sides."""
        scene = _scene_of(self.parts)  # It is large, and quickly made again.
        return self._finder.of(lines_at(self.parts.dividers, scene, aims), scene)


@dataclass(frozen=True)
class Layout:
    """All dividers, also those without a body, the lines through them, and the buildings that they make."""

    dividers: list[Divider]
    lines: dict[Divider, list[Line]]
    buildings: list[Building]
    _areas: dict[Divider, tuple[float, float]] = field(default_factory=dict)

    def areas(self, context: Context, wanted: Sequence[Divider]) -> dict[Divider, tuple[float, float]]:
        """Returns, for these dividers and maybe more, the area of a broad face less its openings, and theirs."""
        model, geometry = context.model, context.geometry
        holes = {
            divider: [hole for host in (divider.element, divider.whole) if host for hole in model.openings(host)]
            for divider in wanted
            if divider not in self._areas
        }
        meshes = geometry.meshes([hole for own in holes.values() for hole in own])
        for divider, own in holes.items():
            openings = [meshes[hole] for hole in own if hole in meshes]
            self._areas[divider] = face_areas(divider, self.lines.get(divider, []), openings)
        return self._areas


_known: WeakKeyDictionary[Geometry, tuple[object, Layout]] = WeakKeyDictionary()


def layout_of(context: Context) -> Layout:
    """Returns the model's layout. It is worked out anew only if the project picks other elements than last time."""
    picked, ignored = picked_kinds(context), set(context.pick("ignored_space"))
    spaces = sorted(filter(context.is_built, set(context.model.elements("IfcSpace")) - ignored), key=lambda s: s.guid)
    others = _other_enclosers(context, picked)
    gone = [part for element in picked for part in context.model.parts(element) if not context.is_built(part)]
    key = list(picked.items()), spaces, others, gone
    if (known := _known.get(context.geometry)) is None or known[0] != key:
        known = _known[context.geometry] = key, _laid_out(context, spaces, others)
    return known[1]


def _laid_out(context: Context, spaces: Sequence[Element], others: dict[Element, Role]) -> Layout:
    model, geometry, every = context.model, context.geometry, list(dividers(context))
    solid = [divider for divider in every if divider.mesh]
    sample(geometry, solid)
    layout, terrain = Layout(every, {}, []), Scene(terrain_of(model, geometry))
    fittings = Fittings(geometry, others, [f for d in solid if d.kind == "wall" for f in model.fillings(d.element)])
    for parts in buildings(geometry, solid, fittings.ready, spaces):
        air = Air(parts, ground_level(model, geometry, parts.dividers))
        setting, contacts = settle(air)
        if more := fittings.near(_gaps(air, setting, contacts)):
            parts = parts.with_more(more)
            air = Air(parts, air.ground_level)
            setting, contacts = settle(air)
        scene, finder, sides = _scene_of(parts), Sides(air, setting, terrain), {}
        lines = lines_through(parts.dividers, scene)
        for divider, found in zip(lines, finder.of(list(lines.values()), scene), strict=True):
            layout.lines[divider], sides[divider] = found
        layout.buildings.append(Building(parts, air.lattice, air.volumes, setting, contacts.packed(), sides, finder))
    return layout


def _scene_of(parts: Parts) -> Scene:
    return Scene([divider.mesh for divider in parts.dividers if divider.mesh])


def _gaps(air: Air, setting: Integers, contacts: Contacts) -> Floats:
    """The places where nothing parts a room from the outside beside or above it."""
    contacts = contacts.only(contacts.enclosers.max(axis=0) < 0)
    is_room = setting[contacts.ends] >= Setting.CLOSED
    is_gap = (is_room[0] != is_room[1]) & ((contacts.axis < 2) | is_room[0])
    return air.lattice.places(contacts.nodes[0, is_gap])


def _other_enclosers(context: Context, picked: dict[Element, str]) -> dict[Element, Role]:
    """Members count as glazing where they are the mullions of a curtain wall. Stone panels hang before a wall.

    Doors and windows in a wall's openings are left out, since the wall's outline mostly closes those.
    """
    model, others = context.model, {}
    has_panels = model.has_pset(_STONE_PANEL)
    known = {*picked, *(filling for wall, kind in picked.items() if kind == "wall" for filling in model.fillings(wall))}
    for element in sorted(set(model.elements(*GLAZING, *STRUCTURE)) - known, key=lambda element: element.guid):
        if context.is_built(element) and not (has_panels and _STONE_PANEL in model.pset_names(element)):
            is_glazing = any(holder.is_a(*GLAZING) for holder in (element, *model.ancestors(element)))
            others[element] = Role.GLAZING if is_glazing else Role.STRUCTURE
    return others
