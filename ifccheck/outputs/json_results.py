"""The results as JSON, one subject or finding to a line. Full indentation would bypass Python's fast encoder."""

import json
from dataclasses import fields
from functools import cache
from typing import Any, BinaryIO

from ifccheck.core.results import Results
from ifccheck.outputs.job import Job


def write(results: Results, job: Job, stream: BinaryIO) -> None:
    encode = json.JSONEncoder(default=_fields, ensure_ascii=False, allow_nan=False).encode

    def member(name: str, value: Any) -> str:
        if isinstance(value, list) and value:
            return f' "{name}": [\n  ' + ",\n  ".join(map(encode, value)) + "\n ]"
        return f' "{name}": {encode(value)}'

    members = ",\n".join(member(name, value) for name, value in _fields(results).items())
    stream.write(f"{{\n{members}\n}}\n".encode(errors="replace"))


def _fields(record: Any) -> dict[str, Any]:
    return {name: getattr(record, name) for name in _names(record.__class__)}


@cache
def _names(record_class: Any) -> list[str]:
    return [field.name for field in fields(record_class) if field.metadata.get("json", True)]
