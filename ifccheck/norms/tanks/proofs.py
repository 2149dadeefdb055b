"""Proofs that a tank's norm requires and that we do not make."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress

from ifccheck.core.calculation import Calculation, NotApplicable
from ifccheck.core.checks import REGISTER, Norm
from ifccheck.core.inputs import Inputs, InputSpec, unwatched
from ifccheck.core.messages import Text
from ifccheck.norms.tanks.subject import Subject, tank_check


def leave_to_proof(proofs: Inputs, calc: Calculation, name: str, clause: str, reason: Text) -> None:
    """Keeps a check out of scope until the input `name` refers to the proof that its method cannot make."""
    attempt = Calculation()
    attempt.proven_elsewhere(proofs, name, clause)
    calc.requirements += [met for met in attempt.requirements if met not in calc.requirements]
    text = Text("tanks.name_proof", reason=reason, key=proofs.specs(name)[0].key, field=name, clause=clause)
    if attempt.missing and text not in calc.beyond_scope:
        calc.beyond_scope.append(text)


def further_proofs(
    norm: Norm,
    clause: str,
    on: type[Subject],
    record: type[Inputs],
    required: Callable[[Subject], Iterable[tuple[str, str]]] = lambda subject: (),
    uses: Sequence[InputSpec] = (),
) -> None:
    """Registers the norm's check "further-proofs", after its other checks.

    It asks for the inputs of `record` that `required` yields with their clauses, and for those that the other checks
    leave to a proof.
    """
    own = record.specs()
    leaving = [other for other in REGISTER.values() if other.norm == norm and not set(own).isdisjoint(other.uses)]
    bearing = (*own, *uses, *(spec for other in leaving for spec in other.needs + other.uses))

    @tank_check(norm, "further-proofs", clause, Text("tanks.further_proofs"), on=on, uses=bearing)
    def run(subject: Subject, calc: Calculation) -> None:
        proofs = subject.proofs
        with calc.part():
            for name, where in required(subject):
                calc.proven_elsewhere(proofs, name, where)
        for other in leaving:
            attempt = Calculation()
            with suppress(NotApplicable), unwatched():
                other.run(subject.without_proofs(), attempt)
            for left in (text.values for text in attempt.beyond_scope if text.key == "tanks.name_proof"):
                calc.proven_elsewhere(proofs, left["field"], left["clause"])
        if not calc.requirements and not calc.missing:
            raise NotApplicable
        calc.requirements = list({str(met.label): met for met in calc.requirements}.values())
        calc.message = Text("tanks.all_proven", proofs=[met.label for met in calc.requirements])
