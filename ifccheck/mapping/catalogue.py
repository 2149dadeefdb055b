"""The material catalogue: typical ranges for materials that are known only by name.

A name that could mean several materials gets a range that holds them all, or none.
"""

import re
from dataclasses import dataclass, replace
from functools import cache, reduce
from itertools import pairwise

from ifccheck.core.errors import InputError
from ifccheck.core.messages import Text
from ifccheck.mapping import catalogue_values as stated
from ifccheck.mapping.catalogue_entries import Catalogue, Entry, load
from ifccheck.mapping.catalogue_words import Word
from ifccheck.mapping.names import folded, nearest, plain

__all__ = ["Entry", "identified", "match", "mentions", "named"]

_LONGEST_NAME = 300
_NEGATIONS = {"nicht", "ohne", "kein", "keine", "not", "non", "no", "without", "sans", "niet", "zonder", "geen"}
_PURPOSES = {"fuer", "for", "pour", "voor", "hinter", "behind", "zwischen", "between", "entre", "tussen"}
_LOOKS = {"optik", "dekor", "imitat", "imitation", "look", "effect", "effekt", "textur", "texture"}
# Templates sort their materials into groups: "Masonry - Insulation". "Masonry - insulated" is still masonry.
_GROUP_PREFIX = re.compile(
    r"(?:mauerwerk|masonry|maconnerie|metselwerk|beton|concrete|metall?) - (?!\w*(?:mt|nd|ed|ing|ee?)\b)"
)
_UNKNOWN = Entry("name", None, (), None, None, None, None, None, (), {"en": "As named", "de": "Laut Name"})
# Not the slash of "C25/30", of a unit, or of "w/" for "with".
_OR = re.compile(r"(?<!\bw)(?<!\bkg)/(?! ?\d)|\b(?:oder|or|bzw)\b", re.I)
_LETTERS = re.compile(r"[^\W\d_]+")
_LONGEST_CODE = 2
_FACED = "faced_insulation"
_FRAMES = ("METAL_FRAME", "TIMBER_FRAME")
_OPPOSED_TRAITS = ({"INNER_FACE", "OUTER_FACE"}, {"VENTILATED", "STILL"})


@dataclass(frozen=True)
class _Hit:
    """A `minor` one only says more of another: the first part of a compound, or what a material is for."""

    id: str
    minor: bool = False


@cache
def match(name: str) -> Entry | None:
    """What a material's name tells, or None where it tells nothing."""
    name = name[:_LONGEST_NAME]
    meanings = _alternatives(load(), name)
    entry = reduce(_either, meanings) if meanings else _read(name)
    return entry if entry.kind or entry.conductivity or entry.mu else None


@cache
def named(answer: str) -> Entry:
    """The entry that an answer names: by its key, its label in any language, or any name that `match` knows."""
    entries = load().entries.values()
    names = {entry.id: entry for entry in entries} | {label: e for e in entries for label in e.label.values()}
    found = next((entry for name, entry in names.items() if folded(name) == folded(answer)), None) or match(answer)
    if found is None or _UNKNOWN.id in found.id.split("/"):
        raise InputError(Text("questions.no_material", answer=answer, nearest=nearest(answer, names)))
    return found


@cache
def identified(name: str, answer: str) -> Entry:
    """The entry that `answer` names, with what the material's own name adds: a frame, a facing, stated values."""
    catalogue, entry, name = load(), named(answer), name[:_LONGEST_NAME]
    hits = _hits(catalogue, _without_codes(catalogue, list(catalogue.vocabulary.read(name))))
    added = _qualified(catalogue, replace(entry, traits=()), [hit.id for hit in hits]).traits
    overruled = {trait for pair in (*_OPPOSED_TRAITS, set(_FRAMES)) if pair & set(entry.traits) for trait in pair}
    entry = replace(entry, traits=tuple(dict.fromkeys((*entry.traits, *(x for x in added if x not in overruled)))))
    if entry.kind == "INSULATION" and entry.mu and _FACED in mentions(name) and (faced := named(_FACED).mu):
        entry = replace(entry, mu=replace(entry.mu, high=max(entry.mu.high, faced.high)))
    own = _with_stated(entry, plain(name))
    if own.sd and entry.sd and (own.sd.low > entry.sd.high or own.sd.high < entry.sd.low):
        # Either the name or the answer is wrong.
        own = replace(own, sd=stated.hull(own.sd, entry.sd))
    return _with_stated(own, plain(answer))


def _with_stated(entry: Entry, text: str) -> Entry:
    return replace(
        entry,
        conductivity=stated.conductivity(text, entry.conductivity, entry.kind == "INSULATION"),
        mu=entry.mu and stated.mu(text, entry.mu),
        sd=entry.sd and stated.sd(text, entry.sd),
    )


@cache
def mentions(name: str) -> frozenset[str]:
    """The ids of all entries and words that a name holds, also those that do not decide what it is."""
    catalogue = load()
    return frozenset(hit.id for hit in _hits(catalogue, list(catalogue.vocabulary.read(name[:_LONGEST_NAME]))))


def _alternatives(catalogue: Catalogue, name: str) -> list[Entry]:
    """The materials of "A/B". There are none where B fills the frame A, or is one of the group A."""
    parts = _OR.split(name)
    if len(parts) == 1:
        return []
    for first, second in pairwise(_LETTERS.findall(plain(part)) for part in parts):
        if "".join(first[-1:] + second[:1]) in catalogue.vocabulary.words and first and second:  # "Sand/Cement"
            return []
    found = list({entry.id: entry for entry in map(_read, parts) if entry.id != _UNKNOWN.id}.values())
    if len(found) < 2 or any(_is_frame(catalogue, entry.id) for entry in found):
        return []
    return [] if all(entry.families[-1:] == (found[0].id,) for entry in found) else found


def _read(name: str) -> Entry:
    catalogue, text = load(), plain(name)
    hits = _hits(catalogue, _without_codes(catalogue, list(catalogue.vocabulary.read(name))))
    hits += [_Hit(meaning) for meaning, pattern in catalogue.patterns.items() if pattern.search(text)]
    materials = _deciding(catalogue, _combined(catalogue, hits))
    if len(materials) > 1 and (group := _GROUP_PREFIX.match(text)):
        return _read(text[group.end() :])
    if not materials and stated.sd(text, None):
        materials = ["membrane"]
    entry = reduce(_either, [catalogue.entries[material] for material in materials] or [_UNKNOWN])
    entry = _qualified(catalogue, entry, [hit.id for hit in hits])
    return _with_stated(entry, text) if len(materials) <= 1 else entry


def _without_codes(catalogue: Catalogue, words: list[Word]) -> list[Word]:
    """Two letters after a maker's name are a product's code, and abbreviate no material."""
    return [
        Word(word.text) if len(word.text) <= _LONGEST_CODE and _is_maker(catalogue, before) else word
        for before, word in pairwise([Word(""), *words])
    ]


def _is_maker(catalogue: Catalogue, word: Word) -> bool:
    return any(catalogue.fits(meaning, "maker*") for meaning in word.meanings)


def _hits(catalogue: Catalogue, words: list[Word]) -> list[_Hit]:
    hits: list[_Hit] = []
    negated = purpose = False
    for word, following in zip(words, [*words[1:], Word("")], strict=False):
        if negated:
            opposites = (catalogue.rows[meaning].get("opposite") for meaning in word.meanings[-1:])
            hits += map(_Hit, filter(None, opposites))
        elif following.text not in _LOOKS:
            found = _parts(catalogue, word)
            hits += [_Hit(hit.id, True) for hit in found if _is_frame(catalogue, hit.id)] if purpose else found
        negated = word.text in _NEGATIONS
        purpose = word.text in _PURPOSES or (purpose and word.text not in ",;:()")
    return hits


def _parts(catalogue: Catalogue, word: Word) -> list[_Hit]:
    """A compound names its last material, unless that is a mere category ("-stein") or an earlier one beats it."""
    materials = [meaning for meaning in word.meanings if meaning in catalogue.entries]
    heads = [meaning for meaning in materials if catalogue.rows[meaning].get("role") != "category"]
    if not heads:
        return [_Hit(meaning) for meaning in word.meanings]
    head = next((meaning for meaning in heads if catalogue.beats(meaning, heads[-1])), heads[-1])
    position = word.meanings.index(head)
    hits = [_Hit(meaning, index < position) for index, meaning in enumerate(word.meanings)]
    wider = catalogue.rows[head].get("in_compounds")
    if wider and (word.unknown_start or materials[0] != head) and head in (x.id for x in _combined(catalogue, hits)):
        hits[position] = _Hit(wider)
    return hits


def _combined(catalogue: Catalogue, hits: list[_Hit], made: tuple[str, ...] = ()) -> list[_Hit]:
    """With "gypsum" and "render" replaced by "gypsum_plaster", and so on."""
    hits = _specific(catalogue, hits)
    families = {ancestor for hit in hits for ancestor in catalogue.lineage(hit.id)}
    for parts, result in catalogue.combinations:
        if result in made or parts[0].rstrip("*") not in families:
            continue
        found = [next((hit for hit in hits if catalogue.fits(hit.id, part)), None) for part in parts]
        used = [hit for hit in found if hit and hit.id != result]
        if len(set(used)) == len(parts):
            merged = _Hit(result, all(hit.minor for hit in used))
            rest = [hit for hit in hits if hit not in used or hit.id not in catalogue.entries]
            rest.insert(min(map(hits.index, used)), merged)
            return _combined(catalogue, rest, (*made, result))
    return hits


def _specific(catalogue: Catalogue, hits: list[_Hit]) -> list[_Hit]:
    """Without "insulation" where "eps" is named too."""
    lineages = {hit.id: catalogue.lineage(hit.id) for hit in hits}
    major = {hit.id for hit in hits if not hit.minor}
    general = {ancestor for lineage in lineages.values() for ancestor in lineage[1:]}
    return [_Hit(name, major.isdisjoint(lineage)) for name, lineage in lineages.items() if name not in general]


def _deciding(catalogue: Catalogue, hits: list[_Hit]) -> list[str]:
    named = [hit.id for hit in hits if hit.id in catalogue.entries and not hit.minor]
    named = [name for name in named if not any(catalogue.beats(other, name) for other in named)] or named
    roles = {name: catalogue.rows[name].get("role") for name in named}
    named = [name for name in named if roles[name] != "category"] or named
    # "Steel, painted" is steel; "Paint, steel grey" may be either.
    return [name for index, name in enumerate(named) if index == 0 or roles[name] != "finish"]


def _either(first: Entry, second: Entry) -> Entry:
    return Entry(
        f"{first.id}/{second.id}",
        first.kind if first.kind == second.kind else None,
        tuple(trait for trait in first.traits if trait in second.traits),
        first.capillary if first.capillary == second.capillary else None,
        stated.hull(first.conductivity, second.conductivity),
        stated.hull(first.mu, second.mu),
        stated.hull(first.sd, second.sd),
        stated.hull(first.density, second.density),
        tuple(family for family in first.families if family in second.families),
        {language: f"{label} / {second.label[language]}" for language, label in first.label.items()},
    )


def _is_frame(catalogue: Catalogue, name: str) -> bool:
    return name in catalogue.entries and any(trait in _FRAMES for trait in catalogue.entries[name].traits)


def _qualified(catalogue: Catalogue, entry: Entry, named: list[str]) -> Entry:
    """With the traits that the name's other words add. Of two that contradict each other, neither holds."""
    traits = list(entry.traits)
    for row in (catalogue.rows[name] for name in named):
        traits += row["traits"] if entry.kind in row.get("traits_on", ()) else ()
    if entry.kind in ("INSULATION", "AIR", None) and any(_is_frame(catalogue, name) for name in named):
        families = {ancestor for name in named for ancestor in catalogue.lineage(name)}
        is_metal = bool(families & {"metal", "metal_studs"}) and "wood" not in families
        traits = [trait for trait in traits if trait not in _FRAMES] + [_FRAMES[0 if is_metal else 1]]
    doubtful = {trait for pair in _OPPOSED_TRAITS if pair <= set(traits) for trait in pair}
    return replace(entry, traits=tuple(trait for trait in dict.fromkeys(traits) if trait not in doubtful))
