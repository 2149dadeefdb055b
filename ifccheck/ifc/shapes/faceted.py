"""Reads items made of plane faces, many at once, from the text of their entities.

They are most of a large file's entities, so the parser gets only an empty stand-in for each. `Faceted.restore` fills
those that the geometry kernel is to read.
"""

from collections.abc import Iterable, Sequence
from itertools import chain, pairwise
from typing import Any

import ifcopenshell
import numpy as np

from ifccheck.core.arrays import Flags, Floats, Integers, spread
from ifccheck.core.threads import in_threads
from ifccheck.geometry.errors import BadGeometry, NeedsKernel
from ifccheck.geometry.mesh import Mesh
from ifccheck.geometry.polygons import Rings
from ifccheck.ifc.schemas import with_unset_names
from ifccheck.step.index import Index, indexed
from ifccheck.step.literals import last_letters, number_lists

FACE_SET = "IfcPolygonalFaceSet"
_FACES_AT_ONCE = 12_000
_FARTHEST = 1e15
# A mesh, or why there is none.
MeshOrError = Mesh | type[NeedsKernel] | type[BadGeometry]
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
        """Collects these items from a file that is already open."""
        entities = {entity.id(): entity for item in items for entity in item.file.traverse(item)}
        index, _ = indexed("".join(f"{entity.to_string()};" for entity in entities.values()).encode())
        return cls(index, index.rows_of(*ITEMS))

    @classmethod
    def split_off(cls, index: Index, *, whole: bool) -> tuple["Faceted", list[bytes] | None]:
        """Takes the faceted items out of a file, and returns them with the pieces of text left for the parser.

        Those are None if the parser is to get the `whole` file.
        """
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

    def meshes(self, groups: Sequence[Sequence[int]], length_unit: float) -> list[MeshOrError]:
        """Reads one mesh for each group of items' ids, or says why there is none."""
        return _read_groups(self._index, [[self._rows[item] for item in group] for group in groups], length_unit)

    def parsed(self, items: Sequence[int], schema: str) -> Any:
        """Opens a small file of just these items, with the ids that they have in the model."""
        text = self._index.text_from(np.array([self._rows[item] for item in items]))
        return ifcopenshell.file.from_string(_FILE.format(schema, with_unset_names(text).decode()))

    def restore(self, file: Any, shape: Any) -> None:
        """Fills the stand-ins of a representation or an item in the parser's file, for the geometry kernel to read."""
        items = [entity for entity in file.traverse(shape) if entity.id() in self._stand_ins]
        if not items:
            return
        source = self.parsed([item.id() for item in items], file.schema_identifier)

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


def _read_groups(index: Index, groups: Sequence[Sequence[int]], length_unit: float) -> list[MeshOrError]:
    """A mesh for each group of rows, which are all face sets or all made of shells."""
    meshes: dict[int, MeshOrError] = {}
    are_sets = index.is_a(np.array([group[0] for group in groups], dtype=np.int64), FACE_SET)
    for reader, chosen in ((_FaceSets, are_sets), (_Shells, ~are_sets)):
        if numbers := np.flatnonzero(chosen).tolist():
            found = _in_batches(reader, index, [groups[number] for number in numbers], length_unit)
            meshes.update(zip(numbers, found, strict=True))
    return [meshes[number] for number in range(len(groups))]


def _in_batches(
    reader: type["_Batch"], index: Index, groups: Sequence[Sequence[int]], length_unit: float
) -> list[MeshOrError]:
    def read(part: Sequence[Sequence[int]]) -> list[MeshOrError]:
        try:
            with np.errstate(all="ignore"):
                return reader(index, part).meshes(length_unit)
        except ValueError:
            return [BadGeometry] if len(part) == 1 else read(part[: len(part) // 2]) + read(part[len(part) // 2 :])

    whole = reader(index, groups)
    faces = np.bincount(whole.group_of[whole.item_of], minlength=len(groups))
    cuts = np.flatnonzero(np.diff(np.cumsum(faces) // _FACES_AT_ONCE)) + 1
    return list(chain(*in_threads(read, [groups[a:b] for a, b in pairwise([0, *cuts.tolist(), len(groups)])])))


class _Batch:
    """`group_of` holds each item's group, and `item_of` each face's item."""

    def __init__(self, index: Index, groups: Sequence[Sequence[int]]) -> None:
        self._index = index
        self._items = np.fromiter(chain(*groups), dtype=np.int64)
        self._refused = np.zeros(len(groups), dtype=bool)
        self.group_of = np.arange(len(groups), dtype=np.int64).repeat([len(group) for group in groups])
        self.item_of, self._faces = self._find_faces()

    def _find_faces(self) -> tuple[Integers, Integers]:
        raise NotImplementedError

    def _read(self) -> tuple[Floats, Integers, Rings]:
        """The vertices group after group, the group of each, and the rings of the groups that are not refused."""
        raise NotImplementedError

    def meshes(self, length_unit: float) -> list[MeshOrError]:
        vertices, group_of_vertex, rings = self._read()
        if not np.abs(vertices).max(initial=0.0) < _FARTHEST:
            raise ValueError("a coordinate is not finite")
        vertices = vertices * length_unit
        triangles, faces = rings.triangles(vertices)
        items = self.item_of[faces]
        groups, numbers = self.group_of[items], np.arange(len(self._refused) + 1)
        first_vertices, ids = np.searchsorted(group_of_vertex, numbers), self._index.ids[self._items][items]
        triangles -= first_vertices[groups, None]
        spans = zip(pairwise(first_vertices.tolist()), pairwise(np.searchsorted(groups, numbers).tolist()), strict=True)
        return [
            NeedsKernel if refused else Mesh(vertices[a:b], triangles[c:d], ids[c:d])
            for refused, ((a, b), (c, d)) in zip(self._refused.tolist(), spans, strict=True)
        ]

    def _require(self, holds: Flags, faces: Integers) -> None:
        self._refused[self.group_of[self.item_of[faces[~holds]]]] = True

    def _accepted(self, faces: Integers) -> Flags:
        return ~self._refused[self.group_of[self.item_of[faces]]]

    def _points(self, rows: Integers) -> tuple[Floats, Integers]:
        """Those of points or point lists, and which entity holds each."""
        lists = number_lists(self._index, rows, tagged=True)
        if (lists.sizes != 3).any():
            raise ValueError("a point is not in space")
        return lists.values.reshape(-1, 3), lists.which


class _FaceSets(_Batch):
    def _find_faces(self) -> tuple[Integers, Integers]:
        item_of, members = self._index.references(self._items)
        is_face = np.diff(item_of, prepend=-1) == 0
        return item_of[is_face], members[is_face]

    def _read(self) -> tuple[Floats, Integers, Rings]:
        index, point_lists, faces = self._index, self._index.reference(self._items), np.arange(len(self._faces))
        self._refused[self.group_of[~index.is_a(point_lists, "IfcCartesianPointList3D")]] = True
        self._require(index.is_a(self._faces, "IfcIndexedPolygonalFace", "IfcIndexedPolygonalFaceWithVoids"), faces)
        items, faces = np.flatnonzero(~self._refused[self.group_of]), faces[self._accepted(faces)]
        vertices, which = self._points(point_lists[items])
        points = np.bincount(items[which], minlength=len(self._items))
        lists = number_lists(index, self._faces[faces])
        numbers, item = lists.values, self.item_of[faces[lists.which]].repeat(lists.sizes)
        if len(reordered := items[last_letters(index, self._items[items]) != ord("$")]):  # by PnIndex
            orders, counts = number_lists(index, self._items[reordered], last=True), np.zeros_like(points)
            counts[reordered[orders.which]] = orders.sizes
            indirect = counts[item] > 0
            numbers[indirect] = orders.values[_places(numbers[indirect], item[indirect], counts)]
        rings = Rings(_places(numbers, item, points), lists.sizes, faces[lists.which])
        return vertices, self.group_of[items[which]], rings


def _places(numbers: Floats, lists: Integers, sizes: Integers) -> Integers:
    """Where members of lists, counted from one, lie once the lists are joined."""
    if not ((numbers >= 1) & (numbers <= sizes[lists])).all():
        raise ValueError("a face has a point that its set lacks")
    return np.asarray(numbers.astype(np.int64) - 1 + (np.cumsum(sizes) - sizes)[lists])


class _Shells(_Batch):
    def _find_faces(self) -> tuple[Integers, Integers]:
        item_of, shells = self._index.references(self._items)
        are_shells = self._index.is_a(shells, "IfcClosedShell", "IfcOpenShell", "IfcConnectedFaceSet")
        self._refused[self.group_of[item_of[~are_shells]]] = True
        shell_of, faces = self._index.references(shells)
        return item_of[shell_of], faces

    def _read(self) -> tuple[Floats, Integers, Rings]:
        index = self._index
        face_of, bounds = self._bounds()
        loops, forwards = index.reference(bounds), self._truth(bounds, face_of)
        of_points = index.is_a(loops, "IfcPolyLoop")
        self._require(index.is_a(loops[~of_points], "IfcEdgeLoop"), face_of[~of_points])
        sizes = index.counts(loops)
        ring, points = index.references(loops)
        if not of_points.all():
            edges = ~of_points[ring]
            points[edges] = self._edge_starts(points[edges], face_of[ring[edges]])
        if not forwards.all():
            starts, counts = (np.cumsum(sizes) - sizes)[~forwards], sizes[~forwards]
            which, places = spread(starts, counts)
            points[places] = points[(2 * starts + counts - 1)[which] - places]
        rings = Rings(points, sizes, face_of).only(self._accepted(face_of))
        rows = len(index.ids) + 1
        groups = self.group_of[self.item_of[rings.faces]].repeat(rings.sizes)
        distinct, corners = np.unique(groups * rows + rings.corners + 1, return_inverse=True)
        groups, points = distinct // rows, distinct % rows - 1
        if not index.is_a(points, "IfcCartesianPoint").all():
            raise ValueError("a corner is no point")
        vertices, which = self._points(points)
        if not np.array_equal(which, np.arange(len(points))):
            raise ValueError("a point lacks its coordinates")
        return vertices, groups, Rings(corners, rings.sizes, rings.faces)

    def _bounds(self) -> tuple[Integers, Integers]:
        """Of the faces that are plane, with the face of each."""
        index, faces = self._index, self._faces
        counts = index.counts(faces)
        others = np.flatnonzero(~index.is_a(faces, "IfcFace"))
        counts[others] = np.maximum(counts[others] - 1, 0)
        on_surface = index.is_a(faces[others], "IfcAdvancedFace", "IfcFaceSurface")
        self._require(on_surface & index.is_a(index.reference(faces[others], counts[others]), "IfcPlane"), others)
        face_of, places = spread(index.firsts[faces], counts * self._accepted(np.arange(len(faces))))
        bounds = index.targets[places].astype(np.int64)
        self._require(index.is_a(bounds, "IfcFaceOuterBound", "IfcFaceBound"), face_of)
        return face_of, bounds

    def _edge_starts(self, oriented: Integers, faces: Integers) -> Integers:
        """Where each edge begins. It must be straight."""
        index = self._index
        edges = index.reference(oriented)
        curves = index.reference(edges, 2)
        curves = np.where(index.is_a(curves, "IfcTrimmedCurve"), index.reference(curves), curves)
        straight = index.is_a(curves, "IfcLine") | (index.is_a(curves, "IfcPolyline") & (index.counts(curves) == 2))
        self._require(straight & index.is_a(oriented, "IfcOrientedEdge") & index.is_a(edges, "IfcEdgeCurve"), faces)
        return index.reference(index.reference(edges, np.where(self._truth(oriented, faces), 0, 1)))

    def _truth(self, rows: Integers, faces: Integers) -> Flags:
        letters = last_letters(self._index, np.maximum(rows, 0))
        self._require((letters == ord("T")) | (letters == ord("F")), faces)
        return np.asarray(letters == ord("T"))
