"""The report as people use it. Expected counts are the faults that samples/house.py builds in."""

import io
import re
from dataclasses import replace
from functools import partial

import numpy as np
import pytest
from PIL import Image

import ifccheck
from ifccheck.core.results import Status
from ifccheck.outputs.subjects import anchor
from tests.support import Hut, checked

expect = pytest.importorskip("playwright.sync_api").expect


@pytest.fixture(scope="module")
def report(house):
    return ifccheck.check(house, lang="de")


@pytest.fixture(scope="module")
def file(report, tmp_path_factory):
    return report.write(tmp_path_factory.mktemp("house"), ["html"])[0]


@pytest.fixture(scope="module")
def large(report, tmp_path_factory):
    """120 failures of 170 elements each."""
    failure = replace(report.findings[0], drawings=[])
    subject = report.subject_of(failure)
    subjects = [
        replace(subject, id=f"s{n}", name=f"Wand {n}", elements=[f"{n:03}x{k:018}" for k in range(170)])
        for n in range(120)
    ]
    findings = [replace(failure, subject=s.id, cause=s.id) for s in subjects]
    many = replace(report, subjects=subjects, findings=findings, questions=[])
    return many.write(tmp_path_factory.mktemp("large"), ["html"])[0]


@pytest.fixture(scope="module")
def roofless(tmp_path_factory):
    """The hut without its roof, and with walls of bare concrete."""
    folder = tmp_path_factory.mktemp("roofless")
    return checked(Hut([("Stahlbeton", 0.2)], None).model, folder).write(folder, ["html"])[0]


@pytest.fixture
def flat(visit):
    """Opens a report in a browser that has no WebGL, which is also quicker."""
    return partial(visit, before="HTMLCanvasElement.prototype.getContext = () => null")


@pytest.fixture
def in_3d(visit):
    def shown(*arguments, **options):
        page = visit(*arguments, reduced_motion="reduce", **options)
        page.wait_for_selector("#stage[data-ready]")
        return page

    return shown


def opened(page):
    return page.locator(".subject[open] .what strong")


def picked(page):
    """Clicks the middle of the canvas, and gives the box that answers."""
    page.locator("canvas").click()
    return page.locator(".viewer-info")


def reds(page):
    pixels = np.asarray(Image.open(io.BytesIO(page.locator("canvas").screenshot())).convert("RGB"), dtype=int)
    return ((pixels[..., 0] > 120) & (pixels[..., 1:].max(axis=2) < 70)).mean()


def test_the_first_screen_has_the_building_and_keys_fly_to_each_cause(in_3d, file, report):
    page = in_3d(file)
    for part in ("h1", ".tiles", "#envelope", "canvas", ".viewer-legend", ".card >> nth=0"):
        expect(page.locator(part)).to_be_in_viewport(ratio=0.99)
    expect(page.locator(".card")).to_have_count(len(report.causes))
    at_first = reds(page)
    page.keyboard.press("ArrowRight")
    expect(page.locator(".card.current h3")).to_contain_text("AW Anbau, Innendämmung")
    assert reds(page) > 2 * at_first > 0.005
    page.keyboard.press("j")
    expect(page.locator(".card.current h3")).to_contain_text("AW KS 175 + WDVS")
    expect(picked(page)).to_contain_text(re.compile("Außenwand West OG.*Tauwasser im Bauteilinneren: nicht erfüllt"))
    page.locator(".viewer-info .fail a").click()
    expect(opened(page)).to_have_text(["2 AW KS 175 + WDVS"])
    expect(page.locator("canvas")).to_be_in_viewport(ratio=0.99)
    for _ in range(2):
        page.keyboard.press("ArrowLeft")
    expect(page.locator("h1")).to_be_in_viewport()


def test_an_open_envelope_is_one_click_away_and_says_what_it_is(in_3d, roofless):
    page = in_3d(roofless)
    page.locator("#envelope .gap button").click()
    expect(page.locator(".viewer-legend")).to_contain_text("envelope open")
    expect(picked(page)).to_contain_text(re.compile(r'The envelope is open here.*"Room.*2[34]'))  # 6 m by 4 m


def test_a_released_link_and_a_question_light_up_their_elements(in_3d, file, report):
    finding = report.findings[1]
    page = in_3d(file, f"#din4108-3-condensation-{finding.subject}")
    expect(page.locator(".finding.current .fix")).to_be_in_viewport()
    expect(picked(page)).to_contain_text("Außenwand West OG")
    page.get_by_text("Alles zeigen").click()
    page.locator(".option summary").first.click()
    expect(page.locator("[name=seeThrough]")).to_have_attribute("aria-pressed", "true")
    page.get_by_text("Kopieren").first.click()
    assert page.evaluate("getSelection().toString()").strip() == report.questions[0].options[0].toml.strip()


def test_without_webgl_the_pictures_stand_in(flat, file):
    page = flat(file)
    expect(page.locator(".card img").first).to_be_in_viewport()
    expect(page.locator("#stage")).to_be_hidden()
    assert page.locator(".card img").first.evaluate("image => image.naturalWidth") == 1024
    page.keyboard.press("ArrowRight")
    page.keyboard.press("Enter")
    expect(opened(page)).to_have_text(["1 AW Anbau, Innendämmung"])


def test_filters_combine_and_clear(flat, file, report):
    page = flat(file)
    page.locator(".tile.fail").click()
    expect(page.locator(".subject")).to_have_count(len({f.subject for f in report.with_status("fail")}))
    page.select_option("[name=storey]", "Erdgeschoss")
    page.select_option("[name=norm]", "DIN 4108-3:2014-11")
    expect(page.locator(".subject .what strong")).to_have_text(["1 AW Anbau, Innendämmung"])
    expect(page.locator("#contents tbody tr:not([hidden])")).to_have_count(1)
    expect(page.locator("#filtered")).to_have_text("· nicht erfüllt · DIN 4108-3:2014-11 · Erdgeschoss")
    page.get_by_text("Filter aufheben").click()
    expect(page.locator(".subject")).to_have_count(len(report.subjects))


def test_search_finds_names_and_global_ids_also_among_the_unchecked(flat, file, report):
    page = flat(file)
    page.keyboard.press("/")
    page.keyboard.type("innendämmung tauw")
    expect(page.locator(".subject")).to_have_count(1)
    page.fill("[name=query]", report.subject_of(report.findings[1]).elements[0])
    expect(page.locator(".subject .what strong")).to_have_text(["2 AW KS 175 + WDVS"])
    page.fill("[name=query]", guid := report.skipped[0].elements[1])
    expect(page.locator(".subject")).to_have_count(0)
    expect(page.locator("#among-skipped")).to_be_visible()
    expect(page.locator(".skipped[open] code")).to_have_text([guid])
    expect(page.locator(".skipped[open] code")).to_be_visible()


def test_a_link_opens_its_finding_even_if_a_filter_hides_it(flat, file, report):
    last = anchor(report.findings[-1])
    page = flat(file, f"#{last}")
    expect(page.locator(f"#{last} .message")).to_be_in_viewport()
    page.fill("[name=query]", "Steildach")
    page.locator(".card a").first.click()
    expect(page.locator(f"#{anchor(report.findings[0])} .fix")).to_be_in_viewport()


def test_nothing_is_wider_than_a_phone(in_3d, file):
    page = in_3d(file, width=360, height=700)
    page.locator("details").evaluate_all("all => all.forEach(node => node.open = true)")
    assert page.evaluate("document.documentElement.scrollWidth") == 360


def test_the_print_has_one_a4_page_for_each_construction(flat, file, report):
    def printed():
        pdf = page.pdf(prefer_css_page_size=True)
        return re.findall(rb"/MediaBox \[0 0 ([\d.]+) ([\d.]+)\]", pdf)

    page = flat(file)
    page.evaluate("addEventListener('beforeprint', () => window.opened = document.querySelectorAll('.subject[open]'))")
    sizes = printed()
    assert [float(points) / 72 * 25.4 for points in sizes[0]] == pytest.approx([210, 297], abs=0.5)
    assert page.evaluate("opened.length") == len(report.subjects)
    expect(opened(page)).to_have_count(0)
    page.fill("[name=query]", "Anbau, Innendämmung")
    expect(page.locator(".subject")).to_have_count(1)
    assert len(sizes) - len(printed()) == len(report.subjects) - 1


def test_without_scripts_pages_still_open(visit, file):
    page = visit(file, java_script_enabled=False)
    page.locator(".subject > summary").first.click()
    assert page.locator(".finding .fix").first.is_visible() and page.locator(".card img").first.is_visible()
    assert not page.locator("#filters").is_visible()


def test_twenty_thousand_elements_make_a_small_page_in_which_all_can_be_found(flat, large):
    page = flat(large)
    expect(page.locator("#shown")).to_have_text("Angezeigt: 50 von 120")
    assert page.locator("li > code").count() < 1000
    page.get_by_text("Weitere anzeigen").click()
    expect(page.locator(".subject")).to_have_count(100)
    page.fill("[name=query]", guid := f"119x{77:018}")
    expect(page.locator(".subject .what strong")).to_have_text(["120 Wand 119"])
    page.locator(".subject > summary").click()
    expect(page.locator(".subject li code")).to_have_text([guid])


def test_links_keys_and_print_reach_the_packed_pages(flat, large):
    page = flat(large, "#cause-din4108-3-condensation-s99")
    page.keyboard.press("ArrowRight")
    page.keyboard.press("Enter")
    expect(opened(page)).to_have_text(["101 Wand 100"])
    page.locator(".subject[open] .members summary").click()
    page.locator(".subject[open] [data-action=elements]").click()
    expect(page.locator(".subject[open] li code")).to_have_count(170)
    page.evaluate("() => { window.print = () => document.title = document.querySelectorAll('.subject').length; }")
    page.keyboard.press("Control+p")
    expect(page).to_have_title("120")


def test_a_report_without_findings_says_that_it_is_no_pass(flat, report, tmp_path):
    page = flat(replace(report, findings=[], subjects=[], questions=[]).write(tmp_path, ["html"])[0])
    expect(page.locator(".verdict")).to_contain_text("Das ist kein Bestehen")
    page.locator(".tile").first.click()
    assert page.locator(f".tile.{Status.PASS}").count() == 0
