"""One account of an element's layers, and the comparisons that all witnesses share."""

from collections.abc import Sequence
from dataclasses import dataclass

from ifccheck.core.inputs import Given
from ifccheck.core.messages import Text
from ifccheck.ifc.materials import Component, Material
from ifccheck.mapping import catalogue
from ifccheck.norms.din4108_3.inputs import LayerSource

CAVITY = Material(0, "Air (gap)")
UNKNOWN = Material(0, "?")
SAME_THICKNESS = 0.0015


@dataclass(frozen=True)
class NamedSide:
    """The side of the wall on which a type's `name` puts the insulation. `chosen` is the user's word for it."""

    name: str
    is_inside: bool
    chosen: Given | None = None


@dataclass(frozen=True)
class Layering:
    """`direction` is 1 where the layers run along the divider's normals, -1 against them, and 0 where unknown.

    `basis` says how that was found, and `doubt` what had to be assumed for it; `guess` is what was assumed of the
    materials, and bears on every check. A `problem` makes the layers unusable.
    `source` is the witness. A verdict must hold for the `rivals` too, whose `doubt` says what speaks for them; the
    `outvoted` count only if the user chooses them. `settled` is that choice, and `stated` the user's own layers.
    """

    components: tuple[Component, ...]
    direction: int = 0
    basis: Text | None = None
    doubt: Text | None = None
    problem: Text | None = None
    source: LayerSource = "MATERIALS"
    rivals: tuple["Layering", ...] = ()
    outvoted: tuple["Layering", ...] = ()
    settled: Given | None = None
    stated: Given | None = None
    guess: Text | None = None
    named_side: NamedSide | None = None


def total(components: Sequence[Component]) -> float:
    return sum(component.thickness or 0.0 for component in components)


def differs(stated: float, measured: float) -> bool:
    """Whether two thicknesses differ by more than modelling explains: by a tenth, and by 10 to 30 mm."""
    return abs(stated - measured) > min(max(0.01, 0.1 * stated), 0.03) + 1e-9


def kind_of(material: Material) -> str | None:
    """What the material's name says that it is."""
    entry = catalogue.match(material.name)
    return entry.kind if entry else None


def substantial(components: Sequence[Component]) -> list[Component]:
    """The layers that every witness shows. Exporters drop films and air as they please."""
    return [c for c in components if (c.thickness or 0.0) > SAME_THICKNESS and kind_of(c.material) != "AIR"]


def alike(first: Sequence[Component], second: Sequence[Component]) -> bool:
    """Whether both hold the same materials in the same order, each about as thick."""
    first, second = substantial(first), substantial(second)
    return len(first) == len(second) and all(
        a.material.name == b.material.name and not differs(a.thickness or 0.0, b.thickness or 0.0)
        for a, b in zip(first, second, strict=True)
    )
