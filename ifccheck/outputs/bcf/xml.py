"""Building XML that stays well-formed whatever the model's text holds."""

import re

from lxml import etree

Node = etree._Element
_NOT_XML = re.compile("[^\t\n\r\x20-\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")


def clean(text: str) -> str:
    return _NOT_XML.sub("\ufffd", text)


def add(parent: Node, tag: str, text: str | None = None, **attributes: str) -> Node:
    node = etree.SubElement(parent, tag, {name: clean(value) for name, value in attributes.items()})
    node.text = None if text is None else clean(text)
    return node


def serialised(root: Node) -> bytes:
    return etree.tostring(root, xml_declaration=True, encoding="UTF-8", pretty_print=True)
