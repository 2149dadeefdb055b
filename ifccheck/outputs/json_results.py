"""The results as JSON."""

import json
from dataclasses import fields
from typing import Any, BinaryIO

from ifccheck.core.results import Results
from ifccheck.outputs.job import Job


def write(results: Results, job: Job, stream: BinaryIO) -> None:
    text = json.dumps(results, default=_fields, ensure_ascii=False, allow_nan=False, indent=1)
    stream.write(text.encode(errors="replace") + b"\n")


def _fields(record: Any) -> dict[str, Any]:
    return {field.name: getattr(record, field.name) for field in fields(record) if field.metadata.get("json", True)}
