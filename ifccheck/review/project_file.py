"""Adds answers to the project file and takes them out, and leaves every other line as it is.

tomlkit gathers blocks of one name when it writes a whole file, which would move people's comments. So the file is
split into its statements, and tomlkit reads and writes those.
"""

import codecs
import hashlib
import os
import re
import time
import tomllib
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError

from ifccheck.core.errors import InputError
from ifccheck.core.files import cause_of, decode, unreadable, whole_file
from ifccheck.core.messages import Text

# Ends the first line of each block that the page wrote.
_MARK = "# ifccheck review"
SHELL = "shell_model"
_BLOCKS = ("material", "elements", "answer")
_TARGETS = ("name", "select")
_PATHS = ("materials", "library", "profiles", "sheeting_tables")
_LONGEST_WRITE = 5.0  # s


class _ChangedError(Exception):
    """Somebody else wrote the file while we were about to."""


@dataclass
class Answer:
    """A block of the file, one value of its `[site]`, or its `shell_model`. `statements` are its places."""

    kind: str
    statements: list[int]
    is_ours: bool = False
    values: dict[str, Any] = field(default_factory=dict)
    id: str = ""

    @property
    def given(self) -> dict[tuple[str, ...], Any]:
        """What it sets, under each value's dotted key."""
        return dict(_flat({key: value for key, value in self.values.items() if key not in _TARGETS}))

    def is_about_the_same(self, other: "Answer") -> bool:
        targets = [[answer.values.get(key) for key in _TARGETS] for answer in (self, other)]
        return self.kind == other.kind and targets[0] == targets[1] and self.given.keys() == other.given.keys()


def answers_in(file: Path) -> list[Answer]:
    return _answers(_statements(decode(_read(file))))


def add(file: Path, block: str) -> str:
    """Appends a block, in place of one that the page wrote on the same matter. Returns the answer's id."""
    header, _, body = block.partition("\n")
    lines = _statements(f"{header}  {_MARK}\n{body}\n")
    (new,) = _answers(lines)

    def appended(statements: list[str]) -> list[str]:
        earlier = [answer for answer in _answers(statements) if answer.is_ours and answer.is_about_the_same(new)]
        kept = _without(statements, earlier)
        # A table in single brackets could have no second one after it.
        kept = [re.sub(rf"^(\s*)\[\s*({new.kind})\s*\]", r"\1[[\2]]", statement) for statement in kept]
        return [*kept, *["\n"] * bool(kept), *lines]

    return _answers(_edit(file, appended))[-1].id


def declare_shell(file: Path) -> str:
    """Says that the model has no insulation yet. Such a key must stand before all blocks. Returns the answer's id."""

    def declared(statements: list[str]) -> list[str]:
        kept = _without(statements, [answer for answer in _answers(statements) if answer.kind == SHELL])
        return [f"{SHELL} = true  {_MARK}\n", *kept]

    return _answers(_edit(file, declared))[0].id


def take_back(file: Path, answer_id: str) -> None:
    """Deletes what the page wrote. What a person wrote is turned into comments."""

    def shortened(statements: list[str]) -> list[str]:
        if not (found := [answer for answer in _answers(statements) if answer.id == answer_id]):
            raise InputError(Text("review.answer_gone"))
        return _without(statements, found)

    _edit(file, shortened)


def copy_project(source: Path, target: Path) -> None:
    """Copies a project file into another folder, with the paths in it made absolute."""

    def absolute(value: Any) -> Any:
        if isinstance(value, list):
            return list(map(absolute, value))
        return (source.parent / value.replace("\\", "/")).as_posix() if isinstance(value, str) else value

    copied, table = [], ""
    for statement in _statements(decode(_read(source))):
        if statement.lstrip().startswith("["):
            table = next(iter(_parsed(statement) or ()), "?")
        elif document := _parsed(statement):
            for key in [key for key in document if table == "together" or (not table and key in _PATHS)]:
                document[key] = absolute(document.unwrap()[key])
            statement = document.as_string()
        copied.append(statement)
    _edit(target, lambda statements: copied, checked=False)


def _edit(file: Path, change: Callable[[list[str]], list[str]], *, checked: bool = True) -> list[str]:
    """Replaces the file, whole or not at all, by a change of what it holds at this moment."""
    file = file.resolve()
    with _locked(file):
        while True:
            before = _read(file)
            original = decode(before)
            statements = change(_statements(original))
            text = "".join(statements)
            try:
                tomllib.loads(text.replace("\xa0", " ") if checked else "")
            except tomllib.TOMLDecodeError as error:
                raise InputError(Text("review.cannot_add", file=file, cause=error)) from error
            # With a byte-order mark where it had one, or another encoding, so that the same editor reads it.
            mark = b"" if before == original.encode() else codecs.BOM_UTF8
            with suppress(_ChangedError):
                with whole_file(file) as stream:
                    stream.write(mark + text.replace("\n", "\r\n" if "\r\n" in original else "\n").encode())
                    stream.flush()
                    os.fsync(stream.fileno())
                    if _read(file) != before:
                        raise _ChangedError
                return statements


@contextmanager
def _locked(file: Path) -> Iterator[None]:
    """Keeps out the review of another model that shares the file. One that was killed is not waited for long."""
    lock, deadline = file.with_name(f".{file.name}.lock"), time.monotonic() + _LONGEST_WRITE
    while time.monotonic() < deadline:
        try:
            file.parent.mkdir(parents=True, exist_ok=True)
            lock.touch(exist_ok=False)
            break
        except FileExistsError:
            time.sleep(0.02)
        except OSError as error:
            raise InputError(Text("core.output_failed", file=file, cause=cause_of(error))) from error
    try:
        yield
    finally:
        with suppress(OSError):
            lock.unlink()


def _read(file: Path) -> bytes:
    try:
        return file.read_bytes()
    except FileNotFoundError:
        return b""
    except OSError as error:
        raise unreadable(file, error) from error


def _parsed(statement: str) -> tomlkit.TOMLDocument | None:
    try:
        return tomlkit.parse(statement)
    except TOMLKitError:
        return None


def _values(text: str) -> dict[str, Any] | None:
    """As the check reads them."""
    try:
        return tomllib.loads(text.replace("\xa0", " "))
    except tomllib.TOMLDecodeError:
        return None


def _statements(text: str) -> list[str]:
    """Splits TOML into comments, blank lines, headers and values. Only a value can run over several lines."""
    statements, pending = [], ""
    for line in re.split(r"\r\n|\r|\n", re.sub(r"(\r\n|\r|\n)\Z", "", text)) if text else ():
        may_end = not pending or any(sign in line for sign in ("]", '"""', "'''"))
        pending += f"{line}\n"
        if may_end and _values(pending) is not None:
            statements.append(pending)
            pending = ""
    return statements + [pending] * bool(pending)


def _answers(statements: list[str]) -> list[Answer]:
    answers: list[Answer] = []
    table = ""
    for place, statement in enumerate(statements):
        if not (values := _values(statement)):
            continue
        if statement.lstrip().startswith("["):
            table, inner = next(iter(values.items()))
            if table in _BLOCKS and (inner in ({}, [{}]) or not answers or answers[-1].kind != table):
                answers.append(Answer(table, [], statement.rstrip().endswith(_MARK)))
        elif table == "site" or (not table and "site" in values):
            answers.append(Answer("answer", [place], values={"site": values} if table else values))
        elif not table and SHELL in values:
            answers.append(Answer(SHELL, [place], statement.rstrip().endswith(_MARK), values))
        if table in _BLOCKS:
            answers[-1].statements.append(place)
    seen: Counter[str] = Counter()
    for answer in answers:
        if not answer.values:
            block = (_values("".join(statements[place] for place in answer.statements)) or {}).get(answer.kind, {})
            answer.values = block[0] if isinstance(block, list) else block
        # By content, so that an edit elsewhere in the file cannot make a click hit another answer.
        digest = hashlib.sha256(ascii((answer.kind, answer.values)).encode()).hexdigest()[:12]
        seen[digest] += 1
        answer.id = f"{digest}-{seen[digest]}"
    return [answer for answer in answers if answer.given]


def _without(statements: list[str], answers: list[Answer]) -> list[str]:
    kept = dict(enumerate(statements))
    for answer in answers:
        for place in answer.statements:
            if answer.is_ours and (place == answer.statements[0] or not _has_comment(kept[place])):
                del kept[place]
            else:
                kept[place] = "".join(f"# {line}\n" for line in kept[place][:-1].split("\n"))
        if answer.is_ours and kept.get(answer.statements[0] - 1) == "\n":
            del kept[answer.statements[0] - 1]
    return list(kept.values())


def _has_comment(statement: str) -> bool:
    """Whether it has more `#` than its values account for."""
    return statement.count("#") > repr(_values(statement)).count("#")


def _flat(values: dict[str, Any], above: tuple[str, ...] = ()) -> Iterator[tuple[tuple[str, ...], Any]]:
    for key, value in values.items():
        yield from _flat(value, (*above, key)) if isinstance(value, dict) else [((*above, key), value)]
