"""Corrosion protection (DIN 18807-1, 3.3.5), and vapour and ventilation (DIN 18807-3, 4.9.2)."""

from itertools import product
from typing import Any

from ifccheck.core.calculation import Calculation, NotApplicable, OutOfScope
from ifccheck.core.messages import Text
from ifccheck.core.quantities import (
    AREA_MASS,
    COUNT,
    THICKNESS,
)
from ifccheck.norms.din18807.detail_inputs import Exposure
from ifccheck.norms.din18807.inputs import Sheeting
from ifccheck.norms.din18807.sheet import Sheet
from ifccheck.norms.din18807.special_inputs import Diaphragm
from ifccheck.norms.din18807.verdicts import sheet_check

Range = tuple[int, int]
_MOISTURE = ("room_temperature", "room_humidity", "closed_cell_insulation", "overpressure")
_CHANNELS = ("channel_area", "unventilated_width")


def required_classes(use: str, shell: str, humid: bool, accessible: bool, minor: bool) -> tuple[Range, Range]:
    """Tables 1 and 2 for the outer and the inner side. A cell that cannot be read for certain is a range."""
    room = (3, 3) if humid else (1, 2)
    is_relieved = minor and shell == "UNINSULATED"
    if use == "ROOF_COVERING":
        return ((1, 1), (1, 1)) if is_relieved else ((3, 3), (1, 3) if shell == "OUTER" else (2, 2))
    if use == "WALL":
        if shell == "INNER":
            return ((3, 3), (3, 3)) if humid else ((1, 1), (1, 1))
        return ((1, 1), (1, 1)) if is_relieved else ((3, 3), (1, 1) if accessible and not humid else (2, 2))
    return {
        "ROOF_DECK": ((2, 3), room),
        "ROOF_LINER": ((1, 3), room),
        "FLOOR": ((2, 3) if humid else (2, 2), room),
        "FLOOR_FILLED": ((1, 1), room),
        "FORMWORK": ((1, 1), room),
        "WALL_CLADDING": ((3, 3), (2, 2)),
    }[use]


@sheet_check(
    "corrosion",
    "18807-1, 3.3.5",
    Text("din18807.corrosion"),
    needs=(*Exposure.specs("outer_class", "inner_class"), *Sheeting.specs("use")),
    uses=(
        *Diaphragm.specs(),
        *Exposure.specs(
            "required_outer_class",
            "required_inner_class",
            "zinc_coating",
            "shell",
            "humid_room",
            "accessible",
            "minor_building",
        ),
    ),
)
def corrosion(sheet: Sheet, calc: Calculation) -> None:
    exposure, use = sheet.exposure, sheet.sheeting.use
    calc.note(Text("din18807.coating_note"))
    shells = ("UNINSULATED", "INSULATED", "OUTER", "INNER")
    options: dict[str, tuple[Any, ...]] = {"shell": shells, "humid_room": (False, True)}
    options = {name: (getattr(exposure, name),) if exposure.has(name) else every for name, every in options.items()}
    is_minor = bool(exposure.minor_building) and not sheet.diaphragm.has()
    cells = {
        (shell, humid): required_classes(use, shell, humid, bool(exposure.accessible), is_minor)
        for shell, humid in product(*options.values())
    }
    labels = Text("din18807.outer_class"), Text("din18807.inner_class")
    for index, side in enumerate(("outer", "inner")):
        with calc.part():
            provided, stated = getattr(exposure, f"{side}_class"), f"required_{side}_class"
            ranges = {key: cell[index] for key, cell in cells.items()}
            low, high = min(low for low, _ in ranges.values()), max(high for _, high in ranges.values())
            if exposure.has(stated):
                low = high = max(low, getattr(exposure, stated))
            if not low <= provided < high:
                calc.at_least(
                    labels[index], provided, low if provided < low else high, COUNT, "18807-1, 3.3.5", rated=False
                )
            elif len(set(ranges.values())) == 1:
                calc.ask(exposure, stated, Text("din18807.unreadable_cell"))
            else:
                by_shell = any(ranges[shell, humid] != ranges[options["shell"][0], humid] for shell, humid in ranges)
                calc.ask(exposure, "shell" if by_shell else "humid_room")
    calc.at_least(Text("din18807.zinc"), exposure.zinc_coating, 0.275, AREA_MASS, "18807-1, 3.3.5", rated=False)


@sheet_check(
    "vapour",
    "18807-3, 4.9.2.1",
    Text("din18807.vapour"),
    uses=(*Exposure.specs("vapour_barrier", "vapour_proof", *_MOISTURE), *Sheeting.specs("use")),
)
def vapour(sheet: Sheet, calc: Calculation) -> None:
    exposure = sheet.exposure
    if sheet.sheeting.use != "ROOF_DECK":
        raise NotApplicable
    label = Text("din18807.barrier")
    if any(exposure.has(name) and getattr(exposure, name) for name in ("vapour_barrier", "vapour_proof")):
        calc.require(label, True, "18807-3, 4.9.2.1")
        return
    limits = {"room_temperature": 20 + 1e-6, "room_humidity": 0.6 + 1e-9, "overpressure": False}
    is_mild = all(getattr(exposure, name) <= limit for name, limit in limits.items() if exposure.has(name))
    if is_mild and not (exposure.has("closed_cell_insulation") and not exposure.closed_cell_insulation):
        exposure.need(*(_MOISTURE if exposure.has("vapour_barrier", *_MOISTURE) else ("vapour_barrier",)))
        calc.require(Text("din18807.mild"), True, "18807-3, 4.9.2.1")
    elif not calc.require(label, exposure.vapour_barrier, "18807-3, 4.9.2.1"):
        calc.fix = Text("din18807.fix_barrier")


@sheet_check(
    "ventilation",
    "18807-3, 4.9.2.2",
    Text("din18807.ventilation"),
    uses=(
        *Exposure.specs(
            "ventilation",
            "gap_width",
            *_CHANNELS,
            "ventilation_area",
            "vent_openings",
            "shell",
            "overpressure",
            "sealed_joints",
        ),
        *Sheeting.specs("use"),
    ),
)
def ventilation(sheet: Sheet, calc: Calculation) -> None:
    exposure, clause = sheet.exposure, "18807-3, 4.9.2.2"
    shell = exposure.shell if exposure.has("shell") else None
    is_stated = exposure.has("ventilation", "gap_width", "ventilation_area", "vent_openings")
    if not sheet.is_wall:
        if is_stated and sheet.is_roof and not (exposure.has("ventilation") and exposure.ventilation == "NONE"):
            raise OutOfScope(Text("din18807.roof_ventilation"))
        raise NotApplicable
    if shell == "INNER":
        if not (exposure.has("sealed_joints") and exposure.sealed_joints) and not exposure.overpressure:
            raise NotApplicable
        calc.require(Text("din18807.sealed"), exposure.sealed_joints, clause)
        return
    if not (is_stated or shell == "OUTER" or sheet.sheeting.use == "WALL_CLADDING") or exposure.ventilation == "NONE":
        raise NotApplicable

    def at_least(label: Text, name: str, limit: float) -> None:
        with calc.part():
            calc.at_least(label, getattr(exposure, name), limit, exposure.specs(name)[0].quantity, clause, rated=False)

    at_least(Text("din18807.gap"), "gap_width", 0.02)
    at_least(Text("din18807.vent_openings"), "vent_openings", 50e-4)
    # A gap of 20 mm has the 200 cm²/m by itself.
    if exposure.ventilation == "CHANNELS" or exposure.has("ventilation_area"):
        at_least(Text("din18807.vent_area"), "ventilation_area", 200e-4)
    if exposure.ventilation == "CHANNELS":
        at_least(Text("din18807.channel"), "channel_area", 4e-4)
        calc.at_most(
            Text("din18807.between_channels"), exposure.unventilated_width, 0.18, THICKNESS, clause, rated=False
        )
