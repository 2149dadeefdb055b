"""The checks under point and line loads, partitions, and the free end of a cantilever: DIN 18807-3, 3.1.7 and 4.7."""

from dataclasses import replace

from ifccheck.core.calculation import Calculation, NotApplicable
from ifccheck.core.messages import Text
from ifccheck.norms.din18807 import drawings, spreading, statics, webs
from ifccheck.norms.din18807.bearing import BEARING, SYSTEM
from ifccheck.norms.din18807.detail_inputs import Details
from ifccheck.norms.din18807.inputs import Sheeting
from ifccheck.norms.din18807.sheet import ULTIMATE, Sheet
from ifccheck.norms.din18807.special_inputs import Topping
from ifccheck.norms.din18807.strength import Strength
from ifccheck.norms.din18807.verdicts import sheet_check


@sheet_check(
    "point-loads",
    "18807-3, 3.1.7",
    Text("din18807.point_loads"),
    needs=SYSTEM,
    uses=(*spreading.CONCENTRATED, *BEARING),
    by_system=True,
)
def point_loads(sheet: Sheet, calc: Calculation) -> None:
    if not sheet.point_loads.has():
        raise NotApplicable
    loading = spreading.full_load(sheet, calc)
    effects = statics.analyse(sheet, loading, calc)
    statics.check_all(sheet, effects, calc)
    calc.draw(drawings.moment_line(effects, None))
    if spreading.spreads_in_concrete(sheet, calc):
        return
    # A force from above cripples the webs as a support does from below, and sooner near a free end.
    strength, beam, placed = Strength(sheet, calc), sheet.beam, loading.concentrated
    rib, contact = strength.rib(), sheet.point_loads.contact_length
    curve = strength.calculated_curve(rib, contact, rib.flipped())
    for number, load in enumerate(placed, 1):
        force = ULTIMATE * sum(other.on_webs or other.for_shear for other in placed if other.at == load.at)
        share = 1.0
        if not 0 < load.at[0] <= len(beam.spans):
            tip = beam.stations[-1, -1] if load.at[0] else beam.stations[0, 0]
            share = webs.end_factor(rib, abs(float(tip - beam.stations[load.at])) - contact / 2)
        here = replace(curve, reaction=curve.reaction * share, max_reaction=curve.max_reaction * share)
        statics.check_curve(here, effects.moment_at(load.at), force, Text("din18807.under_load", number=number), calc)


@sheet_check(
    "partitions",
    "18807-3, 3.1.7.3.1",
    Text("din18807.partitions"),
    uses=(*Details.specs("heavy_partitions"), *Topping.specs(), *Sheeting.specs("use")),
)
def partitions(sheet: Sheet, calc: Calculation) -> None:
    if sheet.details.heavy_partitions is None or not sheet.sheeting.use.startswith("FLOOR"):
        raise NotApplicable
    if not sheet.details.heavy_partitions:
        calc.require(Text("din18807.light_partitions"), True, "18807-3, 3.1.7.3.1")
        return
    unmet = spreading.unmet_by_topping(sheet)
    calc.note(unmet or Text("din18807.partition_weight"))
    calc.require(Text("din18807.partition_spread"), unmet is None, "18807-3, 3.1.7.3.1")


@sheet_check(
    "cantilever",
    "18807-3, 4.7",
    Text("din18807.cantilever"),
    uses=(*Details.specs("cantilever_spreader", "secured_against_tipping"), *BEARING),
    by_system=True,
)
def cantilever(sheet: Sheet, calc: Calculation) -> None:
    reach = max(sheet.sheeting.start_cantilever or 0.0, sheet.sheeting.end_cantilever or 0.0)
    if not reach or sheet.is_wall:
        raise NotApplicable
    with calc.part():
        calc.require(Text("din18807.spreader"), sheet.details.cantilever_spreader, "18807-3, 4.7.1")
    with calc.part():
        calc.require(Text("din18807.tipping"), sheet.details.secured_against_tipping, "18807-3, 4.7.2")
    statics.check_supports(sheet, statics.analyse(sheet, spreading.tip_load(sheet, calc), calc), calc)
