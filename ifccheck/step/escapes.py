"""Mends the backslashes in STEP strings that begin no valid escape, as in a Windows path, and lone apostrophes."""

import heapq
import re
from collections.abc import Iterator

from ifccheck.step.syntax import escape_letters

_HEX = rb"[0-9A-Fa-f]"
_VALID = rb"\\(?:\\|X2\\(?:%b{4})++\\X0\\|X\\%b{2}|X4\\(?:%b{8})++\\X0\\|S\\[ -&(-~]|P[A-I]\\|[NF]\\)" % (
    _HEX,
    _HEX,
    _HEX,
)
# Escapes come in crowds; between the crowds, a search for one byte is far faster than a pattern.
_SOUND = re.compile(rb"(?:%b[^\\]{0,256}+)++" % _VALID)
# A run of letters that is cut off, empty, in lower case, or broken by a line end.
_RUN = re.compile(rb"\\[\r\n]*X[\r\n]*([24])[\r\n]*\\([0-9A-F\r\n]*+)(\\[\r\n]*X[\r\n]*0[\r\n]*\\?)?", re.I)
_LONE_END = re.compile(rb"\\X0\\")
_SECTION_SIGN = rb"\S\'"
# A quote that follows a word and goes on with one can neither begin nor end a string.
_APOSTROPHE = re.compile(rb"'(?<=[\w\\\x80-\xff]')(?<!\\S\\')(?= *+[\w\x80-\xff])")
_REST_OF_LINE = re.compile(rb"[^\r\n]{0,4096}")
_LONGEST_COMMENT = 4096


def mended(data: bytes) -> tuple[bytes, list[int]]:
    """Returns the text with every escape valid, and the numbers of the lines that had to be changed."""
    pieces, lines, position, line = [], [], 0, 1
    for start, end, meant in _faults(data):
        line += line_ends(data, position, start)
        lines.append(line)
        line += line_ends(data, start, end)
        pieces += [data[position:start], meant]
        position = end
    return (b"".join([*pieces, data[position:]]), sorted(set(lines))) if pieces else (data, [])


def masked(data: bytes) -> bytes:
    """Blanks out the broken escapes, so that the text can be scanned with all offsets kept."""
    faults = list(_faults(data))
    if not faults:
        return data
    blanked = bytearray(data)
    for start, end, _ in faults:
        blanked[start:end] = b" " * (end - start)
    return bytes(blanked)


def line_ends(data: bytes, start: int, end: int) -> int:
    """Counts the line ends of any kind in a stretch of text."""
    return data.count(b"\n", start, end) + data.count(b"\r", start, end) - data.count(b"\r\n", start, end)


def _faults(data: bytes) -> Iterator[tuple[int, int, bytes]]:
    """Yields where each flaw in a text starts and ends, and what it stands for."""
    quotes = (found.start() for found in _APOSTROPHE.finditer(data))
    apostrophes = ((start, start + 1, b"''") for start in quotes if not _is_in_comment(data, start))
    return heapq.merge(_broken_escapes(data), apostrophes)


def _broken_escapes(data: bytes) -> Iterator[tuple[int, int, bytes]]:
    position = 0
    while (start := data.find(b"\\", position)) >= 0:
        if sound := _SOUND.match(data, start):
            position = sound.end()
        elif data.startswith(_SECTION_SIGN, start) and not _ends_string(data, start + len(_SECTION_SIGN)):
            position = start + len(_SECTION_SIGN)
        elif _is_in_comment(data, start):
            position = start + 1
        else:
            position, meant = _meant(data, start)
            yield start, position, meant


def _meant(data: bytes, start: int) -> tuple[int, bytes]:
    if lone := _LONE_END.match(data, start):
        return lone.end(), b""
    if data.startswith(_SECTION_SIGN, start):
        # The parser and our scan would take even \\S\\' for a section sign.
        return start + 3, rb"\X\5CS\X\5C"
    if run := _RUN.match(data, start):
        digits, width = run[2].translate(None, b"\r\n"), 2 * int(run[1])
        digits = digits.zfill(width) if digits and run[3] else digits
        whole = len(digits) - len(digits) % width
        if whole or run[3]:
            letters = bytes.fromhex(digits[:whole].decode()).decode(f"utf-{4 * width}-be", errors="replace")
            # Without its end mark, a run may have run into text that only looks like digits.
            kept = escape_letters(letters.replace("\\", "\\\\").replace("'", "''")).encode()
            return run.end(), kept + (b"" if run[3] else digits[whole:])
    return start + 1, b"\\\\"


def _ends_string(data: bytes, after_quote: int) -> bool:
    r"""Whether the quote of \S\' closes a path such as 'C:\S\', which shows in the quotes that follow."""
    rest = _REST_OF_LINE.match(data, after_quote)
    return rest is not None and rest[0].startswith((b",", b")")) and rest[0].count(b"'") % 2 == 0


def _is_in_comment(data: bytes, position: int) -> bool:
    start = max(0, position - _LONGEST_COMMENT)
    opening = data.rfind(b"/*", start, position)
    if opening <= data.rfind(b"*/", start, position):
        return False
    line_start = max(start, data.rfind(b"\n", start, opening))
    return data.count(b"'", line_start, opening) % 2 == 0
