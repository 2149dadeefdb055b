"""The subject: one static system of one profile, with all that is known of it."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields

from ifccheck.core.checks import Norm
from ifccheck.core.inputs import Given, Inputs, Origin, Unusable
from ifccheck.mechanics.beam import Beam
from ifccheck.norms.din4108_3.inputs import Material
from ifccheck.norms.din18807.detail_inputs import Details, Exposure, Measured, Opening
from ifccheck.norms.din18807.inputs import Product, Resistance, Sheeting
from ifccheck.norms.din18807.special_inputs import (
    Diaphragm,
    EndTests,
    FieldTests,
    Lap,
    PointLoads,
    SupportTests,
    Topping,
    WalkTests,
)

NORM = Norm("din18807", "DIN 18807", "1987-06")


@dataclass(frozen=True)
class CarriedLayer:
    """One that is not known to lie `above` loads the sheet, but does not hold it down against suction."""

    material: Material
    thickness: float | None
    above: bool


@dataclass(frozen=True)
class Sheet:
    """`table` holds the maker's table's resistances by gauge.

    Uncertain inputs count at their worst, except those named in `lenient`, which count at their best.
    """

    product: Product
    sheeting: Sheeting
    resistance: Resistance
    details: Details
    exposure: Exposure
    measured: Measured
    point_loads: PointLoads
    topping: Topping
    lap: Lap
    diaphragm: Diaphragm
    field_tests: FieldTests
    support_tests: SupportTests
    end_tests: EndTests
    walk_tests: WalkTests
    openings: tuple[Opening, ...] = ()
    layers: tuple[CarriedLayer, ...] = ()
    table: tuple[tuple[float, Resistance], ...] = ()
    lenient: frozenset[str] = field(default=frozenset())

    @property
    def records(self) -> list[Inputs]:
        own = [value for item in fields(self) if isinstance(value := getattr(self, item.name), Inputs)]
        materials = dict.fromkeys(layer.material for layer in self.layers)
        return [*own, *self.openings, *materials, *(row for _, row in self.table)]

    @property
    def is_described(self) -> bool:
        """Whether anybody said more of it than its geometry shows."""
        records = (record for record in self.records if not isinstance(record, Material))
        return any(_is_stated(record.entries) for record in records)

    @property
    def beam(self) -> Beam:
        sheeting = self.sheeting
        return Beam(sheeting.spans, (sheeting.start_cantilever or 0.0, sheeting.end_cantilever or 0.0))

    @property
    def is_wall(self) -> bool:
        return self.sheeting.use in ("WALL", "WALL_CLADDING")

    @property
    def is_roof(self) -> bool:
        return self.sheeting.use.startswith("ROOF")


def _is_stated(entries: Mapping[str, Given | Unusable]) -> bool:
    return any(isinstance(e, Given) and e.origin not in (Origin.DEFAULT, Origin.GEOMETRY) for e in entries.values())
