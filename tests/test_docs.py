"""The manual holds together: links lead somewhere, no page is orphaned, and the Python interface is named in full."""

import inspect
import re
from pathlib import Path

import pytest

import ifccheck

ROOT = Path(__file__).parents[1].resolve()
README, DOCS = ROOT / "README.md", ROOT / "docs"
PAGES = [README, *sorted(DOCS.rglob("*.md"))]


def prose(page):
    return re.sub(r"```.*?```", "", page.read_text(encoding="utf-8"), flags=re.S)


def anchors(page):
    """GitHub's rule: the heading in lower case, without punctuation, and with hyphens for spaces."""
    headings = re.findall(r"^#+ (.*)", prose(page), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def links(page):
    """Yields the file and the anchor of each link and picture that stays within the repository."""
    for target in re.findall(r"\]\((?!https?:)([^)\s]+)\)", prose(page)):
        file, _, anchor = target.partition("#")
        yield (page.parent / file).resolve() if file else page, anchor


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_and_anchors_resolve(page):
    broken = [(to.name, at) for to, at in links(page) if not to.exists() or (at and at not in anchors(to))]
    assert broken == []


def test_the_readme_links_to_every_page():
    assert set(PAGES) - {file for file, _ in links(README)} == {README}


def test_every_picture_is_shown():
    assert set((DOCS / "images").iterdir()) <= {file for page in PAGES for file, _ in links(page)}


@pytest.mark.parametrize("function", [ifccheck.check, ifccheck.Report.write], ids=["check", "write"])
def test_every_argument_is_explained(function):
    arguments = set(inspect.signature(function).parameters) - {"self"}
    assert arguments <= set(re.findall(r"^\| `(\w+)`", prose(DOCS / "python.md"), re.M))
