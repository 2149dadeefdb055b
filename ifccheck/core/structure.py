"""Works through a case's data without knowing its norm: to tell whether it changed, and to change its records."""

import dataclasses
import hashlib
import uuid
from collections.abc import Callable, Mapping
from enum import Enum
from functools import cache
from typing import Any, TypeVar

from ifccheck.core.inputs import Given, Inputs
from ifccheck.core.messages import Text

Data = TypeVar("Data")
_PLAIN = (str, int, float, type(None), Enum)


def fingerprint(data: object) -> str:
    """A digest that is the same only for data with the same values and sources. A bound counts, not the place in it."""
    known: dict[int, tuple[object, str]] = {}

    def digest(item: Any) -> str:
        if isinstance(item, _PLAIN):
            return repr(item)
        if id(item) not in known:
            text = ",".join(map(digest, _members(item)))
            known[id(item)] = item, hashlib.sha1(f"{type(item).__name__}({text})".encode(errors="replace")).hexdigest()
        return known[id(item)][1]

    return digest(data)


def _members(item: Any) -> Any:
    if isinstance(item, Given) and item.stands_for_its_bounds:
        return item.bounds, item.origin, item.where, item.doubt, item.rivals
    if isinstance(item, Inputs):
        return item.owner, item.entries
    if isinstance(item, Text):
        return item.key, item.values
    if isinstance(item, Mapping):
        return [part for key in sorted(item, key=repr) for part in (key, item[key])]
    if isinstance(item, tuple | list):
        return item
    if isinstance(item, set | frozenset):
        return sorted(item, key=repr)
    if dataclasses.is_dataclass(item):
        return [getattr(item, name) for name in _field_names(item.__class__)]
    # What we cannot look into never counts as unchanged.
    return [item.tolist() if hasattr(item, "tolist") else uuid.uuid4().hex]


def rebuilt(data: Data, change: Callable[[Inputs], Inputs]) -> Data:
    """Returns the data with `change` applied to each record in it. What stays the same is shared with the original."""
    known: dict[int, Any] = {}

    def rebuild(item: Any) -> Any:
        if isinstance(item, _PLAIN):
            return item
        if id(item) not in known:
            known[id(item)] = anew(item)
        return known[id(item)]

    def anew(item: Any) -> Any:
        if isinstance(item, Inputs):
            return change(item)
        if isinstance(item, tuple | list):
            items = [rebuild(member) for member in item]
            if all(new is old for new, old in zip(items, item, strict=True)):
                return item
            return getattr(item, "_make", type(item))(items)
        if isinstance(item, dict):
            values = {key: rebuild(value) for key, value in item.items()}
            return item if all(values[key] is item[key] for key in item) else values
        if dataclasses.is_dataclass(item) and not isinstance(item, type):
            members = ((name, getattr(item, name)) for name in _field_names(item.__class__))
            changed = {name: new for name, old in members if (new := rebuild(old)) is not old}
            return dataclasses.replace(item, **changed) if changed else item
        return item

    result: Data = rebuild(data)
    return result


def records_in(data: object) -> list[Inputs]:
    found: list[Inputs] = []

    def note(record: Inputs) -> Inputs:
        found.append(record)
        return record

    rebuilt(data, note)
    return found


@cache
def _field_names(kind: Any) -> list[str]:
    return [field.name for field in dataclasses.fields(kind)]
