"""The page, its scripts, styles and words. The viewer and the look of a construction's page are the report's."""

from functools import cache
from pathlib import Path
from typing import Any

from ifccheck.core.messages import wordings
from ifccheck.outputs import html, viewer

_STATIC = Path(__file__).parent / "static"
# Named here, since Windows takes them from the registry, where scripts are often plain text.
_TYPES = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}


@cache
def page() -> str:
    return (_STATIC / "index.html").read_text(encoding="utf-8").replace("<!-- definitions -->", html.definitions())


@cache
def files() -> dict[str, tuple[str, str]]:
    """The content and the media type of all that the page may load, by name."""
    found = {file.name: file.read_text(encoding="utf-8") for file in _STATIC.iterdir() if file.suffix in _TYPES}
    found |= {"viewer.js": viewer.script(), "report.css": html.subject_style() + viewer.style()}
    return {name: (content, _TYPES[Path(name).suffix]) for name, content in found.items()}


def words(language: str) -> dict[str, Any]:
    """All that the page and the viewer say, with the placeholders still open."""
    shared = {key: said for key, said in wordings("core").items() if key.startswith(("status_", "issue_"))}
    own = {key: said[language] for key, said in (shared | wordings("review")).items()}
    return {"language": language, "page": own, "viewer": viewer.words(language)}
