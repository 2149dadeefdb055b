"""The little of ISO 10303-21 that we read and write ourselves."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate

import numpy as np
from numpy.typing import NDArray

from ifccheck.core.threads import in_threads

Integers = NDArray[np.int64]
_CHUNK = 1 << 21
_STRING_OR_COMMENT = re.compile(rb"'[^']*'|/\*.*?\*/", re.S)
_STATEMENT = re.compile(rb"(?:[^';/]+|'[^']*'|/\*.*?\*/|/)*+;(?:\r\n|\n|\r)?", re.S)
_LONGEST_ID = 18


def escape_letters(text: str) -> str:
    def escaped(run: re.Match[str]) -> str:
        wide = ord(run[0][0]) > 0xFFFF
        digits = "".join(f"{ord(letter):08X}" if wide else f"{ord(letter):04X}" for letter in run[0])
        return f"\\X{4 if wide else 2}\\{digits}\\X0\\"

    return re.sub(
        r"[\U00010000-\U0010ffff]+|[^ -~\U00010000-\U0010ffff]+", escaped, re.sub("[\ud800-\udfff]", "?", text)
    )


def string(text: str) -> str:
    return "'" + escape_letters(text.replace("\\", "\\\\").replace("'", "''")) + "'"


def real(number: float) -> str:
    mantissa, _, exponent = f"{number:.12g}".partition("e")
    return mantissa + ("" if "." in mantissa else ".") + (f"E{exponent}" if exponent else "")


def statement_end(data: bytes, start: int) -> int:
    """Just past the statement that begins at `start`, with its line end."""
    match = _STATEMENT.match(data, start)
    return match.end() if match else len(data)


@dataclass(frozen=True)
class Index:
    """Every entity's id and offset, in file order, and the references to ids that no entity has."""

    ids: Integers
    offsets: Integers
    dangling_ids: Integers
    dangling_offsets: Integers

    @classmethod
    def of(cls, data: bytes) -> "Index":
        text = np.frombuffer(_blank_comments(data), dtype=np.uint8)
        starts = range(0, len(text), _CHUNK)
        quotes = in_threads(lambda start: int(np.count_nonzero(text[start : start + _CHUNK] == ord("'"))), starts)
        chunks = in_threads(
            lambda chunk: _scan(text, *chunk), list(zip(starts, accumulate(quotes, initial=0), strict=False))
        )
        ids, offsets, referred, places = map(np.concatenate, zip(*chunks, strict=True))
        absent = ~np.isin(referred, ids)
        return cls(ids, offsets, referred[absent], places[absent])

    def repeated_ids(self) -> Integers:
        ordered = np.sort(self.ids, kind="stable")
        repeated: Integers = ordered[1:][ordered[1:] == ordered[:-1]]
        return repeated


def _scan(text: NDArray[np.uint8], start: int, quotes_before: int) -> tuple[Integers, Integers, Integers, Integers]:
    """The entities in one chunk and its references to others, each as ids and offsets. Strings do not count."""
    chunk = text[start : start + _CHUNK]
    quotes, places = np.flatnonzero(chunk == ord("'")), np.flatnonzero(chunk == ord("#"))
    places = places[(np.searchsorted(quotes, places) + quotes_before) & 1 == 0] + start
    numbers, cursor = np.zeros(len(places), dtype=np.int64), places + 1
    for _ in range(_LONGEST_ID):
        digits = text.take(cursor, mode="clip") - np.uint8(ord("0"))
        running = digits < 10
        if running.all():
            numbers *= 10
            numbers += digits
        elif running.any():
            numbers = np.where(running, numbers * 10 + digits, numbers)
        else:
            break
        cursor += running
    named = cursor > places + 1
    blank = np.flatnonzero(text.take(cursor, mode="clip") <= ord(" "))
    while len(blank):
        cursor[blank] += 1
        blank = blank[(text.take(cursor[blank], mode="clip") <= ord(" ")) & (cursor[blank] < len(text))]
    defines = named & (text.take(cursor, mode="clip") == ord("="))
    outward = named & ~np.isin(numbers, numbers[defines])
    return numbers[defines], places[defines], numbers[outward], places[outward]


def _blank_comments(data: bytes) -> bytes | bytearray:
    """Comments with a quote or a hash in them would mislead the scan; others can stay."""
    if not any(re.search(rb"['#]", comment) for comment in _comments(data)):
        return data
    blanked = bytearray(data)
    for token in _STRING_OR_COMMENT.finditer(data, 0, data.rfind(b"*/") + 2):
        if token[0].startswith(b"/*"):
            blanked[token.start() : token.end()] = b" " * len(token[0])
    return blanked


def _comments(data: bytes) -> Iterator[bytes]:
    """Or what looks like one. Slashes are rare, and a single byte is found far faster than two."""
    slash = data.find(b"/")
    while slash >= 0:
        if data[slash + 1 : slash + 2] == b"*":
            end = data.find(b"*/", slash + 2)
            yield data[slash : end if end >= 0 else None]
            slash = end + 1 if end >= 0 else len(data)
        slash = data.find(b"/", slash + 1)
