"""How an input is declared: its property, quantity, plausible range and description."""

import dataclasses
import types
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from typing import TYPE_CHECKING, Any, Literal, Union, get_args, get_origin

from pydantic import Field

from ifccheck.core.quantities import NUMBER, Quantity

if TYPE_CHECKING:
    from ifccheck.core.inputs import Inputs


@dataclass(frozen=True)
class InputSpec:
    """One declared input. `type` is float, int, bool or str; a list input holds a tuple of that type."""

    field: str
    pset: str
    name: str
    quantity: Quantity
    low: float | None
    high: float | None
    type: type
    is_list: bool
    choices: tuple[Any, ...]
    required: bool
    default: Any
    descriptions: Mapping[str, str] = dataclasses.field(compare=False)
    likeliest: tuple[Any, ...] = ()

    @property
    def key(self) -> str:
        return f"{self.pset}.{self.name}"

    @property
    def limits(self) -> tuple[float, float]:
        """The least and the greatest plausible number."""
        low, high = (min(self.choices), max(self.choices)) if self.choices else (-1e30, 1e30)
        return low if self.low is None else self.low, high if self.high is None else self.high

    def is_plausible(self, number: float) -> bool:
        low = -1e30 if self.low is None else self.low
        high = 1e30 if self.high is None else self.high
        return low - 1e-9 * abs(low) <= number <= high + 1e-9 * abs(high)


@dataclass(frozen=True)
class _Declaration:
    quantity: Quantity
    low: float | None
    high: float | None
    descriptions: dict[str, str]
    pset: str | None
    likeliest: tuple[Any, ...]


def declare(
    quantity: Quantity = NUMBER,
    low: float | None = None,
    high: float | None = None,
    *,
    en: str,
    de: str,
    default: Any = ...,
    name: str | None = None,
    pset: str | None = None,
    likeliest: tuple[Any, ...] = (),
) -> Any:
    """Declares a field of an `Inputs` class: its quantity, plausible SI range and description.

    Without `default` the input is required by whatever reads it. `default=None` makes it optional. Any other
    default is an assumption, which the finding shows. `name` is the property name if not the field's in CamelCase.
    A question offers the `likeliest` choices first, and then the others in their order, with no before yes.
    """
    info: Any = Field(default, description=en, title=name)
    info.metadata.append(_Declaration(quantity, low, high, {"en": en, "de": de}, pset, likeliest))
    return info


def proof(*, en: str, de: str, name: str | None = None, pset: str | None = None) -> Any:
    """Declares a proof that the norm requires and we do not make. Its value is the reference to where it was made."""
    return declare(default=None, en=f"{en}: proven in", de=f"{de}: nachgewiesen in", name=name, pset=pset)


@cache
def specs_of(record: type["Inputs"]) -> dict[str, InputSpec]:
    """A class's declarations, by field."""
    specs = {}
    for name, info in record.model_fields.items():
        declared = next(item for item in info.metadata if isinstance(item, _Declaration))
        kind: Any = info.annotation
        if get_origin(kind) in (Union, types.UnionType):
            kind = next(option for option in get_args(kind) if option is not type(None))
        is_list = get_origin(kind) is tuple
        kind = get_args(kind)[0] if is_list else kind
        choices = get_args(kind) if get_origin(kind) is Literal else ()
        specs[name] = InputSpec(
            field=name,
            pset=declared.pset or record.pset,
            name=info.title or name.title().replace("_", ""),
            quantity=declared.quantity,
            low=declared.low,
            high=declared.high,
            type=type(choices[0]) if choices else kind,
            is_list=is_list,
            choices=choices,
            required=info.is_required(),
            default=None if info.is_required() else info.default,
            descriptions=declared.descriptions,
            likeliest=declared.likeliest,
        )
    return specs
