"""Finding the entities and references in STEP text, eight bytes at a time."""

from itertools import accumulate
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ifccheck.core.arrays import Integers
from ifccheck.core.threads import in_threads

Bytes = NDArray[np.uint8]
Words = NDArray[np.uint64]
_CHUNK = 1 << 20
_EACH_BYTE = 0x0101010101010101
_SECTION_SIGN = int.from_bytes(b"\\S\\", "little")  # before a quote; see `syntax`
POWERS_OF_TEN = 10 ** np.arange(17, dtype=np.int64)


class Tokens(NamedTuple):
    """Where a file's entities and references stand.

    For each entity: its id, the offsets of its hash and its class, and how many references precede it. For each
    reference: the id that it names, and its offset.
    """

    ids: Integers
    offsets: Integers
    classes: Integers
    firsts: Integers
    referred: Integers
    places: Integers


def scan(text: Bytes) -> tuple[Tokens, bool]:
    """Finds all entities and references, and tells whether the result can be relied on.

    It cannot where a string is left open, or a line ends within a reference. Strings do not count. Comments must hold
    no quote and no hash.
    """
    starts = range(0, len(text), _CHUNK)
    quotes = in_threads(lambda start: _quotes(text, start), starts)
    counts = list(accumulate(map(len, quotes), initial=0))
    found = in_threads(lambda at: _scan(text, *at), list(zip(starts, quotes, counts, strict=False)))
    chunks, is_sure = [chunk for chunk, _ in found], counts[-1] % 2 == 0 and all(whole for _, whole in found)
    befores = accumulate((len(chunk.referred) for chunk in chunks), initial=0)
    chunks = [c._replace(firsts=_narrowed(c.firsts + np.int64(n))) for c, n in zip(chunks, befores, strict=False)]
    return Tokens(*map(np.concatenate, zip(*chunks, strict=True))), is_sure


def words_at(text: Bytes, offsets: Integers) -> Words:
    """Reads the eight bytes from each offset as one number, the first byte lowest. Zeros follow the text."""
    if len(text) < 8:
        text = np.pad(text, (0, 8 - len(text)))
    last = len(text) - 8
    every: Words = np.ndarray((last + 1,), "<u8", text.data, strides=(1,))
    if offsets.max(initial=0) <= last:
        return every[offsets]
    return every[np.minimum(offsets, last)] >> (8 * np.maximum(offsets - last, 0)).astype(np.uint64)


def number_at(text: Bytes, offsets: Integers) -> tuple[Integers, Integers]:
    """Reads the whole number that begins at each offset, up to its 16th digit, and counts its digits."""
    numbers, digits = _leading_number(words_at(text, offsets))
    if len(long := np.flatnonzero(digits == 8)):
        rest, more = _leading_number(words_at(text, offsets[long] + 8))
        numbers[long] = numbers[long] * POWERS_OF_TEN[more] + rest
        digits[long] += more
    return numbers, digits


def past_blanks(text: Bytes, offsets: Integers, step: int = 1) -> Integers:
    """Moves the offsets on, in place, to the first byte that is no white space."""
    blank = np.flatnonzero(text.take(offsets, mode="clip") <= ord(" "))
    while len(blank):
        offsets[blank] += step
        at = offsets[blank]
        blank = blank[(text.take(at, mode="clip") <= ord(" ")) & (at < len(text)) & (at > 0)]
    return offsets


def _quotes(text: Bytes, start: int) -> Integers:
    """Those in a chunk that begin or end a string."""
    quotes = np.flatnonzero(text[start : start + _CHUNK] == ord("'"))
    escaped = np.flatnonzero(text[quotes + (start - 1)] == ord("\\"))
    before, after = (words_at(text, np.maximum(quotes[escaped] + start + shift, 0)) for shift in (-3, 1))
    then = after >> np.uint64(8) & np.uint64(0xFF)
    doubled = (after & np.uint64(0xFF) == ord("'")) & (then != ord(",")) & (then != ord(")"))
    return np.delete(quotes, escaped[(before & np.uint64(0xFFFFFF) == _SECTION_SIGN) & ~doubled])


def _scan(text: Bytes, start: int, quotes: Integers, quotes_before: int) -> tuple[Tokens, bool]:
    places = np.flatnonzero(text[start : start + _CHUNK] == ord("#"))
    # The hashes between two quotes are all inside a string, or all outside.
    between = np.diff(np.searchsorted(places, quotes), prepend=0, append=len(places))
    places = places[np.repeat((np.arange(len(between)) + quotes_before) & 1 == 0, between)] + start
    numbers, digits = number_at(text, places + 1)
    if not (whole := bool(digits.all())):
        places, numbers, digits = places[digits > 0], numbers[digits > 0], digits[digits > 0]
    after = past_blanks(text, places + digits + 1)
    following = text.take(after, mode="clip")
    defines, whole = following == ord("="), whole and not (following - np.uint8(ord("0")) < 10).any()
    entities, references = np.flatnonzero(defines), np.flatnonzero(~defines)
    classes, firsts = past_blanks(text, after[entities] + 1), entities - np.arange(len(entities))
    columns = numbers[entities], places[entities], classes, firsts, numbers[references], places[references]
    return Tokens(*map(_narrowed, columns)), whole


def _narrowed(values: Any) -> Any:
    """Half the memory, where that leaves room for sums."""
    return values.astype(np.int32) if values.max(initial=0) < 1 << 30 else values


def _leading_number(words: Words) -> tuple[Integers, Integers]:
    """The number that each word's first bytes spell, and how many digits it has."""
    each = np.uint64(_EACH_BYTE)
    values = words ^ (each * np.uint64(ord("0")))
    no_digit = ((values + each * np.uint64(0x80 - 10)) | values) >> np.uint64(7) & each
    before_first = (no_digit - np.uint64(1)) & ~no_digit
    digits = (before_first & each) * each >> np.uint64(56)
    values <<= np.uint64(64) - digits * np.uint64(8)
    # Neighbours are joined to numbers of two, four and eight digits.
    for bits, scale, kept in ((8, 10, 0x00FF00FF00FF00FF), (16, 100, 0x0000FFFF0000FFFF), (32, 10000, 0xFFFFFFFF)):
        values *= np.uint64((scale << bits) + 1)
        values >>= np.uint64(bits)
        values &= np.uint64(kept)
    return values.view(np.int64), digits.view(np.int64)
