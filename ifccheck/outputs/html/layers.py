"""The rows of a build-up's table, with each layer's place in the section beside it."""

from dataclasses import dataclass

from ifccheck.core.messages import Text
from ifccheck.core.quantities import THICKNESS, format_number
from ifccheck.core.results import InputValue, Layer, LayerValue
from ifccheck.outputs.subjects import Judged

_STYLES = {"INSULATION": "insulation", "WOOD": "wood", "WOOD_BASED": "wood", "AIR": "air"}
_THIN_BOARD = 0.05  # m
_THIN_LINE = 0.8  # % of the section
# A row's values, each with the inputs that it shows.
_COLUMNS = {
    "conductivity": ("Pset_MaterialThermal.ThermalConductivity",),
    "resistance": (),
    "mu": tuple(f"Pset_MaterialHygroscopic.{end}VaporResistanceFactor" for end in ("Lower", "Upper")),
    "sd": (),
}


@dataclass(frozen=True)
class Cell:
    """`span` is the range around a typical value."""

    text: str = "–"
    span: str = ""
    assumed: bool = False
    inputs: tuple[InputValue, ...] = ()


@dataclass(frozen=True)
class Row:
    """`top` and `height` are percentages of the section."""

    name: str
    remark: str
    cells: list[Cell]
    style: str
    top: float
    height: float


def rows(judged: Judged, language: str) -> list[Row]:
    """One for each layer, from the inside out, with d, λ, R, μ and s_d."""
    found, top = [], 0.0
    for layer in judged.subject.layers:
        height = 100 * layer.thickness / (judged.thickness or 1)
        cells = [_thickness(layer, language)]
        for column, names in _COLUMNS.items():
            inputs = tuple(value for name in names if (value := judged.input(name, layer.name)))
            cells.append(_cell(getattr(layer, column), inputs, language))
        share = layer.frame_share
        remark = Text("report.frame_share", share=100 * share.value).render(language) if share and share.value else ""
        found.append(Row(layer.name, remark, cells, _style(judged, layer, height), top, height))
        top += height
    return found


def millimetres(metres: float, language: str) -> str:
    return format_number(round(metres / THICKNESS.factor, 2), language, 4)


def _thickness(layer: Layer, language: str) -> Cell:
    ends = [millimetres(end, language) for end in (layer.thinnest, layer.thickest) if end is not None]
    return Cell(millimetres(layer.thickness, language), "–".join(ends))


def _cell(value: LayerValue | None, inputs: tuple[InputValue, ...], language: str) -> Cell:
    if value is None:
        return Cell()
    ends = dict.fromkeys(_number(end, language) for end in (value.min, value.max) if end is not None)
    return Cell(_number(value.value, language), "–".join(ends) if len(ends) > 1 else "", value.assumed, inputs)


def _number(value: float, language: str) -> str:
    """To three digits, and no finer than a thousandth, except for a conductivity such as 0.0325."""
    rounded = float(f"{round(value, 4 if value >= 0.01 else 3):.3g}")
    return format_number(rounded, language) if rounded < 10_000 else f"{rounded:,.0f}".replace(",", "\u202f")


def _style(judged: Judged, layer: Layer, height: float) -> str:
    kind = judged.input("DIN4108_Material.Kind", layer.name)
    style = _STYLES.get(kind.value if kind else "", "solid" if layer.thickness > _THIN_BOARD else "muted")
    return "film" if height < _THIN_LINE else style
