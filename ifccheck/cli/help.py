"""Words `--help` in the user's language, from texts/help.toml."""

import os
import re
import sys
from collections.abc import Iterable, Sequence
from typing import Any

import click

from ifccheck.core.messages import LANGUAGES, Text, wordings
from ifccheck.outputs.formats import FORMATS

_WINDOWS_GERMAN = 0x07


def stated_language(arguments: Sequence[str]) -> str | None:
    """That of `--lang`, which help needs before click has read the arguments."""
    stated = re.findall(r"(?:^|\0)--lang[=\0]([^\0]*)", "\0".join(map(str, arguments)))
    return stated[-1] if stated and stated[-1] in LANGUAGES else None


def system_language() -> str:
    """Only help follows it. Results do not, so that they are the same on every machine."""
    name = next(filter(None, map(os.environ.get, ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"))), "")
    if not name and sys.platform == "win32":
        import ctypes

        return "de" if ctypes.windll.kernel32.GetUserDefaultUILanguage() & 0x3FF == _WINDOWS_GERMAN else "en"
    return name[:2] if name[:2] in LANGUAGES else "en"


def word_help(program: click.Group, language: str) -> None:
    """Gives the program, its commands and their options their help."""

    def words(*keys: str) -> str | None:
        texts = (Text(f"help.{key}", formats=", ".join(FORMATS)) for key in keys if key in wordings("help"))
        return next((text.render(language) for text in texts), None)

    class Formatter(click.HelpFormatter):
        """Translates the words that click adds itself."""

        def write_usage(self, prog: str, args: str = "", prefix: str | None = None) -> None:
            super().write_usage(prog, args, f"{words('usage')}: ")

        def write_heading(self, heading: str) -> None:
            super().write_heading(words(heading) or heading)

        def write_dl(self, rows: Iterable[tuple[str, str]], *arguments: Any, **options: Any) -> None:
            def translated(text: str) -> str:
                text = text.replace(wordings("help")["any_help"]["en"], f"{words('any_help')}")
                return text.replace("[default:", f"[{words('default')}:")

            super().write_dl([(name, translated(text)) for name, text in rows], *arguments, **options)

    class Context(click.Context):
        formatter_class = Formatter

    for name, command in {"main": program, **program.commands}.items():
        command.context_class, command.help = Context, words(name) or command.help
        command.short_help = (command.help or "").partition("\n")[0]
        for option in command.params:
            if isinstance(option, click.Option):
                option.help = words(f"{name}_{option.name}", f"any_{option.name}") or option.help
