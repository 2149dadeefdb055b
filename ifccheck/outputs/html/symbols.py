"""Setting the norms' symbols with subscripts: s_d,T and sigma_Ed."""

import re
from collections.abc import Iterable

from markupsafe import Markup, escape

_NAMES = "alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi pi rho sigma tau phi chi psi omega"
_GREEK = dict(zip(_NAMES.split(), "αβγδεζηθκλμνξπρστφχψω", strict=True))
_GREEK |= {name.capitalize(): letter.upper() for name, letter in _GREEK.items()}
_SYMBOL = re.compile(r"(?<![\w./\\])(Δ?[A-Za-zΑ-ω])_([^\W_]+%?(?:,[^\W_]+)*)(?!\w|\.\w)")


def symbol(name: str) -> Markup:
    """The symbol of a step, from its name in the JSON. A name in words, such as "span_count", has none."""
    base, *indices = (_GREEK.get(part, part) for part in name.split("_"))
    if len(base) > 3:
        return Markup()
    return Markup("{}<sub>{}</sub>").format(base, ",".join(indices)) if indices else escape(base)


class Typesetter:
    """Messages quote the model's names. What looks like a symbol in one of those is left as it is."""

    def __init__(self, names: Iterable[str]) -> None:
        self._kept = {match[0] for name in names if "_" in name for match in _SYMBOL.finditer(name)}

    def __call__(self, text: str) -> Markup:
        pieces, done = [], 0
        for match in _SYMBOL.finditer(text) if "_" in text else ():
            if match[0] not in self._kept:
                pieces.append(f"{escape(text[done : match.end(1)])}<sub>{escape(match[2])}</sub>")
                done = match.end()
        return Markup("".join(pieces)) + text[done:]
