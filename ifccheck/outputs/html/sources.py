"""A subject's inputs, with their sources as footnotes."""

from collections.abc import Collection
from string import ascii_lowercase

from ifccheck.core.messages import Text, render
from ifccheck.core.results import InputValue
from ifccheck.outputs.subjects import Judged
from ifccheck.outputs.typesetting import choice


class Sources:
    """Marks each source as it is first cited. All that the model states without doubt shares one footnote."""

    def __init__(self, judged: Judged, language: str) -> None:
        self._judged, self._language = judged, language
        self.footnotes: dict[str, str] = {}

    def mark(self, value: InputValue) -> str:
        """A letter, since a raised figure would read as a power."""
        source = Text(f"core.source_{value.source}").render(self._language)
        if value.where and (value.assumed or value.source != "model"):
            source = value.where if value.where.startswith(source) else f"{source}: {value.where}"
        turn, letter = divmod(len(self.footnotes), len(ascii_lowercase))
        return self.footnotes.setdefault(source, ascii_lowercase[letter] * (turn + 1))

    def inputs(self, without: Collection[str]) -> dict[str, list[InputValue]]:
        """Those that a check read, by owner, in the order of the subject's own list, which follows the layers."""
        read = {name for finding in self._judged.findings for name in finding.inputs}
        owners: dict[str, list[InputValue]] = {"": []}
        for value in self._judged.subject.inputs:
            if value.id in read and value.id not in without:
                owners.setdefault(value.owner, []).append(value)
        return {owner: values for owner, values in owners.items() if values}

    def text(self, value: InputValue) -> str:
        codes = value.value if isinstance(value.value, tuple | list) else [value.value]
        if not all(isinstance(code, str) for code in codes):
            return value.text
        return ", ".join(choice(code, self._language, value.name.partition(".")[2]) for code in codes)

    @property
    def assumed_inputs(self) -> set[str]:
        """The findings' assumptions that only repeat an input, which the page marks where it lists it."""
        return {
            Text(
                "core.assumed_input",
                label=f"{value.owner}: {value.label}" if value.owner else value.label,
                value=value.text,
                source=render(value.where or Text(f"core.source_{value.source}"), self._language),
            ).render(self._language)
            for value in self._judged.subject.inputs
            if value.assumed
        }
