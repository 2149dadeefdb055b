"""What the checks judge: a panel with its fixings, and an anchor with the panels that it holds.

A panel's coordinates start at its lower left corner, seen from outside: x runs level, y up the slope, z outwards.
"""

import math
from dataclasses import dataclass, field
from functools import cached_property

import shapely

from ifccheck.core.calculation import Calculation, OutOfScope, Undecidable
from ifccheck.core.checks import Norm
from ifccheck.core.inputs import Inputs, Missing
from ifccheck.core.messages import Text
from ifccheck.mechanics.plate import Ring
from ifccheck.mechanics.plate_grid import Point
from ifccheck.norms.din18516.anchor_inputs import AnchorInputs
from ifccheck.norms.din18516.layouts import AT_FIFTHS
from ifccheck.norms.din18516.panel_inputs import LARGEST, SIZE, PanelInputs
from ifccheck.norms.din18516.proof_inputs import Proofs
from ifccheck.norms.loads.site_loads import SiteLoads

NORM = Norm("din18516", "DIN 18516", "2013-09")
KIND = PanelInputs.specs("stone_kind")
Vector = tuple[float, float, float]
ON_EDGE = 0.001
# A panel leans at this tilt and below.
LEANING = 85.0


@dataclass(frozen=True)
class Part:
    """Takes the numbers of part 3. Part 5 has three more equations and two more tables before section 5."""

    cast: bool

    def equation(self, number: int) -> str:
        return f"({number + 3 * self.cast})"

    def table(self, number: int) -> str:
        return f"Tab. {number + 2 * self.cast}"


@dataclass(frozen=True)
class Fixing:
    """`anchor` holds only what bears on the panel's statics.

    An angle also presses on the stone at its `heel`. On the parent panel it is no support but brings the load of
    the reveal with the index `reveal`.
    """

    point: Point
    anchor: AnchorInputs
    heel: Point | None = None
    reveal: int | None = None


@dataclass(frozen=True)
class Slab:
    """The stone itself. `tilt` is against the horizontal, in degrees.

    `full_share` is the part of its area that rebates, mitres and chamfers leave at the full thickness.
    `loads` give the wind where it is not stated.
    """

    inputs: PanelInputs
    rings: tuple[Ring, ...]
    thickness: float
    tilt: float
    full_share: float = 1.0
    loads: SiteLoads | None = None

    @property
    def records(self) -> list[Inputs]:
        return [self.inputs, *(self.loads.records if self.loads else ())]

    @cached_property
    def outline(self) -> shapely.Polygon:
        return shapely.Polygon(self.rings[0], self.rings[1:])

    @property
    def is_vertical(self) -> bool:
        return self.tilt >= 90

    @property
    def down(self) -> Vector:
        """The direction of gravity."""
        if self.is_vertical:
            return 0.0, -1.0, 0.0
        self.inputs.need("facing")
        tilt = math.radians(self.tilt)
        return 0.0, -math.sin(tilt), math.cos(tilt) * (1 if self.inputs.facing == "DOWN" else -1)


@dataclass(frozen=True)
class Reveal:
    """A panel that hangs from another, with its centre and outward normal in that one's coordinates."""

    slab: Slab
    centre: Vector
    normal: Vector


@dataclass(frozen=True)
class Subject:
    """A panel or an anchor, with the references to what is proven of it elsewhere."""

    proofs: Proofs = field(default_factory=lambda: Proofs.of({}), kw_only=True)


@dataclass(frozen=True)
class Panel(Subject):
    """`odd_shape` says why it is no flat plate, `unclear` why its fixings are not known, `guess` what they rest on.

    A `bodiless` panel has its size from properties, and no place among its neighbours. An `unjointed` one is
    such a panel that stands for a façade whose joints are not modelled. `fixtures` are tied to it,
    while what is `touching` its face may be fixed elsewhere.
    """

    slab: Slab
    fixings: tuple[Fixing, ...] = ()
    reveals: tuple[Reveal, ...] = ()
    fixtures: tuple[str, ...] = ()
    odd_shape: Text | None = None
    unclear: Text | None = None
    guess: Text | None = None
    bodiless: bool = False
    unjointed: bool = False
    touching: tuple[str, ...] = ()

    @property
    def records(self) -> list[Inputs]:
        slabs = (self.slab, *(reveal.slab for reveal in self.reveals))
        return [*(record for slab in slabs for record in slab.records), *(fixing.anchor for fixing in self.fixings)]

    @property
    def has_size(self) -> bool:
        return not self.bodiless or all(self.slab.inputs.peek(name) is not None for name in SIZE)

    @property
    def supports(self) -> tuple[Point, ...]:
        """The fixings that hold the panel, then the heels of those that are angles."""
        holding = [fixing for fixing in self.fixings if fixing.reveal is None]
        return (*(fixing.point for fixing in holding), *(fixing.heel for fixing in holding if fixing.heel))

    def cite(self, calc: Calculation) -> Part:
        kind = self.slab.inputs.peek("stone_kind")
        if kind:
            calc.citation = f"{NORM.name}-{5 if kind == 'CAST' else 3}:{NORM.edition}"
        return Part(kind == "CAST")

    def need_shape(self, calc: Calculation) -> None:
        if self.unjointed:
            for name in (name for name in LARGEST if not self.slab.inputs.has(name)):
                calc.ask(self.slab.inputs, name, Text("din18516.no_joints"))
            self.slab.inputs.need(*LARGEST, "thickness", "tilt")
            calc.assume(Text("din18516.largest_governs"))
        elif self.bodiless:
            self.slab.inputs.need(*SIZE)
            calc.assume(Text("din18516.stated_size"))
        if self.odd_shape:
            raise OutOfScope(self.odd_shape)

    def need_fixings(self, calc: Calculation) -> None:
        self.need_shape(calc)
        if self.unclear:
            raise Undecidable(self.unclear)
        if not self.supports:
            self.ask_layout(calc)
            raise Missing(self.slab.inputs, *self._open_layout() or ["fixing_roles"])
        for fixing in self.fixings:
            if fixing.heel:
                fixing.anchor.need("angle_leg")
        if self.guess:
            calc.assume(self.guess)

    def ask_layout(self, calc: Calculation) -> None:
        """Names what is missing to place the fixings of a panel that has none."""
        for name in self._open_layout():
            calc.ask(self.slab.inputs, name, Text("din18516.no_fixings"))

    def _open_layout(self) -> list[str]:
        inputs = self.slab.inputs
        if inputs.has("fixing_x", "fixing_y"):
            return [name for name in ("fixing_x", "fixing_y") if inputs.peek(name) is None]
        if (layout := inputs.peek("fixing_layout")) is None:
            return ["fixing_layout"]
        needs_inset = inputs.has("fixing_inset") or not layout.endswith(AT_FIFTHS)
        return ["fixing_inset"] if needs_inset and inputs.peek("fixing_inset") is None else []


@dataclass(frozen=True)
class Hold:
    """An anchor's fixing in one panel."""

    panel: Panel
    index: int

    @property
    def fixing(self) -> Fixing:
        return self.panel.fixings[self.index]

    @property
    def on_reveal(self) -> bool:
        return self.fixing.heel is not None and self.fixing.reveal is None

    @property
    def corner_distance(self) -> float:
        return min(math.dist(self.fixing.point, corner) for ring in self.panel.slab.rings for corner in ring)

    @property
    def edge_distance(self) -> float:
        """To the nearest edge; on a reveal, without the edge towards its parent."""
        edges = self._edges()
        return min(distance for distance, _ in (edges[1:] if self.on_reveal else edges))

    @property
    def parent_edge_distance(self) -> float:
        return self._edges()[0][0]

    @property
    def farthest_edge_distance(self) -> float:
        return max(distance for distance, _ in self._edges())

    def _edges(self) -> list[tuple[float, float]]:
        """Each edge's distance from the fixing and from its heel, the nearest to the heel first."""
        lines = shapely.linestrings([(r[i - 1], r[i]) for r in self.panel.slab.rings for i in range(len(r))])
        point, heel = self.fixing.point, self.fixing.heel or self.fixing.point
        distances = (shapely.distance(lines, shapely.Point(at)).tolist() for at in (point, heel))
        return sorted(zip(*distances, strict=True), key=lambda pair: pair[1])


@dataclass(frozen=True)
class Anchor(Subject):
    inputs: AnchorInputs
    holds: tuple[Hold, ...]

    @property
    def records(self) -> list[Inputs]:
        return [self.inputs, *(record for hold in self.holds for record in hold.panel.records)]

    @property
    def is_angle(self) -> bool:
        return any(hold.fixing.heel for hold in self.holds)

    @property
    def is_bearing(self) -> bool:
        """Every anchor of a panel that leans by more than 5° carries weight, whatever it is called."""
        return self.inputs.role != "RETAINING" or any(hold.panel.slab.tilt <= LEANING for hold in self.holds)

    def cite(self, calc: Calculation) -> Part:
        return self.holds[0].panel.cite(calc)
