"""The little of ISO 10303-21 that we read and write ourselves."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Integers = NDArray[np.int64]
_CHUNK = 1 << 22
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
        ids, offsets, ahead, ahead_offsets = [], [], [], []
        for numbers, places, defines in _hashes(data):
            ids.append(numbers[defines])
            offsets.append(places[defines])
            open_references = ~defines & ~np.isin(numbers, ids[-1])
            ahead.append(numbers[open_references])
            ahead_offsets.append(places[open_references])
        known, referred = np.concatenate(ids), np.concatenate(ahead)
        absent = ~np.isin(referred, known)
        return cls(known, np.concatenate(offsets), referred[absent], np.concatenate(ahead_offsets)[absent])

    def repeated_ids(self) -> Integers:
        ordered = np.sort(self.ids, kind="stable")
        repeated: Integers = ordered[1:][ordered[1:] == ordered[:-1]]
        return repeated


def _hashes(data: bytes) -> Iterator[tuple[Integers, Integers, NDArray[np.bool_]]]:
    """Per chunk: each "#123" outside strings and comments, its offset, and whether "=" follows."""
    everything = np.frombuffer(_blank_comments(data), dtype=np.uint8)
    quotes_before = 0
    for start in range(0, len(everything), _CHUNK):
        chunk = everything[start : start + _CHUNK]
        quotes = np.flatnonzero(chunk == ord("'"))
        places = np.flatnonzero(chunk == ord("#"))
        places = places[(np.searchsorted(quotes, places) + quotes_before) % 2 == 0] + start
        quotes_before += len(quotes)
        numbers, cursor = np.zeros(len(places), dtype=np.int64), places + 1
        for _ in range(_LONGEST_ID):
            digits = everything.take(cursor, mode="clip") - np.uint8(ord("0"))
            running = digits < 10
            if not running.any():
                break
            numbers = np.where(running, numbers * 10 + digits, numbers)
            cursor += running
        named = cursor > places + 1
        while (blank := (everything.take(cursor, mode="clip") <= ord(" ")) & (cursor < len(everything))).any():
            cursor += blank
        yield numbers[named], places[named], everything.take(cursor[named], mode="clip") == ord("=")


def _blank_comments(data: bytes) -> bytes | bytearray:
    """Comments with a quote or a hash in them would mislead the scan; others can stay."""
    misleading = (re.search(rb"['#]", comment[0]) for comment in re.finditer(rb"/\*(?:.*?\*/|.*)", data, re.S))
    if not any(misleading):
        return data
    blanked = bytearray(data)
    for token in _STRING_OR_COMMENT.finditer(data, 0, data.rfind(b"*/") + 2):
        if token[0].startswith(b"/*"):
            blanked[token.start() : token.end()] = b" " * len(token[0])
    return blanked
