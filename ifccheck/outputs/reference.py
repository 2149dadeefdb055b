"""The checks and their inputs, as they are declared: for `ifccheck rules` and the reference pages.

`python -m ifccheck.outputs.reference docs/reference` writes the pages.
"""

import sys
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path
from typing import Any

from ifccheck.core.checks import Check
from ifccheck.core.inputs import InputSpec
from ifccheck.core.messages import Text, render
from ifccheck.core.quantities import Measure
from ifccheck.mapping.choices import as_typed, listed_choices
from ifccheck.mapping.profile import Profile
from ifccheck.norms import all_checks, all_records, declared_inputs

COMMAND = "python -m ifccheck.outputs.reference docs/reference"
_PLACES = {
    "element": "On an element or its type.",
    "material": "On a material.",
    "site": "In the project file's `[site]`.",
}


def holders() -> dict[str, str]:
    """Where each "Set.Property" belongs: on an "element", a "material" or the "site"."""
    return {spec.key: record.on for record in all_records() for spec in record.specs()}


def inputs_of(check: Check) -> list[InputSpec]:
    return list({spec.key: spec for spec in (*check.needs, *check.uses)}.values())


def expected(spec: InputSpec, language: str) -> str:
    """The values that an input takes, in words."""
    low, high = (None if limit is None else Measure(limit, spec.quantity, 4) for limit in (spec.low, spec.high))
    if spec.choices:
        text = Text("rules.one_of", choices=listed_choices(spec))
    elif spec.type in (bool, str):
        text = Text(f"rules.{spec.type.__name__}")
    elif low and high:
        text = Text("rules.between", low=low, high=high)
    elif low or high:
        text = Text("rules.at_least" if low else "rules.at_most", limit=low or high)
    else:
        text = Text("rules.number_in", unit=spec.quantity.symbol) if spec.quantity.symbol else Text("rules.number")
    text = Text("rules.list", item=text) if spec.is_list else text
    if not spec.required and spec.default is not None:
        text = Text("rules.assumed", text=text, default=_shown(as_typed(spec, spec.default, language), spec))
    return render(text, language)


def _shown(value: Any, spec: InputSpec) -> Any:
    if isinstance(value, tuple | list):
        return [_shown(item, spec) for item in value]
    return Measure(value, spec.quantity, 4) if spec.type is float else value


def rules(language: str) -> list[dict[str, Any]]:
    """Numbers are in SI, like those of the results."""
    on = holders()
    return [
        {
            "id": check.id,
            "title": check.title.render(language),
            "norm": check.norm.name,
            "edition": check.norm.edition,
            "clause": check.clause,
            "inputs": [
                {
                    "name": spec.key,
                    "label": spec.descriptions[language],
                    "on": on[spec.key],
                    "required": spec.required and spec in check.needs,
                    "type": {float: "number", int: "integer", bool: "boolean", str: "text"}[spec.type],
                    "list": spec.is_list,
                    "unit": spec.quantity.unit if spec.type is float else "",
                    "min": spec.low,
                    "max": spec.high,
                    "choices": list(spec.choices),
                    "default": spec.default,
                }
                for spec in inputs_of(check)
            ],
        }
        for check in all_checks()
    ]


def input_names(check: Check, required_mark: str) -> Iterator[tuple[str, list[str]]]:
    """Property names by set. Those that the check cannot do without are put into the format `required_mark`."""
    for pset, specs in groupby(sorted(inputs_of(check), key=lambda spec: spec.pset), lambda spec: spec.pset):
        yield pset, [required_mark.format(x.name) if x.required and x in check.needs else x.name for x in specs]


def pages() -> dict[str, str]:
    note = f"Generated from the declarations by `{COMMAND}`."
    return {
        "checks.md": "\n".join(["# Checks", "", note, *_check_lines(), ""]),
        "properties.md": "\n".join(["# Properties", "", note, *_property_lines(), ""]),
    }


def _check_lines() -> Iterator[str]:
    yield "A check needs its **bold** inputs wherever it applies; the others are optional or read only in some cases."
    yield "[Properties](properties.md) describes each."
    for norm, checks in groupby(all_checks(), lambda check: check.norm):
        yield from ("", f"## {norm.citation}", "", "| Id | Clause | Check | Inputs |", "|---|---|---|---|")
        for check in checks:
            inputs = "<br>".join(f"`{pset}`: {', '.join(names)}" for pset, names in input_names(check, "**{}**"))
            yield _table_row(f"`{check.id}`", check.clause, check.title.render("en"), inputs)


def _property_lines() -> Iterator[str]:
    yield "A value outside its range counts as missing. [Profiles](../profiles.md) says how values are read, and how to"
    yield "add other names; the [project file](../project-file.md) can give any of them."
    profile, on = Profile.load((), declared_inputs), holders()
    for pset, specs in sorted(declared_inputs().items()):
        places = dict.fromkeys(_PLACES[on[spec.key]] for spec in specs.values())
        others = ", ".join(f"`{name}`" for name in profile.set_aliases.get(pset, ()))
        yield from ("", f"## {pset}", "", " ".join(places) + (f" Also read from {others}." if others else ""), "")
        yield from ("| Property | Meaning | German | Values | Other names |", "|---|---|---|---|---|")
        for spec in specs.values():
            aliases = dict.fromkeys(alias.name for alias in profile.aliases.get(spec.key, ()))
            yield _table_row(
                f"`{spec.field if on[spec.key] == 'site' else spec.name}`",
                spec.descriptions["en"],
                spec.descriptions["de"],
                expected(spec, "en"),
                ", ".join(name for name in aliases if name != spec.name),
            )


def _table_row(*cells: str) -> str:
    return "| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |"


if __name__ == "__main__":
    for file_name, page in pages().items():
        Path(sys.argv[1], file_name).write_bytes(page.encode())
