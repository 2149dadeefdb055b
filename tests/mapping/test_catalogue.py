"""What a name means comes from material_names.txt; values come from the names themselves."""

from pathlib import Path
from typing import get_args

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ifccheck.core.quantities import Span
from ifccheck.core.substances import Kind, Trait
from ifccheck.mapping.catalogue import match
from ifccheck.mapping.catalogue_entries import items, load
from ifccheck.mapping.catalogue_words import Vocabulary
from ifccheck.norms.din4108_3.plies import Material

LINES = Path(__file__).with_name("material_names.txt").read_text(encoding="utf-8").splitlines()[1:]
LABELS = {name: line.split(" = ")[0] for line in LINES for name in items(line.split(" = ", 1)[1], "|")}
KEYS = {"label", "is", "names", "pattern", "from", "beats", "role", "opposite", "in_compounds", "traits_on"}
VALUES = {"kind", "traits", "capillary", "lambda", "mu", "sd", "density"}


def holds(wide, narrow):
    return wide.low <= narrow.low and narrow.high <= wide.high


def assert_plausible(entry):
    assert entry.kind in (None, *get_args(Kind)) and set(entry.traits) <= set(get_args(Trait)), entry
    spans = {"conductivity": entry.conductivity, "mu_lower": entry.mu, "sd": entry.sd, "density": entry.density}
    for field, span in spans.items():
        (spec,) = Material.specs(field)
        assert not span or 0 < span.low <= span.typical <= span.high, entry
        assert not span or (spec.is_plausible(span.low) and spec.is_plausible(span.high)), entry


def test_names_are_understood():
    found = {name: entry.id if (entry := match(name)) else "none" for name in LABELS}
    assert len(found) > 500
    assert {name: (found[name], label) for name, label in LABELS.items() if found[name] != label} == {}


def test_the_files_are_consistent():
    catalogue = load()
    assert len(catalogue.entries) >= 150
    owners = {}
    for name, row in catalogue.rows.items():
        assert set(row) <= KEYS | VALUES, name
        named = items(",".join(row.get(key, "") for key in ("is", "from", "beats", "opposite", "in_compounds")))
        assert {part.rstrip("*") for item in named for part in items(item, "+")} <= set(catalogue.rows), name
        own = Vocabulary()
        own.add(row.get("names", ""), name)
        assert [word for word in own.words if owners.setdefault(word, name) != name] == []
    for entry in catalogue.entries.values():
        assert_plausible(entry)


@pytest.mark.parametrize("language", ["en", "de"])
def test_each_entry_has_a_label_of_its_own(language):
    labels = [entry.label[language] for entry in load().entries.values()]
    assert all(labels) and len(set(labels)) == len(labels)


@pytest.mark.parametrize("general", ["masonry", "brick", "any_concrete", "wood", "screed", "render", "membrane"])
def test_a_vague_name_holds_the_vapour_resistance_of_all_that_it_may_mean(general):
    catalogue = load()
    wide = catalogue.entries[general]
    kinds = [entry for name, entry in catalogue.entries.items() if general in catalogue.lineage(name)]
    field = "sd" if wide.sd else "mu"
    assert len(kinds) > 3
    assert [entry.id for entry in kinds if not holds(getattr(wide, field), getattr(entry, field))] == []


@pytest.mark.parametrize(
    ("name", "first", "second"),
    [
        ("EPS / Mineralwolle", "EPS", "Mineralwolle"),
        ("Stahlbeton gedämmt", "Stahlbeton", "Dämmung"),
        ("Kalksandstein oder Porenbeton", "Kalksandstein", "Porenbeton"),
        ("Ziegel/Kalksandstein", "Ziegel", "Kalksandstein"),
        ("Beton / Leichtbeton", "Beton", "Leichtbeton"),
        ("Mauerwerk/Beton", "Mauerwerk", "Beton"),
        ("Estrich oder Beton", "Estrich", "Beton"),
        ("MW 240", "Mauerwerk", "Mineralwolle"),
    ],
)
def test_a_name_with_two_meanings_holds_both(name, first, second):
    both, parts = match(name), (match(first), match(second))
    assert all(holds(both.mu, part.mu) and holds(both.conductivity, part.conductivity) for part in parts)
    assert both.kind == (parts[0].kind if parts[0].kind == parts[1].kind else None)


@pytest.mark.parametrize(
    ("name", "field", "expected"),
    [
        ("Mineralwolle WLG 035", "conductivity", Span(0.030, 0.035, 0.036)),
        ("WLS032", "conductivity", Span(0.031, 0.032, 0.033)),
        ("Kerndämmung 032", "conductivity", Span(0.031, 0.032, 0.033)),
        ("EPS 040 DEO", "conductivity", Span(0.035, 0.040, 0.041)),
        ("Ziegel λ=0,09", "conductivity", Span.exactly(0.09)),
        ("Poroton T7", "conductivity", Span.exactly(0.07)),
        ("Unipor WS09 Coriso", "conductivity", Span.exactly(0.09)),
        ("Produkt X 0.021 W/(mK)", "conductivity", Span.exactly(0.021)),
        ("Dampfbremse sd=2,3m", "sd", Span.exactly(2.3)),
        ("Folie sd-Wert 4-25 m", "sd", Span(4, 10, 25)),
        ("Dampfsperre sd > 1500 m", "sd", Span(1500, 1500, 5000)),
        ("Unterspannbahn s_d ≤ 0,1 m", "sd", Span(0.01, 0.1, 0.1)),
        ("OSB µ=200", "mu", Span.exactly(200)),
    ],
)
def test_a_name_may_state_a_value(name, field, expected):
    assert getattr(match(name), field) == expected


@pytest.mark.parametrize(
    ("name", "bare"),
    [
        ("EPS 040 mm", "EPS"),
        ("Poroton T 17,5", "Poroton"),
        ("035 EPS", "EPS"),
        ("EPS 020", "EPS"),
        ("Dämmung 040", "Dämmung"),
        ("Dampfsperre sd=1.500 m", "Dampfsperre"),
        ("Stahlbeton 0,24 W/(m²K)", "Stahlbeton"),
        ("Dampfbremse sd=0", "Dampfbremse"),
    ],
)
def test_other_numbers_narrow_nothing(name, bare):
    assert match(name) == match(bare)


@pytest.mark.parametrize(
    ("name", "traits"),
    [
        ("Luftschicht, stark belüftet", {"VENTILATED"}),
        ("Luftschicht unbelüftet", {"STILL"}),
        ("Lame d'air non ventilée", {"STILL"}),
        ("Luftschicht, schwach belüftet", {"WEAKLY_VENTILATED"}),
        ("Luftschicht teilbelüftet", {"WEAKLY_VENTILATED"}),
        ("Luftschicht n. belüftet", {"STILL"}),
        ("Luftschicht belüftet / unbelüftet", set()),
        ("Luftschicht ohne Hinterlüftung", {"STILL"}),
        ("Mineralwolle zwischen Sparren", {"MINERAL_WOOL", "TIMBER_FRAME"}),
        ("Metallständer mit Mineralwolle", {"MINERAL_WOOL", "METAL_FRAME"}),
        ("Außenputz wasserabweisend", {"OUTER_FACE", "WATER_REPELLENT"}),
        ("Außenputz nicht wasserabweisend", {"OUTER_FACE"}),
        ("Sichtmauerwerk", {"FACING"}),
    ],
)
def test_words_add_traits(name, traits):
    assert set(match(name).traits) == traits


@settings(max_examples=300, derandomize=True, deadline=None)
@given(st.lists(st.sampled_from([*LABELS, "sd>", "λ=", "μ ", "0", "0,0001", "99999", "ohne"]) | st.text(), max_size=5))
def test_any_name_gives_plausible_ranges_or_none(parts):
    if entry := match(" ".join(parts)):
        assert_plausible(entry)
