"""What a build-up's elements add to its layers for the checks on heat: their studs, what lies below, the site."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from ifccheck.core.inputs import Given, Origin
from ifccheck.core.messages import Text
from ifccheck.extract.altitude import stated_altitudes
from ifccheck.extract.context import Context
from ifccheck.extract.envelope.climates import room_name
from ifccheck.extract.envelope.dividers import Divider
from ifccheck.extract.envelope.placing import Placing
from ifccheck.extract.envelope.stacks import Line
from ifccheck.extract.layers.accounts import Layering
from ifccheck.extract.layers.ground_slabs import GroundSlabs
from ifccheck.extract.layers.studs import Framing, Studs
from ifccheck.extract.materials import MaterialValues
from ifccheck.norms.din4108_3.inputs import BuildUp, Details
from ifccheck.norms.din4108_3.later_limits import HIGHEST_SITE
from ifccheck.norms.din4108_3.layers import Layer, resistance
from ifccheck.norms.din4108_3.plies import Ply
from ifccheck.norms.loads.inputs import Location

_GARAGE = re.compile(
    r"garage|гараж|\bTG\d*\b|\bpark(?!ett)|car ?park|stellpl|einstellh|carport|\bpkw|(durch|zu|ein)fahrt|fahrgasse",
    re.I,
)
# A crawl space may be ventilated, and then counts as outside air.
_CELLAR = re.compile(
    r"(?<!kriech)keller|cellar|basement|\bcave\b|lager|abstell|stor(e|age)|technik|plant|heiz(ung|raum)|hausanschl"
    r"|wasch|trocken|vorrat|archiv|fahrrad|flur|treppe|schleuse|corridor|stair",
    re.I,
)
_AMPLE_RESISTANCE = 1.75  # m²·K/W: with this, a ground slab may lie anywhere
_SAME_SHARE = 0.02


class ThermalFacts:
    """These are added once a build-up's elements are known, so that they split no build-up into several."""

    def __init__(
        self,
        context: Context,
        lines: Mapping[Divider, Sequence[Line]],
        layering_of: Callable[[Divider], Layering | None],
        materials: MaterialValues,
    ) -> None:
        self._context, self._lines, self._layering_of, self._materials = context, lines, layering_of, materials
        self._studs = context.measured("studs", lambda: Studs(context))
        self._ground_slabs = context.recall("ground slabs", lambda: GroundSlabs(lines.keys()))
        self._framings: dict[Divider, list[Framing]] = {}
        self._location = _location(context)

    def added(self, build_up: BuildUp, dividers: Sequence[Divider], placings: Sequence[Placing]) -> BuildUp:
        def framed(plies: Sequence[Ply]) -> tuple[Ply, ...]:
            return tuple(self._framed(ply, dividers) for ply in plies)

        return replace(
            build_up,
            plies=framed(build_up.plies),
            rivals=tuple(replace(rival, plies=framed(rival.plies)) for rival in build_up.rivals),
            details=self._with_garage(build_up, placings),
            location=self._location,
            is_far_from_edge=self._is_far_from_edge(build_up, placings),
        )

    def _is_far_from_edge(self, build_up: BuildUp, placings: Sequence[Placing]) -> bool:
        if build_up.part != "floor" or build_up.position.beyond != "GROUND" or not placings:
            return False
        if resistance(list(map(Layer, build_up.plies))).low >= _AMPLE_RESISTANCE:
            return False
        stacks = (tuple(crossing.divider for crossing in placing.stack) for placing in placings)
        return all(map(self._ground_slabs.is_far_from_edge, stacks))

    def _framed(self, ply: Ply, dividers: Sequence[Divider]) -> Ply:
        """With the mean share of the frame, over those of the elements that have their studs modelled."""
        layer = Layer(ply)
        if not layer.may_insulate or layer.kind in ("MASONRY", "CONCRETE", "WOOD_BASED"):
            return ply
        own = (ply.name, round(ply.thickness, 4))
        found = [
            framing
            for divider in dividers
            for framing in self._framings_of(divider)
            if (framing.layer.material.name, round(framing.layer.thickness or 0.0, 4)) == own
        ]
        if not found:
            return ply
        share = round(sum(framing.covered for framing in found) / sum(framing.area for framing in found), 3)
        where, material = Text("iso6946.by_studs", count=sum(framing.count for framing in found)), ply.material
        stated = layer.span("frame_share")
        if not (stated and stated.low - _SAME_SHARE <= share <= stated.high + _SAME_SHARE):
            material = material.witnessed(frame_share=Given(share, Origin.GEOMETRY, where))
        frame = self._materials.of(max(found, key=lambda framing: framing.covered).material)
        conductivity = frame.entries.get("conductivity")
        # A name such as "stud" stands for a whole zone, and the catalogue's λ for its bay.
        if isinstance(conductivity, Given) and (frame.peek("kind") in ("WOOD", "METAL") or not conductivity.assumed):
            material = material.filled(frame_conductivity=conductivity)
        return replace(ply, material=material)

    def _framings_of(self, divider: Divider) -> list[Framing]:
        if divider not in self._framings:
            found, lines = self._layering_of(divider), self._lines.get(divider, [])
            self._framings[divider] = self._context.recall(
                ("framings", divider),
                lambda: list(self._studs.within(divider, found, lines)) if found else [],
                unless=found is not self._context.kept(("layering", divider)),
            )
        return self._framings[divider]

    def _with_garage(self, build_up: BuildUp, placings: Sequence[Placing]) -> Details:
        """By the names of the unheated spaces below a floor, as far as those tell."""
        if build_up.part != "floor" or build_up.position.beyond != "UNHEATED":
            return build_up.details
        spaces = [placing.outer and placing.outer.space for placing in placings]
        names = sorted({room_name(self._context, space) for space in spaces if space})
        garages = list(filter(_GARAGE.search, names))
        if not garages and not (names and all(spaces) and all(map(_CELLAR.search, names))):
            return build_up.details
        doubt = Text("din4108_2.by_room_names", names=(garages or names)[:3])
        return build_up.details.filled(over_garage=Given(bool(garages), Origin.MODEL, doubt=doubt))


def _location(context: Context) -> Location:
    """The site's altitude alone. The model's elevations count where they are high enough to matter."""
    stated = context.read.site(Location).entries.get("altitude")
    location = Location.of({"altitude": stated} if stated else {})
    for altitude in stated_altitudes(context.model):
        if altitude.value > HIGHEST_SITE and Location.specs("altitude")[0].is_plausible(altitude.value):
            location = location.filled(altitude=replace(altitude, doubt=Text("loads.is_altitude")))
    return location
