"""A tank as a subject, and checks that cannot pass while its data and its model disagree."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, ClassVar, Self, TypeVar

from ifccheck.core.calculation import Calculation, Undecidable
from ifccheck.core.checks import Norm, check
from ifccheck.core.inputs import Inputs, InputSpec, declare
from ifccheck.core.messages import Text
from ifccheck.core.quantities import LENGTH


class CommonTank(Inputs):
    pset = "Pset_TankTypeCommon"

    pattern_type: str | None = declare(default=None, en="Shape of the tank", de="Form des Tanks")
    nominal_length_or_diameter: float | None = declare(
        LENGTH, 0.2, 150, default=None, en="Length, or diameter if upright", de="Länge, bei stehendem Tank Durchmesser"
    )
    nominal_width_or_diameter: float | None = declare(LENGTH, 0.2, 150, default=None, en="Width", de="Breite")
    nominal_depth: float | None = declare(LENGTH, 0.2, 60, default=None, en="Height", de="Höhe")


class TankInputs(Inputs):
    schematic_body: bool | None = declare(
        default=None,
        en="The modelled body is only a symbol; the stated sizes hold",
        de="Der Modellkörper ist nur ein Symbol; es gelten die angegebenen Maße",
    )


@dataclass(frozen=True, kw_only=True)
class TankSubject:
    """`doubts` keep every check from passing, and `remarks` are noted on each. A failure stands.

    `decisive` are the inputs that can bear on every check: on the norm's scope, or on how the body is read.
    """

    decisive: ClassVar[tuple[InputSpec, ...]]

    proofs: Inputs
    common: CommonTank = field(default_factory=lambda: CommonTank.of({}))
    doubts: tuple[Text, ...] = ()
    remarks: tuple[Text, ...] = ()

    def beyond_scope(self) -> Text | None:
        """Why the norm as a whole does not suffice for this tank."""
        return None

    def without_proofs(self) -> Self:
        """The same tank, as if no proof had been named."""
        return replace(self, proofs=self.proofs.of({}))


Subject = TypeVar("Subject", bound=TankSubject)
Run = Callable[[Subject, Calculation], None]


def tank_check(
    norm: Norm,
    name: str,
    clause: str,
    title: Text,
    *,
    on: type[Subject],
    needs: Sequence[InputSpec] = (),
    uses: Sequence[InputSpec] = (),
) -> Callable[[Run[Subject]], Run[Subject]]:
    """As `check`, with the subject's own reservations added to the finding."""

    def register(run: Run[Subject]) -> Run[Subject]:
        def qualified(subject: Subject, calc: Calculation) -> None:
            with calc.part():
                run(subject, calc)
            calc.doubts += subject.doubts
            calc.notes += subject.remarks
            if reason := subject.beyond_scope():
                calc.beyond_scope.insert(0, reason)

        bearing = [spec for spec in dict.fromkeys((*uses, *on.decisive, *CommonTank.specs())) if spec not in needs]
        return check(norm, name, clause, title, on=on, needs=needs, uses=bearing)(qualified)

    return register


def needed(record: Inputs, name: str) -> Any:
    """An optional input that this case cannot do without."""
    record.need(name)
    return getattr(record, name)


def one_each(record: Inputs, name: str, count: int, counted: str) -> tuple[float, ...]:
    """A list with a value for each of `count` things, which the input `counted` lists. One value serves all."""
    values: tuple[float, ...] = needed(record, name)
    if len(values) not in (1, count):
        raise Undecidable(unequal_lists(record, name, len(values), counted, count))
    return values * count if len(values) == 1 else values


def unequal_lists(record: Inputs, name: str, length: int, counted: str, count: int) -> Text:
    first, second = (spec.key for spec in record.specs(name, counted))
    return Text("tanks.unequal_lists", first=first, length=length, second=second, count=count)
