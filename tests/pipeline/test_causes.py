"""Which failures share a cause. The expected groups are the table in docs/review-loop.md."""

import json

import pytest

from ifccheck import InputError, check
from ifccheck.core.checks import REGISTER, Case
from ifccheck.core.judging import judge
from ifccheck.core.messages import wordings
from ifccheck.norms import all_checks
from ifccheck.pipeline.causes import with_causes
from ifccheck.pipeline.remedies import REMEDIES
from tests.norms.din18516.stones import anchor, panel
from tests.outputs.bcf.support import BARE, DRY, WET, export, limit
from tests.support import Hut, checked

SURFACE, CONDENSATION, U_VALUE = (f"din4108-3/{name}" for name in ("surface", "condensation", "u-value"))


def checks(cause):
    return {finding.check for finding in cause.findings if finding.check.startswith("din4108-3")}


def grouped(*subjects, only):
    """Judges these kinds and data without a model, and gives each cause's fix and checks."""
    cases = {str(n): Case(kind, "Type", [], data, []) for n, (kind, data) in enumerate(subjects)}
    found = [
        judge(REGISTER[name], case, subject, "en")
        for subject, case in cases.items()
        for name in only
        if isinstance(case.data, REGISTER[name].on)
    ]
    causes = {}
    for finding in with_causes(list(filter(None, found)), cases, "en", False):
        if finding.status == "fail":
            causes.setdefault(finding.cause, (finding.diagnosis.fix, set()))[1].add(finding.check)
    return list(causes.values())


def test_the_remedies_name_fixes_and_checks_that_exist():
    known = {check.id for check in all_checks()}
    norms = {name.split("/")[0] for name in known}
    for remedy in REMEDIES:
        assert {name for name in remedy.checks if name.split("/")[0] in norms} <= known
        assert all(key.split(".")[1] in wordings(key.split(".")[0]) for key in remedy.fixes)


def test_a_cold_wet_wall_that_misses_its_u_value_is_one_cause_with_the_greatest_fix(tmp_path):
    report = export(tmp_path, BARE, project=limit(0.2))
    (cause,) = [cause for cause in report.causes if cause.subjects[0].kind == "wall"]
    assert checks(cause) == {SURFACE, CONDENSATION, U_VALUE} and len(cause.elements) == 4
    assert cause.title == "Too little insulation: Wall" and not cause.is_question
    assert cause.fix == next(finding.fix for finding in cause.findings if finding.check == U_VALUE)
    (path,) = report.write(tmp_path, ["json"])
    findings = json.loads(path.read_text(encoding="utf-8"))["findings"]
    assert all((finding["cause"] is None) == (finding["status"] != "fail") for finding in findings)
    assert sum(finding["cause"] == cause.id for finding in findings) == len(cause.findings)


def test_a_retarder_does_not_mend_a_u_value_nor_one_wall_another(tmp_path):
    causes = export(tmp_path, WET, WET, BARE, [("Stahlbeton", 0.25)], project=limit(0.2)).causes
    thermal = sorted([SURFACE, CONDENSATION, U_VALUE])
    assert sorted(sorted(checks(cause)) for cause in causes) == [[CONDENSATION], thermal, thermal, [U_VALUE]]


def test_one_build_up_in_two_subjects_is_one_cause(tmp_path):
    hut = Hut(BARE)
    project = limit(0.2).replace('class = "IfcWall"', 'name = "Wall 0"')
    (cause,) = [cause for cause in checked(hut.model, tmp_path, project).causes if cause.subjects[0].kind == "wall"]
    assert len(cause.subjects) == 2 and set(cause.elements) == {wall.GlobalId for wall in hut.walls}


def test_a_model_without_insulation_is_one_question_after_the_faults_of_design(tmp_path):
    hut = Hut(BARE, [("Stahlbeton", 0.2)])
    joints = '[site]\nrain_group = 3\n[[elements]]\nselect = { class = "IfcWall" }\n'
    joints += 'vertical_joints = "SEALED"\nhorizontal_joints = "OPEN_SILL"\nsill_height = "20 mm"\n'
    fault, question = checked(hut.model, tmp_path, joints).causes
    assert checks(fault) == {"din4108-3/joints"} and not fault.is_question
    assert question.is_question and question.title.startswith("Is this a shell model?")
    assert {"wall", "roof"} <= {subject.kind for subject in question.subjects}
    report = checked(hut.model, tmp_path, f"shell_model = true\n{joints}")
    assert [cause.id for cause in report.causes] == [fault.id]
    now = {(finding.check, finding.subject): finding for finding in report.findings}
    for before in question.findings:
        after = now[before.check, before.subject]
        assert (after.status, after.cause, after.fix) == ("incomplete", None, None)
        assert "shell_model" in after.missing[0]


def test_a_shell_model_still_fails_where_it_is_insulated(tmp_path):
    report = export(tmp_path, DRY, DRY, WET, BARE, project=f"shell_model = true\n{limit(0.1)}")
    assert {len(cause.subjects[0].layers) for cause in report.causes} == {len(DRY), len(WET)}
    with pytest.raises(InputError, match="shell_model"):
        export(tmp_path, BARE, project='shell_model = "perhaps"')


def test_a_thin_stone_panel_is_one_cause_with_the_stone_around_its_pins():
    thin = panel(thickness=0.02, wind_suction=4000.0)
    subjects = ("stone_panel", thin), ("stone_anchor", anchor(held=thin))
    names = {f"din18516/{name}" for name in ("bending", "thickness", "fixing-details")}
    ((fix, failed),) = grouped(*subjects, only=names)
    assert failed == names and fix.count("Make the panel") == 1


def test_tanks_are_mended_plate_by_plate_and_sheets_by_gauge_or_span(house, tmp_path):
    project = tmp_path / "thin.toml"
    project.write_text(
        '[[elements]]\nselect = { name = "T1*" }\nDIN4119_Tank.CorrosionAllowance = "3 mm"\n', encoding="utf-8"
    )
    causes = check(house.with_name("tank_farm.ifc"), project=project, only="din4119").causes
    (shell,) = [c for c in causes if "din4119/shell-thickness" in {f.check for f in c.findings}]
    assert len(shell.findings) > 1 and all(f.check.startswith("din4119/shell-") for f in shell.findings)
    assert shell.fix.count("Course 1:") == 1 and len(shell.subjects) == 1
    assert sum(cause.subjects == shell.subjects for cause in causes) > 1
    hall = check(house.with_name("hall.ifc"), only="din18807").causes
    (weak,) = [cause for cause in hall if cause.subjects[0].name == "Giebelwand West"]
    assert {"din18807/bending", "din18807/deflection"} <= {finding.check for finding in weak.findings}
