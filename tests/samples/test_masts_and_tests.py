from pathlib import Path

import pytest
from pytest import approx

import ifccheck
from ifccheck.norms import all_checks
from samples import masts_and_tests
from tests.stated import assert_sound
from tests.support import checked

SAMPLE = Path(masts_and_tests.__file__).with_suffix(".ifc")
NORMS = ["din4228", "din4240", "din52612", "din4227", "din18800-7"]


def outcomes(report):
    names = {subject.id: subject.name for subject in report.subjects}
    return {(names[finding.subject], finding.check): finding for finding in report.findings}


@pytest.fixture(scope="module")
def found():
    return outcomes(ifccheck.check(SAMPLE, only=NORMS))


def test_it_reaches_every_check(found):
    assert {check for _, check in found} == {check.id for check in all_checks() if check.norm.id in NORMS}
    for finding in found.values():
        assert_sound(finding)


def test_it_has_the_faults_built_into_it_and_no_others(found):
    assert {key: finding.status for key, finding in found.items() if finding.status != "pass"} == {
        ("Lichtmast", "din4228/detailing"): "fail",
        ("Stütze 2", "din4240/strength"): "fail",
        ("Stützen EG", "din4240/uniformity"): "fail",
        ("Hochlochziegel", "din52612/design-value"): "fail",
        ("Stirnplatte", "din18800-7/end-plates"): "fail",
    }


def test_schema_unit_and_language_change_no_result(found, tmp_path):
    other = outcomes(
        checked(masts_and_tests.build(schema="IFC2X3", unit="ft", turn=30), tmp_path, only=NORMS, lang="de")
    )
    assert {key: finding.utilisation for key, finding in other.items()} == approx(
        {key: finding.utilisation for key, finding in found.items()}
    )


def test_the_command_writes_its_outputs(run, tmp_path):
    assert run("check", SAMPLE, "-o", tmp_path, "--format", "json,ifc").exit_code == 1
    assert "IfcCheck_DIN4228" in (tmp_path / "masts_and_tests.checked.ifc").read_text(encoding="ascii")
