"""Items that are made of plane faces with straight edges, read many at once from the text of their entities."""

from collections.abc import Sequence
from itertools import chain, pairwise

import numpy as np

from ifccheck.core.threads import in_threads
from ifccheck.ifc.faults import BadGeometry, NeedsKernel
from ifccheck.ifc.index import Index
from ifccheck.ifc.literals import last_letters, number_lists
from ifccheck.ifc.mesh import Flags, Floats, Integers, Mesh, spread
from ifccheck.ifc.polygons import Rings

FACE_SET = "IfcPolygonalFaceSet"
_FACES_AT_ONCE = 12_000
_FARTHEST = 1e15
# A mesh, or why there is none.
Reading = Mesh | type[NeedsKernel] | type[BadGeometry]


def read_facets(index: Index, groups: Sequence[Sequence[int]], length_unit: float) -> list[Reading]:
    """A mesh for each group of rows, which are all face sets or all made of shells."""
    meshes: dict[int, Reading] = {}
    are_sets = index.is_a(np.array([group[0] for group in groups], dtype=np.int64), FACE_SET)
    for reader, chosen in ((_FaceSets, are_sets), (_Shells, ~are_sets)):
        if numbers := np.flatnonzero(chosen).tolist():
            found = _in_batches(reader, index, [groups[number] for number in numbers], length_unit)
            meshes.update(zip(numbers, found, strict=True))
    return [meshes[number] for number in range(len(groups))]


def _in_batches(
    reader: type["_Batch"], index: Index, groups: Sequence[Sequence[int]], length_unit: float
) -> list[Reading]:
    def read(part: Sequence[Sequence[int]]) -> list[Reading]:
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

    def meshes(self, length_unit: float) -> list[Reading]:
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
