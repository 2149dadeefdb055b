"""What every page shares: the templates, their styles and scripts, and how numbers and dates are worded."""

import base64
import hashlib
import math
import re
from datetime import datetime
from functools import cache, partial
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from ifccheck.core.messages import Text
from ifccheck.core.results import Status
from ifccheck.outputs.subjects import area, kind_of, shown_utilisation

_FOLDER = Path(__file__).parent
_CONTROL = re.compile("[\x00-\x08\x0b\x0e-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")


@cache
def environment(language: str) -> Environment:
    """Templates extend `page.html`. They get their words from `t(key, **values)`, by default from `report.toml`."""

    def worded(key: str, **values: Any) -> str:
        return Text(key if "." in key else f"report.{key}", **values).render(language)

    templates = Environment(
        loader=FileSystemLoader(_FOLDER / "templates"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
        optimized=False,  # It costs more than it saves on a page that is rendered once.
    )
    templates.globals.update(t=worded, n=partial(counted, language=language), language=language)
    templates.globals.update(Status=Status, static=static, digest=digest, kind_of=kind_of, usage=shown_utilisation)
    templates.filters.update(area=partial(area, language=language))
    templates.filters.update(percent=percent, date=partial(date, language=language), css_string=css_string)
    return templates


def encoded(page: str) -> bytes:
    """Without control characters, some of which would turn the text behind a model's name from right to left."""
    return _CONTROL.sub("\ufffd", page).encode(errors="replace")


def counted(key: str, count: int, language: str) -> str:
    return Text(f"report.{key}_{'one' if count == 1 else 'many'}", count=count).render(language)


@cache
def static(name: str) -> Markup:
    return Markup((_FOLDER / "static" / name).read_text(encoding="utf-8"))


def digest(script: str) -> str:
    """By which the page's content security policy knows its own script."""
    return "sha256-" + base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()


def percent(utilisation: float) -> str:
    """A near miss never reads 100 %."""
    shown = round(utilisation * 100)
    if shown == 100:
        shown = math.ceil(utilisation * 100 - 1e-6)
    return f"{shown}\u00a0%" if shown < 10_000 else ">\u00a09999\u00a0%"


def date(text: str, language: str) -> str:
    """Times that name their zone are given in the local one. What is no date stays as it is."""
    try:
        moment = datetime.fromisoformat(text)
        moment = moment.astimezone() if moment.tzinfo else moment
    except (ValueError, OverflowError, OSError):
        return text
    return moment.strftime(Text("report.date_format").render(language))


def css_string(text: str) -> Markup:
    return Markup('"' + "".join(c if c.isalnum() else f"\\{ord(c):06x} " for c in text) + '"')
