"""Broken models give a finding or a message, never a traceback, a hang or a pass."""

import random
import re
from contextlib import suppress
from functools import partial

import pytest

import ifccheck
from ifccheck import pipeline
from ifccheck.core import checks
from ifccheck.pipeline import questions
from ifccheck.pipeline.memory import Memory
from ifccheck.step import scan, source
from ifccheck.step.index import indexed
from tests.support import Hut, checked, finding_of, subjects_of

CONDENSATION = "din4108-3/condensation"


def statuses(report, element):
    ids = {subject.id for subject in subjects_of(report, element)}
    return {finding.status for finding in report.findings if finding.subject in ids}


def edited(hut, tmp_path, entity, pattern, replacement):
    path = hut.model.save(tmp_path / "model.ifc")
    line = re.search(rf"(?m)^#{entity.id()}=.*", text := path.read_text())[0]
    path.write_text(text.replace(line, re.sub(pattern, replacement, line, count=1)))
    return ifccheck.check(path)


def test_a_cycle_of_placements(tmp_path):
    hut = Hut()
    placement = hut.walls[0].ObjectPlacement
    placement.PlacementRelTo = hut.model.new("IfcLocalPlacement", placement, hut.model.axes())
    report = checked(hut.model, tmp_path)
    assert "cyclic" in finding_of(report, hut.walls[0], CONDENSATION).message
    assert (statuses(report, hut.walls[0]), statuses(report, hut.walls[2])) == ({"incomplete"}, {"pass"})
    assert report.write(tmp_path / "out")


def test_a_cycle_of_aggregates(tmp_path):
    hut = Hut()
    for whole, part in ((0, 1), (1, 0)):
        hut.model.root("IfcRelAggregates", RelatingObject=hut.walls[whole], RelatedObjects=[hut.walls[part]])
    assert statuses(checked(hut.model, tmp_path), hut.walls[0]) == {"pass"}


def test_a_cycle_of_units(tmp_path):
    model = Hut(unit="ft").model
    (foot,) = model.file.by_type("IfcConversionBasedUnit")
    foot.ConversionFactor.UnitComponent = foot
    with pytest.raises(ifccheck.InputError, match="no usable length unit"):
        checked(model, tmp_path)


def test_elements_that_share_a_global_id(tmp_path):
    hut = Hut()
    hut.walls[1].GlobalId = hut.walls[0].GlobalId
    report = checked(hut.model, tmp_path)
    assert (statuses(report, hut.walls[0]), statuses(report, hut.walls[2])) == ({"incomplete"}, {"pass"})
    assert hut.walls[0].GlobalId in report.warnings[0]


def test_two_entities_with_one_number(tmp_path):
    hut = Hut()
    with pytest.raises(ifccheck.InputError, match="number #1"):
        edited(hut, tmp_path, hut.walls[0], r"#\d+", "#1")


@pytest.mark.parametrize("thickness", ["1.E999", "1.E308", "-0.16", "'thick'", "$", "(1.,2.)", "NAN", "160."])
def test_a_thickness_that_is_none(thickness, tmp_path):
    hut = Hut()
    try:
        report = edited(hut, tmp_path, hut.layers.MaterialLayers[2], r"0\.16", thickness)
    except ifccheck.InputError as error:
        assert "not valid IFC" in str(error)
    else:
        assert statuses(report, hut.walls[0]) == {"incomplete"}


@pytest.mark.parametrize("depth", ["0.", "1.E308", "'x'"])
def test_a_degenerate_body(depth, tmp_path):
    hut = Hut()
    report = edited(hut, tmp_path, hut.walls[0].Representation.Representations[0].Items[0], r"3\.\)", f"{depth})")
    assert statuses(report, hut.walls[0]) == {"incomplete"}


def test_too_many_layers(tmp_path):
    hut = Hut([("EPS", 0.005)] * 51)
    assert "the limit is 50" in finding_of(checked(hut.model, tmp_path), hut.walls[0], CONDENSATION).message


def test_a_file_past_the_limit_is_refused_unread(house, monkeypatch):
    monkeypatch.setattr(source, "MAX_BYTES", 1000)
    with pytest.raises(ifccheck.InputError, match="larger than the limit"):
        ifccheck.check(house)


def test_a_fault_in_one_check_costs_no_other(tmp_path, monkeypatch):
    hut = Hut()
    checked(hut.model, tmp_path)
    faulty = vars(checks.REGISTER[CONDENSATION]) | {"run": lambda data, calc: 1 / 0}
    monkeypatch.setitem(checks.REGISTER, CONDENSATION, checks.Check(**faulty))
    report = checked(hut.model, tmp_path)
    found = finding_of(report, hut.roof, CONDENSATION)
    assert (found.status, "ZeroDivisionError" in found.message) == ("incomplete", True)
    assert finding_of(report, hut.roof, "din4108-3/surface").status == "pass"


def test_any_attribute_may_hold_anything(tmp_path, monkeypatch):
    # Most faults leave most subjects as they were, and those need not be judged and asked about again.
    memory = Memory()
    monkeypatch.setattr(pipeline, "judge", partial(pipeline.judge, memory=memory))
    monkeypatch.setattr(questions, "Memory", lambda: memory)
    hut = Hut()
    hut.model.pset(hut.model.file.by_type("IfcMaterial")[0], "Pset_MaterialThermal", {"ThermalConductivity": 0.5})
    hut.model.type_of(hut.walls, "IfcWallType", "Type")
    lines = hut.model.save(tmp_path / "model.ifc").read_text().splitlines()
    by_class = {}
    for number, line in enumerate(lines):
        if line.startswith("#"):
            by_class.setdefault(line.split("=")[1].split("(")[0], []).append(number)
    dice, faults, checked_models = random.Random(8), [], 0
    for _ in range(80):
        number = dice.choice(dice.choice(list(by_class.values())))
        head, body = lines[number].split("(", 1)
        token = dice.choice(list(re.finditer(r"'[^']*'|#\d+|-?\d+\.?\d*|\.\w+\.|\$|\([^()]*\)", body)))
        junk = dice.choice(
            ["$", "*", "'x'", "0.", "1.E999", "7", ".U.", "()", head.split("=")[0], f"#{dice.randint(1, 250)}"]
        )
        broken = f"{head}({body[: token.start()]}{junk}{body[token.end() :]}"
        (tmp_path / "model.ifc").write_text("\n".join([*lines[:number], broken, *lines[number + 1 :]]))
        with suppress(ifccheck.InputError):
            report = ifccheck.check(tmp_path / "model.ifc")
            report.write(tmp_path / "out", ["json", "ifc"])
            checked_models += 1
            faults += [broken for finding in report.findings if finding.message_key == "core.internal_fault"]
    assert (faults, checked_models > 50) == ([], True)


def test_the_scan_of_step_agrees_with_a_plain_reading_of_mutated_bytes(house, monkeypatch):
    monkeypatch.setattr(scan, "_CHUNK", 97)
    dice, whole = random.Random(21), house.read_bytes()[:3000]
    for _ in range(200):
        data = bytearray(whole)
        for _ in range(dice.randint(1, 6)):
            at = dice.randrange(len(data))
            data[at : at + dice.randint(0, 3)] = dice.choice(
                [b"''", b"'#5='", b"#", b"=", b" ", b"/* it's #7= */", b";", b"\xff", b""]
            )
        tokens = list(re.finditer(rb"'[^']*(?:'|$)|/\*.*?\*/|#(\d+)\s*(=)?", bytes(data), re.S))
        index, flaws = indexed(bytes(data))
        assert index.ids.tolist() == [int(token[1]) for token in tokens if token[2]]
        assert set(flaws.dangling_ids.tolist()) == {int(token[1]) for token in tokens if token[1]} - set(
            index.ids.tolist()
        )
