"""One property set in an IFC file, and a check's finding on it."""

from ifccheck.core.checks import REGISTER
from samples.builder import Builder
from samples.masts_and_tests import block
from tests.support import checked


def finding_on(folder, check, pset, values, *, on_material=False):
    """None where the check does not apply. A value of None leaves that property out."""
    model = Builder(unit="mm")
    holder = block(model, "Part", (0.3, 0.3, 3.0), 0.0)
    if on_material:
        model.assign(holder, holder := model.material("Stoff"))
    for name, given in (values if pset is None else {pset: values}).items():
        model.pset(holder, name, {key: value for key, value in given.items() if value is not None})
    findings = checked(model, folder, only=check).findings
    assert len(findings) <= 1
    for finding in findings:
        assert_sound(finding)
    return next(iter(findings), None)


def assert_sound(finding):
    """The check did not crash, and declares all that it read or asked for."""
    assert finding.message_key != "core.internal_fault", finding.message
    assert all(type(criterion.met) is bool for criterion in finding.criteria), "JSON cannot hold numpy's booleans"
    declared = {spec.key for spec in REGISTER[finding.check].needs + REGISTER[finding.check].uses}
    assert {name.rpartition("/")[2] for name in finding.inputs} | asked(finding, whole=True) <= declared


def asked(finding, whole=False):
    return {entry.name if whole else entry.name.partition(".")[2] for entry in finding.missing_inputs}


def numbers(finding):
    return {name: value.value for name, value in finding.values.items()}
