"""Reading TOML that people write: every error names the file and the key."""

import re
import tomllib
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ifccheck.core.errors import InputError
from ifccheck.core.files import read_text
from ifccheck.core.messages import Text
from ifccheck.mapping.names import nearest

FORMAT = 1
_PACKAGE = Path(__file__).parent.parent
# Inside the package once installed from a wheel; beside it in a checkout.
MAPPINGS = _PACKAGE / "mappings" if (_PACKAGE / "mappings").is_dir() else _PACKAGE.parent / "mappings"


@dataclass(frozen=True)
class Table:
    file: Path
    place: str
    values: dict[str, Any]

    @classmethod
    def load(cls, path: Path) -> "Table":
        # Text copied from a mail or a web page brings no-break spaces.
        text = "\n".join(read_text(path).splitlines()).replace("\xa0", " ")
        try:
            table = cls(path, "", tomllib.loads(_with_even_brackets(text)))
        except tomllib.TOMLDecodeError as error:
            raise InputError(Text("mapping.not_toml", file=path, cause=error)) from error
        if (table.get("format", int) or FORMAT) > FORMAT:
            raise table.error("mapping.newer_format", "format")
        return table

    def path_to(self, key: str) -> str:
        return ".".join(filter(None, (self.place, key)))

    def error(self, text_key: str, key: str = "", **values: Any) -> InputError:
        return InputError(Text("mapping.at", file=self.file, key=self.path_to(key), problem=Text(text_key, **values)))

    def allow(self, valid: Iterable[str]) -> None:
        valid = list(valid)
        for key in self.values:
            if key not in valid:
                raise self.error("mapping.unknown_key", key, nearest=nearest(key, valid))

    def get(self, key: str, kind: type) -> Any:
        value = self.values.get(key)
        if value is not None and type(value) is not kind:
            raise self.error(f"mapping.expected_{kind.__name__}", key)
        return value

    def table(self, key: str) -> "Table":
        return Table(self.file, self.path_to(key), self.get(key, dict) or {})

    def tables(self, key: str) -> list["Table"]:
        """A list of tables, or a single one."""
        items = _listed(self.values.get(key, []))
        if not all(isinstance(item, dict) for item in items):
            raise self.error("mapping.expected_dict", key)
        numbered = isinstance(self.values.get(key), list)
        return [Table(self.file, self.path_to(f"{key}[{n}]" if numbered else key), x) for n, x in enumerate(items, 1)]

    def texts(self, key: str) -> tuple[str, ...]:
        """A list of texts, or a single one."""
        items = _listed(self.values.get(key, []))
        if not all(isinstance(item, str) for item in items) or (key in self.values and not items):
            raise self.error("mapping.expected_str", key)
        return tuple(items)

    def file_named(self, key: str) -> Path | None:
        """Relative to this file, with either kind of slash."""
        name = self.get(key, str)
        return self.file.parent / name.replace("\\", "/") if name else None

    def files_named(self, key: str) -> list[Path]:
        names = self.texts(key) if self.values.get(key) != [] else ()
        return [self.file.parent / name.replace("\\", "/") for name in names]


def _with_even_brackets(text: str) -> str:
    """Doubles the brackets of a `[material]` that has a `[[material]]` beside it, as after adding an answer."""
    for name in set(re.findall(r"^[ \t]*\[\[[ \t]*(\w+)[ \t]*\]\]", text, re.M)):
        text = re.sub(rf"^([ \t]*)(\[[ \t]*{name}[ \t]*\])(?=[ \t]*(#|$))", r"\1[\2]", text, flags=re.M)
    return text


def _listed(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value]
