"""A program that uses every name, argument, command and flag of the first release."""

import json
import re
from pathlib import Path

import ifcopenshell
import pytest
from ifcopenshell.util.element import get_pset
from lxml import etree

import ifccheck
from ifccheck import Finding, InputError, Report, Status, Subject, __version__, check

WET_WALL = "0Released0Wall0South00"
ENDINGS = (".json", ".checked.ifc", ".bcf", ".html", ".xlsx", ".junit.xml")


def has_fields(thing, stored):
    """Whether an object has the fields of its JSON as attributes."""
    return all(hasattr(thing, name) for name in stored)


def test_the_python_interface(folder, stored):
    report = check(
        Path("model.ifc"),
        project="ifccheck.toml",
        materials=Path("materials.csv"),
        lang="en",
        only=["din4108", "DIN 4119", "din18807/uplift"],
        previous="reviewed-3.0.bcf",
        stem="house",
    )
    assert isinstance(report, Report) and has_fields(report, stored) and has_fields(report.model, stored["model"])
    assert (report.version, report.language) == (__version__, "en")
    assert [status.value for status in Status] == ["fail", "incomplete", "out_of_scope", "pass"]
    assert report.counts[Status.FAIL] == len(report.with_status("fail")) == len(report.with_status(Status.FAIL)) >= 3
    finding = next(f for f in report.with_status("fail") if f.check == "din4108-3/condensation")
    subject = report.subject_of(finding)
    assert isinstance(finding, Finding) and has_fields(finding, stored["findings"][0])
    assert isinstance(subject, Subject) and has_fields(subject, stored["subjects"][0])
    assert subject.elements == [WET_WALL]
    assert has_fields(finding.values["M_c"], stored["findings"][0]["values"]["M_c"])
    assert has_fields(finding.criteria[0], stored["findings"][0]["criteria"][0])
    assert has_fields(subject.inputs[0], stored["subjects"][0]["inputs"][0])
    assert has_fields(report.issues[0], ("guid", "state", "title", "check", "subject", "comment"))

    assert [path.name for path in report.write("default")] == [f"house{ending}" for ending in ENDINGS[:4]]
    formats = ["json", "ifc", "bcf", "html", "xlsx", "junit"]
    paths = report.write(folder=Path("all"), formats=formats, stem="x", bcf_version="3.0", bcf_missing=True)
    assert paths == [Path("all", f"x{ending}") for ending in ENDINGS] and all(path.stat().st_size for path in paths)


def test_an_open_file_and_bad_input(folder):
    file = ifcopenshell.open("model.ifc")
    report = ifccheck.check(model=file, project=Path("ifccheck.toml"), only="din4108-3/condensation")
    report.add_properties(file=file)
    assert get_pset(file.by_guid(WET_WALL), "IfcCheck_Result", "Status") == "fail"
    assert report.write("out", "json") == [Path("out", "model.json")]
    with pytest.raises(InputError, match=r"absent\.ifc"):
        check("absent.ifc")


def test_check_with_every_flag(folder, run):
    arguments = "check model.ifc --output out --format json,ifc,bcf,html,xlsx,junit --project ifccheck.toml"
    arguments += " --materials materials.csv --previous reviewed-2.1.bcf --bcf-version 3.0 --bcf-missing --lang en"
    arguments += " --only din4108-3 --only din4119,din18807 --jobs 1 --timeout 600 --skip-unchanged"
    assert run(*arguments.split()).exit_code == 1
    names = {path.name for path in Path("out").iterdir()}
    assert {"index.html", "summary.json", *(f"model{ending}" for ending in ENDINGS)} <= names
    assert run(*arguments.split(), "--exit-zero").exit_code == 0
    (model,) = json.loads(Path("out/summary.json").read_text(encoding="utf-8"))["models"]
    assert (model["unchanged"], model["status"], model["language"]) == (True, "fail", "en")


def test_exit_codes_and_short_flags(folder, run):
    only_open = ("check", ".", "-o", "out", "-j", "2", "--format", "json", "--only", "din18807/uplift")
    assert (run(*only_open).exit_code, run(*only_open, "--strict").exit_code) == (0, 1)
    assert run("check", "absent.ifc").exit_code == 2
    assert __version__ in run("--version").output
    assert run("-h").output == run("--help").output


def test_check_on_a_scheduler(folder, run):
    distributed = pytest.importorskip("distributed")
    addresses = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "worker_dashboard_address": "127.0.0.1:0"}
    with distributed.LocalCluster(n_workers=1, threads_per_worker=1, scheduler_port=0, **addresses) as cluster:
        assert run("check", "model.ifc", "--format", "json", "--scheduler", cluster.scheduler_address).exit_code == 1
    assert Path("ifccheck-results/model.json").is_file()


def test_init(folder, run):
    assert run("init", "model.ifc", "-o", "a").exit_code == 0
    assert run("init", "model.ifc", "--output", "b", "--csv", "--lang", "de").exit_code == 0
    assert Path("a/materials.xlsx").is_file() and Path("b/materials.csv").is_file()
    assert ifccheck.check("model.ifc", project="b/ifccheck.toml").language == "de"


def test_rules_and_ids(folder, run):
    released = set(re.findall(r"^check (\S+)", Path("names.txt").read_text(encoding="utf-8"), re.M))
    rules = json.loads(run("rules", "--json", "--lang", "de").output)
    assert released <= {rule["id"] for rule in rules}
    assert all({"id", "norm", "edition", "clause", "inputs"} <= rule.keys() for rule in rules)
    assert released <= set(run("rules").output.split())
    assert run("ids").exit_code == run("ids", "--output", "a.ids", "--only", "din4119", "--lang", "de").exit_code == 0
    assert all(etree.parse(name).getroot().tag.endswith("}ids") for name in ("ifccheck.ids", "a.ids"))
    assert "DIN4119_Tank" in run("ids", "-o", "-").output
