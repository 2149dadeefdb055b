"""Finds the statement that breaks STEP's syntax. The parser says only that there is one."""

import re

from ifccheck.step.escapes import line_ends, masked
from ifccheck.step.syntax import STRING, blank_comments

_VALUE = rb"""(?:%b(?:%b)*+|"[0-9A-Fa-f]*"|[-+]?\d+(?:\.\d*)?(?:[Ee][-+]?\d+)?|\.\w+\.|#\d+|[$*])""" % (STRING, STRING)
_ITEM = rb"(?:\s*+\w*+\s*+\()*+\s*+%b?+(?:\s*+\))*+\s*+" % _VALUE
_STATEMENT = re.compile(rb"(?:#\d+\s*=\s*)?[A-Za-z][\w-]*+%b(?:,%b)*+;\s*" % (_ITEM, _ITEM))
_SHOWN = 80


def first_fault(data: bytes) -> tuple[int, bytes] | None:
    """Returns the line in which the first unreadable statement starts, and its beginning."""
    text = blank_comments(masked(data), everywhere=True)
    position = text.find(b"ISO-10303-21")
    while 0 <= position < len(text) and not text.startswith(b"END-ISO-10303-21", position):
        statement = _STATEMENT.match(text, position)
        if statement is None or not _is_balanced(statement[0]):
            return line_ends(data, 0, position) + 1, data[position : position + _SHOWN].splitlines()[0]
        position = statement.end()
    return None


def _is_balanced(statement: bytes) -> bool:
    bare = re.sub(STRING, b"", statement) if b"'" in statement else statement
    return bare.count(b"(") == bare.count(b")")
