from pathlib import Path

from ifccheck.outputs.reference import COMMAND, pages

FOLDER = Path(__file__).parents[2] / "docs" / "reference"


def test_the_reference_pages_are_in_step_with_the_declarations():
    stale = [name for name, page in pages().items() if (FOLDER / name).read_text(encoding="utf-8") != page]
    assert stale == [], f"run: {COMMAND}"
