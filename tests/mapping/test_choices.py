from ifccheck.core.inputs import Origin
from ifccheck.ifc.properties import Reading
from ifccheck.mapping.catalogue import named
from ifccheck.mapping.catalogue_entries import load
from ifccheck.mapping.choices import as_typed, entry_name
from ifccheck.mapping.profile import Profile
from ifccheck.mapping.values import interpret
from ifccheck.norms import declared_inputs


def test_every_choice_is_read_back_from_its_german_words_and_its_code():
    aliases = Profile.load((), declared_inputs).value_aliases
    for spec in (spec for specs in declared_inputs().values() for spec in specs.values()):
        for choice in spec.choices:
            for typed in (choice, as_typed(spec, choice, "de")):
                read = interpret(spec, [Reading(typed)], Origin.PROJECT, "", aliases=aliases.get(spec.key))
                assert getattr(read, "value", read) == ((choice,) if spec.is_list else choice), (spec.key, typed)


def test_german_files_get_words_and_english_ones_codes():
    beyond = declared_inputs()["DIN4108_Element"]["Beyond"]
    assert [as_typed(beyond, "GROUND", language) for language in ("de", "en")] == ["Erdreich", "GROUND"]


def test_every_entry_of_the_drop_down_names_itself():
    assert all(named(entry_name(key, language)).id == key for key in load().entries for language in ("de", "en"))
