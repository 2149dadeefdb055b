"""Finds the properties and property sets that were meant for us, but that no name of ours matches."""

import re
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, replace
from difflib import SequenceMatcher
from functools import lru_cache

from ifccheck.core.inputs import InputSpec
from ifccheck.core.messages import Text
from ifccheck.ifc.properties import RESULT_PREFIX
from ifccheck.mapping.names import folded, is_slip
from ifccheck.mapping.profile import Declared, Profile

# A set that is named after a norm holds nothing but our inputs. Standard and office sets hold much else.
_OUR_SET = re.compile(r"(?:e?pset[\s_-]*)?(?:din|dvs|d[a-z]|[a-z][ns]|dni|dsv)[\s_-]*(\d\d? \d{3}|\d+)", re.I)
_ALIKE_IN_OUR_SET, _ALIKE_ELSEWHERE = 0.8, 0.88
_AS_LIKELY = 0.03
_REMARK = re.compile(r"\s*[(\[].*[)\]]\s*$")
# In a foreign set, a shorter name that is one letter off is most likely another word.
_LONG_NAME = 12


@dataclass(frozen=True)
class Stray:
    """A property that feeds no input. `meant` holds the inputs that it resembles, and may be empty."""

    reason: Text
    meant: tuple[InputSpec, ...]


class Strays:
    """Tells what a property that feeds none of a record's inputs may have been meant for."""

    def __init__(self, profile: Profile, declared: Declared) -> None:
        self._profile, self._declared = profile, declared

    def of(self, pset: str, name: str, own_specs: Iterable[InputSpec]) -> Stray | None:
        """`pset` is the set's name in the model, and `own_specs` are the record's inputs that stand in that set."""
        own, key = list(own_specs), folded(name)
        if not own or key in self._profile.ignored:
            return None
        is_ours = bool(_OUR_SET.match(pset.strip()))
        names = self._names(self._declared()[own[0].pset].values() if is_ours else own)
        if key in names or (is_ours and self._feeds_another(pset, key)):
            return None
        likeness = {other: SequenceMatcher(None, key, other).ratio() for other in names}
        best = max(likeness, key=likeness.__getitem__)
        least = max(_ALIKE_IN_OUR_SET if is_ours else _ALIKE_ELSEWHERE, likeness[best] - _AS_LIKELY)
        meant = tuple(dict.fromkeys(names[other] for other in names if likeness[other] >= least))
        if not meant and not is_ours:
            return None
        # A valid name may stand in the wrong one of a norm's sets.
        siblings = (
            []
            if meant
            else [s for p, specs in self._declared().items() if _norm(p) == _norm(pset) for s in specs.values()]
        )
        nearest = self._names(siblings).get(key, names[best])
        return Stray(Text("mapping.stray", name=f"{pset}.{name}", nearest=nearest.key), meant)

    def in_any_set(self, pset: str, name: str, specs: Iterable[InputSpec]) -> Stray | None:
        """Finds a name that is read in any set, but has a unit in brackets behind it, or a slip."""
        key, bare = folded(name), folded(_REMARK.sub("", name))
        for spec in specs:
            for valid in (folded(alias.name) for alias in self._profile.aliases.get(spec.key, ()) if alias.pset == "*"):
                is_meant = bare == valid or (len(valid) >= _LONG_NAME and is_slip(bare, valid))
                if is_meant and key not in self._profile.ignored and not self._feeds_another(pset, key):
                    return Stray(Text("mapping.stray", name=f"{pset}.{name}", nearest=spec.key), (spec,))
        return None

    def _names(self, specs: Iterable[InputSpec]) -> dict[str, InputSpec]:
        aliases = self._profile.aliases
        return {
            folded(name): spec
            for spec in specs
            for name in (spec.name, *(alias.name for alias in aliases.get(spec.key, ()) if alias.pset in (None, "*")))
        }

    def _feeds_another(self, pset: str, key: str) -> bool:
        """Whether a profile reads this property for an input of any set."""
        aliases = (alias for aliases in self._profile.aliases.values() for alias in aliases)
        return any(folded(a.name) == key and (a.pset or "").casefold() in ("*", pset.casefold()) for a in aliases)


def with_misspelt_sets(profile: Profile, declared: Declared, names: Collection[str]) -> tuple[Profile, list[Text]]:
    """Extends the profile by those of a model's set names that are slips for ours, and says what it did."""
    psets = {key.partition(".")[0] for key in (*profile.aliases, *profile.set_aliases)}
    norms, standard = set(map(_norm, psets)) - {""}, sorted(pset for pset in psets if pset.startswith("Pset_Material"))
    slips = {
        name: pset
        for name in names
        for pset in standard
        if name.casefold() != pset.casefold() and is_slip(folded(name), folded(pset))
    }
    named_after = sorted((pset for pset in psets if _norm(pset)), key=len)
    slips |= {name: pset for name in names for pset in named_after if _stands_for(name, pset)}
    candidates = sorted(name for name in names if _norm(name) in norms or name in slips)
    if all(name in declared() for name in candidates):
        return profile, []
    known = {name: pset for pset in declared() for name in (pset, *profile.set_aliases.get(pset, ()))}
    named = {alias.pset for aliases in profile.aliases.values() for alias in aliases if alias.pset}
    named |= {name for kind in profile.kinds.values() for rule in kind.select for name in rule.pset}
    valid = {name.casefold() for name in (*known, *named)}
    aliases, warnings = {pset: list(others) for pset, others in profile.set_aliases.items()}, []
    for name in (name for name in candidates if name.casefold() not in valid):
        pset, likeness = (slips[name], 1.0) if name in slips else _nearest_set(name, known)
        if likeness >= _ALIKE_ELSEWHERE:
            aliases.setdefault(pset, []).append(name)
        elif _number(name) != _number(pset):
            continue  # Another norm with the same digits, as DIN 1048 has those of DIN 4108.
        key = "set_misspelt" if likeness >= _ALIKE_ELSEWHERE else "set_unknown"
        warnings.append(Text(f"mapping.{key}", name=name, nearest=pset))
    return replace(profile, set_aliases=aliases), warnings


@lru_cache(maxsize=8192)
def _stands_for(name: str, pset: str) -> bool:
    """Whether a name is a set's with a word before or a remark after it, or with a digit too few or too many."""
    own, ours = folded(_REMARK.sub("", name)), folded(pset)
    if name.startswith(RESULT_PREFIX):
        return False
    return own.endswith(ours) or (len(_number(name)) != len(_number(pset)) and is_slip(own, ours))


def _nearest_set(name: str, known: Mapping[str, str]) -> tuple[str, float]:
    bare = re.sub("^e?pset", "", folded(name))
    likeness = {other: SequenceMatcher(None, bare, folded(other)).ratio() for other in known}
    best = max((other for other in known if _norm(other) == _norm(name)), key=likeness.__getitem__)
    return known[best], likeness[best]


def _norm(pset: str) -> str:
    """The digits of the norm that a set is named after, sorted, so that two that changed places do not matter."""
    return "".join(sorted(_number(pset)))


def _number(pset: str) -> str:
    """The number of the norm that a set is named after. Long ones are printed with a space: DIN 52 612."""
    found = _OUR_SET.match(pset.strip())
    return found[1].replace(" ", "") if found else ""
