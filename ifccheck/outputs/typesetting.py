"""Sets sentences for people: symbols with subscripts, choices in words, and no vanishing numbers."""

import re
from collections.abc import Iterable, Iterator
from functools import cache

from markupsafe import Markup, escape

from ifccheck.core.messages import wordings
from ifccheck.core.results import Cause, Finding, Results

_NAMES = "alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi pi rho sigma tau phi chi psi omega"
_GREEK = dict(zip(_NAMES.split(), "αβγδεζηθκλμνξπρστφχψω", strict=True))
_GREEK |= {name.capitalize(): letter.upper() for name, letter in _GREEK.items()}
_SYMBOL = re.compile(r"(?<![\w./\\])(Δ?[A-Za-zΑ-ω])_([^\W_]+%?(?:,[^\W_]+)*)(?!\w|\.\w)")
# A code in straight quotes or backticks is one to be typed.
_CODE = re.compile(r"""(?<![\w"'`.-])[A-Z][A-Z0-9_]+(?![\w"'`-])""")
_VANISHING = re.compile(r"(?:≤ )?(?<![\w.,-])(?<![≥>] )-?0([.,])000(?:0\d+|\d+(?= kg/m²))")


def symbol(name: str) -> Markup:
    """The symbol of a step, from its name in the JSON. A name in words, such as "span_count", has none."""
    base, *indices = (_GREEK.get(part, part) for part in name.split("_"))
    if len(base) > 3:
        return Markup()
    return Markup("{}<sub>{}</sub>").format(base, ",".join(indices)) if indices else escape(base)


def choice(code: str, language: str, name: str = "") -> str:
    """A choice in the words that the questions use. `name` is its property's, since AIR is not always the same."""
    words = _choices()
    return words.get(f"{name}_{code}", words.get(code, {})).get(language, code)


@cache
def _choices() -> dict[str, dict[str, str]]:
    texts = wordings("report") | wordings("questions")
    return {key.removeprefix("choice_"): words for key, words in texts.items() if key.startswith("choice_")}


class Typesetter:
    """Messages quote the model's names. What looks like a symbol, code or number in one of those is left as it is."""

    def __init__(self, names: Iterable[str], language: str = "en") -> None:
        self._language = language
        known = "\n".join(set(names))
        self._kept = {match[0] for pattern in (_SYMBOL, _CODE, _VANISHING) for match in pattern.finditer(known)}

    @classmethod
    def of(cls, results: Results, names: Iterable[str] = ()) -> "Typesetter":
        """One that knows the names in these results, and further `names`."""
        rooms = (room.name for room in results.envelope.rooms)
        return cls([*names, *rooms, *_names_in(results)], results.language)

    @classmethod
    def of_cause(cls, cause: Cause, results: Results) -> "Typesetter":
        """Spares going through all results for each of many causes."""
        return cls([*(room.name for room in results.envelope.rooms), *_names_in(cause)], results.language)

    def plain(self, text: str) -> str:
        """The sentence with words for its codes, and without numbers too small to mean anything."""
        text = _CODE.sub(lambda code: code[0] if code[0] in self._kept else choice(code[0], self._language), text)
        return _VANISHING.sub(lambda tiny: tiny[0] if tiny[0] in self._kept else f"<\u00a00{tiny[1]}001", text)

    def pieces(self, text: str) -> list[str]:
        """The plain sentence, split so that every second piece is a subscript."""
        text, pieces, done = self.plain(text), [], 0
        for match in _SYMBOL.finditer(text) if "_" in text else ():
            if match[0] not in self._kept:
                pieces += [text[done : match.end(1)], match[2]]
                done = match.end()
        return [*pieces, text[done:]]

    def __call__(self, text: str) -> Markup:
        pieces = enumerate(map(escape, self.pieces(text)))
        return Markup("".join(f"<sub>{piece}</sub>" if number % 2 else piece for number, piece in pieces))


def in_words(finding: Finding) -> str:
    """A finding's message, with the inputs that it lacks called by what they are, not by their properties."""
    labels = {entry.name: entry.label for entry in finding.missing_inputs}
    # A proof's label ends in ": proven in", which waits for a document's name.
    labels |= {name: label.rpartition(": ")[0] or label for name, label in labels.items() if "_Proofs." in name}
    labels |= {entry.name.partition(".")[2]: entry.label for entry in finding.missing_inputs if not entry.owner}
    names = "|".join(map(re.escape, filter(None, labels)))
    if not names:
        return finding.message
    message = re.sub(rf"^(\w+) (?={names})", r"\1: ", finding.message)  # A label may be a whole sentence.
    return re.sub(rf"(?<![\w.„\"`])(?:{names})(?=$|[,;]| \()", lambda name: labels[name[0]], message)


def _unless_codes(owner: str) -> list[str]:
    """An owner is a material, or a part that is named by its choices, such as BEARING PIN."""
    return [] if all(word in _choices() for word in owner.split()) else [owner]


def _names_in(results: Results | Cause) -> Iterator[str]:
    for subject in results.subjects:
        yield from (subject.name, *subject.storeys, *(layer.name for layer in subject.layers))
        for value in subject.inputs:
            yield from _unless_codes(value.owner)
            if isinstance(value.value, str) and not _CODE.fullmatch(value.value):
                yield value.value
    for finding in results.findings:
        yield from (name for entry in finding.missing_inputs for name in _unless_codes(entry.owner))
