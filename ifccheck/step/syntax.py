"""Writes STEP strings and numbers, and finds the ends of statements and comments."""

import re
from collections.abc import Iterator

# \S\' is a section sign. Some exporters double its quote.
STRING = rb"'[^']*+(?:(?<=\\S\\)'(?!'[^,)])[^']*+)*+'"
_STRING_OR_COMMENT = re.compile(STRING + rb"|/\*.*?\*/", re.S)
_STATEMENT = re.compile(rb"(?:[^';/]+|" + STRING + rb"|/\*.*?\*/|/)*+;(?:\r\n|\n|\r)?", re.S)


def escape_letters(text: str) -> str:
    """Writes all letters outside printable ASCII as STEP escapes."""

    def escaped(run: re.Match[str]) -> str:
        wide = ord(run[0][0]) > 0xFFFF
        digits = "".join(f"{ord(letter):08X}" if wide else f"{ord(letter):04X}" for letter in run[0])
        return f"\\X{4 if wide else 2}\\{digits}\\X0\\"

    return re.sub(
        r"[\U00010000-\U0010ffff]+|[^ -~\U00010000-\U0010ffff]+", escaped, re.sub("[\ud800-\udfff]", "?", text)
    )


def string(text: str) -> str:
    """Writes a text as a quoted STEP string."""
    return "'" + escape_letters(text.replace("\\", "\\\\").replace("'", "''")) + "'"


def real(number: float) -> str:
    """Writes a number as a STEP real, which must have a decimal point."""
    mantissa, _, exponent = f"{number:.12g}".partition("e")
    return mantissa + ("" if "." in mantissa else ".") + (f"E{exponent}" if exponent else "")


def statement_end(data: bytes, start: int) -> int:
    """Finds the offset just past the statement that begins at `start`, with its line end."""
    match = _STATEMENT.match(data, start)
    return match.end() if match else len(data)


def blank_comments(data: bytes, *, everywhere: bool = False) -> bytes | bytearray:
    """Replaces comments by spaces, since they would mislead the scan.

    Those of the header can stay, unless they hold a quote or a hash, or `everywhere` is asked for.
    """
    first_hash = -1 if everywhere else data.find(b"#")
    if not any(start > first_hash or re.search(rb"['#]", comment) for start, comment in _comments(data)):
        return data
    blanked, last = bytearray(data), data.rfind(b"*/")
    for token in _STRING_OR_COMMENT.finditer(data):
        if token.start() > last:
            break
        if token[0].startswith(b"/*"):
            blanked[token.start() : token.end()] = b" " * len(token[0])
    return blanked


def _comments(data: bytes) -> Iterator[tuple[int, bytes]]:
    """Or what looks like one. Slashes are rare, and a single byte is found far faster than two."""
    slash = data.find(b"/")
    while slash >= 0:
        if data[slash + 1 : slash + 2] == b"*":
            end = data.find(b"*/", slash + 2)
            yield slash, data[slash : end if end >= 0 else None]
            slash = end + 1 if end >= 0 else len(data)
        slash = data.find(b"/", slash + 1)
