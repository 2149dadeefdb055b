"""What is left open, as questions that people can answer. Plain data in one language, as in the JSON."""

from dataclasses import dataclass, field
from typing import Any, Literal

from ifccheck.core.messages import Text

QuestionKind = Literal["material", "choice", "witness", "room", "bound", "value", "proof"]


@dataclass(frozen=True)
class Option:
    """One answer. `toml` is the project-file text that gives it, and `value` what that text sets.

    `gives` counts the question's elements by their worst verdict in its checks: "pass", "fail" or "open".
    `out_of_scope` says how many of the open ones are so because the norm's method does not cover them.
    """

    label: str
    gives: dict[str, int]
    toml: str
    value: Any
    out_of_scope: int = 0

    def outcome(self, language: str) -> str:
        """`gives` in words, such as "10 pass, 2 open"."""
        parts = (Text(f"terminal.gives_{verdict}", count=count) for verdict, count in self.gives.items() if count)
        return ", ".join(part.render(language) for part in parts)


@dataclass(frozen=True)
class Question:
    """One input of one material, type or site. `options` stand with the likeliest first; a tested value has none.

    `input` is its "Set.Property" and `unit` that of a typed number. The answer belongs `on` the "site", the
    "material" of that name, or each "element" that `select` picks. `hint` says where it is usually found.
    """

    id: str
    text: str
    checks: list[str]
    subjects: list[str]
    elements: int
    options: list[Option]
    kind: QuestionKind
    input: str
    unit: str
    hint: str
    on: str
    material: str | None = None
    select: dict[str, list[str]] = field(default_factory=dict)
