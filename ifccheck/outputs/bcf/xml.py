"""Building XML that stays well-formed whatever the model's text holds, and mending what other tools wrote."""

import re
from collections.abc import Sequence
from datetime import UTC, datetime

from lxml import etree

Node = etree._Element
_NOT_XML = re.compile("[^\t\n\r\x20-\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")


class DoctypeError(ValueError):
    """BCF has no use for a document type, and entities can only come from one."""


def clean(text: str) -> str:
    return _NOT_XML.sub("\ufffd", text)


def add(parent: Node, tag: str, text: str | None = None, **attributes: str) -> Node:
    node = etree.SubElement(parent, tag, {name: clean(value) for name, value in attributes.items()})
    node.text = None if text is None else clean(text)
    return node


def child(parent: Node, tag: str) -> Node:
    """The first child of that name, added if there is none."""
    found = parent.find(tag)
    return add(parent, tag) if found is None else found


def text_of(parent: Node, path: str) -> str:
    found = parent.find(path)
    return "" if found is None else "".join(map(str, found.itertext())).strip()


def remove(parent: Node, path: str) -> list[Node]:
    nodes = parent.findall(path)
    for node in nodes:
        if (holder := node.getparent()) is not None:
            holder.remove(node)
    return nodes


def remove_empty(parent: Node, *paths: str) -> None:
    for path in paths:
        for node in parent.findall(path):
            if not len(node) and not (node.text or "").strip() and (holder := node.getparent()) is not None:
                holder.remove(node)


def wrap(parent: Node, container: str, nodes: Sequence[Node], tag: str | None = None) -> None:
    if nodes:
        add(parent, container).extend(nodes)
    for node in nodes if tag else ():
        node.tag = tag or node.tag


def put_in_order(parent: Node, order: str) -> None:
    """Children in the order of these names; those that we do not know follow."""
    ranks = {tag: rank for rank, tag in enumerate(order.split())}
    parent[:] = sorted(parent, key=lambda node: ranks.get(node.tag, len(ranks)))


def parsed(data: bytes) -> Node:
    parser = etree.XMLParser(
        resolve_entities=False, no_network=True, remove_blank_text=True, remove_comments=True, remove_pis=True
    )
    root = etree.fromstring(data.lstrip(), parser)
    if root.getroottree().docinfo.internalDTD is not None:
        raise DoctypeError
    if namespace := etree.QName(root).namespace:
        for node in list(root.iter(f"{{{namespace}}}*")):
            node.tag = etree.QName(node).localname
        etree.cleanup_namespaces(root)
    return root


def serialised(root: Node, original: bytes | None = None) -> bytes:
    """The original bytes, where they say the same."""
    if original is not None and _content(parsed(original)) == _content(root):
        return original
    return etree.tostring(root, xml_declaration=True, encoding="UTF-8", pretty_print=True)


def _content(root: Node) -> list[object]:
    return [(node.tag, sorted(node.items()), node.text or "", node.tail or "", len(node)) for node in root.iter()]


def moment(text: str) -> datetime | None:
    """A date without a zone is UTC."""
    try:
        date = datetime.fromisoformat(text)
        return date.replace(tzinfo=date.tzinfo or UTC).astimezone(UTC)
    except (ValueError, OverflowError):
        return None


def stamp(date: datetime) -> str:
    return date.isoformat(timespec="seconds").replace("+00:00", "Z")
