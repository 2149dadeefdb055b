"""Finding known words in a material's name: phrases, German compounds, endings and typos."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from ifccheck.mapping.names import plain

_TOKEN = re.compile(r"[^\W\d_]+|\d+|[,;:()]")
_NOT_A_LETTER = re.compile(r"[^\w,+]")
_CAMEL_CASE = re.compile(r"(?<=[a-z]{3})(?=[A-Z])")
_UMLAUT = re.compile(r"(?<=[aou])e")
_ENDINGS = ("", "e", "n", "s", "en", "er", "es", "em", "x")
_LONGEST_PHRASE = 4
_LONGEST_WORD = 60
# Shorter words hide in too many others ("tile" in "textile"), unless a + says that they may.
_SHORTEST_STEM = 5
_SHORTEST_INFLECTED = 4
_SHORTEST_PREFIX = 3
_SHORTEST_WITH_TYPO = 8


@dataclass(frozen=True)
class Word:
    """The meanings of a word's parts, in order. A compound may begin with something unknown."""

    text: str
    meanings: tuple[str, ...] = ()
    unknown_start: bool = False


@dataclass
class Vocabulary:
    words: dict[str, str] = field(default_factory=dict)
    stems: dict[str, str] = field(default_factory=dict)

    def add(self, names: str, meaning: str) -> None:
        """`names` are separated by commas. Each is also known with a for ä."""
        for name in filter(None, _NOT_A_LETTER.sub("", plain(names)).split(",")):
            word = name.rstrip("+")
            for spelling in {word, _UMLAUT.sub("", word) if len(word) >= _SHORTEST_STEM else word}:
                self.words[spelling] = meaning
                if name != word or len(word) >= _SHORTEST_STEM:
                    self.stems[spelling] = meaning

    def read(self, name: str) -> Iterator[Word]:
        """Every word and punctuation mark of the name. A known phrase counts as one word."""
        tokens = _TOKEN.findall(plain(_CAMEL_CASE.sub(" ", name)))
        start = 0
        while start < len(tokens):
            for end in range(min(start + _LONGEST_PHRASE, len(tokens)), start, -1):
                phrase = "".join(tokens[start:end]).replace(",", "")
                if tokens[start] != "," and (meaning := self._whole(phrase, is_phrase=end > start + 1)):
                    yield Word(phrase, (meaning,))
                    break
            else:
                yield self._unlisted(tokens[start])
            start = end

    def _whole(self, text: str, is_phrase: bool) -> str | None:
        for ending in ("", "s", "e") if is_phrase else _ENDINGS:
            word = text.removesuffix(ending)
            if word in self.words and (word == text or len(word) >= _SHORTEST_INFLECTED):
                return self.words[word]
        return None

    def _unlisted(self, text: str) -> Word:
        compound = self._compound(text)
        if compound and not compound.unknown_start:
            return compound
        return self._mistyped(text) or compound or Word(text)

    def _compound(self, text: str) -> Word | None:
        """Its end must be known: "Holzoptik" is no wood. Of several ways to split it, that into the longest stems."""
        if len(text) > _LONGEST_WORD:
            return None
        splits: dict[int, tuple[int, tuple[str, ...]]] = {len(text): (0, ())}
        for start in range(len(text) - 1, -1, -1):
            options = [
                (splits[end + len(link)][0] + (end - start) ** 2, (meaning, *splits[end + len(link)][1]))
                for end in range(start + 1, len(text) + 1)
                if (meaning := self.stems.get(text[start:end])) and (start == 0 or end - start >= _SHORTEST_INFLECTED)
                for link in _ENDINGS
                if text.startswith(link, end) and end + len(link) in splits
            ]
            if options:
                splits[start] = max(options)
        first = min(start for start in splits if start == 0 or start >= _SHORTEST_PREFIX or start == len(text))
        return Word(text, splits[first][1], first > 0) if first < len(text) else None

    def _mistyped(self, text: str) -> Word | None:
        if len(text) < _SHORTEST_WITH_TYPO - 1:
            return None
        meanings = {
            meaning
            for word, meaning in self.words.items()
            if word[0] == text[0] and len(word) >= _SHORTEST_WITH_TYPO and _is_one_slip(text, word)
        }
        return Word(text, tuple(meanings)) if len(meanings) == 1 else None


def _is_one_slip(typed: str, word: str) -> bool:
    """One letter more, less, wrong, or swapped with the next."""
    if abs(len(typed) - len(word)) > 1:
        return False
    same = next((n for n, (a, b) in enumerate(zip(typed, word, strict=False)) if a != b), min(len(typed), len(word)))
    a, b = typed[same:], word[same:]
    return a[1:] in (b, b[1:]) or a == b[1:] or (a[:2] == b[1::-1] and a[2:] == b[2:])
