"""The words for an input's choices, which people may type in place of the codes."""

from typing import Any

from ifccheck.core.inputs import InputSpec
from ifccheck.core.messages import LANGUAGES, Text, Wording, render, wordings
from ifccheck.mapping.names import folded

# The input that says which catalogue entry a material is. A [[material]] block may call it `is`.
IDENTITY = "DIN4108_Material.Is"


def choice_label(spec: InputSpec, value: Any) -> Any:
    """A choice in words, where there are any for it, and else its code."""
    keys = (f"choice_{spec.name}_{value}", f"choice_{value}")
    return next((Text(f"questions.{key}") for key in keys if key in wordings("questions")), str(value))


def choice_named(spec: InputSpec, text: str) -> str | None:
    """The choice that has this code, or else the only one that has these words in any language."""
    found = [choice for choice in spec.choices if folded(choice) == folded(text)] or [
        choice
        for choice in spec.choices
        if any(folded(render(choice_label(spec, choice), language)) == folded(text) for language in LANGUAGES)
    ]
    return found[0] if len(found) == 1 else None


def as_typed(spec: InputSpec, value: Any, language: str) -> Any:
    """A choice or a catalogue key as a file in this language has it. The codes are English; other values stay."""
    if isinstance(value, list | tuple):
        return [as_typed(spec, item, language) for item in value]
    if language == "en" or spec.type is not str:
        return value
    if spec.key == IDENTITY:
        return entry_name(value, language)
    words = render(choice_label(spec, value), language)
    return words if value in spec.choices and choice_named(spec, words) == value else value


def listed_choices(spec: InputSpec) -> Wording:
    """All choices as they are typed. Words stand in quotes, since some hold a comma."""

    def listed(language: str) -> str:
        typed = ((choice, as_typed(spec, choice, language)) for choice in spec.choices)
        return ", ".join(str(choice) if words == choice else f'"{words}"' for choice, words in typed)

    return Wording({language: listed(language) for language in LANGUAGES})


def entry_name(key: str, language: str) -> str:
    """The label of the catalogue entry with this key, unless that would be read as another entry."""
    from ifccheck.mapping.catalogue import named
    from ifccheck.mapping.catalogue_entries import load

    entry = load().entries.get(key)
    return entry.label[language] if entry and named(entry.label[language]).id == key else key
