"""Records of impact tests for DIN 4240: each on its own, and those of one concrete together."""

from collections.abc import Iterator

from ifccheck.core.checks import Case
from ifccheck.core.inputs import Given, Origin
from ifccheck.extract.context import Context
from ifccheck.extract.named_grades import cube_strengths, lightweight_concretes, no_concrete
from ifccheck.extract.stated_cases import body_thickness, stated_cases
from ifccheck.ifc.model import Element
from ifccheck.norms.din4240.inputs import ImpactTest, Lot
from ifccheck.norms.din4240.strength import THINNEST_MEMBER


def extract(context: Context) -> Iterator[Case]:
    lots: dict[str, list[Case]] = {}
    for case in stated_cases(
        context, "impact_test", ImpactTest, _witnessed, lambda c, element, _: no_concrete(c, element)
    ):
        yield case
        (test,) = case.records
        if isinstance(named := test.entries.get("lot"), Given):
            lots.setdefault(named.value, []).append(case)
        elif test.has("lot", "allowed_variation"):
            yield _lot(case.name, [case])
    yield from (_lot(name, cases) for name, cases in lots.items())


def _witnessed(context: Context, element: Element, test: ImpactTest) -> ImpactTest:
    """Adds the named class, and the body where it is thin: equal tests on other members stay one subject."""
    for strength in cube_strengths(context, element):
        test = test.witnessed(required_strength=strength)
    for where in lightweight_concretes(context, element):
        test = test.witnessed(special_concrete=Given(True, Origin.MODEL, where))
    thickness = body_thickness(context, element)
    if thickness is None or thickness >= THINNEST_MEMBER:
        return test
    return test.witnessed(member_thickness=Given(thickness, Origin.GEOMETRY))


def _lot(name: str, cases: list[Case]) -> Case:
    names = [case.name for case in cases]
    owners = [f"{own} ({n})" if names.count(own) > 1 else own for n, own in enumerate(names, 1)]
    tests = tuple(ImpactTest.of(case.records[0].entries, owner) for case, owner in zip(cases, owners, strict=True))
    elements = [guid for case in cases for guid in case.elements]
    defect = next((case.defect for case in cases if case.defect), None)
    return Case("concrete_lot", name, elements, Lot(tests), tests, defect=defect)
