"""The changes that mend failures, and how a failed finding shows which of them it calls for."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Any

from ifccheck.core.checks import Case
from ifccheck.core.messages import Text
from ifccheck.core.results import Finding


@dataclass(frozen=True)
class Remedy:
    """One kind of change. A failure calls for it if its check is among `checks`, or its fix's key among `fixes`.

    Of fixes that have the value `amount`, the greatest covers the rest. The `vague` ones add nothing to another fix.
    """

    title: Text
    checks: tuple[str, ...] = ()
    fixes: tuple[str, ...] = ()
    amount: str = ""
    vague: tuple[str, ...] = ()


INSULATE = Remedy(
    Text("causes.insulate"),
    checks=("din4108-3/u-value", "din4108-2/minimum-insulation"),
    fixes=("din4108_3.fix_resistance", "din4108_3.fix_insulate"),
    amount="more",
    vague=("din4108_3.fix_insulate",),
)
KEEP_DRY = Remedy(
    Text("causes.keep_dry"),
    checks=("din68800-2/drying-reserve",),
    fixes=("din4108_3.fix_retarder", "din4108_3.fix_none", "din68800_2.fix_retarder", "din68800_2.fix_none"),
    amount="sd",
)
THICKEN_PLATE = Remedy(Text("causes.thicken_plate"), fixes=("tanks.thicken",))
THICKEN_PANEL = Remedy(
    Text("causes.thicken_panel"),
    checks=("din18516/bending", "din18516/deflection"),
    fixes=("din18516.fix_thickness",),
    amount="thickness",
)
RELIEVE_FIXINGS = Remedy(Text("din18516.fixing"), checks=("din18516/fixing",))
STRENGTHEN_SHEET = Remedy(
    Text("causes.strengthen_sheet"),
    checks=tuple(f"din18807/{name}" for name in ("bending", "shear", "deflection")),
    fixes=tuple(f"din18807.fix_{name}" for name in ("either", "gauge", "span", "walk")),
)
STRENGTHEN_SHAFT = Remedy(
    Text("causes.strengthen_shaft"),
    checks=tuple(f"din4228/{name}" for name in ("bending", "exceptional-load", "transport", "torsion")),
)
REMEDIES = (INSULATE, KEEP_DRY, THICKEN_PLATE, THICKEN_PANEL, RELIEVE_FIXINGS, STRENGTHEN_SHEET, STRENGTHEN_SHAFT)

_SAME_PLATE = {Text("dvs2205_2.both_plates"): Text("dvs2205_2.cylinder_plate")}
# What an anchor's details ask of the thickness of its panel.
_STONE_AROUND_FIXING = (Text("din18516.d"), Text("din18516.remaining_stone"), Text("din18516.stone_behind"))


def remedy_of(finding: Finding) -> Remedy | None:
    """None for a failure that shares its change with no other check."""
    key = finding.advice.key if finding.advice else None
    return next((remedy for remedy in REMEDIES if finding.check in remedy.checks or key in remedy.fixes), None)


def places(finding: Finding, case: Case) -> list[Hashable]:
    """What the change is made to. Failures that call for one remedy and have a place in common have one cause."""
    if case.layers:
        layers = tuple((layer.name, round(layer.thickness, 5)) for layer in case.layers)
        # One type of slab can be a roof in one place and a ceiling in another.
        return [("kind", case.kind, layers), ("name", case.name, layers)]
    if plates := _plates(finding):
        return [(finding.subject, _SAME_PLATE.get(plate.values["plate"], plate.values["plate"])) for plate in plates]
    # One type of panel or anchor is a subject for each of its sizes and places.
    part: Any = case.data
    if case.kind == "stone_panel":
        return [(case.name, round(part.slab.thickness, 4))]
    if finding.check in RELIEVE_FIXINGS.checks:
        return [frozenset((hold.panel.slab.inputs, round(hold.panel.slab.thickness, 4)) for hold in part.holds)]
    return [(case.name, part.inputs) if case.kind == "stone_anchor" else finding.subject]


def panel_to_thicken(finding: Finding, case: Case, thin: Sequence[Case], language: str) -> Case | None:
    """Finds among the `thin` panels the one that this anchor holds, if all that it lacks is stone around its fixing."""
    anchor: Any = case.data
    if case.kind != "stone_anchor" or anchor.inputs.has("remaining_stone"):
        return None
    labels = {label.render(language) for label in _STONE_AROUND_FIXING}
    if any(not criterion.met and criterion.label not in labels for criterion in finding.criteria):
        return None
    held = [hold.panel.slab for hold in anchor.holds]
    return next((panel for panel in thin if getattr(panel.data, "slab", None) in held), None)


def joint_fixes(remedy: Remedy | None, findings: Sequence[Finding]) -> list[Text]:
    """The fewest of the findings' fixes that mend them all."""
    if plates := [plate for finding in findings for plate in _plates(finding)]:
        thickest: dict[Text, Text] = {}
        for plate in plates:
            known = thickest.setdefault(plate.values["plate"], plate)
            thickest[plate.values["plate"]] = max(known, plate, key=lambda text: text.values["thickness"].value)
        return [Text("tanks.thicken", plates=list(thickest.values()))]
    fixes = list(dict.fromkeys(finding.advice for finding in findings if finding.advice))
    if remedy is None:
        return fixes
    sized = [fix for fix in fixes if remedy.amount in fix.values]
    greatest = [max(sized, key=lambda fix: fix.values[remedy.amount].value)] if sized else []
    return greatest + [fix for fix in fixes if fix not in sized and fix.key not in remedy.vague] or fixes


def _plates(finding: Finding) -> list[Text]:
    advice = finding.advice
    return list(advice.values["plates"]) if advice and advice.key in THICKEN_PLATE.fixes else []
