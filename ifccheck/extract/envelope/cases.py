"""Equal oriented build-ups as one case each."""

import math
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Set
from dataclasses import dataclass, field, replace
from functools import cache, partial

from ifccheck.core.checks import Case, PassedOver
from ifccheck.core.envelope import ElementReading, Envelope
from ifccheck.core.inputs import STRAY, Given, Inputs, Origin, Unusable
from ifccheck.core.messages import Text
from ifccheck.extract.context import Context
from ifccheck.extract.envelope.buildings import climates_of, placings_of
from ifccheck.extract.envelope.dividers import Divider
from ifccheck.extract.envelope.layout import Layout, layout_of
from ifccheck.extract.envelope.placing import Placing
from ifccheck.extract.envelope.stacks import Crossing
from ifccheck.extract.envelope.summary import summary
from ifccheck.extract.layers.layering import CAVITY, Layering, layering
from ifccheck.extract.layers.ordering import ordered
from ifccheck.extract.layers.tapering import Tapered, is_named_as_tapered
from ifccheck.extract.layers.thermal import ThermalFacts
from ifccheck.extract.materials import MaterialValues
from ifccheck.ifc.materials import Component
from ifccheck.ifc.model import Element
from ifccheck.norms.din4108_3 import inputs, layers
from ifccheck.norms.din4108_3.exempt_roofs import FLAT_BELOW
from ifccheck.norms.din4108_3.inputs import BuildUp, Details, Part, Position, Stated
from ifccheck.norms.din4108_3.layer_table import layer_table
from ifccheck.norms.din4108_3.plies import Ply


@dataclass(slots=True)
class _Member:
    """One placing's build-up. Equal ones have the same `key`."""

    key: int
    build_up: BuildUp
    problem: Text | None
    name: str
    placing: Placing


@dataclass
class _Group:
    """`positions` holds how each member was placed; they may differ in all but what lies beyond."""

    build_up: BuildUp
    defect: Text | None
    dividers: dict[Divider, None] = field(default_factory=dict)
    names: Counter[str] = field(default_factory=Counter)
    positions: list[Position] = field(default_factory=list)
    placings: list[tuple[Divider, Placing]] = field(default_factory=list)


def extract(context: Context) -> Iterator[Case | PassedOver | Envelope]:
    """Yields the envelope's build-ups, the dividers that are part of none, and the envelope as a whole."""
    layout = context.recall("layout", lambda: layout_of(context))
    touched = {d for d in layout.dividers if context.touches(d.element) or (d.whole and context.touches(d.whole))}

    @cache
    def layering_of(divider: Divider) -> Layering | None:
        read = partial(layering, context, divider, layout.lines.get(divider, []))
        return context.recall(("layering", divider), read, unless=divider in touched)

    builder = _Builder(context, layering_of, layout, touched)
    buildings = climates_of(context, layout, builder.insulation)
    placed: dict[Divider, list[Placing]] = {}
    passed_over: dict[Divider, ElementReading] = {}
    for divider, placings in placings_of(context, layout, buildings, builder.insulation, touched).items():
        if defect := builder.defect(divider):
            builder.add_unusable(divider, defect)
            passed_over[divider] = ElementReading("not_judged", defect)
        elif isinstance(placings, ElementReading):
            passed_over[divider] = placings
        else:
            for placing in placings:
                if any(layering_of(crossing.divider) for crossing in placing.stack):
                    builder.add(divider, placing)
                    placed.setdefault(divider, []).append(placing)
                else:
                    passed_over[divider] = ElementReading("not_judged", Text("envelope.no_material"))
    if context.is_trial:
        yield from builder.cases(None)
        return
    judged = {divider for group in builder.groups.values() for divider in group.dividers}
    areas = layout.areas(context, list(placed))
    envelope = summary(context, buildings, placed, judged, areas, passed_over)
    yield from builder.cases(areas)
    for guid in (divider.element.guid for divider in passed_over if divider not in judged):
        yield PassedOver(guid, envelope.elements[guid].reason)
    yield envelope


def _defect(context: Context, divider: Divider) -> Text | None:
    holders = [holder for holder in (divider.element, divider.whole) if holder]
    for holder in holders:
        for name, entry in context.read.element(Position, holder).entries.items():
            if name != STRAY and not isinstance(entry, Given):
                return entry.reason
    if divider.mesh is None and divider.element.id in context.geometry.broken:
        return Text("envelope.broken_geometry")
    return context.defect(*holders, *divider.parts)


class _Builder:
    def __init__(
        self, context: Context, layering_of: Callable[[Divider], Layering | None], layout: Layout, touched: Set[Divider]
    ) -> None:
        self._context, self._touched = context, touched
        self._plies: dict[int, tuple[Component, Ply]] = {}
        self._keys: dict[tuple[object, ...], int] = dict(context.kept("keys") or {})
        context.recall("keys", lambda: self._keys)
        self._layering_of = layering_of
        self._materials = MaterialValues(context)
        self._thermal = ThermalFacts(context, layout.lines, layering_of, self._materials)
        self._site = context.read.site(inputs.Site)
        self.groups: dict[tuple[object, ...], _Group] = {}

    def add(self, divider: Divider, placing: Placing) -> None:
        # Each result holds its placing, so no other can come to have that id.
        for member in self._context.recall(
            ("members", divider, id(placing)),
            lambda: list(self._members(divider, placing)),
            unless=any(crossing.divider in self._touched for crossing in placing.stack),
        ):
            dividers = [crossing.divider for crossing in member.placing.stack]
            defect = member.problem or next(filter(None, map(self.defect, dividers)), None)
            group = self.groups.setdefault((member.key, defect), _Group(member.build_up, defect))
            group.dividers |= dict.fromkeys(dividers)
            group.names[member.name] += 1
            group.positions.append(member.build_up.position)
            group.placings.append((divider, member.placing))

    def defect(self, divider: Divider) -> Text | None:
        return self._context.recall(
            ("defect", divider),
            lambda: _defect(self._context, divider),
            unless=divider in self._touched or bool(self._context.model.defects),
        )

    def _members(self, divider: Divider, placing: Placing) -> Iterator[_Member]:
        yield self._member(divider, placing)
        lining, *rest = placing.stack[:: -placing.inside or 1]
        # A partition put before a finished wall hides pipes, and seals nothing off: the wall must hold alone too.
        if (
            placing.inside
            and divider.upright
            and rest
            and self._finished_faces(lining) == 2
            and self._finished_faces(rest[0])
        ):
            yield self._member(divider, replace(placing, stack=tuple(rest[:: -placing.inside]), is_repeat=True))

    def insulation(self, divider: Divider) -> float:
        """How thick the divider's insulating layers are together."""
        found = self._layering_of(divider)
        plies = map(self._ply, found.components if found else ())
        return sum(ply.thickness for ply in plies if layers.Layer(ply).insulates)

    def _finished_faces(self, crossing: Crossing) -> int:
        found = self._layering_of(crossing.divider)
        ends = (found.components[0], found.components[-1]) if found and len(found.components) > 1 else ()
        return sum("INNER_FACE" in layers.Layer(self._ply(end)).traits for end in ends)

    def _member(self, divider: Divider, placing: Placing) -> _Member:
        members = [crossing.divider for crossing in placing.stack]
        corrections = {m: entry for m in members if isinstance(entry := self._read(Position, m).get("inside"), Given)}
        found = ordered(placing, self._layering_of, corrections, self._ply)
        position = Position.of({"external": placing.external, "beyond": placing.beyond} | found.entries)
        ranked = sorted(members, key=lambda member: member.element.guid)
        details = Details.of({name: entry for member in ranked for name, entry in self._read(Details, member).items()})
        details = details.filled(use=placing.use) if placing.use else details
        pitch = 0.0 if divider.upright else math.acos(min(1.0, placing.pitch_cosine))
        build_up = BuildUp(
            _part(divider, placing),
            found.plies,
            position,
            details,
            self._site,
            found.other_orders,
            pitch,
            rivals=found.rivals,
        )
        layered = found.plies, found.other_orders, found.rivals
        key = build_up.part, *layered, details, placing.beyond.value, pitch < FLAT_BELOW
        name = " + ".join(map(self._name, members[:: -placing.inside or 1]))
        return _Member(self._keys.setdefault(key, len(self._keys)), build_up, found.problem, name, placing)

    def add_unusable(self, divider: Divider, defect: Text) -> None:
        build_up = BuildUp(
            "wall" if divider.upright else "floor", (), Position.given(beyond="AIR"), Details.of({}), self._site
        )
        group = self.groups.setdefault((build_up.part, defect), _Group(build_up, defect))
        group.dividers[divider] = None
        group.names[self._name(divider)] += 1

    def cases(self, areas: Mapping[Divider, tuple[float, float]] | None) -> Iterator[Case]:
        usual = {_identity(group) for group in self.groups.values() if not _is_humid(group)}
        for group in self.groups.values():
            # Where a humid room splits a build-up off, the rest keeps its id; where it has all of it, it does.
            split_off = ("HUMID",) if _is_humid(group) and _identity(group) in usual else ()
            stated = {
                e.value
                for s in group.dividers
                if isinstance(e := self._read(Stated, s).get("thermal_transmittance"), Given)
            }
            build_up = replace(group.build_up, position=_least_certain(group), stated_u_values=tuple(sorted(stated)))
            build_up = self._thermal.added(build_up, list(group.dividers), [placing for _, placing in group.placings])
            faces = [] if areas is None else _outer_faces(group, areas)
            yield Case(
                kind=build_up.part,
                name=min(group.names, key=lambda name: (-group.names[name], name)),
                elements=[element.guid for element in self._elements(group)],
                data=build_up,
                records=[*build_up.materials, build_up.position, build_up.details, build_up.site, build_up.location],
                identity=(*_identity(group), *split_off),
                layers=layer_table(build_up),
                defect=group.defect,
                area=sum(area for area, _ in faces) or None,
                repeated_area=sum(area for area, placing in faces if placing.is_repeat),
            )

    def _elements(self, group: _Group) -> list[Element]:
        """With each whole, such as a roof, all of whose slabs are in the group."""
        elements = dict.fromkeys(divider.element for divider in group.dividers)
        for whole in dict.fromkeys(divider.whole for divider in group.dividers if divider.whole):
            if all(part in elements for part in self._context.model.parts(whole)):
                elements[whole] = None
        return list(elements)

    def _read(self, record: type[Inputs], divider: Divider) -> dict[str, Given | Unusable]:
        holders = filter(None, (divider.whole, divider.element))
        return {
            name: entry
            for holder in holders
            for name, entry in self._context.read.element(record, holder).entries.items()
        }

    def _name(self, divider: Divider) -> str:
        named = divider.composition.name if divider.composition else ""
        return (
            self._context.model.type_name(divider.element)
            or named
            or self._context.name([divider.whole or divider.element])
        )

    def _ply(self, component: Component) -> Ply:
        if id(component) not in self._plies:
            self._plies[id(component)] = component, self._new_ply(component)
        return self._plies[id(component)][1]

    def _new_ply(self, component: Component) -> Ply:
        assert component.thickness is not None
        material = self._materials.of(component.material)
        if component.material is CAVITY:
            material = material.replaced(kind=Given("AIR", Origin.GEOMETRY))
        taper = component.taper if isinstance(component, Tapered) else None
        name, thickness = component.material.name, round(component.thickness, 7)
        return Ply(name, thickness, material, bool(component.ventilated), taper, is_named_as_tapered(component))


def _part(divider: Divider, placing: Placing) -> Part:
    if divider.upright:
        return "wall"
    if placing.inside > 0:
        return "floor"
    return "roof" if placing.beyond.value != "UNHEATED" and placing.inside else "ceiling"


def _outer_faces(group: _Group, areas: Mapping[Divider, tuple[float, float]]) -> list[tuple[float, Placing]]:
    """The area of each of a group's stacks. Each member of a stack places it, so only the outermost counts."""
    outermost = [(divider, placing) for divider, placing in group.placings if placing.is_outermost(divider)]
    return [(placing.share * areas[divider][0], placing) for divider, placing in outermost or group.placings]


def _identity(group: _Group) -> tuple[str, ...]:
    return str(group.build_up.position.beyond), *(ply.name for ply in group.build_up.plies)


def _is_humid(group: _Group) -> bool:
    """Whether the build-up is taken as that of a humid room because of the room behind it."""
    uses = (placing.use for _, placing in group.placings)
    return group.build_up.details.entries.get("use") in list(filter(None, uses))


def _least_certain(group: _Group) -> Position:
    """A subject's position is as assumed as that of its least certain element."""
    entries: dict[str, Given | Unusable] = dict(group.build_up.position.entries)
    for position in group.positions:
        entries |= {
            name: entry for name, entry in position.entries.items() if isinstance(entry, Given) and entry.assumed
        }
    return Position.of(entries)
