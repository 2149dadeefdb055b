import re
from dataclasses import replace

import pytest
from lxml import html

import ifccheck
from ifccheck.core.results import Issue, IssueState
from ifccheck.norms import all_checks
from ifccheck.outputs.html import SubjectPages, definitions, subject_style
from ifccheck.outputs.html.page import percent
from ifccheck.outputs.html.titles import title
from ifccheck.outputs.subjects import anchor
from ifccheck.outputs.typesetting import Typesetter, choice, symbol
from samples.builder import Builder
from tests.support import Hut, checked

SAME_IN_BOTH = {"Norm", "Status", "dmm", "λW/(m·K)", "Rm²·K/W", "μ–", "sdm", "d [mm]", "U [W/(m²·K)]"}
WET = [("Gipskartonplatte", 0.0125), ("Mineralwolle", 0.1), ("Stahlbeton", 0.2)]


def page_of(report, folder):
    return html.fromstring(report.write(folder, ["html"])[0].read_text(encoding="utf-8"))


def texts(node, path):
    return [" ".join(found.text_content().split()) for found in node.xpath(path)]


@pytest.fixture(scope="module")
def report(house):
    return ifccheck.check(house)


@pytest.fixture(scope="module")
def page(report, tmp_path_factory):
    return page_of(report, tmp_path_factory.mktemp("page"))


def test_html_is_a_default_output(run, house, tmp_path):
    run("check", house, "-o", tmp_path)
    assert (tmp_path / "house.html").is_file() and not (tmp_path / "house.xlsx").exists()


def test_a_failure_can_be_retraced_from_inputs_to_fix(report, page):
    finding = report.findings[0]
    line, sheet = page.get_element_by_id(anchor(finding)), page.get_element_by_id(f"subject-{finding.subject}")
    assert texts(line, ".")[0].startswith("fail") and "DIN 4108-3:2014-11, 5.2.1" in texts(line, ".")[0]
    assert "vapour retarder" in texts(line, ".//span[@class='fix']")[0]
    working = page.get_element_by_id(f"{anchor(finding)}-working")
    assert texts(working, ".//table[@class='criteria']/tbody/tr[1]/td")[2] == "≤ 0.5 kg/m²"  # 5.2.1 c
    assert len(working.xpath(".//table[@class='steps']/tbody/tr")) == len(finding.values)
    titles = texts(sheet, ".//figcaption")
    assert {"Build-up and winter temperature", "Condensation period", "Evaporation period"} <= set(titles)
    assert len(sheet.xpath(".//figure[svg//circle[@class='marker water']]")) == len(titles)
    assert texts(sheet, ".//p[@class='footnotes']/span")[0] == "a model"
    assert page.xpath("//article//img/@src")[0].startswith("data:image/png;base64,")


def test_layers_are_drawn_to_scale_beside_their_values(report, page):
    """samples/house.py: 12.5 mm of board, 100 mm of wool with λ = 0.035 and μ = 1, 200 mm of concrete."""
    sheet = page.get_element_by_id(f"subject-{report.findings[0].subject}")
    assert texts(sheet, ".//table[@class='layers']/tbody/tr[2]/td/span") == ["100", "0.035", "2.86", "1", "0.1"]
    assert sheet.xpath(".//td[@class='section']//rect/@height") == ["4.0%", "32.0%", "64.0%"]
    # 1 / (0.13 + 0.0125 / 0.25 + 0.1 / 0.035 + 0.2 / 2.3 + 0.04)
    assert texts(sheet, "summary/span[@class='u-value']") == ["U = 0.316 W/(m²·K)"]


def test_every_assumption_and_input_of_a_finding_is_on_its_page(report, page):
    typeset = Typesetter.of(report)
    for finding in report.findings:
        sheet, subject = page.get_element_by_id(f"subject-{finding.subject}"), report.subject_of(finding)
        marked = "rests on assumptions" in page.get_element_by_id(anchor(finding)).text_content()
        assert marked == (finding.assumed and finding.status != "incomplete")
        (text,) = texts(sheet, ".")
        inputs = [value for value in subject.inputs if value.id in finding.inputs]
        cited = sheet.xpath(".//sup/@title")
        assert all(value.where in cited or "VaporResistance" in value.name for value in inputs)
        for assumption in finding.assumptions:
            as_input = any(value.assumed and f"{value.label} = " in assumption for value in inputs)
            assert as_input or " ".join("".join(typeset.pieces(assumption)).split()) in text


def test_links_of_the_release_lead_to_their_findings(report, page):
    """The form is that of the first release, whose manual gives it: the check and the subject, joined by hyphens."""
    for finding in report.findings:
        line = page.get_element_by_id(f"{finding.check.replace('/', '-')}-{finding.subject}")
        assert finding.clause in line.text_content()


def test_one_cause_is_one_card(tmp_path):
    report = checked(Hut([("Stahlbeton", 0.2)], WET).model, tmp_path)
    bare = [f for f in report.with_status("fail") if report.subject_of(f).kind == "wall"]
    cards = [card.xpath(".//li/a/@href") for card in page_of(report, tmp_path).xpath("//article")]
    assert len(bare) >= 3 and [f"#{anchor(finding)}" for finding in bare] in cards


def test_a_page_for_people_has_no_inner_codes(house, tmp_path):
    page = page_of(ifccheck.check(house, lang="de"), tmp_path)
    text = " ".join(page.xpath("//main//text()[not(ancestor::pre or ancestor::code)]"))
    assert re.findall(r"\b[A-Z]+_[A-Z]{2,}\b|\b(?:AIR|GROUND|INSULATION|CONCRETE)\b|0,0000", text) == []
    assert "Außenluft" in page.xpath("//span[@class='given']/text()")


def test_codes_and_vanishing_numbers_are_reworded_but_not_in_names_or_what_is_typed():
    plain = Typesetter(["WOOD STUDS"], "de").plain
    assert plain("LAST_LAYER, 0,000000412 kg/m²") == "Die letzte Schicht im Modell, <\u00a00,001 kg/m²"
    for text in ("WOOD STUDS nach DIN 4108", 'inside = "LAST_LAYER"', "10,00004 m, 0,004 kg/m², ≥ 0,00002 m"):
        assert plain(text) == text


def test_a_checks_line_names_what_it_lacks_in_words(tmp_path):
    report = checked(Hut([("Zzz", 0.1)]).model, tmp_path, only="din4108-3/surface")
    (line,) = texts(page_of(report, tmp_path), "//div[@class='finding incomplete']//span[@class='message']")
    assert line.endswith(": Thermal conductivity λ (Zzz)")


def test_every_choice_has_words():
    specs = {spec.key: spec for check in all_checks() for spec in (*check.needs, *check.uses)}.values()
    codes = [(c, spec.name) for spec in specs for c in spec.choices if re.fullmatch("[A-Z_]{4,}", str(c))]
    assert len(codes) > 100 and [code for code, name in codes if choice(code, "de", name) == code] == []


@pytest.mark.parametrize("name", ["Projektnummer", "Project Number", "0001", "", "Default Project", "Projekt-Nr. 12"])
def test_a_project_without_a_real_name_goes_by_its_file(report, name):
    assert title(replace(report.model, project_name=name)) == "house"


@pytest.mark.parametrize("name", ["Projekt Nordbad", "Haus 3", "Anna", "東京"])
def test_a_real_name_is_the_title(report, name):
    assert title(replace(report.model, project_name=name)) == name


def test_an_open_or_unjudged_part_of_the_envelope_stands_out(report, page, tmp_path):
    assert page.xpath("//div[@id='envelope']//li[contains(@class, 'gap')]") == []
    gapped = replace(report, envelope=replace(report.envelope, open=12.0, not_judged=0.02))
    assert texts(page_of(gapped, tmp_path), "//div[@id='envelope']//li[contains(@class, 'gap')]") == [
        "0.1 m² not judged",
        "12 m² open",
    ]


def test_a_subjects_page_stands_alone_under_a_strict_policy(report):
    sheet = html.fromstring(SubjectPages(report, {}).html(report.findings[0].subject, opened=True))
    assert "open" in sheet.attrib and sheet.xpath(".//@style | .//style | .//script") == []
    used = {link[1:] for link in sheet.xpath(".//use/@href")} | set(re.findall(r"url\(#(.+?)\)", subject_style()))
    assert len(used) > 4 and used <= set(html.fromstring(definitions()).xpath("//@id"))


def test_german_has_decimal_commas_and_no_english_headings(house, report, tmp_path):
    german, english = page_of(ifccheck.check(house, lang="de"), tmp_path), page_of(report, tmp_path)
    assert german.get("lang") == "de" and "≤ 0,5 kg/m²" in texts(german, "//td")
    assert "12,5" in texts(german, "//td")
    headings = "//h2 | //h4 | //thead//th | //figcaption | //button[not(@aria-label)]"
    assert set(texts(german, headings)) & set(texts(english, headings)) <= SAME_IN_BOTH


def test_the_models_text_stays_text(tmp_path):
    name = '</script><u>"A_b" & {{ 1 }} </style>'
    hut = Hut([(f"Gipskartonplatte {name}", 0.0125), *WET[1:]], model=Builder(name))
    hut.walls[0].Name = name
    report = checked(hut.model, tmp_path)
    report = replace(report, model=replace(report.model, file="<u>.ifc"), warnings=[name])
    page = page_of(report, tmp_path)
    assert page.xpath("//u") == [] and len(page.xpath("//script")) == 2
    assert texts(page, "//h1") == [name]
    assert f"1 Gipskartonplatte {name}" in texts(page, "//table[@class='layers']//th")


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
    assert texts(accepted, ".//span[contains(@class, 'badge') or contains(@class, 'state')]") == [
        "fail",
        "accepted",
    ]
    assert texts(accepted, ".//q") == ["Proved by simulation <b>"]
    assert page.xpath("//section[@id='changes']//a[.='Roof']/@href") == [f"#{anchor(last)}"]


def test_questions_show_their_options_what_each_gives_and_its_text(tmp_path):
    report = checked(Hut([WET[0], ("Dämmung", 0.1), WET[2]]).model, tmp_path, only="din4108-3/condensation")
    question, node = report.questions[0], page_of(report, tmp_path).xpath("//details[contains(@class, 'question')]")[0]
    assert texts(node, "summary/b") == ['What is "Dämmung"?']
    assert node.xpath(".//pre/text()") == [option.toml for option in question.options]
    for option, gives in zip(question.options, texts(node, ".//span[@class='gives']"), strict=True):
        assert all(f"{count} {word}" in gives for word, count in option.gives.items() if count)


def test_an_incomplete_finding_that_no_question_covers_is_listed_too(tmp_path):
    report = checked(Hut([WET[0], ("Zzz", 0.1), WET[2]]).model, tmp_path, only="din4108-3/condensation")
    links = page_of(replace(report, questions=[]), tmp_path).xpath("//section[@id='needed']//a/@href")
    assert links and links == [f"#{anchor(finding)}" for finding in report.with_status("incomplete")]


def test_what_was_passed_over_is_listed_with_its_reason(report, tmp_path):
    page, skipped = page_of(report, tmp_path), report.skipped[0]
    assert skipped.reason in texts(page, "//details[@id='skipped']//summary")[-len(report.skipped)]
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
