"""Sets up standard output and error so that no sign is lost."""

import codecs
import io
import os
import sys
import unicodedata

_SIGNS = {"≥": ">=", "≤": "<=", "→": "->", "−": "-", "×": "x", "…": "...", "·": "*", "²": "2", "³": "3"}


def prepare_streams() -> None:
    """Redirected output is UTF-8: a Windows code page has no ≥ or λ. In one that is asked for, they are spelt out."""
    codecs.register_error("spelt_out", _spell_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            keeps_encoding = stream.isatty() or os.environ.get("PYTHONIOENCODING")
            stream.reconfigure(encoding=None if keeps_encoding else "utf-8", errors="spelt_out")


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    letter = error.object[error.start]
    name = unicodedata.name(letter, "")
    greek = name.rpartition(" ")[2].lower().replace("lamda", "lambda") if name.startswith("GREEK") else "?"
    return _SIGNS.get(letter, greek), error.start + 1
