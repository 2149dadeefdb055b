"""The viewer's script, style sheet and words, as a page takes them."""

import re
from functools import cache
from pathlib import Path

from ifccheck.core.messages import wordings

_STATIC = Path(__file__).parent / "static"
# Each after those that it imports. They end up in one scope, so their top-level names must differ.
_MODULES = (
    *("vectors", "shapes", "scene", "camera", "rays", "shaders", "renderer"),
    *("appearance", "controls", "toolbar", "describing", "viewer"),
)
_LINKS = re.compile(r"^import .*\n|^export ", re.MULTILINE)


@cache
def script() -> str:
    """Joins the viewer's modules into one script that defines `IfcViewer`, since an offline file cannot import."""
    source = "".join((_STATIC / f"{name}.js").read_text(encoding="utf-8") for name in _MODULES)
    body = f'"use strict";\n{_LINKS.sub("", source)}return {{ open, describer }};'
    return f"globalThis.IfcViewer = (() => {{\n{body}\n}})();\n"


@cache
def style() -> str:
    """The viewer's style sheet, which builds on page.css."""
    return (_STATIC / "viewer.css").read_text(encoding="utf-8")


def words(language: str) -> dict[str, str]:
    """All that the viewer says, with its placeholders still open."""
    return {key: wording[language] for key, wording in wordings("viewer").items()}
