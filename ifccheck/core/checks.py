"""The register of checks, and the cases that they judge."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeVar

from ifccheck.core.calculation import Calculation
from ifccheck.core.inputs import Inputs, InputSpec
from ifccheck.core.messages import Text
from ifccheck.core.results import Layer

Data = TypeVar("Data")


@dataclass(frozen=True)
class Norm:
    """`id` starts its checks' ids ("din4108-3"); `edition` is empty where the text prints none."""

    id: str
    name: str
    edition: str

    @property
    def citation(self) -> str:
        return f"{self.name}:{self.edition}" if self.edition else self.name


@dataclass(frozen=True)
class Check:
    id: str
    norm: Norm
    clause: str
    title: Text
    on: type
    needs: tuple[InputSpec, ...]
    uses: tuple[InputSpec, ...]
    run: Callable[[Any, Calculation], None]


REGISTER: dict[str, Check] = {}


def check(
    norm: Norm,
    name: str,
    clause: str,
    title: Text,
    *,
    on: type[Data],
    needs: Sequence[InputSpec] = (),
    uses: Sequence[InputSpec] = (),
) -> Callable[[Callable[[Data, Calculation], None]], Callable[[Data, Calculation], None]]:
    """Registers a check as "<norm id>/<name>" for every case whose data is an `on`.

    `needs` are the inputs that it always reads: when one is missing, all that are missing get named together.
    `uses` are those that it reads in some cases, or that are optional.
    """

    def register(run: Callable[[Data, Calculation], None]) -> Callable[[Data, Calculation], None]:
        check_id = f"{norm.id}/{name}"
        REGISTER[check_id] = Check(check_id, norm, clause, title, on, tuple(needs), tuple(uses), run)
        return run

    return register


@dataclass
class Case:
    """A subject before it is judged: what the checks get (`data`) and the elements that share it.

    `records` are all the `Inputs` within `data`. `identity` holds what stays the same when the design is
    corrected (names and materials, no sizes); the subject's id, and so its BCF topics' GUIDs, come from it.
    A case with a `defect` cannot be trusted: none of its checks passes or fails. `other_ends` are
    the cases that its elements give where the extractor takes another place in a bound; a verdict must hold for them.
    """

    kind: str
    name: str
    elements: list[str]
    data: object
    records: Sequence[Inputs]
    identity: tuple[str, ...] = ()
    layers: list[Layer] = field(default_factory=list)
    defect: Text | None = None
    area: float | None = None  # m² of envelope
    other_ends: Sequence["Case"] = ()
    extractor: str = ""  # the module of `extract` that made it
    repeated_area: float = 0.0  # the part of `area` that another case, the same wall with a lining, has too


@dataclass(frozen=True)
class PassedOver:
    """An element of a checked kind that became no subject."""

    element: str
    reason: Text
