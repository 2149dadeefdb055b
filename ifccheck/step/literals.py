"""Reads numbers, references and truth values out of the text of many entities at once."""

from dataclasses import dataclass

import numpy as np

from ifccheck.core.arrays import Flags, Floats, Integers, members, places_in
from ifccheck.core.threads import in_threads
from ifccheck.step.index import Index
from ifccheck.step.scan import POWERS_OF_TEN, Bytes, number_at, past_blanks

_LONGEST_TAIL = 1 << 12
_VECTORS_AT_ONCE = 1 << 14


@dataclass(frozen=True)
class Lists:
    """The number lists of many entities, laid end to end.

    `values` holds the members of all lists, `sizes` their number in each, and `which` the entity of each list.
    """

    values: Floats
    sizes: Integers
    which: Integers


def last_letters(index: Index, rows: Integers) -> Bytes:
    """Reads the last letter of each entity's last attribute: T or F for a truth value, $ for none."""
    text, at = index.text, index.offsets[rows + 1] - 1
    unended = np.flatnonzero(text[at] != ord(";"))
    for _ in range(_LONGEST_TAIL):
        if not len(unended):
            break
        at[unended] -= 1
        unended = unended[text.take(at[unended], mode="clip") != ord(";")]
    at = past_blanks(text, past_blanks(text, at - 1, -1) - 1, -1)
    return np.asarray(text.take(at - (text.take(at, mode="clip") == ord(".")), mode="clip"))


def links(index: Index, rows: Integers, count: int) -> tuple[list[Integers], Flags]:
    """Reads entities whose `count` attributes are all references or unset.

    Returns the targets attribute by attribute, and whether each entity is of that form.
    """
    text, targets, before = index.text, [], np.zeros(len(rows), dtype=np.int64)
    at = index.classes[rows].astype(np.int64)
    named = np.arange(len(rows))
    while len(named := named[(text.take(at[named], mode="clip") >= ord("0")) & (at[named] < len(text))]):
        at[named] += 1
    plain = np.ones(len(rows), dtype=bool)
    for number in range(count):
        plain &= text.take(past_blanks(text, at), mode="clip") == ord("," if number else "(")
        at = past_blanks(text, at + 1)
        sign, target = text.take(at, mode="clip"), index.reference(rows, before)
        refers = (sign == ord("#")) & (target >= 0)
        plain &= refers | (sign == ord("$"))
        targets.append(np.where(refers, target, -1))
        before += refers
        at += 1 + number_at(text, at + 1)[1] * refers
    return targets, plain & (text.take(past_blanks(text, at), mode="clip") == ord(")"))


def contains(index: Index, rows: Integers, word: bytes) -> Flags:
    """Tells which entities have this word in their text."""
    text, lengths = _text_of(index, rows)
    places = np.flatnonzero(text[: len(text) - len(word) + 1] == word[0])
    for shift, letter in enumerate(word):
        places = places[text[places + shift] == letter]
    return np.bincount(np.searchsorted(np.cumsum(lengths), places, side="right"), minlength=len(rows)) > 0


def vectors(index: Index, rows: Integers, class_name: str, size: int) -> Floats:
    """Reads one list of `size` numbers from each entity; NaN where it is of another class or holds no such list."""
    distinct = index.distinct(rows[index.is_a(rows, class_name)])
    found = np.full((len(distinct) + 1, size), np.nan)

    def read(start: int) -> None:
        lists = number_lists(index, distinct[start : start + _VECTORS_AT_ONCE])
        whole = (lists.sizes == size) & (np.bincount(lists.which)[lists.which] == 1)
        found[start + lists.which[whole]] = lists.values[whole.repeat(lists.sizes)].reshape(-1, size)

    in_threads(read, range(0, len(distinct), _VECTORS_AT_ONCE))
    return found[places_in(distinct, rows)]


def number_lists(index: Index, rows: Integers, *, last: bool = False, tagged: bool = False) -> Lists:
    """Reads the entities' innermost lists of numbers, or only the `last` of each.

    Raises ValueError if one holds anything but numbers. If `tagged`, an entity may end in a list of texts, which is
    passed over.
    """
    text, lengths = _text_of(index, rows)
    if tagged and len(quotes := np.flatnonzero(text == ord("'"))):
        ends = np.cumsum(lengths)
        holders, firsts = np.unique(np.searchsorted(ends, quotes, side="right"), return_index=True)
        text[members(quotes[firsts], ends[holders] - quotes[firsts])] = ord(" ")
    marks = np.flatnonzero((text == ord(",")) | (text | 1 == ord(")")))
    brackets = np.flatnonzero(text[marks] != ord(","))
    signs = text[marks[brackets]]
    pairs = np.flatnonzero((signs[:-1] == ord("(")) & (signs[1:] == ord(")")))
    which = np.searchsorted(np.cumsum(lengths), marks[brackets[pairs]], side="right")
    if last:
        pairs, which = (column[np.diff(which, append=-1) != 0] for column in (pairs, which))
    opening, closing = brackets[pairs], brackets[pairs + 1]
    before = members(opening, closing - opening)
    values = _numbers(text, past_blanks(text, marks[before] + 1), past_blanks(text, marks[before + 1] - 1, -1) + 1)
    return Lists(values, closing - opening, which)


def _text_of(index: Index, rows: Integers) -> tuple[Bytes, Integers]:
    """That of all together from their class on, and the length of each."""
    starts = index.classes[rows]
    lengths = np.where(rows < 0, 0, index.offsets[rows + 1] - starts)
    return index.text.take(members(starts, lengths)), lengths


def _numbers(text: Bytes, starts: Integers, ends: Integers) -> Floats:
    """Plain decimals are read together, at a fifth of the cost of `float`, which gets the rest."""
    negative = text[starts] == ord("-")
    whole, digits = number_at(text, starts + negative)
    point = starts + negative + digits
    fraction, places = number_at(text, point + 1)
    has_point = text[point] == ord(".")
    places *= has_point
    scale = POWERS_OF_TEN[places].astype(np.float64)
    values: Floats = np.where(negative, -1.0, 1.0) * (whole * scale + fraction * has_point) / scale
    others = np.flatnonzero((point + has_point + places != ends) | (digits == 0))
    values[others] = [
        float(text[a:b].tobytes().translate(None, b"\r\n"))
        for a, b in zip(starts[others].tolist(), ends[others].tolist(), strict=True)
    ]
    return values
