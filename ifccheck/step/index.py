"""Holds a file's entities as arrays, for work on many at once. A row is an entity's place in the file; -1 is none."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from ifccheck.core.arrays import Flags, Integers, spread
from ifccheck.core.threads import in_threads
from ifccheck.step.scan import Bytes, scan, words_at
from ifccheck.step.syntax import blank_comments, statement_end

_PREFIX = 3  # letters that all classes of a schema start with, and that are not compared
_ROWS_AT_ONCE = 1 << 16
_SPARSEST_TABLE = 8
_UPPER_CASE = 0xDFDFDFDFDFDFDFDF
_MIXING = 0x9E3779B97F4A7C15


@dataclass(frozen=True)
class Index:
    """The entities of a file, with their text and their references.

    Row r is `text[offsets[r] : offsets[r + 1]]` and refers to the rows `targets[firsts[r] : firsts[r + 1]]`.
    """

    text: Bytes
    ids: Integers
    offsets: Integers
    classes: Integers
    firsts: Integers
    targets: NDArray[np.int32]

    def counts(self, rows: Integers) -> Integers:
        """Counts the references that each of these rows holds."""
        return np.where(rows < 0, 0, self.firsts[rows + 1] - self.firsts[rows])

    def references(self, rows: Integers) -> tuple[Integers, Integers]:
        """Lists all references of these rows: which of the rows holds each, and its target."""
        which, places = spread(self.firsts[rows], self.counts(rows))
        return which, self.targets[places].astype(np.int64)

    def reference(self, rows: Integers, number: int | Integers = 0) -> Integers:
        """Finds the target of each row's reference of this number, or -1 where it has fewer."""
        if not len(self.targets):
            return np.full(len(rows), -1)
        found = self.targets.take(self.firsts[rows] + number, mode="clip").astype(np.int64)
        return np.where(number < self.counts(rows), found, -1)

    def distinct(self, rows: Integers) -> Integers:
        """Returns each of these rows once, in the file's order. Several times as fast as `numpy.unique`."""
        present = np.zeros(len(self.ids) + 1, dtype=bool)
        present[rows] = True
        return np.flatnonzero(present[:-1])

    def is_a(self, rows: Integers, *names: str) -> Flags:
        """Tells which of these rows are of one of the classes. Subclasses do not count."""
        starts = self.classes[rows] + _PREFIX
        heads, found = words_at(self.text, starts) & np.uint64(_UPPER_CASE), np.zeros(len(rows), dtype=bool)
        for name in names:
            letters = name[_PREFIX:].upper().encode()
            same = np.flatnonzero(_begins(heads, letters[:8]))
            for start in range(8, len(letters), 8):
                same = same[_begins(words_at(self.text, starts[same] + start), letters[start : start + 8])]
            found[same[self.text.take(starts[same] + len(letters), mode="clip") < ord("0")]] = True
        return found & (rows >= 0)

    def rows_of(self, *names: str) -> Integers:
        """Finds all rows that are of one of these classes."""
        heads = b"".join(name[_PREFIX:].encode()[:8] for name in names)
        if len(heads) < 8 * len(names):
            rows = np.arange(len(self.ids))
        else:
            rows = np.flatnonzero(np.isin(self._digests, _digest(np.frombuffer(heads, "<u8")), kind="sort"))
        return rows[self.is_a(rows, *names)]

    @cached_property
    def _digests(self) -> NDArray[np.uint16]:
        """Of the first eight letters of each row's class, which rules out nearly all other classes."""
        parts = np.array_split(self.classes, len(self.ids) // _ROWS_AT_ONCE + 1)
        return np.concatenate(in_threads(lambda starts: _digest(words_at(self.text, starts + _PREFIX)), parts))

    def reached(self, rows: Integers, ends: Flags | None = None) -> Flags:
        """Marks these rows and all that they refer to, directly or not. The search stops at the `ends`."""
        seen, stamps = np.zeros(len(self.ids) + 1, dtype=bool), np.empty(len(self.ids), dtype=np.int32)
        seen[-1] = True

        def unseen(part: Integers) -> Integers:
            _, targets = self.references(part if ends is None else part[~ends[part]])
            return targets[~seen[targets]]

        while len(rows):
            seen[rows] = True
            rows = np.concatenate(in_threads(unseen, np.array_split(rows, len(rows) // _ROWS_AT_ONCE + 1)))
            stamps[rows] = order = np.arange(len(rows), dtype=np.int32)
            rows = rows[stamps[rows] == order]
        return seen[:-1]

    def text_of(self, chosen: Flags) -> bytes:
        """Joins the text of the chosen rows."""
        edges = np.flatnonzero(np.diff(chosen, prepend=False, append=False))
        view, bounds = self.text.data, self.offsets[edges].tolist()
        return b"".join([view[a:b] for a, b in zip(bounds[::2], bounds[1::2], strict=True)])

    def text_from(self, rows: Integers) -> bytes:
        """Joins the text of a few rows and of all that they refer to, at a cost that does not grow with the file."""
        seen: set[int] = {-1}
        while new := set(rows.tolist()) - seen:
            seen |= new
            _, rows = self.references(np.fromiter(new, dtype=np.int64))
        found, view = np.array(sorted(seen - {-1}), dtype=np.int64), self.text.data
        spans = zip(self.offsets[found].tolist(), self.offsets[found + 1].tolist(), strict=True)
        return b"".join([view[a:b] for a, b in spans])

    def part(self, chosen: Flags) -> "Index":
        """Makes an index of the chosen rows alone. They must include all that they refer to."""
        rows = np.flatnonzero(chosen)
        renumbered = np.full(len(chosen) + 1, -1, dtype=np.int32)
        renumbered[rows] = np.arange(len(rows), dtype=np.int32)
        counts, starts = np.diff(self.firsts), self.offsets[rows]
        offsets, firsts = np.zeros((2, len(rows) + 1), dtype=self.offsets.dtype)
        np.cumsum(np.diff(self.offsets)[rows], out=offsets[1:])
        np.cumsum(counts[rows], out=firsts[1:])
        targets = renumbered[self.targets[self.firsts[0] :][chosen.repeat(counts)]]
        classes = self.classes[rows] - starts + offsets[:-1]
        return Index(np.frombuffer(self.text_of(chosen), np.uint8), self.ids[rows], offsets, classes, firsts, targets)


@dataclass(frozen=True)
class Flaws:
    """What is wrong with a file's numbering: repeated ids, and references to absent ones.

    Text that is `garbled` may have been misread.
    """

    repeated_ids: Integers
    dangling_ids: Integers
    dangling_offsets: Integers
    garbled: bool


def indexed(data: bytes) -> tuple[Index, Flaws]:
    """Builds the index of STEP text, and finds the flaws in its numbering."""
    text = np.frombuffer(blank_comments(data), dtype=np.uint8)
    (ids, offsets, classes, firsts, referred, places), is_sure = scan(text)
    own, targets = _rows(ids, referred)
    end = statement_end(data, int(offsets[-1])) if len(ids) else 0
    absent = np.flatnonzero(targets < 0)
    index = Index(text, ids, _ended(offsets, end), classes, _ended(firsts, len(targets)), targets)
    return index, Flaws(ids[own != np.arange(len(ids), dtype=np.int32)], referred[absent], places[absent], not is_sure)


def _ended(starts: Integers, end: int) -> Integers:
    return np.append(starts, np.array(end, dtype=starts.dtype if end < 1 << 30 else np.int64))


def _rows(ids: Integers, referred: Integers) -> tuple[NDArray[np.int32], NDArray[np.int32]]:
    """The row that has each of the ids, and each of those referred to."""
    if ids.max(initial=0) > _SPARSEST_TABLE * len(ids) + _ROWS_AT_ONCE:
        _, ranks = np.unique(np.concatenate([ids, referred]), return_inverse=True)
        ids, referred = ranks[: len(ids)], ranks[len(ids) :]
    table = np.full(ids.max(initial=0) + 2, -1, dtype=np.int32)
    table[ids] = np.arange(len(ids), dtype=np.int32)
    return table[ids], table[np.minimum(referred, len(table) - 1)]


def _begins(words: NDArray[np.uint64], letters: bytes) -> Flags:
    mask = _UPPER_CASE & ((1 << 8 * len(letters)) - 1)
    return np.asarray(words & np.uint64(mask) == np.uint64(int.from_bytes(letters, "little") & mask))


def _digest(words: NDArray[np.uint64]) -> NDArray[np.uint16]:
    return ((words & np.uint64(_UPPER_CASE)) * np.uint64(_MIXING) >> np.uint64(48)).astype(np.uint16)
