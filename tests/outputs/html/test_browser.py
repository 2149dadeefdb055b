"""The report as people use it. Expected counts are the faults that samples/house.py builds in."""

import re
from dataclasses import replace

import pytest

import ifccheck
from ifccheck.core.results import Status
from ifccheck.outputs.html.report import anchor

expect = pytest.importorskip("playwright.sync_api").expect


@pytest.fixture(scope="module")
def report(house):
    return ifccheck.check(house, lang="de")


@pytest.fixture(scope="module")
def file(report, tmp_path_factory):
    return report.write(tmp_path_factory.mktemp("house"), ["html"])[0]


@pytest.fixture(scope="module")
def large(report, tmp_path_factory):
    """250 failures of 80 elements each."""
    failure = replace(report.findings[0], drawings=[])
    subjects = [
        replace(
            report.subject_of(failure), id=f"s{n}", name=f"Wand {n}", elements=[f"{n:03}x{k:018}" for k in range(80)]
        )
        for n in range(250)
    ]
    many = replace(report, subjects=subjects, findings=[replace(failure, subject=s.id) for s in subjects])
    return many.write(tmp_path_factory.mktemp("large"), ["html"])[0]


def opened(page):
    return page.locator(".finding[open] .what strong")


def test_the_first_screen_has_model_counts_and_pictured_failures(visit, file):
    page = visit(file)
    for part in ("h1", ".facts", ".tiles", ".counts", ".card >> nth=0", ".card >> nth=1"):
        expect(page.locator(part)).to_be_in_viewport(ratio=0.99)
    expect(page.locator(".tile.fail")).to_have_text(re.compile(r"3\s*nicht erfüllt"))
    expect(page.locator(".card strong")).to_have_text(
        ["AW Anbau, Innendämmung", "AW KS 175 + WDVS", "AW Giebel, Holzrahmen"]
    )
    assert page.locator(".card img").evaluate_all("all => all.map(image => image.naturalWidth)") == [1024] * 3


def test_filters_combine_and_clear(visit, file, report):
    page = visit(file)
    page.locator(".tile.fail").click()
    expect(page.locator(".finding")).to_have_count(3)
    page.select_option("[name=storey]", "Obergeschoss")
    page.select_option("[name=norm]", "DIN 4108-3:2014-11")
    expect(page.locator(".finding .what strong")).to_have_text(["AW KS 175 + WDVS", "AW Giebel, Holzrahmen"])
    expect(page.locator("#filtered")).to_have_text("· nicht erfüllt · DIN 4108-3:2014-11 · Obergeschoss")
    page.get_by_text("Filter aufheben").click()
    expect(page.locator(".finding")).to_have_count(len(report.findings))


def test_search_finds_names_and_global_ids_also_among_the_unchecked(visit, file, report):
    page = visit(file)
    page.keyboard.press("/")
    page.keyboard.type("innendämmung tauw")
    expect(page.locator(".finding")).to_have_count(1)
    page.fill("[name=query]", report.subject_of(report.findings[1]).elements[0])
    expect(page.locator(".finding.fail .what strong")).to_have_text(["AW KS 175 + WDVS"])
    page.fill("[name=query]", guid := report.skipped[0].elements[1])
    expect(page.locator(".finding")).to_have_count(0)
    expect(page.locator("#among-skipped")).to_be_visible()
    expect(page.locator(".skipped[open] code")).to_have_text([guid])


def test_keys_step_through_the_failures_and_back_to_the_overview(visit, file, report):
    page = visit(file)
    page.keyboard.press("ArrowRight")
    expect(opened(page)).to_have_text(["AW Anbau, Innendämmung"])
    expect(page.locator(".finding[open] .fix")).to_be_in_viewport()
    for name in ("AW KS 175 + WDVS", "AW Giebel, Holzrahmen", "AW Giebel, Holzrahmen"):  # The last is past the end.
        page.keyboard.press("j")
        expect(opened(page)).to_have_text([name])
    assert page.url.endswith(anchor(report.findings[2]))
    for _ in range(3):
        page.keyboard.press("ArrowLeft")
    expect(opened(page)).to_have_count(0)
    expect(page.locator("h1")).to_be_in_viewport()


def test_a_link_opens_its_finding_even_if_a_filter_hides_it(visit, file, report):
    last = anchor(report.findings[-1])
    page = visit(file, f"#{last}")
    expect(page.locator(f"#{last} .message")).to_be_in_viewport()
    page.select_option("[name=status]", "pass")
    page.locator(".card").first.click()
    expect(opened(page)).to_have_text(["AW Anbau, Innendämmung"])


def test_nothing_is_wider_than_a_phone(visit, file):
    page = visit(file, width=360, height=700)
    page.locator("details").evaluate_all("all => all.forEach(node => node.open = true)")
    assert page.evaluate("document.documentElement.scrollWidth") == 360


def test_the_print_is_a4_and_holds_every_calculation(visit, file, report):
    page = visit(file)
    page.evaluate("addEventListener('beforeprint', () => window.opened = document.querySelectorAll('.finding[open]'))")
    size = re.search(rb"/MediaBox \[0 0 ([\d.]+) ([\d.]+)\]", page.pdf(prefer_css_page_size=True))
    assert [float(points) / 72 * 25.4 for points in size.groups()] == pytest.approx([210, 297], abs=0.5)
    assert page.evaluate("opened.length") == len(report.findings)
    expect(opened(page)).to_have_count(0)


def test_without_scripts_findings_still_open(visit, file):
    page = visit(file, java_script_enabled=False)
    page.locator(".finding summary").first.click()
    assert page.locator(".finding .fix").first.is_visible()
    assert not page.locator("#filters").is_visible()


def test_twenty_thousand_elements_make_a_small_page_in_which_all_can_be_found(visit, large):
    page = visit(large)
    expect(page.locator("#shown")).to_have_text("Angezeigt: 100 von 250")
    assert page.locator("li > code").count() < 1000
    page.get_by_text("Weitere Befunde anzeigen").click()
    expect(page.locator(".finding")).to_have_count(200)
    page.fill("[name=query]", guid := f"249x{77:018}")
    expect(page.locator(".finding .what strong")).to_have_text(["Wand 249"])
    page.locator(".finding summary").click()
    expect(page.locator(".finding li code")).to_have_text([guid])


def test_links_keys_and_print_reach_the_packed_findings(visit, large):
    page = visit(large, "#din4108-3-condensation-s199")
    expect(opened(page)).to_have_text(["Wand 199"])
    page.keyboard.press("ArrowRight")
    expect(opened(page)).to_have_text(["Wand 200"])
    page.locator(".finding[open] [data-action=elements]").click()
    expect(page.locator(".finding[open] li code")).to_have_count(80)
    page.evaluate("() => { window.print = () => document.title = document.querySelectorAll('.finding').length; }")
    page.keyboard.press("Control+p")
    expect(page).to_have_title("250")


def test_a_report_without_findings_says_that_it_is_no_pass(visit, report, tmp_path):
    page = visit(replace(report, findings=[], subjects=[]).write(tmp_path, ["html"])[0])
    expect(page.locator(".verdict")).to_contain_text("Das ist kein Bestehen")
    page.locator(".tile").first.click()
    assert page.locator(f".tile.{Status.PASS}").count() == 0
