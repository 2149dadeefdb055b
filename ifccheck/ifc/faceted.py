"""Items made of faces are most of a large file's entities, so they are kept from the parser and read by `facets`.

The parser gets an empty stand-in for each. `Faceted.restore` fills those that the geometry kernel is to read.
"""

from collections.abc import Iterable, Sequence
from typing import Any

import ifcopenshell
import numpy as np

from ifccheck.ifc.facets import FACE_SET, Reading, read_facets
from ifccheck.ifc.index import Index, indexed
from ifccheck.ifc.mesh import Integers
from ifccheck.ifc.source import with_profile_names

# With their number of attributes.
ITEMS = {
    "IfcFacetedBrep": 1,
    "IfcAdvancedBrep": 1,
    "IfcFaceBasedSurfaceModel": 1,
    "IfcShellBasedSurfaceModel": 1,
    FACE_SET: 4,
}
# The shapes of space boundaries, which nothing reads.
_UNREAD = {"IfcConnectionSurfaceGeometry": 2}
_WORTH_NO_COPY = 0.7
_FILE = (
    "ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');FILE_SCHEMA(('{}'));ENDSEC;"
    "DATA;{}ENDSEC;END-ISO-10303-21;"
)


class Faceted:
    """The faceted items of a file, with all that they are made of."""

    def __init__(self, index: Index, items: Integers) -> None:
        self._index = index
        self._rows = dict(zip(index.ids[items].tolist(), items.tolist(), strict=True))
        self._stand_ins: set[int] = set()

    @classmethod
    def of_entities(cls, items: Iterable[Any]) -> "Faceted":
        """From a file that is already open."""
        entities = {entity.id(): entity for item in items for entity in item.file.traverse(item)}
        index, _ = indexed("".join(f"{entity.to_string()};" for entity in entities.values()).encode())
        return cls(index, index.rows_of(*ITEMS))

    @classmethod
    def split_off(cls, index: Index, *, whole: bool) -> tuple["Faceted", list[bytes] | None]:
        """With the pieces of the file that are left for the parser; None if that is to get the `whole`."""
        holders = index.rows_of(*ITEMS, *_UNREAD)
        are_items = index.is_a(holders, *ITEMS)
        made_of = index.reached(holders[are_items])
        if np.count_nonzero(made_of) > _WORTH_NO_COPY * len(made_of) and not whole:
            faceted = cls(index, holders[are_items])
        else:
            faceted = cls(index.part(made_of), np.searchsorted(np.flatnonzero(made_of), holders[are_items]))
        if whole or not len(holders):
            return faceted, None
        faceted._stand_ins = set(faceted._rows)
        is_holder = np.zeros_like(made_of)
        is_holder[holders] = True
        kept = index.reached(np.flatnonzero(~(made_of | index.reached(holders[~are_items]))), ends=is_holder)
        head, tail = index.text[: index.offsets[0]].tobytes(), index.text[index.offsets[-1] :].tobytes()
        return faceted, [head, index.text_of(kept & ~is_holder), _stand_ins(index, holders), tail]

    def meshes(self, groups: Sequence[Sequence[int]], length_unit: float) -> list[Reading]:
        """One for each group of items' ids."""
        return read_facets(self._index, [[self._rows[item] for item in group] for group in groups], length_unit)

    def restore(self, file: Any, representation: Any) -> None:
        items = [entity for entity in file.traverse(representation) if entity.id() in self._stand_ins]
        if not items:
            return
        text = self._index.text_of(self._index.reached(np.array([self._rows[item.id()] for item in items])))
        source = ifcopenshell.file.from_string(_FILE.format(file.schema_identifier, with_profile_names(text).decode()))

        def copied(value: Any) -> Any:
            if isinstance(value, tuple):
                return tuple(map(copied, value))
            return file.add(value) if isinstance(value, ifcopenshell.entity_instance) else value

        for item in items:
            for number, value in enumerate(source.by_id(item.id())):
                if value is not None:
                    item[number] = copied(value)
            self._stand_ins.remove(item.id())


def _stand_ins(index: Index, holders: Integers) -> bytes:
    lines = []
    for name, count in (ITEMS | _UNREAD).items():
        line = f"#%d={name.upper()}({','.join('$' * count)});\n".encode()
        lines += [line % number for number in index.ids[holders[index.is_a(holders, name)]].tolist()]
    return b"".join(lines)
