"""Point and line loads, and their spread across the ribs: DIN 18807-3, 3.1.7 and 4.7.1."""

from collections.abc import Iterator
from dataclasses import replace

from ifccheck.core.calculation import Calculation, Undecidable
from ifccheck.core.messages import Text
from ifccheck.core.quantities import LENGTH, PERCENT, Measure
from ifccheck.mechanics.beam import DIVISIONS, Beam
from ifccheck.norms.din18807 import loads
from ifccheck.norms.din18807.loads import Concentrated, Loading
from ifccheck.norms.din18807.sheet import Sheet
from ifccheck.norms.din18807.special_inputs import PointLoads, Topping

CONCENTRATED = (*PointLoads.specs(), *Topping.specs())
_END_LOAD = 1e3


def rib_shares(rib_width: float, place: float, both_sides: bool) -> tuple[float, float]:
    """C_1 and C_2 of Table 1 as fractions; `place` is x/l."""
    b_r, off_centre = rib_width * 1e3, (place - 0.5) ** 2
    if both_sides:
        own, beside = (352 - 0.8 * b_r) * off_centre + 12 + 0.2 * b_r, (44 - 0.1 * b_r) * (1 - 4 * off_centre)
    else:
        own, beside = (240 - 0.6 * b_r) * off_centre + 40 + 0.15 * b_r, (60 - 0.15 * b_r) * (1 - 4 * off_centre)
    return min(1.0, own / 100), max(0.0, beside / 100)


def spread_widths(held_ends: int | None, x: float, length: float, b_e: float) -> tuple[float, float, float]:
    """Table 2: the widths for field moment, support moment and shear. Outside its limits b_e alone counts.

    `held_ends` is how many ends of the span run on, or None for a cantilever; x counts from such an end.
    """
    share = x / length
    wide, narrow = b_e < 0.8 * length, b_e <= 0.4 * length
    at_held_end = 0.3 * x if share > 0.2 and narrow else 0.0
    if held_ends is None:
        gains = (0.0, 1.33 * x * wide, at_held_end)
    elif held_ends == 0:
        gains = (2 * x * (1 - share) * wide, 0.0, 0.5 * x * wide)
    elif held_ends == 1:
        at_free_end = 0.4 * length * (1 - share) if share < 0.8 and narrow else 0.0
        gains = (1.33 * x * (1 - share) * wide, 0.45 * x * (2 - share) * wide, min(at_held_end, at_free_end))
    else:
        gains = (0.8 * x * (1 - share) * wide, 0.45 * x * (2 - share) * narrow, at_held_end)
    return b_e + gains[0], b_e + gains[1], b_e + gains[2]


def unmet_by_topping(sheet: Sheet) -> Text | None:
    """Why the concrete does not spread loads by 3.1.7.3.1."""
    topping = sheet.topping
    topping.need("cover", "strength")
    if topping.cover < 0.05 - 1e-9 or topping.strength < 15e6 - 1 or (topping.channel_width or 0.0) > 0.6 + 1e-9:
        return Text("din18807.topping_weak")
    if sheet.sheeting.use in ("FLOOR_FILLED", "FORMWORK") and not topping.coated:
        return None
    if topping.bar_area > 0.5e-4 - 1e-12 and topping.bar_diameter > 0.004 - 1e-9:
        return None
    return Text("din18807.topping_bars")


def spreads_in_concrete(sheet: Sheet, calc: Calculation) -> bool:
    if not sheet.point_loads.has("spread") or sheet.point_loads.spread != "CONCRETE":
        return False
    if unmet := unmet_by_topping(sheet):
        calc.note(unmet)
    return not unmet


def full_load(sheet: Sheet, calc: Calculation) -> Loading:
    """The distributed loads with any point and line loads."""
    placed = point_loads(sheet, calc)
    return replace(loads.downward(sheet, calc), concentrated=placed)


def point_loads(sheet: Sheet, calc: Calculation) -> tuple[Concentrated, ...]:
    if not sheet.point_loads.has():
        return ()
    on_concrete = spreads_in_concrete(sheet, calc)
    placed = [_spread(sheet, force, at, on_concrete, calc) for force, at in _placed(sheet, "forces", "positions")]
    placed += [Concentrated(at, load, load, load) for load, at in _placed(sheet, "line_loads", "line_positions")]
    if not placed:
        sheet.point_loads.need("forces", "positions")
    return tuple(placed)


def tip_load(sheet: Sheet, calc: Calculation) -> Loading:
    """The permanent load, and 1 kN on a width of 1 m at each free end (4.7.1)."""
    tips = [(0, 0), (len(sheet.beam.spans) + 1, DIVISIONS)]
    placed = tuple(Concentrated(at, *[_END_LOAD] * 3) for at in tips if sheet.beam.lengths[at[0]])
    return Loading(False, loads.permanent(sheet, calc), 0.0, placed)


def require_on_sheet(beam: Beam, place: float) -> None:
    if not beam.stations.min() - 1e-6 <= place <= beam.stations.max() + 1e-6:
        raise Undecidable(Text("din18807.off_sheet", place=Measure(place, LENGTH)))


def _placed(sheet: Sheet, sizes: str, positions: str) -> Iterator[tuple[float, tuple[int, int]]]:
    given, beam = sheet.point_loads, sheet.beam
    if not given.has(sizes, positions):
        return
    given.need(sizes, positions)
    values, places = getattr(given, sizes), getattr(given, positions)
    if len(values) not in (1, len(places)):
        raise Undecidable(Text("din18807.uneven_lists", pset=given.pset))
    for value, place in zip(values * (len(places) // len(values)), places, strict=True):
        require_on_sheet(beam, place)
        yield value, beam.locate(place)


def _spread(sheet: Sheet, force: float, at: tuple[int, int], on_concrete: bool, calc: Calculation) -> Concentrated:
    given, beam = sheet.point_loads, sheet.beam
    if on_concrete:
        calc.assume(Text("din18807.table_2"))
        b_e = given.contact_width + 2 * ((given.screed_thickness or 0.0) + sheet.topping.cover)
        widths = spread_widths(*_system(beam, at), b_e)
        calc.value("b_w", widths[0], LENGTH, Text("din18807.spread_width"), "18807-3, 3.1.7.3.1")
        return Concentrated(at, force / widths[0], force / widths[1], force / widths[2])
    if given.spread == "MEMBER":
        return Concentrated(at, *[force / given.contact_width] * 3)
    direct, share = force / (given.loaded_ribs * sheet.product.rib_width), 1.0
    is_in_span = 0 < at[0] <= len(beam.spans)
    if given.spread in ("ONE_SIDE", "BOTH_SIDES") and is_in_span and given.contact_length > 0.05 - 1e-9:
        own, beside = rib_shares(sheet.product.rib_width, at[1] / DIVISIONS, given.spread == "BOTH_SIDES")
        share = min(1.0, own + beside) if given.loaded_ribs == 2 else max(own, beside)
    calc.value("C_1", share, PERCENT, Text("din18807.rib_share"), "18807-3, 3.1.7.2")
    return Concentrated(at, direct * share, direct * share, direct * share, direct)


def _system(beam: Beam, at: tuple[int, int]) -> tuple[int | None, float, float]:
    """The first three arguments of `spread_widths`."""
    field, length, count = at[0], float(beam.lengths[at[0]]), len(beam.spans)
    x = length * at[1] / DIVISIONS
    if not 0 < field <= count:
        return None, x if field else length - x, length
    held = (field > 1, field < count)
    return sum(held), min(x, length - x) if held[0] == held[1] else x if held[0] else length - x, length
