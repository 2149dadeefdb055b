"""How we know our own topics, viewpoints and comments again.

Viewers drop unknown XML and files, and some rewrite authors, labels or GUIDs. So the marks are in what they keep:
the GUIDs end in a checksum, and the description and the comments in a short tag. Either is enough.
"""

import hashlib
import re
import uuid
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass

ACCEPTANCE = "acceptance"
AUTHOR = "ifccheck"
MISSING = "missing"  # Stands for the check in a topic on a missing input.
_GUID_SPACE = uuid.UUID("0c2f0a52-8f0e-4b86-a4b1-7d3f5f0e9c27")
_FOOTER = re.compile(r"\[ifccheck\s+(\S+/\S+)\s+([0-9a-f]{6})([0-9a-f]{6})([0-9a-f]{6})([0-9a-f]{6})?\]")
_EVENT = re.compile(r"\[ifccheck:\s*([a-z]+)(,\s*closed)?\]")


def stable_guid(*parts: str) -> str:
    return str(uuid.uuid5(_GUID_SPACE, ascii(parts)))


def is_guid(text: str) -> bool:
    return re.fullmatch(r"[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}", text) is not None


def is_ifc_guid(text: str) -> bool:
    return re.fullmatch(r"[0-9A-Za-z_$]{22}", text) is not None


def digest(text: str, length: int = 6) -> str:
    """Blind to white space, which viewers change."""
    return hashlib.sha256(ascii("".join(text.split())).encode()).hexdigest()[:length]


def signed_guid(kind: str, project: str, *parts: str) -> str:
    """The last twelve digits tell the project and the kind: a check's id, or "viewpoint"."""
    start = stable_guid(project, kind, *parts)[:24] + digest(project, 4)
    return start + digest(start + kind, 8)


def kind_of(guid: str, kinds: Iterable[str]) -> str | None:
    guid = guid.lower()
    return next((kind for kind in kinds if guid[28:] == digest(guid[:28] + kind, 8)), None)


def is_of_project(guid: str, project: str) -> bool:
    return guid[24:28].lower() == digest(project, 4)


def seal(checksum: str) -> bytes:
    """The comment of our zip file. It no longer fits once another tool has saved the file."""
    return f"{AUTHOR} {checksum}".encode()


def selection_digest(elements: Iterable[str]) -> str:
    return digest(",".join(sorted(set(elements))))


def with_footer(description: str, title: str, elements: Collection[str], scope: Mapping[str, Collection[str]]) -> str:
    """`scope` has the topic's checks, each with its elements. One that concerns only some has a bit for each."""
    digests = "".join(map(digest, (title, description, description.split("\n")[0]))) + selection_digest(elements)
    ordered, checks = sorted(set(elements)), []
    for check, concerned in scope.items():
        bits = sum(1 << place for place, guid in enumerate(ordered) if guid in concerned)
        checks.append(check if bits.bit_count() == len(ordered) else f"{check}={bits:x}")
    return f"{description}\n[ifccheck {'+'.join(checks)} {digests}]"


@dataclass(frozen=True)
class Description:
    """A description that came back. `body` stood before our footer, and `added` after it."""

    body: str
    added: str = ""
    checks: str = ""
    title_digest: str = ""
    body_digest: str = ""
    verdict_digest: str = ""
    selection_digest: str = ""

    @classmethod
    def read(cls, text: str) -> "Description":
        footer = _FOOTER.search(text)
        if footer is None:
            return cls(text)
        return cls(text[: footer.start()].strip(), text[footer.end() :].strip(), *footer.groups(""))

    @property
    def check(self) -> str | None:
        """The first of the footer's checks."""
        return next(iter(self.scope(set())), None)

    def scope(self, elements: set[str]) -> dict[str, set[str]]:
        """Reads which elements each check concerns. In a selection that was changed, that may be any of them."""
        if self.checks.startswith(f"{MISSING}/"):  # The name of an input may hold any sign.
            return {self.checks: elements}
        ordered, scope = sorted(elements), {}
        for entry in filter(None, self.checks.split("+")):
            check, _, digits = entry.partition("=")
            is_known = re.fullmatch("[0-9a-f]+", digits) and self.selection_digest == selection_digest(elements)
            bits = int(digits, 16) if is_known else -1
            scope[check] = {guid for place, guid in enumerate(ordered) if bits >> place & 1}
        return scope

    @property
    def edited(self) -> bool:
        return bool(self.body) and digest(self.body) != self.body_digest

    @property
    def verdict(self) -> str:
        """The line with the numbers."""
        lines = self.body.splitlines() or [""]
        return next((line for line in lines if digest(line) == self.verdict_digest), lines[0]).strip()


def with_event(comment: str, event: str, *, closed: bool) -> str:
    return f"{comment}\n[ifccheck: {event}{', closed' if closed else ''}]"


def event_of(comment: str, author: str) -> tuple[str | None, bool]:
    """What a comment of ours reports, and whether the topic was closed before it. A person's reports None.

    Issue managers put their own author on a comment, or a note behind it.
    """
    tags = [tag for tag in _EVENT.finditer(comment) if author == AUTHOR or tag.end() == len(comment)]
    return (tags[-1][1], bool(tags[-1][2])) if tags else (None, False)
