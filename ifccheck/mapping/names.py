"""Comparing names as people vary them."""

import difflib
import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})
_SHORTEST_WITH_A_SLIP = 5


def plain(name: str) -> str:
    """Lower case, with ae for ä, ss for ß, and no accents."""
    spelled = unicodedata.normalize("NFKC", name).casefold().translate(_UMLAUTS)
    if spelled.isascii():
        return spelled
    return "".join(letter for letter in unicodedata.normalize("NFD", spelled) if not unicodedata.combining(letter))


@lru_cache(maxsize=1 << 16)
def folded(name: str) -> str:
    """Also without spaces, underscores, and hyphens or full stops that are not part of a number."""
    return re.sub(r"[\s_]+|(?<=[^\W\d])[-.]|[-.](?!\d)", "", plain(name))


@lru_cache(maxsize=1 << 12)
def loose(name: str) -> str:
    """`plain`, with single spaces for any that are blank or unprintable."""
    return " ".join("".join(letter if letter.isprintable() else " " for letter in plain(name)).split())


@lru_cache(maxsize=1 << 16)
def matches(patterns: tuple[str, ...], name: str) -> bool:
    """Whether the name fits one of the patterns, in which `*` and `?` are wildcards."""
    # Brackets are common in type names, so they are not the character sets that fnmatch would make of them.
    options = (re.escape(plain(pattern.strip())).replace(r"\*", ".*").replace(r"\?", ".") for pattern in patterns)
    return re.fullmatch("|".join(options), plain(name.strip()), re.S) is not None


def nearest(name: str, valid: Iterable[str]) -> str:
    by_folded = {folded(option): option for option in valid}
    return by_folded[difflib.get_close_matches(folded(name), by_folded, n=1, cutoff=0)[0]]


def is_slip(first: str, second: str) -> bool:
    """Whether two words are the same but for one wrong letter, two swapped ones, or one or two left out."""
    if first == second or max(len(first), len(second)) < _SHORTEST_WITH_A_SLIP:
        return first == second
    for _ in range(2):  # Takes off what they start with, then what they end with.
        shared = next((n for n, letter in enumerate(first) if letter != second[n : n + 1]), len(first))
        first, second = first[shared:][::-1], second[shared:][::-1]
    return len(first) + len(second) <= 2 or (len(first) == 2 and first == second[::-1])
