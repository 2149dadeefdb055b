"""A deck's loads from the site. Zone 2 inland gives q_p = 585 Pa up to 7 m, and snow zone 2 gives s_k = 850 Pa."""

import math

import pytest
from pytest import approx

from samples.builder import Builder, rectangle
from tests.support import checked, finding_of, subjects_of

SITE = '[site]\nwind_zone = 2\nterrain = "INLAND"\nsnow_zone = 2\naltitude = "200 m"\n'
DECK = """[[elements]]
select = { class = "IfcSlab" }
[elements.DIN18807_Sheeting]
Use = "ROOF_DECK"
PermanentLoad = "0.45 kN/m2"
"""
TABLE = 'sheeting_tables = ["table.csv"]\n'


def hall(length=5.0, width=20.0, height=6.0, **options):
    """One deck on two beams, whose middles are 0.1 m less than its length apart."""
    model = Builder(**options)
    for x in (0, length - 0.1):
        model.element("IfcBeam", "IPE", [model.prism(rectangle(0.1, width), 0.3)], (x, 0, height - 0.3))
    solid = model.prism(rectangle(length, width), 0.135)
    return model, model.element("IfcSlab", "Trapezblech 135/310 t=0,88", [solid], (0, 0, height))


def run(tmp_path, model, deck, project, check="bending", moment="7"):
    (tmp_path / "table.csv").write_text(f"Profil;t_N [mm];M_dF [kNm/m]\nFI 135/310;0,88;{moment}", encoding="utf-8")
    return finding_of(checked(model, tmp_path, TABLE + project, only="din18807"), deck, f"din18807/{check}")


def asked(finding):
    return {entry.name.partition(".")[2] for entry in finding.missing_inputs}


@pytest.mark.parametrize(("moment", "status"), [("7", "pass"), ("5", "fail")])
def test_a_plain_hall_comes_to_a_verdict_with_seven_answers(tmp_path, moment, status):
    assert (TABLE + SITE + DECK).count("\n") - 4 == 7  # Without the three headings and the selector.
    found = run(tmp_path, *hall(), SITE + DECK, moment=moment)
    assert found.status == status
    assert found.values["M"].value == approx(1.7 * (450 + 0.8 * 850 + 0.2 * 585) * 4.9**2 / 8, rel=1e-3)


def test_the_site_shows_while_the_use_is_open_and_is_asked_for_once_that_is_known(tmp_path):
    found = run(tmp_path, *hall(), SITE)
    assert (found.status, found.values["q_p"].value, found.values["s_k"].value) == ("incomplete", 585, 850)
    assert asked(run(tmp_path, *hall(), DECK)) == {"WindZone", "Terrain", "SnowZone", "Altitude"}


def test_a_stated_load_wins(tmp_path):
    found = run(tmp_path, *hall(), SITE + DECK + 'VariableLoad = "0.5 kN/m2"')
    assert found.values["M"].value == approx(1.7 * 950 * 4.9**2 / 8, rel=1e-3)


def test_suction_is_that_of_the_corner(tmp_path):
    found = run(tmp_path, *hall(turn=30.0), SITE + DECK, "uplift")
    assert found.values["w_suction"].value == approx(585 * (2.5 - 0.7 * math.log10(4.9)), rel=1e-3)


def test_a_parapet_asks_for_the_drift(tmp_path):
    model, deck = hall()
    model.element("IfcWall", "Attika", [model.prism(rectangle(5, 0.2), 6.9)], (0, -0.2, 0))
    assert asked(run(tmp_path, model, deck, SITE + DECK)) == {"DriftLoad"}
    found = run(tmp_path, model, deck, SITE + DECK + '[elements.EN1991_Element]\nDriftLoad = "1 kN/m2"')
    assert (found.status, found.values["s"].value) == ("fail", approx(1680))


def test_the_lowland_is_asked_for_where_it_decides(tmp_path):
    # With 0.2 kN/m²: 1.7 · (200 + 680 + 117) = 1695 Pa gives 5.09 kNm/m, and 200 + 2.3 · 680 = 1764 Pa gives 5.29.
    project = SITE.replace("200 m", "30 m") + DECK.replace("0.45", "0.2")
    assert asked(run(tmp_path, *hall(), project, moment="5,2")) == {"NorthGermanLowland"}


def test_the_altitude_may_come_from_the_model(tmp_path):
    model, deck = hall(unit="mm")
    model.file.by_type("IfcSite")[0].RefElevation = 620e3
    project = SITE.replace('altitude = "200 m"\n', "").replace("snow_zone = 2", 'snow_zone = "2a"')
    assert run(tmp_path, model, deck, project).values["s_k"].value == approx(1.25 * (250 + 1910))
    assert run(tmp_path, model, deck, SITE).values["s_k"].value == 850


def test_each_sheet_has_its_own_zones(tmp_path):
    # e = 2 · 6.135 m: F reaches 3.07 m along an edge and 1.23 m from it, and H reaches 6.1 m.
    model, sheets = Builder(), {}
    edges = (0, 4, 7, 26, 30)
    for column in range(4):
        for row in range(4):
            solid = model.prism(rectangle(edges[column + 1] - edges[column], edges[row + 1] - edges[row]), 0.135)
            sheets[column, row] = model.element("IfcSlab", "Trapezblech", [solid], (edges[column], edges[row], 6))
    report = checked(model, tmp_path, SITE, only="din18807")
    zones = [
        {value.name: value.value for value in subjects_of(report, sheets[at])[0].inputs}["EN1991_Element.PressureZone"]
        for at in ((0, 0), (1, 0), (1, 1))
    ]
    assert zones == ["F", "G", "H"]


@pytest.mark.parametrize(
    ("load", "expected"), [("0.3", "pass"), ("1.6", {"YieldStrength", "TopStiffenerCount"}), ("9", "fail")]
)
def test_without_a_table_eight_answers_do(tmp_path, load, expected):
    # M = 5.1·(g + 0.8) kNm/m. Fully plastic, it has about 14 kNm/m at 280 N/mm² and 28 at 550; flat, half of that.
    project = SITE + DECK.replace("0.45", load) + 'TopFlangeWidth = "145 mm"\nBottomFlangeWidth = "43 mm"\n'
    assert project.count("\n") - 4 == 8
    model, deck = hall()
    report = checked(model, tmp_path, project, only="din18807")
    found = finding_of(report, deck, "din18807/bending")
    assert found.status == expected or set() < asked(found) <= set(expected)
    assert asked(finding_of(report, deck, "din18807/profile")) == {"YieldStrength"}


def test_plant_on_the_roof_asks_for_the_drift(tmp_path):
    model, deck = hall()
    model.element("IfcChiller", "Rückkühler", [model.prism(rectangle(2, 4), 1.8)], (1, 8, 6.3))
    assert asked(run(tmp_path, model, deck, SITE + DECK)) == {"DriftLoad"}
