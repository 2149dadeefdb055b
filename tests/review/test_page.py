"""The whole way in Chromium, against the real command."""

import base64
import re
from pathlib import Path

import pytest

from ifccheck.core.messages import wordings
from ifccheck.review import assets
from tests.outputs.bcf import support as bcf
from tests.review.support import hut

MARKUP = "<img src=x onerror=alert(1)>"
DROP = """([name, content]) => {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([Uint8Array.from(atob(content), (letter) => letter.charCodeAt(0))], name));
  document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
}"""


@pytest.fixture
def tab(browser):
    """Opens the page. A script error, a breach of the policy or a request to anywhere else fails the test."""
    problems, pages = [], []

    def opened(client, locale="en-GB", *, in_3d=True):
        page = browser.new_page(viewport={"width": 1100, "height": 700}, locale=locale, reduced_motion="reduce")
        page.set_default_timeout(90_000)
        if not in_3d:  # Drawing without a graphics card is most of a test's time.
            page.add_init_script("HTMLCanvasElement.prototype.getContext = () => null")
        page.on("pageerror", problems.append)
        page.on("dialog", problems.append)
        page.on("console", lambda said: "Content Security" in said.text and problems.append(said.text))
        page.on("request", lambda sent: sent.url.startswith((client.address, "data:")) or problems.append(sent.url))
        page.goto(client.address)
        pages.append(page)
        return page

    yield opened
    for page in pages:
        page.close()
    assert problems == []


def press(page, name):
    page.get_by_role("button", name=re.compile(f"^{name}")).first.click()


def sees(page, text, within="body"):
    page.locator(within).get_by_text(text).first.wait_for()


def failing(page, count):
    page.locator("[data-key=count-fail] b", has_text=re.compile(f"^{count}$")).wait_for()


def test_drop_answer_correct_undo_try_comment_save_and_a_new_export(command, tab, tmp_path, home):
    layers = [("Gipskartonplatte", 0.0125), (MARKUP, 0.1), ("Stahlbeton", 0.2)]
    model, client = hut(tmp_path / "Hütte.ifc", layers), command()
    page = tab(client)
    sees(page, "Drop an IFC file here")
    page.evaluate(DROP, [model.name, base64.b64encode(model.read_bytes()).decode()])
    sees(page, f'What is "{MARKUP}"?')
    project = Path(page.locator("#kept code").inner_text())
    assert project.is_relative_to(home)

    # Answer, by keyboard: wool on the inside of concrete gets wet.
    page.locator(".option.other").focus()
    page.keyboard.press("Enter")
    page.keyboard.type("Steinwolle")
    page.keyboard.press("Enter")
    failing(page, 1)
    sees(page, "fail", ".viewer-legend")
    assert 'is = "stone_wool"' in project.read_text(encoding="utf-8")

    # Correct, by a click on a wall: turned round, it is insulated outside.
    canvas = page.locator("canvas")
    canvas.click(position={"x": canvas.bounding_box()["width"] / 2, "y": canvas.bounding_box()["height"] * 0.6})
    page.locator("#stage .correct").click()
    press(page, "(All|The) 4 of")
    page.locator("[data-key=scope-one][aria-pressed=false]").wait_for()
    press(page, "Stahlbeton")
    failing(page, 0)
    press(page, "Answers")
    sees(page, "Material: Stone wool")
    press(page, "Take back: Wall")
    failing(page, 1)
    assert "inside" not in project.read_text(encoding="utf-8")

    # Try
    press(page, "Issues")
    press(page, "Go through the issues")
    press(page, "Try other layers")
    page.locator("#bench figure").first.wait_for()
    drawn = page.locator("#bench .figures").inner_html()
    press(page, r"\+ Add a layer")
    page.keyboard.type("Vapour barrier")
    page.keyboard.press("Enter")
    page.get_by_label("sd: Vapour barrier").fill("1500")
    for _ in range(2):
        press(page, "Move inwards: Vapour barrier")
    page.locator(".comparison:not([inert]) tr:has(td:nth-child(2) .fail) td:nth-child(3) .pass").first.wait_for()
    assert page.locator("#bench .figures").inner_html() != drawn
    failing(page, 1)
    press(page, "Attach to the issue")
    sees(page, "2. Vapour barrier, 1 mm, s_d = 1500 m", ".comments")

    # Meet
    page.get_by_label("Your name").fill("Test")
    page.get_by_label("Assigned to").fill("modeller@example.org")
    page.get_by_label("Comment", exact=True).fill(MARKUP)
    press(page, "Comment")
    page.locator(".comments").get_by_text(MARKUP, exact=True).wait_for()
    page.get_by_label("Due").fill("2031-03-01")
    sees(page, "The due date is saved")

    # Save
    press(page, "Save…")
    page.keyboard.press("Enter")
    with page.expect_download() as download:
        page.get_by_role("link", name="Hütte.bcf").click()
    page.keyboard.press("Escape")
    topic = bcf.only_topic(download.value.path())
    assert topic.findtext("Topic/AssignedTo") == "modeller@example.org"
    assert topic.findtext("Topic/DueDate").startswith("2031-03-01")
    (comment,) = (node for node in topic.findall("Comment") if node.findtext("Comment") == MARKUP)
    assert comment.find("Viewpoint").get("Guid") in {node.get("Guid") for node in topic.findall("Viewpoints")}
    saved = sorted(file.name for file in project.with_name("ifccheck-results").iterdir())
    assert saved == ["Hütte.bcf", "Hütte.checked.ifc", "Hütte.html", "Hütte.xlsx"]

    # A new export, in which the wall is turned round.
    hut(project.with_name(model.name), layers[::-1])
    press(page, "Check again")
    sees(page, "1 fixed")
    failing(page, 0)
    assert page.locator("#work img").count() == 0
    press(page, "Quit")
    sees(page, "ifccheck has ended")
    assert client.process.wait() == 0


def test_the_sample_in_german_in_two_tabs_and_without_webgl(command, tab):
    client = command()
    first = tab(client, "de-DE", in_3d=False)
    press(first, "Musterhaus ausprobieren")
    sees(first, "Was ist „Standardmaterial“?")
    second = tab(client, in_3d=False)
    sees(second, "Was ist „Standardmaterial“?")
    press(first, "Mineralwolle")
    second.locator("[data-key=tab-answers] .count").wait_for()
    second.close()

    first.locator(".cards:not([inert]) .head", has_text="Wasseraufnahme").click()
    for typed, said in (("viel", "viel"), ("0,4", "0,4 kg/(m²·√h)")):
        first.get_by_label("Oder der genaue Wert").fill(typed)
        first.keyboard.press("Enter")
        sees(first, said, "#typed-problem" if typed == "viel" else "#toast")
        assert typed != "viel" or first.evaluate("document.activeElement.value") == "viel"
    press(first, "Themen")
    press(first, "Themen durchgehen")
    sees(first, re.compile(r"^1 von \d"))
    first.keyboard.press("PageDown")
    sees(first, re.compile(r"^2 von \d"))
    press(first, "English")
    sees(first, re.compile(r"^2 of \d"))
    client.process.kill()
    sees(first, "ifccheck is no longer running")


def test_every_word_that_the_scripts_name_exists():
    scripts = "".join(content for name, (content, _) in assets.files().items() if name != "viewer.js")
    keys = set(re.findall(r'\bt\("(\w+)"', scripts))
    keys |= {f"{key}_{form}" for key in re.findall(r'\bcounted\("(\w+)"', scripts) for form in ("one", "many")}
    assert len(keys) > 80 and keys <= wordings("review").keys()
