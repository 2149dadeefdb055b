from dataclasses import replace

import pytest
from lxml import html

import ifccheck
from ifccheck.core.results import Issue, IssueState
from ifccheck.outputs.html.page import percent
from ifccheck.outputs.html.report import anchor
from ifccheck.outputs.html.symbols import Typesetter, symbol
from samples.builder import Builder
from tests.support import Hut, checked

WET = [("Gipskartonplatte", 0.0125), ("Mineralwolle", 0.1), ("Stahlbeton", 0.2)]


def page_of(report, folder):
    return html.fromstring(report.write(folder, ["html"])[0].read_text(encoding="utf-8"))


def texts(node, path):
    return [" ".join(found.text_content().split()) for found in node.xpath(path)]


@pytest.fixture(scope="module")
def report(house):
    return ifccheck.check(house)


def test_html_is_a_default_output(run, house, tmp_path):
    run("check", house, "-o", tmp_path)
    assert (tmp_path / "house.html").is_file() and not (tmp_path / "house.xlsx").exists()


def test_a_failure_can_be_retraced_from_inputs_to_fix(report, tmp_path):
    finding = report.findings[0]
    node = page_of(report, tmp_path).get_element_by_id(anchor(finding))
    (summary,) = texts(node, "summary")
    assert summary.startswith("fail") and "DIN 4108-3:2014-11, 5.2.1" in summary
    assert texts(node, ".//table[@class='criteria']/tbody/tr[1]/td")[2] == "≤ 0.5 kg/m²"  # 5.2.1 c
    assert len(node.xpath(".//table[@class='steps']/tbody/tr")) == len(finding.values)
    inputs = texts(node, ".//table[@class='inputs']/tbody/tr[td]")
    assert len(inputs) == len(finding.inputs)
    assert any("0.035 W/(m·K)model #" in row.replace(" model", "model") for row in inputs)  # samples/house.py
    assert "vapour retarder" in texts(node, ".//p[@class='callout fix']")[0]
    titles = texts(node, ".//figcaption")
    assert {"Build-up and winter temperature", "Condensation period", "Evaporation period"} <= set(titles)
    assert len(node.xpath(".//figure[svg//circle[@class='marker water']]")) == len(titles)
    assert node.xpath(".//img/@src")[0].startswith("data:image/png;base64,")


def test_assumptions_are_listed_and_marked(report, tmp_path):
    finding = next(finding for finding in report.findings if finding.assumed)
    node = page_of(report, tmp_path).get_element_by_id(anchor(finding))
    assert "rests on assumptions" in texts(node, "summary")[0]
    assert len(node.xpath(".//h4[.='Assumptions']/following-sibling::ul[1]/li")) == len(finding.assumptions)


def test_german_has_decimal_commas_and_no_english_headings(house, report, tmp_path):
    german, english = page_of(ifccheck.check(house, lang="de"), tmp_path), page_of(report, tmp_path)
    assert german.get("lang") == "de" and "≤ 0,5 kg/m²" in texts(german, "//td")
    assert "12,5 mm" in texts(german, "//td")
    headings = "//h2 | //h4 | //thead//th | //figcaption | //button[not(@aria-label)]"
    assert set(texts(german, headings)) & set(texts(english, headings)) == {"Norm"}


def test_the_models_text_stays_text(tmp_path):
    name = '</script><u>"A_b" & {{ 1 }} </style>'
    hut = Hut([(f"Gipskartonplatte {name}", 0.0125), *WET[1:]], model=Builder(name))
    hut.walls[0].Name = name
    report = checked(hut.model, tmp_path)
    report = replace(report, model=replace(report.model, file="<u>.ifc"), warnings=[name])
    page = page_of(report, tmp_path)
    assert page.xpath("//u") == [] and len(page.xpath("//script")) == 2
    assert texts(page, "//h1") == [name]
    assert f"1 Gipskartonplatte {name}" in texts(page, "//ul[@class='legend']/li")


def test_every_state_of_a_topic_is_shown_and_an_accepted_failure_stays_one(report, tmp_path):
    first, second, *_, last = report.findings
    issues = [
        Issue("1", IssueState.ACCEPTED, "Annex", first.check, first.subject, "Proved by simulation <b>"),
        Issue("2", IssueState.REOPENED, "Gable", second.check, second.subject),
        Issue("3", IssueState.FIXED, "Roof", last.check, last.subject),
        *(Issue("4", IssueState(state), "Other", "x/y", None) for state in ("new", "open", "undecided", "gone")),
    ]
    page = page_of(replace(report, issues=issues), tmp_path)
    assert texts(page, "//p[@class='changes']/span") == [
        *("1 new", "1 still open", "1 reopened", "1 fixed", "1 accepted"),
        *("1 no longer decided", "1 no longer in the model"),
    ]
    accepted = page.get_element_by_id(anchor(first))
    assert texts(accepted, "summary//span[contains(@class, 'badge') or contains(@class, 'state')]") == [
        "fail",
        "accepted",
    ]
    assert texts(accepted, ".//blockquote") == ["Proved by simulation <b>"]
    assert page.xpath("//section[@id='changes']//a[.='Roof']/@href") == [f"#{anchor(last)}"]


def test_needed_data_is_grouped_by_material_with_most_elements_first(tmp_path):
    hut = Hut([WET[0], ("Zzz", 0.1), WET[2]], [WET[0], ("Aaa", 0.1), WET[2]])  # Four walls, one roof.
    page = page_of(checked(hut.model, tmp_path, only="din4108-3/condensation"), tmp_path)
    rows = texts(page, "//section[@id='needed']//summary")
    unknown = [row.split(" Set")[0] for row in rows if "Zzz" in row or "Aaa" in row]
    assert unknown == ["Material Zzz for 4 elements", "Material Aaa for 1 element"]
    assert "Pset_MaterialThermal.ThermalConductivity" in texts(page, "//details[summary/strong='Zzz']//code")


def test_what_was_passed_over_is_listed_with_its_reason(report, tmp_path):
    page, skipped = page_of(report, tmp_path), report.skipped[0]
    assert skipped.reason in texts(page, "//section[@id='unchecked']//summary")[-len(report.skipped)]
    assert set(skipped.elements) <= set(texts(page, "//section[@id='unchecked']//code"))


def test_only_a_real_excess_reads_above_a_hundred_percent():
    assert [percent(value).split()[0] for value in (0.996, 1.0, 1 + 1e-10, 1.001)] == ["100", "100", "100", "101"]


def test_symbols_get_subscripts_but_names_and_properties_do_not():
    typeset = Typesetter(["A_Wand 1"])
    assert typeset("s_d,T ≥ 2, σ_Ed.") == "s<sub>d,T</sub> ≥ 2, σ<sub>Ed</sub>."
    assert typeset("A_Wand 1 < Pset_Wall.U, a_b.ifc") == "A_Wand 1 &lt; Pset_Wall.U, a_b.ifc"
    assert (symbol("sigma_Ed"), symbol("span_count")) == ("σ<sub>Ed</sub>", "")


def test_a_name_cannot_turn_the_text_behind_it_around(report, tmp_path):
    page = replace(report, warnings=["Wall\u202e\x1b 5.69"]).write(tmp_path, ["html"])[0].read_text(encoding="utf-8")
    assert "Wall\ufffd\ufffd 5.69" in page
