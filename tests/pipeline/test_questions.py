"""Questions from models of our own. What an option promises is held against a fresh check with its answer."""

import json
import random
import tomllib
from collections import Counter

import pytest

import ifccheck
from ifccheck.core import judging
from ifccheck.ifc.opening import open_model
from ifccheck.mapping.answers import answer_text
from ifccheck.mapping.project import Project
from ifccheck.norms import all_checks, declared_inputs
from ifccheck.pipeline.judging import judge
from ifccheck.pipeline.memory import Memory
from ifccheck.pipeline.surveying import survey
from samples.builder import Builder, rectangle
from samples.facade import BEARING, CAVITY, GRANITE, RETAINING, Facade
from samples.masts_and_tests import block
from tests.support import Hut, checked, finding_of

CONDENSATION = "din4108-3/condensation"
VAGUE = [("Mauerwerk - Ziegel", 0.3), ("Dämmung - hart", 0.16)]
FRAME = [("Gipskarton", 0.0125), ("Dampfbremse", 0.0002), ("Mineralwolle", 0.16), ("OSB", 0.015)]
LAYERS = (
    ["Putz", "Gipskarton", "Holz"],
    ["Mauerwerk", "Stahlbeton", "Dampfbremse", "Stoff 17"],
    ["Dämmung", "Dämmung - weich", "Hartschaum", "Ständer"],
    ["Luftschicht", "Holzwerkstoffplatte", "Folie"],
    ["Putz", "Klinker", "Holzschalung"],
)
THICKNESS = {"Dampfbremse": 0.0002, "Folie": 0.0002, "Luftschicht": 0.04, "Klinker": 0.115, "Holzwerkstoffplatte": 0.02}


@pytest.fixture(autouse=True)
def _no_faults(caplog):
    yield
    assert not [record for record in caplog.get_records("call") if record.exc_info]


def question_on(report, name, kind=None):
    (question,) = [q for q in report.questions if name in q.text + q.input and kind in (None, q.kind)]
    return question


def assert_as_promised(path, before, report, question, option, **options):
    """Gives the answer in a real project file, and counts the question's elements by their worst verdict."""
    path.with_name("ifccheck.toml").write_text(f"{before}\n{option.toml}\n", encoding="utf-8")
    after = ifccheck.check(path, **options)
    asked = [subject for subject in report.subjects if subject.id in question.subjects]
    # A roof that meets the later limits has no finding on them.
    worst = {guid: "pass" for old in asked for guid in old.elements if question.checks == ["din4108-3/later-limits"]}
    for finding in reversed(after.findings):
        subject = after.subject_of(finding)
        for old in (old for old in asked if old.kind == subject.kind and finding.check in question.checks):
            worst |= dict.fromkeys(set(old.elements) & set(subject.elements), finding.status)
    counts = Counter(status if status in ("pass", "fail") else "open" for status in worst.values())
    assert counts == Counter(option.gives), (question.text, option.label)
    assert sum(option.gives.values()) == question.elements
    return after


@pytest.mark.parametrize("seed", range(6))
def test_an_answer_gives_what_its_option_promised(seed, tmp_path):
    dice = random.Random(seed)
    names = [dice.choice(names) for names in LAYERS]
    wall = [
        (name, THICKNESS.get(name, 0.015 if n in (0, 4) else dice.uniform(0.08, 0.24))) for n, name in enumerate(names)
    ]
    path, text = Hut(wall).model.save(tmp_path / "model.ifc"), ""
    options = {"only": "din4108-3", "lang": dice.choice(["en", "de"])}
    report = ifccheck.check(path, **options)
    for _ in range(2):
        if not (offered := [(q, option) for q in report.questions for option in q.options]):
            assert not report.with_status("incomplete")
            break
        question, option = dice.choice(offered)
        report = assert_as_promised(path, text, report, question, option, **options)
        text += f"\n{option.toml}"


def test_a_vague_material_is_asked_once_and_its_first_option_decides(tmp_path):
    hut = Hut(VAGUE, [("Gipskarton", 0.0125), ("Dämmung - hart", 0.2), ("OSB", 0.015)])
    report = checked(hut.model, tmp_path, only=CONDENSATION)
    question = question_on(report, "Dämmung - hart", "material")
    assert (question, question.text, question.elements) == (report.questions[0], 'What is "Dämmung - hart"?', 5)
    assert question.options[0].toml == '[[material]]\nname = "Dämmung - hart"\nis = "eps"'
    (written,) = report.write(tmp_path, "json")
    assert json.loads(written.read_text(encoding="utf-8"))["questions"][0]["options"][0]["label"] == "EPS"
    assert [q.id for q in checked(hut.model, tmp_path, only=CONDENSATION, lang="de").questions] == [
        q.id for q in report.questions
    ]
    after = assert_as_promised(tmp_path / "model.ifc", "", report, question, question.options[0], only=CONDENSATION)
    finding = finding_of(after, hut.walls[0], CONDENSATION)
    assert (finding.status, finding.assumed) == ("pass", True)
    assert question.id not in [q.id for q in after.questions]


def test_a_retarder_is_asked_for_the_bound_at_which_the_verdict_turns(tmp_path):
    hut = Hut(FRAME)
    report = checked(hut.model, tmp_path, only=CONDENSATION)
    question = question_on(report, "DIN4108_Material.Sd", "bound")
    least = float(question.options[0].value.split()[1])
    assert question.options[0].gives == {"pass": 4, "fail": 0, "open": 0}
    assert finding_of(report, hut.walls[0], CONDENSATION).leaning == "pass"
    for bound, status in ((least, "pass"), (0.9 * least, "incomplete")):
        text = answer_text(question, f"mind. {bound:.2f}", Project.load(None, declared_inputs))
        assert finding_of(checked(hut.model, tmp_path, text), hut.walls[0], CONDENSATION).status == status


def facade(values):
    model, panels = Facade(), []
    for left, width in ((0, 1.2), (2, 1.0)):
        panels.append(model.panel("Platte", rectangle(width, 0.6), 0.03, (left, 0, 0), values))
        for x in (left, left + width):
            model.anchor("Trag", (x, 0, 0.12), BEARING)
            model.anchor("Halte", (x, 0, 0.48), RETAINING)
    model.backing(6, 3, (-1, CAVITY, -1))
    return model, panels


def test_a_strength_is_asked_once_for_all_sizes_and_rounded_up(tmp_path):
    model, _ = facade({key: value for key, value in GRANITE.items() if key != "FlexuralStrength"})
    report = checked(model, tmp_path, only="din18516/bending")
    (question,) = report.questions
    # The wider panel has σ = 6 · (1.5 kN/m² · 1.2² / 8) / 0.03² = 1.8 N/mm², which γ_M = 1.8 makes 3.24 N/mm². But
    # DIN 18516-3 halves the resistance of a stone of up to 5 N/mm², so the verdict turns just above that.
    assert question.options[0].toml.endswith('type = "Platte"\nDIN18516_Panel.FlexuralStrength = "≥ 5.1 N/mm²"')
    assert "at least 5.1 N/mm²" in question.hint
    for option in question.options:
        assert_as_promised(tmp_path / "model.ifc", "", report, question, option, only="din18516/bending")


def test_what_an_anchor_needs_of_its_stone_is_put_on_the_panels(tmp_path):
    model, _ = facade({key: value for key, value in GRANITE.items() if key != "BreakoutLoad"})
    report = checked(model, tmp_path, only="din18516/fixing")
    (question,) = report.questions
    assert (question.select["type"], question.options[0].gives["pass"]) == (["Platte"], 8)
    assert_as_promised(tmp_path / "model.ifc", "", report, question, question.options[0], only="din18516/fixing")


def test_tested_values_and_proofs_have_no_options(tmp_path):
    model, panels = facade(
        {key: value for key, value in GRANITE.items() if key not in ("FlexuralStrength", "FrostStrengthRatio")}
    )
    report = checked(model, tmp_path, only=["din18516/bending", "din18516/further-proofs"])
    strength, proof = question_on(report, "FlexuralStrength"), question_on(report, "ProductConformity")
    assert (strength.options, strength.unit, proof.options, proof.kind) == ([], "N/mm²", [], "proof")
    assert "test certificate" in strength.hint
    project = Project.load(None, declared_inputs)
    answers = (strength, "12,5"), (question_on(report, "FrostStrengthRatio"), 95), (proof, 'LE "12"')
    after = checked(model, tmp_path, "\n".join(answer_text(*answer, project) for answer in answers))
    assert finding_of(after, panels[0], "din18516/bending").status == "pass"
    assert proof.id not in [question.id for question in after.questions]
    with pytest.raises(ifccheck.InputError, match="implausible"):
        answer_text(strength, "12000", project)


def test_contested_witnesses_are_the_options(tmp_path):
    model = Builder()
    hut = Hut([("Gipsputz", 0.015), (model.material("Steinwolle", conductivity=2.0, mu=1), 0.1)], model=model)
    report = checked(hut.model, tmp_path, only="din4108-3/surface")
    question = question_on(report, "Steinwolle", "witness")
    # R = 0.05 m²K/W with the model's λ, and 2 or more with the name's; 0.54 are needed.
    assert [option.gives["pass"] for option in question.options] == [0, 4]
    for option in question.options:
        assert_as_promised(tmp_path / "model.ifc", "", report, question, option, only="din4108-3/surface")


def test_the_rain_group_can_follow_any_site_table(tmp_path):
    hut = Hut([("Gipsputz", 0.015), ("Porenbeton", 0.365), ("Kalkzementputz", 0.02)])
    before = '[site]\nuse = "Wohnen"\n[[material]]\nname = "Gipsputz"\nis = "Gipsputz"'
    report = checked(hut.model, tmp_path, before, only="din4108-3/driving-rain")
    question = question_on(report, "Site.RainGroup")
    # Table 5: any render serves group I, and only a water-repellent one the others.
    assert {option.value: option.gives["pass"] for option in question.options} == {2: 0, 1: 4, 3: 0}
    assert tomllib.loads(f"{before}\n{question.options[1].toml}")["answer"] == [{"site": {"rain_group": 1}}]
    assert_as_promised(tmp_path / "model.ifc", before, report, question, question.options[1], only="din4108-3")


def test_a_room_that_is_unheated_by_its_name_is_asked_about(tmp_path):
    hut = Hut()
    bare, corners = hut.model.layer_set("Bare", [("Stahlbeton", 0.2)]), [(6.36, 0), (10, 0), (10, 4), (6.36, 4)]
    walls = [hut.model.wall("Garage", *corners[n : n + 2], 0, 3, bare) for n in range(3)]
    hut.model.slab("Garage roof", corners, 3, bare)
    hut.model.space("Garage 2", corners, 0, 3)
    question = question_on(checked(hut.model, tmp_path, only="din4108-3/surface"), "Garage 2", "room")
    unheated, heated = question.options
    # 200 mm of concrete have R = 0.09 m²K/W, and 0.54 are needed.
    assert (unheated.label, unheated.gives["fail"], heated.gives["fail"]) == ("Unheated", 0, 4)
    assert finding_of(checked(hut.model, tmp_path, heated.toml), walls[0], "din4108-3/surface").status == "fail"


def test_the_kind_of_a_tank_is_asked(tmp_path):
    model = Facade()
    model.pset(block(model, "Behälter", (1, 1, 1), 0.0), "Tank_Scope", {"Kind": "unklar"})
    question = question_on(checked(model, tmp_path), "Tank_Scope.Kind")
    other = next(option for option in question.options if option.value == "OTHER")
    assert (other.gives["open"], other.out_of_scope) == (1, 1)
    assert [finding.status for finding in checked(model, tmp_path, other.toml).findings] == ["out_of_scope"]


@pytest.mark.parametrize("answer", ["mineral_wool", "Mineralwolle", "mineral wool", "Klemmfilz aus Glaswolle"])
def test_a_material_is_named_by_key_or_name_in_the_project_file_or_the_sheet(answer, tmp_path):
    hut, sheet = Hut(VAGUE), tmp_path / "materials.csv"
    sheet.write_text(f"Material;Ist\nDämmung - hart;{answer}\n", encoding="utf-8")
    block = f'[[material]]\nname = "Dämmung - hart"\nis = "{answer}"'
    for options in ({"project": "", "materials": sheet}, {"project": block}):
        report = checked(hut.model, tmp_path, only="din4108-3/surface", **options)
        subject = report.subject_of(finding_of(report, hut.walls[0], "din4108-3/surface"))
        (mu,) = [x for x in subject.inputs if x.owner == "Dämmung - hart" and "LowerVapor" in x.name]
        assert (mu.min, mu.max, mu.assumed) == (1, 1.5, True)


@pytest.mark.parametrize(
    ("answers", "message"),
    [(["Unobtanium"], r"material\[1\]\.is.*names no material"), (["eps", "Steinwolle"], r"\[1\]\.is and .*\[2\]\.is")],
)
def test_an_answer_that_cannot_be_right_is_refused_with_its_place(answers, message, tmp_path):
    text = "".join(f'[[material]]\nname = "Dämmung - hart"\nis = "{answer}"\n' for answer in answers)
    with pytest.raises(ifccheck.InputError, match=message):
        checked(Hut(VAGUE).model, tmp_path, text)


@pytest.mark.parametrize(
    ("text", "places"),
    [
        ("[site]\nrain_group = 1\n[[answer]]\nsite.rain_group = 3", ["site.rain_group", "answer[1].site.rain_group"]),
        ('[[material]]\nname = "Dämmung - hart"\nis = "eps"\nDIN4108_Material.Kind = "Holz"', ["[1].is", ".Kind"]),
        ('[[material]]\nname = "Dämmung - hart"\nis = "eps"\n[[material]]\nname = "Kork"\nis = "cork"', ["[2].is"]),
    ],
)
def test_an_answer_that_is_overruled_or_idle_gets_a_warning(text, places, tmp_path):
    (warning,) = checked(Hut(VAGUE).model, tmp_path, text, only="din4108-3/surface").warnings
    assert all(place in warning for place in places)


def test_findings_that_lean_to_fail_come_first(tmp_path):
    report = checked(
        Hut(VAGUE, [("Holz", 0.02), ("Dämmung - weich", 0.2), ("Holz", 0.02)]).model,
        tmp_path,
        only=CONDENSATION,
    )
    assert [finding.leaning for finding in report.with_status("incomplete")] == ["fail", "pass"]


def test_only_the_subjects_that_an_answer_changes_are_judged_again(tmp_path, monkeypatch):
    all_checks()
    opened, memory = open_model(Hut(VAGUE).model.save(tmp_path / "model.ifc")), Memory()
    project, kinds, real = Project.load(None, declared_inputs), set(), judging.judge
    judge(survey(opened, project), "en", memory=memory)
    answered = survey(opened, project.extended('[[material]]\nname = "Dämmung - hart"\nis = "eps"'))
    expected = judge(answered, "en").findings
    monkeypatch.setattr(judging, "judge", lambda check, case, *rest: kinds.add(case.kind) or real(check, case, *rest))
    assert judge(answered, "en", memory=memory).findings == expected
    assert kinds == {"wall"}


def test_no_material_value_is_asked_while_there_is_something_to_choose(tmp_path):
    report = checked(Hut(VAGUE).model, tmp_path, only=CONDENSATION)
    assert {question.kind for question in report.questions} == {"material"}


def test_the_faces_are_told_by_their_layers_with_the_insulation_outside_first(tmp_path):
    model = Builder()
    model.wall("Wand", (0, 0), (6, 0), 0, 3, model.layer_set("AW", [("Mineralwolle", 0.14), ("Stahlbeton", 0.25)]))
    before = '[[elements]]\nselect.class = "IfcWall"\nexternal = true'
    report = checked(model, tmp_path, before, only=CONDENSATION)
    question = question_on(report, "DIN4108_Element.Inside")
    assert [(option.label, option.value) for option in question.options] == [
        ("From the inside: Stahlbeton | Mineralwolle", "LAST_LAYER"),
        ("From the inside: Mineralwolle | Stahlbeton", "FIRST_LAYER"),
    ]
    for option in question.options:
        assert_as_promised(tmp_path / "model.ifc", before, report, question, option, only=CONDENSATION)


def test_an_option_promises_no_failure_that_a_shell_model_leaves_open(tmp_path):
    before, only = "shell_model = true", "din4108-2/minimum-insulation"
    report = checked(Hut([("Mauerwerk", 0.24)]).model, tmp_path, before, only=only)
    question = question_on(report, "Mauerwerk", "material")
    assert not any(option.gives["fail"] for option in question.options)
    assert_as_promised(tmp_path / "model.ifc", before, report, question, question.options[0], only=only)


@pytest.mark.parametrize(
    ("layers", "answer"),
    [
        # A foil on the cold side of the wool traps the vapour.
        ([("Mineralwolle", 0.16), ("Dämmung alukaschiert", 0.04)], "mineral_wool"),
        # An open underlay is no retarder, whatever the layer is called.
        ([("Gipskarton", 0.0125), ("Folie sd > 100 m", 0.0002), *FRAME[2:]], "open_underlay"),
    ],
)
def test_an_answer_that_the_name_casts_doubt_on_brings_no_pass(layers, answer, tmp_path):
    hut, text = Hut(layers), f'[[material]]\nname = "{layers[1][0]}"\nis = "{answer}"'
    finding = finding_of(checked(hut.model, tmp_path, text, only=CONDENSATION), hut.walls[0], CONDENSATION)
    assert finding.status == "incomplete"


def test_an_answer_can_follow_a_table_in_single_brackets(tmp_path):
    before = '[material]  # Ziegel\r\nname = "Mauerwerk - Ziegel"\nis = "Hochlochziegel"'
    report = checked(Hut(VAGUE).model, tmp_path, before, only=CONDENSATION)
    question = question_on(report, "Dämmung - hart", "material")
    assert_as_promised(tmp_path / "model.ifc", before, report, question, question.options[0], only=CONDENSATION)
