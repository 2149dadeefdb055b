"""Words for people. A `Text` is a key and values; the wording is in `texts/<first part of the key>.toml`."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from ifccheck.core.quantities import Measure, format_number

LANGUAGES = ("en", "de")
TEXT_FOLDER = Path(__file__).parent.parent / "texts"


@cache
def wordings(namespace: str) -> dict[str, dict[str, str]]:
    return tomllib.loads((TEXT_FOLDER / f"{namespace}.toml").read_text(encoding="utf-8"))


class Text:
    """Values may be strings, numbers, `Measure`s, other texts, or lists of those."""

    __slots__ = ("key", "values")

    def __init__(self, key: str, /, **values: Any) -> None:
        self.key = key
        self.values = values

    def render(self, language: str) -> str:
        namespace, name = self.key.split(".", 1)
        shown = {placeholder: render(value, language) for placeholder, value in self.values.items()}
        return wordings(namespace)[name][language].format(**shown)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Text) and (self.key, self.values) == (other.key, other.values)

    def __hash__(self) -> int:
        return hash(self.key)

    def __repr__(self) -> str:
        return f"Text({self.key!r}, {self.values!r})"


@dataclass(frozen=True)
class Wording:
    """Words that come with their translations, such as an input's description. It can be a value of a `Text`."""

    words: Mapping[str, str]

    def render(self, language: str) -> str:
        return self.words[language]


def render(value: Any, language: str) -> str:
    if isinstance(value, Text | Measure | Wording):
        return value.render(language)
    if isinstance(value, bool):
        return Text("core.yes" if value else "core.no").render(language)
    if isinstance(value, float):
        return format_number(value, language)
    if isinstance(value, list | tuple):
        return "; ".join(render(item, language) for item in value)
    return str(value)
