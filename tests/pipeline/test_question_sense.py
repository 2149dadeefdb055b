"""What is asked first, which side a bound names, and how a question reads."""

import pytest

import ifccheck
from ifccheck.mapping.answers import answer_text
from ifccheck.mapping.project import Project
from ifccheck.norms import declared_inputs
from samples.facade import GRANITE, Facade
from samples.masts_and_tests import block
from tests.pipeline.test_questions import assert_as_promised, facade, question_on
from tests.support import Hut, checked, finding_of

THERMAL = ["din4108-2/minimum-insulation", "din4108-3/condensation"]


def test_lightweight_concrete_is_asked_by_name_and_then_for_the_side_that_passes(tmp_path):
    hut = Hut([("Leichtbeton", 0.3)])
    assert checked(hut.model, tmp_path, only=THERMAL).questions[0].text == 'What is "Leichtbeton"?'
    before = '[[material]]\nname = "Leichtbeton"\nis = "lightweight_concrete"'
    report = checked(hut.model, tmp_path, before, only=THERMAL)
    question = question_on(report, "ThermalConductivity", "bound")
    # An outer wall needs R = 1.2 m²K/W, which 0.3 m reach with λ = 0.25 W/(m·K).
    assert question.text == 'Does "Leichtbeton" have a thermal conductivity λ of at most 0.25 W/(m·K)?'
    assert {option.label: option.gives["pass"] for option in question.options} == {
        "Yes, at most 0.25 W/(m·K)": 4,
        "No, more than 0.25 W/(m·K)": 0,
    }
    for option in question.options:
        assert_as_promised(tmp_path / "model.ifc", before, report, question, option, only=THERMAL)


def test_a_floor_build_up_is_first_taken_for_a_screed(tmp_path):
    report = checked(Hut(floor=[("Fußbodenaufbau", 0.15), ("Stahlbeton", 0.2)]).model, tmp_path, only=THERMAL)
    assert question_on(report, "Fußbodenaufbau", "material").options[0].value == "cement_screed"


def test_a_stone_is_asked_for_its_strength_last_and_as_a_bound(tmp_path):
    untested = ("FlexuralStrength", "FrostStrengthRatio", "BreakoutLoad")
    model, panels = facade({key: value for key, value in GRANITE.items() if key not in untested})
    only = ["din18516/bending", "din18516/fixing", "din18516/further-proofs"]
    frost, *others = checked(model, tmp_path, only=only).questions
    assert (frost.input, others[-1].kind) == ("DIN18516_Panel.FrostStrengthRatio", "proof")
    assert not [question.text for question in (frost, *others) if ":" in question.text]
    before = answer_text(frost, 95, Project.load(None, declared_inputs))
    report = checked(model, tmp_path, before, only=only)
    strength = report.questions[0]
    assert 'passes if "Flexural strength σ_u5%" is at least' in strength.hint
    after = assert_as_promised(tmp_path / "model.ifc", before, report, strength, strength.options[0], only=only)
    assert finding_of(after, panels[0], "din18516/bending").status == "pass"


def test_a_box_is_not_first_taken_for_a_cylinder(tmp_path):
    model = Facade()
    model.pset(block(model, "Behälter", (2, 1, 1.5), 0.0), "Tank_Scope", {"Kind": "unklar"})
    kinds = [option.value for option in question_on(checked(model, tmp_path), "Tank_Scope.Kind").options]
    assert (kinds[0], set(kinds[-2:])) == ("RECTANGULAR_STEEL", {"UPRIGHT_STEEL", "UPRIGHT_PLASTIC"})


@pytest.mark.parametrize(
    ("key", "meant"),
    [
        ("conductivity", "Pset_MaterialThermal.ThermalConductivity"),
        ('"Wärmeleitfähigkeit"', "Pset_MaterialThermal.ThermalConductivity"),
        ("density", "Pset_MaterialCommon.MassDensity"),
        ("ist", "is"),
    ],
)
def test_an_input_without_its_set_is_named_in_full(key, meant, tmp_path):
    path = tmp_path / "ifccheck.toml"
    path.write_text(f'[[material]]\nname = "EPS"\n{key} = 0.035', encoding="utf-8")
    with pytest.raises(ifccheck.InputError, match=f'nearest valid one is "{meant}"'):
        Project.load(path, declared_inputs)
