"""The extension's own sentences, from texts.toml, in the language of Blender's interface."""

import tomllib
from pathlib import Path
from typing import Any

import bpy

WORDINGS: dict[str, dict[str, str]] = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))


def language() -> str:
    return "de" if bpy.app.translations.locale.startswith("de") else "en"


def say(key: str, **values: object) -> str:
    return WORDINGS[key][language()].format(**values)


def english(key: str) -> str:
    """For labels and tooltips that are fixed on registering; Blender translates those itself."""
    return WORDINGS[key]["en"]


def translations() -> dict[str, Any]:
    return {"de_DE": {(context, w["en"]): w["de"] for w in WORDINGS.values() for context in ("*", "Operator")}}


class Problem(Exception):
    """Something that the user can put right. The message says how."""

    def __init__(self, key: str, **values: object) -> None:
        super().__init__(say(key, **values))
