"""Expected verdicts follow from comparing the loads with the capacity of 10 N in `carries`."""

import pytest

from ifccheck.core.bounds import Bound
from ifccheck.core.calculation import NotApplicable
from ifccheck.core.checks import Case, Check, Norm
from ifccheck.core.inputs import STRAY, Given, Inputs, Origin, Unusable, declare, proof
from ifccheck.core.judging import judge
from ifccheck.core.messages import Text
from ifccheck.core.quantities import FORCE

LABEL = Text("core.yes")


class Hook(Inputs):
    pset = "Hook"

    load: float = declare(FORCE, 0, 100, en="Load", de="Last")
    extra: float | None = declare(FORCE, 0, 100, default=None, en="Extra load", de="Zusatzlast")
    in_use: bool | None = declare(default=None, en="In use", de="In Gebrauch")
    weld: str | None = proof(en="Weld", de="Naht")


def carries(hook, calc):
    if hook.peek("in_use") is False:
        raise NotApplicable
    calc.at_most(LABEL, hook.load + hook.either("extra", 2.0, 0.0), 10.0, FORCE)


def judged(hook, run=carries, uses=()):
    check = Check("test/hook", Norm("test", "Test", ""), "1", LABEL, Hook, (), uses, run)
    return judge(check, Case("hook", "Hook", [], hook, [hook]), "hook", "en")


def stated(**values):
    return Hook.of({name: Given(value, Origin.MODEL, "#1") for name, value in values.items()})


def asked(finding):
    return [missing.name for missing in finding.missing_inputs]


@pytest.mark.parametrize(
    ("load", "status", "used"), [(7.0, "pass", 0.9), (9.0, "incomplete", 0.9), (11.0, "fail", 1.1)]
)
def test_a_verdict_holds_for_every_option_and_is_shown_where_it_is_closest(load, status, used):
    finding = judged(stated(load=load))
    assert (finding.status, finding.utilisation) == (status, pytest.approx(used))
    assert asked(finding) == (["Hook.Extra"] if status == "incomplete" else [])
    assert finding.assumed == (status != "incomplete")


@pytest.mark.parametrize(
    ("load", "rival", "status"),
    [(5.0, 6.0, "pass"), (5.0, 20.0, "incomplete"), (20.0, 5.0, "incomplete"), (20.0, 30.0, "fail")],
)
def test_a_rival_matters_only_where_it_changes_the_verdict(load, rival, status):
    finding = judged(stated(load=load).witnessed(load=Given(rival, Origin.GEOMETRY)))
    assert finding.status == status
    assert asked(finding) == (["Hook.Load"] if status == "incomplete" else [])
    assert f"{rival / 1000:g} kN (geometry)" in " ".join([finding.message, *finding.notes])


def test_the_project_file_settles_it_and_a_witness_fills_a_gap():
    body = Given(20.0, Origin.GEOMETRY)
    assert judged(Hook.given(load=5.0).witnessed(load=body)).status == "pass"
    assert judged(stated().witnessed(load=body)).status == "fail"


def test_a_rival_can_make_a_check_apply():
    used = Given(True, Origin.GEOMETRY)
    assert judged(stated(load=5.0, in_use=False).witnessed(in_use=used)) is None
    assert asked(judged(stated(load=20.0, in_use=False).witnessed(in_use=used))) == ["Hook.InUse"]


def test_what_cannot_be_used_blocks_the_checks_that_peek_at_it_or_declare_it():
    hook, unusable = stated(load=5.0), Unusable(LABEL)
    assert asked(judged(hook.replaced(in_use=unusable))) == ["Hook.InUse"]
    assert judged(hook.replaced(in_use=Unusable(LABEL, blank=True))).status == "pass"
    assert judged(hook.replaced(weld=unusable)).status == "pass"
    assert asked(judged(hook.replaced(weld=unusable), uses=Hook.specs("weld"))) == ["Hook.Weld"]
    assert judged(hook.replaced(**{STRAY: unusable})).status == "incomplete"
    assert judged(stated(load=20.0).replaced(**{STRAY: unusable})).status == "fail"


@pytest.mark.parametrize(
    "reference", [None, "-", "ja", "True", "offen", "noch nicht geführt", "k. A.", "Statik S. 12", "No. 17"]
)
def test_a_proof_made_elsewhere_needs_a_reference(reference):
    hook = stated(weld=reference) if reference else stated()
    finding = judged(hook, lambda hook, calc: calc.proven_elsewhere(hook, "weld", "4.2"))
    if reference in ("Statik S. 12", "No. 17"):
        assert (finding.status, finding.message) == ("pass", f'Met: Weld: proven in "{reference}"')
    else:
        assert (finding.status, asked(finding)) == ("incomplete", ["Hook.Weld"])


def bounded(lower, upper, **strict):
    bound = Bound.of(lower, upper, (0.0, 100.0), **strict)
    return Hook.of(
        {"load": Given(bound.ends[0], Origin.MODEL, "#1", bounds=(bound,)), "extra": Given(0.0, Origin.MODEL)}
    )


@pytest.mark.parametrize(
    ("hook", "status", "leaning"),
    [
        (bounded(None, 10.0), "pass", None),
        (bounded(10.0, None), "incomplete", "pass"),
        (bounded(10.0, None, strict=(True, False)), "fail", None),
        (bounded(9.0, 16.0), "incomplete", "fail"),
    ],
)
def test_a_verdict_holds_throughout_a_bound(hook, status, leaning):
    finding = judged(hook)
    assert (finding.status, finding.leaning, finding.assumed) == (status, leaning, False)
    assert asked(finding) == (["Hook.Load"] if status == "incomplete" else [])


def test_a_failure_inside_a_bound_is_found_though_both_ends_pass():
    def resonates(hook, calc):
        calc.at_most(LABEL, 10.2 - abs(hook.load - 3.1), 10.0, FORCE)

    assert judged(bounded(0.0, 10.0), resonates).status == "incomplete"


def test_a_witness_within_the_bound_is_no_rival():
    assert (
        judged(bounded(None, 10.0).witnessed(load=Given(4.0, Origin.GEOMETRY))).notes
        == judged(bounded(None, 10.0)).notes
    )
    assert judged(bounded(None, 10.0).witnessed(load=Given(14.0, Origin.GEOMETRY))).status == "incomplete"


def test_the_inside_of_a_bound_is_searched_for_every_alternative():
    def resonates_in_use(hook, calc):
        load = hook.load
        calc.at_most(LABEL, 10.2 - abs(load - 5) if hook.either("in_use", False, True) else 9.0, 10.0, FORCE)

    assert judged(bounded(0.0, 10.0), resonates_in_use).status == "incomplete"


def test_an_unknown_that_is_met_only_inside_a_bound_takes_all_its_options():
    def matters_midway(hook, calc):
        calc.at_most(LABEL, 11.0 if 4 < hook.load < 6 and hook.either("in_use", False, True) else 9.0, 10.0, FORCE)

    assert judged(bounded(0.0, 10.0), matters_midway).status == "incomplete"


def test_a_failure_inside_two_bounds_at_once_is_found():
    def resonates(hook, calc):
        calc.at_most(LABEL, 9 + (hook.load * (10 - hook.load) * hook.extra * (10 - hook.extra)) / 500, 10.0, FORCE)

    hook = bounded(0.0, 10.0)
    assert judged(hook.replaced(extra=hook.entries["load"]), resonates).status == "incomplete"
