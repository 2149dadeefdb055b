"""Movement and restraint from temperature: DIN 18807-3, 3.1.6."""

from ifccheck.core.calculation import Calculation, NotApplicable
from ifccheck.core.messages import Text
from ifccheck.core.quantities import FORCE, TEMPERATURE_DIFFERENCE, THICKNESS
from ifccheck.norms.din18807.detail_inputs import Details, Exposure
from ifccheck.norms.din18807.inputs import Sheeting
from ifccheck.norms.din18807.sheet import Sheet
from ifccheck.norms.din18807.verdicts import sheet_check

_LAID_AT, _COLDEST, _HOTTEST = 10.0, -20.0, 80.0
# The norm prints no coefficient; the finding shows this one as an assumption.
_EXPANSION = 12e-6
_STATED = ("free_movement", "allowed_slip", "expansion_length", "restraint_force")
_CLAUSE = "18807-3, 3.1.6"


@sheet_check(
    "temperature",
    _CLAUSE,
    Text("din18807.temperature"),
    uses=(*Details.specs(*_STATED, "fastener_shear"), *Sheeting.specs("use", "spans"), *Exposure.specs("shell")),
)
def temperature(sheet: Sheet, calc: Calculation) -> None:
    details = sheet.details
    if not details.has(*_STATED) and not _faces_the_weather(sheet):
        raise NotApplicable
    if details.has("restraint_force"):
        calc.at_most(Text("din18807.restraint"), details.restraint_force, details.fastener_shear, FORCE, _CLAUSE)
    elif details.has("allowed_slip"):
        _check_slip(sheet, calc)
    elif not details.has("free_movement"):
        calc.ask(details, "free_movement", Text("din18807.or_slip"))
    elif details.free_movement:
        calc.require(Text("din18807.moves_freely"), True, _CLAUSE)
    else:
        details.need("restraint_force")


def _faces_the_weather(sheet: Sheet) -> bool:
    is_inner = sheet.exposure.has("shell") and sheet.exposure.shell == "INNER"
    return sheet.sheeting.use == "ROOF_COVERING" or (sheet.is_wall and not is_inner)


def _check_slip(sheet: Sheet, calc: Calculation) -> None:
    """The supports keep their length. An unknown fixed point lies between the sheet's middle and its end."""
    details = sheet.details
    change = max(_HOTTEST - _LAID_AT, _LAID_AT - _COLDEST)
    calc.value("Delta_T", change, TEMPERATURE_DIFFERENCE, Text("din18807.temperature_change"), _CLAUSE)
    calc.assume(Text("din18807.expansion"))
    strain = _EXPANSION * change
    if details.has("expansion_length"):
        length = details.expansion_length
    else:
        length = sum(sheet.sheeting.spans)
        if strain * length / 2 <= details.allowed_slip < strain * length:
            details.need("expansion_length")
        calc.assume(Text("din18807.fixed_at_end"))
    label = Text("din18807.slip")
    slip = calc.value("Delta_l", strain * length, THICKNESS, label, _CLAUSE)
    if not calc.at_most(label, slip, details.allowed_slip, THICKNESS, _CLAUSE):
        calc.fix = Text("din18807.fix_slip")
