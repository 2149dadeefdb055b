"""The mast as a cantilever, and its characteristic loads at the nodes."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ifccheck.core.calculation import Calculation, OutOfScope, Undecidable
from ifccheck.core.inputs import Given, Origin, unwatched
from ifccheck.core.lists import columns
from ifccheck.core.messages import Text
from ifccheck.core.quantities import GRAVITY
from ifccheck.mechanics.cantilever import Cantilever, Floats, from_above, lumped, moments_of
from ifccheck.norms.din4228 import annex_a
from ifccheck.norms.din4228.inputs import Mast
from ifccheck.norms.din4228.shaft import Shaft

SEGMENTS = 24
ATTACHMENTS = ("attachment_heights", "attachment_areas", "attachment_force_coefficients", "attachment_weights")
_ICED = ("attachment_iced_areas", "attachment_ice_weights")
CONDUCTORS = (
    *("conductor_heights", "conductor_forces", "conductor_weights"),
    *("permanent_conductor_forces", "exceptional_conductor_forces", "shaft_wind_load"),
)
WIND_INPUTS = (
    *("corners", "altitude", "hill_height", "hill_slope", "extra_pressure", "constant_pressure", "force_coefficient"),
    *("period", "damping", "foundation_stiffness", "concrete_density", "ice_thickness", "ice_density"),
    *(*ATTACHMENTS, "attachment_lengths", "attachment_offsets", *_ICED),
)


@dataclass(frozen=True, eq=False)
class Wind:
    """Nodal wind forces with the gust factor in them, their torsion, and the ice that goes with them."""

    forces: Floats
    torsion: Floats
    ice: Floats
    ice_moments: Floats
    period: float | None
    gust_factor: float


class Loads:
    """Nodes above the top carry loads on a rigid extension; `on_shaft` counts the others.

    Everything that bends the mast is taken to act in one direction.
    """

    def __init__(self, mast: Mast, calc: Calculation) -> None:
        self.mast, self._calc = mast, calc
        self.shaft = Shaft.of(mast)
        self._attached = mast.has(*ATTACHMENTS, "attachment_lengths", "attachment_offsets", *_ICED)
        self.levels = self._levels()
        self.on_shaft = int((self.levels <= self.shaft.height + 1e-6).sum())
        self.middles = (self.levels[:-1] + self.levels[1:]) / 2
        self._shares = self._attachment_shares()
        self._offsets = self._optional_column("attachment_offsets")
        attached = self._column("attachment_weights")
        self.weights = self.along_shaft(lambda z: self.shaft.area(z) * mast.concrete_density * GRAVITY)
        self.weights += attached @ self._shares
        self.eccentric_moments = from_above((attached * self._offsets) @ self._shares)

    @property
    def cantilever(self) -> Cantilever:
        if self.mast.foundation_stiffness is None:
            self._calc.assume(Text("din4228.rigid_foot"))
        return Cantilever(self.levels, self.mast.foundation_stiffness or math.inf)

    def along_shaft(self, line_load: Callable[[float], float]) -> Floats:
        return lumped(self.levels, np.array([line_load(z) if z < self.shaft.height else 0.0 for z in self.middles]))

    def node(self, height: float) -> int:
        return int(np.abs(self.levels - height).argmin())

    def moments(self, forces: Floats) -> Floats:
        return moments_of(self.levels, forces)

    def conductors(self, field: str) -> Floats:
        """The conductors' loads of this input at the nodes; none on a mast without lines."""
        forces = np.zeros_like(self.levels)
        if carries_lines(self.mast):
            if field == "conductor_weights":
                self._calc.assume(Text("din4228.centred_conductors"))
            for height, force in zip(*columns(self.mast, "conductor_heights", field), strict=True):
                forces[self.node(height)] += force
        return forces

    def normal_winds(self) -> list[Wind]:
        """6.1.2: by Annex A, but on a line mast's shaft by DIN VDE 0210."""
        shaft_load = self.mast.shaft_wind_load if carries_lines(self.mast) else None
        return [self.wind(ice, shaft_load) for ice in self.ice_states()]

    def ice_states(self) -> list[float]:
        if self.mast.ice_thickness is None:
            self._calc.assume(Text("din4228.no_ice"))
        return [0.0, self.mast.ice_thickness] if self.mast.ice_thickness else [0.0]

    def wind(self, ice: float, shaft_load: float | None = None) -> Wind:
        """(A.1) and (A.7), with ice by A.1.4. A given `shaft_load` holds with ice as without."""
        mast, shaft = self.mast, self.shaft
        if not self._attached:
            self._calc.assume(Text("din4228.no_attachments"))
        ice_weights, attached_ice = np.zeros_like(self.levels), np.zeros(len(self._shares))
        if ice:
            attached_ice = self._column("attachment_ice_weights")
            ice_weights = self.along_shaft(lambda z: math.pi * ice * (shaft.diameter(z) + ice))
            ice_weights = ice_weights * mast.ice_density * GRAVITY + attached_ice @ self._shares
        period = self.period(ice_weights) if mast.free_standing else None
        gust = 1.0 if period is None else annex_a.gust_factor(period, damping(mast), shaft.height)
        factor = gust * (annex_a.ICED_PRESSURE_SHARE if ice else 1.0)

        def on_shaft(z: float) -> float:
            if shaft_load is not None:
                return shaft_load
            return factor * self.force_coefficient(z) * self.pressure(z) * (shaft.diameter(z) + 2 * ice)

        areas = self._column("attachment_iced_areas" if ice else "attachment_areas")
        attached = factor * (areas * self._column("attachment_force_coefficients"))[:, None] * self._shares
        if self._attached:
            attached *= [self.pressure(z) for z in self.levels]
        ice_moments = from_above((attached_ice * self._offsets) @ self._shares)
        forces = self.along_shaft(on_shaft) + attached.sum(axis=0)
        return Wind(forces, from_above(self._offsets @ attached), ice_weights, ice_moments, period, gust)

    def period(self, ice: Floats) -> float:
        """(A.12) knows only the bare shaft on a rigid foot; every other mast gets (A.11)."""
        mast, shaft = self.mast, self.shaft
        if mast.period is not None:
            return mast.period
        if not (self._column("attachment_weights").any() or ice.any() or mast.foundation_stiffness):
            self._calc.assume(Text("din4228.rigid_foot"))
            top, base = shaft.top_diameter - shaft.top_wall, shaft.base_diameter - shaft.base_wall
            return annex_a.estimated_period(shaft.height, top, base, shaft.top_wall, shaft.base_wall)
        inertia = np.array([shaft.inertia(z) if z <= shaft.height + 1e-6 else math.inf for z in self.levels])
        return self.cantilever.period(self.weights + ice, mast.concrete_modulus * inertia)

    def ground_pressure(self) -> float:
        if self.mast.altitude is None and self.mast.wind_zone == 1:
            self._calc.assume(Text("din4228.lowland"))
        return annex_a.ground_pressure(self.mast.wind_zone, self.mast.altitude or 0.0)

    def pressure(self, z: float) -> float:
        """A.1.2."""
        mast, q_0 = self.mast, self.ground_pressure()
        if mast.hill_height is None:
            self._calc.assume(Text("din4228.no_hill"))
        on_hill = (mast.hill_height or 0.0) > 30 and mast.hill_slope > 1 / 3
        added = (annex_a.HILL_PRESSURE if on_hill else 0.0) + (mast.extra_pressure or 0.0)
        if mast.constant_pressure and self.shaft.height <= 50:
            return annex_a.constant_pressure(q_0, self.shaft.height) + added
        return annex_a.pressure(q_0, z) + added

    def slenderness_factor(self) -> float:
        return annex_a.slenderness_factor(self.shaft.height, self.shaft.diameter(self.shaft.height / 2))

    def force_coefficient(self, z: float | None = None) -> float:
        """(A.4) at a height, or for the bare shaft."""
        corners = self.shaft.corners
        if corners in (3, 4):
            self.mast.need("force_coefficient")
        if self.mast.force_coefficient is not None:
            return self.slenderness_factor() * self.mast.force_coefficient
        if corners and corners not in annex_a.POLYGON_COEFFICIENTS:
            self._calc.assume(Text("din4228.unlisted_polygon", corners=corners))
        basic = annex_a.polygon_coefficient(corners) if corners else annex_a.ROUND_COEFFICIENT
        if z is not None and any(low < z < high for low, high in self._reaches()):
            self._calc.assume(Text("din4228.shaft_beside_attachments"))
            basic = max(basic, annex_a.SHAFT_BESIDE_ATTACHMENTS)
        return self.slenderness_factor() * basic

    def _column(self, field: str) -> Floats:
        if not self._attached:
            return np.zeros(0)
        self.mast.need(*ATTACHMENTS)
        return columns(self.mast, "attachment_heights", field)[1]

    def _optional_column(self, field: str) -> Floats:
        if self.mast.has(field):
            return self._column(field)
        if self._attached:
            self._calc.assume(Text(f"din4228.no_{field}"))
        return 0.0 * self._column("attachment_heights")

    def _reaches(self) -> list[tuple[float, float]]:
        pairs = zip(self._column("attachment_heights"), self._optional_column("attachment_lengths"), strict=True)
        return [(centre - length / 2, centre + length / 2) for centre, length in pairs]

    def _levels(self) -> Floats:
        mast, height = self.mast, self.shaft.height
        marks = [end for reach in self._reaches() for end in reach]
        for field in ("conductor_heights", "bar_top_heights", "joint_heights"):
            marks += getattr(mast, field) if mast.has(field) else ()
        if not all(-1e-6 <= mark <= 1.25 * height for mark in marks):
            raise Undecidable(Text("din4228.off_the_mast"))
        return np.unique(np.round([*np.linspace(0.0, height, SEGMENTS + 1), *marks], 6))

    def _attachment_shares(self) -> Floats:
        """For each attachment, the share of it that each node takes."""
        reaches = self._reaches()
        shares = np.zeros((len(reaches), len(self.levels)))
        for row, (low, high) in zip(shares, reaches, strict=True):
            row += lumped(self.levels, ((low < self.middles) & (self.middles < high)).astype(float))
            if not row.any():
                row[self.node(high)] = 1.0
            row /= row.sum()
        return shares


def carries_lines(mast: Mast) -> bool:
    return mast.has(*CONDUCTORS) or not mast.free_standing


def refuse_guys(mast: Mast) -> None:
    if mast.guyed:
        raise OutOfScope(Text("din4228.guyed"))


def damping(mast: Mast) -> float:
    """δ by A.2.1.3."""
    return mast.damping or (0.05 if mast.prestressed else 0.10)


def on_any_terrain(mast: Mast, calc: Calculation, verify: Callable[[Mast, Calculation], None]) -> None:
    """Verifies the mast, and asks for the terrain where nobody gave it and a hill would fail it."""
    verify(mast, calc)
    if not calc.failed and Text("din4228.no_hill") in calc.assumptions:
        steep = mast.replaced(hill_height=Given(100.0, Origin.DEFAULT), hill_slope=Given(1.0, Origin.DEFAULT))
        trial = Calculation()
        with unwatched(), trial.part():
            verify(steep, trial)
        if trial.failed:
            calc.ask(mast, "hill_height", Text("din4228.hill_decides"))
