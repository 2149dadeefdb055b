"""The subject: one static system of one profile, with all that is known of it."""

from dataclasses import dataclass, field, fields

from ifccheck.core.checks import Norm
from ifccheck.core.inputs import Inputs
from ifccheck.mechanics.beam import Beam
from ifccheck.norms.din4108_3.plies import Material
from ifccheck.norms.din18807.detail_inputs import Details, Exposure, Measured, Opening
from ifccheck.norms.din18807.inputs import Product, Resistance, Sheeting
from ifccheck.norms.din18807.special_inputs import (
    Diaphragm,
    EndTests,
    FieldTests,
    Lap,
    PointLoads,
    Proofs,
    SupportTests,
    Topping,
    WalkTests,
)
from ifccheck.norms.loads.site_loads import SiteLoads

NORM = Norm("din18807", "DIN 18807", "1987-06")
ULTIMATE, SERVICE = 1.7, 1.3


@dataclass(frozen=True)
class CarriedLayer:
    """One that is not known to lie `above` loads the sheet, but does not hold it down against suction."""

    material: Material
    thickness: float | None
    above: bool


@dataclass(frozen=True)
class TableRow:
    """A row of a maker's table: resistances, and the product that they hold for."""

    gauge: float
    product: Product
    resistance: Resistance


@dataclass(frozen=True)
class Sheet:
    """One static system of one product. It `is_described` if anybody said more of it than its name and body show,
    and `is_listed` if a maker's table has its product; `table` holds that product's rows with resistances.
    `loads` give wind and snow where they are not stated.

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
    proofs: Proofs
    is_described: bool = True
    is_listed: bool = False
    openings: tuple[Opening, ...] = ()
    layers: tuple[CarriedLayer, ...] = ()
    table: tuple[TableRow, ...] = ()
    loads: SiteLoads | None = None
    lenient: frozenset[str] = field(default=frozenset())

    @property
    def records(self) -> list[Inputs]:
        own = [value for item in fields(self) if isinstance(value := getattr(self, item.name), Inputs)]
        materials = dict.fromkeys(layer.material for layer in self.layers)
        site = self.loads.records if self.loads else []
        return [*own, *self.openings, *materials, *site, *(row.resistance for row in self.table)]

    @property
    def rows(self) -> list[TableRow]:
        """The rows of the maker's table for the position as laid."""
        position = self.product.peek("position") or "POSITIVE"
        return [row for row in self.table if (row.product.peek("position") or "POSITIVE") == position]

    @property
    def ribs_per_end_fixing(self) -> int:
        """A single span has no inner support, so a `ribs_per_fixing` that is stated there may mean its ends."""
        details = self.details
        if not details.has("ribs_per_end_fixing") and len(self.sheeting.peek("spans") or ()) == 1:
            inner = details.peek("ribs_per_fixing") or 1
            if inner > 1:
                return int(details.either("ribs_per_end_fixing", inner, 1))
        return details.ribs_per_end_fixing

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
