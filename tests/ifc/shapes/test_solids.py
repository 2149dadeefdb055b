"""Bodies of each form, against volumes and areas that are worked out by hand here."""

import itertools
import math
import random
import re
from contextlib import suppress
from unittest.mock import Mock

import ifcopenshell
import numpy as np
import pytest

from ifccheck import InputError
from ifccheck.geometry.errors import NeedsKernel
from ifccheck.ifc.opening import adopt, open_model
from ifccheck.ifc.shapes import faceted
from ifccheck.ifc.shapes.solids import Solids
from samples.builder import Builder, rectangle

# A U of 5 by 3 less 3 by 2, with a hole of 0.5 by 0.5, 2 high. Its rings are 20 and 2 long.
U = [(0, 0), (5, 0), (5, 3), (4, 3), (4, 1), (1, 1), (1, 3), (0, 3)]
HOLE = rectangle(0.5, 0.5, 0.25, 0.25)
U_VOLUME, U_AREA = 8.75 * 2, 2 * 8.75 + 22 * 2


def polyhedron(rings, bottom, top):
    """Points, and faces as rings of their numbers."""
    rings = [list(rings[0]), *(list(ring)[::-1] for ring in rings[1:])]
    points = [(x, y, z) for z in (bottom, top) for ring in rings for x, y in ring]
    count, numbers = len(points) // 2, iter(range(len(points)))
    loops = [[next(numbers) for _ in ring] for ring in rings]
    sides = [[[a, b, b + count, a + count]] for loop in loops for a, b in zip(loop, loop[1:] + loop[:1], strict=True)]
    return points, [[loop[::-1] for loop in loops], [[n + count for n in loop] for loop in loops], *sides]


def brep(model, points, faces, *, backwards=False, own_points=False):
    shared = [model.point(*point) for point in points]

    def bound(ring, kind):
        corners = [model.point(*points[n]) if own_points else shared[n] for n in ring]
        return model.new(kind, model.new("IfcPolyLoop", corners[::-1] if backwards else corners), not backwards)

    made = [
        [*(bound(hole, "IfcFaceBound") for hole in holes), bound(outer, "IfcFaceOuterBound")] for outer, *holes in faces
    ]
    return model.new("IfcFacetedBrep", model.new("IfcClosedShell", [model.new("IfcFace", each) for each in made]))


def advanced_brep(model, points, faces):
    corners = [model.point(*point) for point in points]
    vertices, edges = [model.new("IfcVertexPoint", corner) for corner in corners], {}

    def edge(a, b):
        low, high = sorted((a, b))
        if (low, high) not in edges:
            line = model.new("IfcPolyline", [corners[low], corners[high]])
            edges[low, high] = model.new("IfcEdgeCurve", vertices[low], vertices[high], line, True)
        return model.new("IfcOrientedEdge", EdgeElement=edges[low, high], Orientation=a < b)

    def face(rings):
        loops = (model.new("IfcEdgeLoop", list(map(edge, ring, ring[1:] + ring[:1]))) for ring in rings)
        bounds = [model.new("IfcFaceBound", loop, True) for loop in loops]
        return model.new("IfcAdvancedFace", bounds, model.new("IfcPlane", model.axes()), True)

    return model.new("IfcAdvancedBrep", model.new("IfcClosedShell", list(map(face, faces))))


def face_set(model, points, faces, *, reordered=False):
    def face(outer, *holes):
        return model.new("IfcIndexedPolygonalFace" + "WithVoids" * bool(holes), outer, *([holes] if holes else []))

    made = [face(*([n + 1 for n in ring] for ring in rings)) for rings in faces]
    listed = [[value / model.unit for value in point] for point in (points[::-1] if reordered else points)]
    order = list(range(len(points), 0, -1)) if reordered else None
    return model.new("IfcPolygonalFaceSet", model.new("IfcCartesianPointList3D", listed), True, made, order)


FORMS = {
    "brep": brep,
    "brep with reversed bounds": lambda *given: brep(*given, backwards=True),
    "brep without shared points": lambda *given: brep(*given, own_points=True),
    "advanced brep": advanced_brep,
    "face set": face_set,
    "face set with an index of points": lambda *given: face_set(*given, reordered=True),
}
SPELLINGS = {
    "plain": lambda text: text,
    "spaced": lambda text: re.sub(r"(?m)^#.*", lambda line: re.sub(r"([=(),;])", r" \1\n", line[0]), text),
    "commented": lambda text: text.replace(");\n#", "); /* (1,2,3) .F.); */\n#"),
    "exponents": lambda text: text.replace("5000.", "5.E+03").replace("250.", "2500.0E-1"),
}


def measured(opened, **options):
    """Volume and area of each wall; None for one that is broken."""
    geometry, walls = opened.geometry, opened.model.elements("IfcWall")
    geometry.prepare(walls)
    meshes = [geometry.mesh(wall, **options) for wall in walls]
    return [m and (np.linalg.det(m.triangles).sum() / 6, np.linalg.norm(m.area_vectors, axis=1).sum()) for m in meshes]


def measure(model, solid, folder, **options):
    model.element("IfcWall", "Wall", [solid])
    return measured(open_model(model.save(folder / "model.ifc")), **options)[0]


@pytest.mark.parametrize("spelling", SPELLINGS)
@pytest.mark.parametrize("form", FORMS)
def test_a_faceted_body(form, spelling, tmp_path):
    model = Builder(unit="mm")
    model.element("IfcWall", "Wall", [FORMS[form](model, *polyhedron([U, HOLE], 0, 2))])
    path = model.save(tmp_path / "model.ifc")
    path.write_text(SPELLINGS[spelling](path.read_text()))
    assert measured(open_model(path), quick=True) == [pytest.approx((U_VOLUME, U_AREA))]


@pytest.mark.parametrize("form", FORMS)
def test_a_faceted_body_in_an_open_file(form):
    model = Builder()
    model.element("IfcWall", "Wall", [FORMS[form](model, *polyhedron([U, HOLE], 0, 2))])
    assert measured(adopt(model.file, "open.ifc")) == [pytest.approx((U_VOLUME, U_AREA))]


def test_bodies_read_together_stay_apart_and_a_broken_one_costs_no_other(tmp_path, monkeypatch):
    monkeypatch.setattr(faceted, "_FACES_AT_ONCE", 40)
    model = Builder(unit="m")
    for n in range(1, 25):
        form = list(FORMS.values())[n % len(FORMS)]
        model.element("IfcWall", "Wall", [form(model, *polyhedron([rectangle(n, 1)], z, z + 1)) for z in (0, 2)])
    path = model.save(tmp_path / "model.ifc")
    path.write_text(path.read_text().replace("(12.,1.,3.)", "(12.,'x',3.)"))
    expected = [None if n == 12 else pytest.approx((2 * n, 2 * (4 * n + 2))) for n in range(1, 25)]
    assert measured(open_model(path)) == expected


def test_a_point_that_an_extrusion_shares_with_a_brep_reaches_both(tmp_path):
    model = Builder()
    faceted, extruded = brep(model, *polyhedron([rectangle(2, 1)], 0, 1)), model.prism(rectangle(3, 1), 1)
    extruded.Position.Location = faceted.Outer.CfsFaces[0].Bounds[0].Bound.Polygon[0]
    model.element("IfcWall", "Faceted", [faceted])
    model.element("IfcWall", "Extruded", [extruded])
    found = measured(open_model(model.save(tmp_path / "model.ifc")))
    assert found == [pytest.approx((2, 10)), pytest.approx((3, 14))]


@pytest.mark.parametrize("form", [brep, face_set])
def test_faces_are_read_beside_a_solid_for_the_kernel_and_the_checked_file_keeps_its_ids(form, tmp_path):
    model = Builder(unit="m")
    rod = model.new("IfcPolyline", [model.point(9, 9, 0), model.point(9, 9, 1)])
    round_one = model.new("IfcSweptDiskSolid", rod, 1.0)
    model.element("IfcWall", "Wall", [form(model, *polyhedron([U, HOLE], 0, 2)), round_one])
    opened = open_model(model.save(tmp_path / "model.ifc"))
    assert measured(opened)[0][0] == pytest.approx(U_VOLUME + math.pi, rel=2e-3)
    assert opened.layout[2] == ifcopenshell.open(tmp_path / "model.ifc").get_max_id()


def wall_less(model, *tools):
    """4 by 0.3 by 3: a volume of 3.6 and an area of 28.2."""
    solid = model.prism(rectangle(4, 0.3), 3)
    for tool in tools:
        solid = model.new("IfcBooleanResult", "DIFFERENCE", solid, tool)
    return solid


def above(model, height, ring=None, normal=(0, 0, 1)):
    plane = model.new("IfcPlane", model.axes((0, 0, height), (0, 1, 0), normal))
    if ring is None:
        return model.new("IfcHalfSpaceSolid", plane, False)
    boundary = model.new("IfcPolyline", [model.point(*corner) for corner in (*ring, ring[0])])
    return model.new("IfcPolygonalBoundedHalfSpace", plane, False, model.axes(), boundary)


def upright_at(model, y, ring):
    half_space = above(model, 0, ring)
    half_space.BaseSurface.Position = model.axes((0, y, 0), (1, 0, 0), (0, 1, 0))
    return half_space


def niche(form):
    return lambda m: form(m, *polyhedron([rectangle(1, 0.1, 1, 0)], 1, 2))


CUTS = {
    "a plane": (lambda m: above(m, 2), 2.4, 2 * (8 + 1.2 + 0.6)),
    "a plane that misses": (lambda m: above(m, 3), 3.6, 28.2),
    # The height falls from 3 to 0 over 4, so the slope is 5 long.
    "a slope": (lambda m: above(m, 3, normal=(0.6, 0, 0.8)), 1.8, 12 + 0.3 * (3 + 4 + 5)),
    "a boundary around it all": (lambda m: above(m, 2, rectangle(9, 9, -1, -1)), 2.4, 19.6),
    "a boundary flush with the faces": (lambda m: above(m, 2, rectangle(1, 0.3)), 3.3, 26.2),
    # The U's arms take 0.5 from each end of the top metre.
    "a concave boundary": (lambda m: above(m, 2, [(x - 0.5, y - 2) for x, y in U]), 3.3, 26.2),
    # A wedge 1 long and 0.75 high, whose slope is 1.25 long. It leaves a step of 0.75.
    "a slope within a boundary": (
        lambda m: above(m, 3, rectangle(1, 0.3), normal=(0.6, 0, 0.8)),
        3.6 - 0.375 * 0.3,
        28.2 - 2 * 0.375 + 0.3 * (1.25 + 0.75 - 1),
    ),
    "the underside within a boundary": (lambda m: above(m, 1, rectangle(1, 0.3), normal=(0, 0, -1)), 3.3, 26.2),
    "an upright plane within a boundary": (lambda m: above(m, 0, rectangle(1, 0.3), normal=(1, 0, 0)), 2.7, 21.6),
    "a plane that only touches its boundary": (
        lambda m: upright_at(m, 0.15, rectangle(6, 0.15, -1, 0)),
        3.6,
        28.2,
    ),
    # Only the L's foot, 1 by 0.15, lies beyond the plane. It takes a corner, which leaves the upright faces' area.
    "a plane along a part of its boundary": (
        lambda m: upright_at(m, 0.15, [(-1, 0), (5, 0), (5, 0.15), (1, 0.15), (1, 1), (-1, 1)]),
        3.6 - 0.45,
        28.2 - 0.3,
    ),
    "a boundary that only touches": (lambda m: above(m, 2, rectangle(1, 1, 4, 0)), 3.6, 28.2),
    "a boundary elsewhere": (lambda m: above(m, 2, rectangle(1, 1, 5, 0)), 3.6, 28.2),
    "a flush extrusion": (lambda m: m.prism(rectangle(1, 0.3, 1, 0), 1, (0, 0, 1)), 3.3, 28.2 - 2 + 1.2),
    **{f"a niche as {name}": (niche(form), 3.5, 28.6) for name, form in FORMS.items()},
}


@pytest.mark.parametrize("cut", CUTS)
def test_a_cut(cut, tmp_path):
    model, (tool, *expected) = Builder(unit="mm"), CUTS[cut]
    assert measure(model, wall_less(model, tool(model)), tmp_path, quick=True) == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize("backwards", [(), (1,), (0, 1, 2)])
def test_an_outline_of_segments_that_may_run_backwards(backwards, tmp_path):
    model, segments = Builder(unit="mm"), []
    for number, corners in enumerate((U[:4], U[3:6], [*U[5:], U[0]])):
        piece = model.new("IfcPolyline", [model.point(*at) for at in corners[:: -1 if number in backwards else 1]])
        segments.append(model.new("IfcCompositeCurveSegment", "CONTINUOUS", number not in backwards, piece))
    solid = model.prism(U, 2)
    solid.SweptArea.OuterCurve = model.new("IfcCompositeCurve", segments, False)
    assert measure(model, solid, tmp_path, quick=True) == pytest.approx((9 * 2, 2 * 9 + 20 * 2))


def test_a_cut_that_ends_a_hair_inside_the_face_leaves_no_skin(tmp_path):
    model = Builder(unit="mm")
    tool = model.prism(rectangle(1, 0.3 - 2e-8, 1, 1e-8), 1, (0, 0, 1))
    assert measure(model, wall_less(model, tool), tmp_path, quick=True) == pytest.approx((3.3, 27.4), rel=1e-5)


def test_each_area_of_a_composite_profile_is_cut(tmp_path):
    model = Builder()
    solid = wall_less(model, above(model, 2))
    leaves = [model.prism(rectangle(4, 0.1, 0, y), 3).SweptArea for y in (0, 0.2)]
    solid.FirstOperand.SweptArea = model.new("IfcCompositeProfileDef", "AREA", None, leaves)
    assert measure(model, solid, tmp_path, quick=True) == pytest.approx((1.6, 4 * (8 + 0.4 + 0.2)), rel=1e-5)


@pytest.mark.parametrize(("operator", "volume"), [("UNION", 3.6 + 8 - 0.6), ("INTERSECTION", 0.6)])
def test_solids_joined(operator, volume, tmp_path):
    model = Builder()
    solid = model.new("IfcBooleanResult", operator, wall_less(model), model.prism(rectangle(2, 2, 3, -1), 2))
    assert measure(model, solid, tmp_path, quick=True)[0] == pytest.approx(volume)


def test_openings_are_cut_on_request(tmp_path):
    model = Builder()
    wall = model.element("IfcWall", "Wall", [brep(model, *polyhedron([rectangle(4, 0.3)], 0, 3))])
    model.opening(wall, model.prism(rectangle(1, 0.3), 1), (1, 0, 1))
    opened = open_model(model.save(tmp_path / "model.ifc"))
    assert measured(opened) == [pytest.approx((3.6, 28.2))]
    assert measured(opened, openings=True, quick=True) == [pytest.approx((3.3, 27.4), rel=1e-5)]


def test_many_openings(tmp_path):
    model = Builder()
    wall = model.element("IfcWall", "Wall", [wall_less(model)])
    for x, z in itertools.product(range(10), range(5)):
        model.opening(wall, model.prism(rectangle(0.1, 0.3), 0.1), (0.2 + 0.3 * x, 0, 0.2 + 0.5 * z))
    found = measured(open_model(model.save(tmp_path / "model.ifc")), openings=True, quick=True)
    assert found == [pytest.approx((3.6 - 50 * 0.003, 28.2 + 50 * (0.12 - 0.02)), rel=1e-4)]


def test_a_boundary_that_crosses_itself_is_left_to_the_kernel(tmp_path):
    model = Builder()
    solid = wall_less(model, above(model, 2, [(0, 0), (4, 0.3), (4, 0), (0, 0.3)]))
    assert measure(model, solid, tmp_path, quick=True) is None


def test_a_plane_without_a_position_is_a_broken_body(tmp_path):
    model = Builder()
    model.element("IfcWall", "Wall", [wall_less(model, above(model, 2, normal=(0, 0, -1)))])
    model.element("IfcWall", "Wall", [wall_less(model, above(model, 2, rectangle(1, 0.3)))])
    path = model.save(tmp_path / "model.ifc")
    path.write_text(re.sub(r"IFCPLANE\(#\d+", "IFCPLANE($", path.read_text()))
    assert measured(open_model(path)) == [None, None]


def test_an_unreadable_number_spares_the_other_bodies_where_only_the_parser_reads(tmp_path):
    model = Builder(unit="m")
    for length in (7, 12):
        model.element("IfcWall", "Wall", [brep(model, *polyhedron([rectangle(length, 1)], 0, 1))])
    path = model.save(tmp_path / "model.ifc")
    text = path.read_text().replace("(12.,1.,1.)", "(1.E999,1.,1.)")
    path.write_text(re.sub(r"(POLYLOOP\(\(#\d)", "\\1\n", text))
    assert measured(open_model(path)) == [pytest.approx((7, 30)), None]


def test_a_cycle_of_cuts_is_a_broken_body(tmp_path):
    model = Builder()
    solid = wall_less(model, above(model, 2))
    solid.FirstOperand = solid
    assert measure(model, solid, tmp_path) is None


def test_mutated_faces_and_cuts_raise_nothing_and_spare_the_other_bodies(tmp_path):
    model = Builder(unit="m")
    model.element("IfcWall", "Sound", [brep(model, *polyhedron([rectangle(7, 1)], 0, 1))])
    first = model.file.get_max_id() + 1
    for form in (brep, advanced_brep, face_set):
        model.element("IfcWall", "Wall", [form(model, *polyhedron([U, HOLE], 0, 2))])
        model.element("IfcWall", "Cut", [wall_less(model, niche(form)(model), above(model, 2, U))])
    path = model.save(tmp_path / "model.ifc")
    text, dice, read = path.read_text(), random.Random(4), 0
    start = text.index(f"#{first}=")
    tokens = list(re.compile(r"#\d+(?![\d=])|(?<=[(,])-?\d+\.?\d*|\.[TF]\.|\([^()]*\)").finditer(text, start))
    for _ in range(150):
        token = dice.choice(tokens)
        junk = dice.choice(["$", "'x'", "0", "1.E999", "-7", "()", "", ".U.", f"#{dice.randint(1, 2 * first + 500)}"])
        path.write_text(text[: token.start()] + junk + text[token.end() :])
        with suppress(InputError):
            assert measured(open_model(path), quick=True)[0] == pytest.approx((7, 30)), (token, junk)
            read += 1
    assert read > 120


SECTION_SIGNS = {"bare": r"a \S\' 5", "doubled": r"a \S\'' 5", "last": r"a \S\'"}


@pytest.mark.parametrize("name", SECTION_SIGNS)
def test_a_section_sign_ends_no_string(name, tmp_path):
    model = Builder(unit="m")
    model.storey("STOREY")
    model.element("IfcWall", "Wall", [brep(model, *polyhedron([U, HOLE], 0, 2))])
    path = model.save(tmp_path / "model.ifc")
    path.write_text(path.read_text().replace("STOREY", SECTION_SIGNS[name]).replace("\nENDSEC", "/* # */\nENDSEC"))
    opened = open_model(path)
    assert opened.geometry._faceted is not None
    assert (measured(opened), opened.layout[2]) == ([pytest.approx((U_VOLUME, U_AREA))], model.file.get_max_id())


@pytest.mark.parametrize(("pattern", "broken"), [(r"(POLYLOOP\(\(#\d)", "\\1\n"), (r"0\.25,", "0.2\n5,")])
def test_a_line_may_end_within_a_reference_or_a_number(pattern, broken, tmp_path):
    model = Builder(unit="m")
    model.element("IfcWall", "Wall", [brep(model, *polyhedron([U, HOLE], 0, 2))])
    path = model.save(tmp_path / "model.ifc")
    path.write_text(re.sub(pattern, broken, path.read_text()))
    assert measured(open_model(path)) == [pytest.approx((U_VOLUME, U_AREA))]


def test_points_with_tags(tmp_path):
    model = Builder(schema="IFC4X3_ADD2")
    solid = face_set(model, *polyhedron([U, HOLE], 0, 2))
    solid.Coordinates.TagList = [f"P({n},1)" for n in range(24)]
    assert measure(model, solid, tmp_path, quick=True) == pytest.approx((U_VOLUME, U_AREA))


def test_what_looks_like_a_comment_in_a_name_stays(tmp_path):
    model = Builder()
    model.element("IfcWall", "AW /* nicht */ tragend", [brep(model, *polyhedron([U], 0, 2))])
    (wall,) = open_model(model.save(tmp_path / "model.ifc")).model.elements("IfcWall")
    assert wall.name == "AW /* nicht */ tragend"


def test_a_mapped_opening_of_solids_that_overlap(tmp_path):
    model = Builder()
    solids = [model.prism(rectangle(1, 0.3, x, 0), 1) for x in (0, 0.5)]
    shape = model.new("IfcShapeRepresentation", model.context, "Body", "SweptSolid", solids)
    target = model.new("IfcCartesianTransformationOperator3D", LocalOrigin=model.point(1, 0, 1))
    mapped = model.new("IfcMappedItem", model.new("IfcRepresentationMap", model.axes(), shape), target)
    model.opening(model.element("IfcWall", "Wall", [wall_less(model)]), mapped)
    found = measured(open_model(model.save(tmp_path / "model.ifc")), openings=True, quick=True)
    assert found == [pytest.approx((3.6 - 0.45, 28.2 - 3 + 1.5), rel=1e-5)]


def test_the_kernel_cuts_a_faceted_opening_of_any_representation(tmp_path, monkeypatch):
    monkeypatch.setattr(Solids, "pierced", Mock(side_effect=NeedsKernel))
    model = Builder(unit="m")
    solid = model.prism(rectangle(1, 1), 1)
    solid.SweptArea = model.new("IfcCircleProfileDef", "AREA", None, None, 1.0)
    hole = brep(model, *polyhedron([rectangle(0.5, 0.5)], -1, 2))
    model.opening(model.element("IfcWall", "Wall", [solid]), hole).Representation.Representations[0][1] = "Reference"
    (found,) = measured(open_model(model.save(tmp_path / "model.ifc")), openings=True)
    assert found[0] == pytest.approx(math.pi - 0.25, rel=1e-2)
