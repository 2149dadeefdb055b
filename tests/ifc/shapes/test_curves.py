"""Bodies with arcs, against volumes worked out by hand and against ifcopenshell's geometry kernel."""

import math
from collections import Counter
from unittest.mock import Mock

import ifcopenshell
import ifcopenshell.geom
import numpy as np
import pytest

from ifccheck.ifc.opening import adopt, open_model
from ifccheck.ifc.shapes.kernel import Kernel
from samples.builder import Builder, rectangle

HEIGHT = 2.0


def volume(triangles):
    return np.linalg.det(triangles).sum() / 6


def is_closed(mesh):
    sides = Counter((a, b) for face in mesh.faces.tolist() for a, b in zip(face, face[1:] + face[:1], strict=True))
    return all(count == sides[b, a] for (a, b), count in sides.items())


def read(model, solids, folder, **options):
    model.element("IfcWall", "Wall", solids)
    opened = open_model(model.save(folder / "model.ifc"))
    return opened.geometry.mesh(*opened.model.elements("IfcWall"), **options)


def assert_as_the_kernel(mesh, folder):
    """Both lie up to 1 mm inside an arc, which is 1 % of a small circle's area."""
    file = ifcopenshell.open(folder / "model.ifc")
    shape = ifcopenshell.geom.create_shape(ifcopenshell.geom.settings(), *file.by_type("IfcWall"))
    vertices, faces = np.reshape(shape.geometry.verts, (-1, 3)), np.reshape(shape.geometry.faces, (-1, 3))
    assert is_closed(mesh)
    assert volume(mesh.triangles) == pytest.approx(abs(volume(vertices[faces])), rel=5e-3)
    assert mesh.bounds == pytest.approx(np.array([vertices.min(axis=0), vertices.max(axis=0)]), abs=1.5e-3)
    centres = [(np.linalg.det(t) @ t.sum(axis=1)) / volume(t) / 24 for t in (mesh.triangles, vertices[faces])]
    assert centres[0] == pytest.approx(centres[1], abs=5e-3)


def extruded(model, outline):
    if not outline.is_a("IfcProfileDef"):
        outline = model.new("IfcArbitraryClosedProfileDef", "AREA", None, outline)
    return model.new("IfcExtrudedAreaSolid", outline, model.axes(), model.new("IfcDirection", (0.0, 0.0, 1.0)), 2000.0)


def flat_axes(model, at=(0, 0), x=(1.0, 0.0)):
    return model.new("IfcAxis2Placement2D", model.point(*at), model.new("IfcDirection", x))


def line(model, *corners):
    return model.new("IfcPolyline", [model.point(*corner) for corner in corners])


def composite(model, *pieces):
    return model.new(
        "IfcCompositeCurve", [model.new("IfcCompositeCurveSegment", "CONTINUOUS", *p) for p in pieces], False
    )


def in_degrees(model):
    units = model.project.UnitsInContext
    length, radian, *others = units.Units
    factor = model.new("IfcMeasureWithUnit", model.new("IfcPlaneAngleMeasure", 0.0174532925199433), radian)
    exponents = model.new("IfcDimensionalExponents", 0, 0, 0, 0, 0, 0, 0)
    units.Units = [length, model.new("IfcConversionBasedUnit", exponents, "PLANEANGLEUNIT", "DEGREE", factor), *others]


def three_quarters(model, trim, semi_axis=2, agrees=True, same_sense=True):
    """Around (3, 1), with its x axis along y. The quarter towards +x and +y is missing."""
    position = flat_axes(model, (3, 1), (0.0, 1.0))
    conic = (
        model.new("IfcEllipse", position, 2000.0, 1000.0) if semi_axis == 1 else model.new("IfcCircle", position, 2e3)
    )
    ends = [(0.0, (3, 3)), (1.5 * math.pi, (3 + semi_axis, 1))][:: 1 if agrees else -1]
    trims = [
        [model.point(*at)] if trim == "points" else [model.new("IfcParameterValue", angle * PER_RADIAN[trim])]
        for angle, at in ends
    ]
    arc = model.new("IfcTrimmedCurve", conic, *trims, agrees, "CARTESIAN" if trim == "points" else "PARAMETER")
    legs = [ends[1][1], (3, 1), ends[0][1]]
    return composite(model, (same_sense, arc), (True, line(model, *legs[:: 1 if same_sense else -1])))


PER_RADIAN = {"radians": 1.0, "degrees": 180 / math.pi}


@pytest.mark.parametrize("trim", ["points", *PER_RADIAN])
@pytest.mark.parametrize(("agrees", "same_sense"), [(True, True), (False, True), (True, False), (False, False)])
@pytest.mark.parametrize("semi_axis", [1, 2], ids=["ellipse", "circle"])
def test_a_trimmed_arc(trim, agrees, same_sense, semi_axis, tmp_path):
    model = Builder(unit="mm")
    if trim == "degrees":
        in_degrees(model)
    mesh = read(
        model, [extruded(model, three_quarters(model, trim, semi_axis, agrees, same_sense))], tmp_path, quick=True
    )
    assert volume(mesh.triangles) == pytest.approx(0.75 * math.pi * 2 * semi_axis * HEIGHT, rel=1e-3)
    assert_as_the_kernel(mesh, tmp_path)


def test_an_arc_in_another_unit_than_the_project_states_is_not_guessed(tmp_path):
    model = Builder(unit="mm")
    assert read(model, [extruded(model, three_quarters(model, "degrees"))], tmp_path, quick=True) is None


def indexed(model, middle):
    """A rectangle of 4 by 2, whose right side is an arc through this point."""
    points = [(0.0, 0.0), (4000.0, 0.0), middle, (4000.0, 2000.0), (0.0, 2000.0)]
    segments = [("IfcLineIndex", (1, 2)), ("IfcArcIndex", (2, 3, 4)), ("IfcLineIndex", (4, 5, 1))]
    listed = model.new("IfcCartesianPointList2D", points)
    return model.new("IfcIndexedPolyCurve", listed, [model.new(*segment) for segment in segments], False)


def whole_turn(model):
    in_degrees(model)
    trims = ([model.new("IfcParameterValue", angle)] for angle in (0.0, 360.0))
    arc = model.new("IfcTrimmedCurve", model.new("IfcCircle", flat_axes(model), 1000.0), *trims, True, "PARAMETER")
    return composite(model, (True, arc))


def with_trimmed_line(model):
    along = model.new("IfcVector", model.new("IfcDirection", (1.0, 0.0)), 1000.0)
    trims = ([model.new("IfcParameterValue", value)] for value in (1.0, 5.0))
    side = model.new("IfcTrimmedCurve", model.new("IfcLine", model.point(-1, 0), along), *trims, True, "PARAMETER")
    return composite(model, (True, side), (True, line(model, (4, 0), (0, 3), (0, 0))))


def shape(kind, *sizes):
    return lambda m: m.new(f"Ifc{kind}ProfileDef", "AREA", None, flat_axes(m, (1, 2), (0.6, 0.8)), *sizes)


def derived(kind, *axes, **scales):
    def make(m):
        x, y = (axis and m.new("IfcDirection", axis) for axis in axes)
        operator = m.new(f"IfcCartesianTransformationOperator{kind}", x, y, m.point(5, 1), **scales)
        return m.new("IfcDerivedProfileDef", "AREA", None, angle(m), operator)

    return make


def angle(model):
    return model.new("IfcLShapeProfileDef", "AREA", None, flat_axes(model, (1, 2)), 200.0, 100.0, 10.0)


FILLET = 1 - math.pi / 4  # What rounding adds to a corner or takes from it, over the radius squared.
# With their areas in m².
OUTLINES = {
    "arc outwards": (lambda m: indexed(m, (5000.0, 1000.0)), 8 + math.pi / 2),
    "arc inwards": (lambda m: indexed(m, (3400.0, 200.0)), 8 - math.pi / 2),
    "circle as a curve": (lambda m: m.new("IfcCircle", flat_axes(m, (1, 2)), 1000.0), math.pi),
    "whole turn": (whole_turn, math.pi),
    "trimmed line": (with_trimmed_line, 6),
    "circle": (shape("Circle", 1500.0), 2.25 * math.pi),
    "small circle": (shape("Circle", 10.0), 1e-4 * math.pi),
    "tube": (shape("CircleHollow", 1000.0, 20.0), math.pi * (1 - 0.98**2)),
    "ellipse": (shape("Ellipse", 2000.0, 1000.0), 2 * math.pi),
    "rounded rectangle": (shape("RoundedRectangle", 400.0, 200.0, 100.0), 0.08 - 4 * FILLET * 0.01),
    "hollow box": (shape("RectangleHollow", 200.0, 100.0, 10.0, 10.0, 20.0), (5600 - 4 * FILLET * 300) * 1e-6),
    "I": (shape("IShape", 100.0, 200.0, 6.0, 10.0, 12.0), (3080 + 4 * FILLET * 144) * 1e-6),
    "T": (shape("TShape", 200.0, 100.0, 6.0, 10.0, 12.0, 5.0), (2140 + 2 * FILLET * (144 - 25)) * 1e-6),
    "U": (shape("UShape", 200.0, 80.0, 6.0, 10.0, 12.0, 5.0), (2680 + 2 * FILLET * (144 - 25)) * 1e-6),
    "L": (shape("LShape", 200.0, 100.0, 10.0, 12.0, 5.0), (2900 + FILLET * (144 - 50)) * 1e-6),
    "C": (shape("CShape", 200.0, 80.0, 4.0, 20.0, 6.0), (1536 - 4 * FILLET * 64) * 1e-6),
}


@pytest.mark.parametrize("name", OUTLINES)
def test_an_outline(name, tmp_path):
    model, (outline, area) = Builder(unit="mm"), OUTLINES[name]
    mesh = read(model, [extruded(model, outline(model))], tmp_path, quick=True)
    assert volume(mesh.triangles) == pytest.approx(area * HEIGHT, rel=0.01 if name == "small circle" else 5e-3)
    assert_as_the_kernel(mesh, tmp_path)


# The angle spans 0.95 to 1.05 and 1.9 to 2.1, and its corner is the lowest. The kernel is no witness here: it applies
# the operator before the parent's own position, and does not keep the volume of what it scales.
DERIVED = {
    "turned and scaled": (derived("2D", (0.0, 1.0), None, Scale=2.0), 4, (1.2, 2.9), (0.8, 3.1)),
    "mirrored by its axes": (derived("2D", (-1.0, 0.0), (0.0, 1.0)), 1, (4.05, 2.9), (3.95, 3.1)),
    "stretched": (derived("2DnonUniform", None, None, Scale=2.0, Scale2=3.0), 6, (6.9, 6.7), (7.1, 7.3)),
    "mirrored": (lambda m: m.new("IfcMirroredProfileDef", "AREA", None, angle(m)), 1, (-0.95, 1.9), (-1.05, 2.1)),
}


@pytest.mark.parametrize("name", DERIVED)
def test_a_derived_outline(name, tmp_path):
    model, (outline, factor, corner, opposite) = Builder(unit="mm"), DERIVED[name]
    mesh = read(model, [extruded(model, outline(model))], tmp_path, quick=True)
    assert is_closed(mesh)
    assert volume(mesh.triangles) == pytest.approx(factor * 2900e-6 * HEIGHT)
    assert mesh.bounds[:, :2] == pytest.approx(np.sort([corner, opposite], axis=0))
    assert np.linalg.norm(mesh.vertices - (*corner, 0), axis=1).min() < 1e-9


@pytest.mark.parametrize(
    "outline",
    [shape("Circle", 0.0), shape("CircleHollow", 10.0, 20.0), shape("IShape", 100.0, 200.0, 6.0, 10.0, 60.0)],
    ids=["no radius", "no bore", "fillets too large"],
)
def test_an_impossible_section_is_not_drawn(outline, tmp_path):
    model = Builder(unit="mm")
    assert read(model, [extruded(model, outline(model))], tmp_path, quick=True) is None


def curved_slab(model, *, lidless=False):
    """A rectangle of 4 by 2 with a half circle at its right, and a hole of radius 0.5 in two halves."""
    # Corners, each with the centre of the arc that starts there and whether that turns left.
    rings = [
        [((0, 0), None), ((4, 0), ((4, 1), True)), ((4, 2), None), ((0, 2), None)],
        [((1.5, 1), ((2, 1), False)), ((2.5, 1), ((2, 1), False))],
    ]
    vertices = {
        (*at, z): model.new("IfcVertexPoint", model.point(*at, z)) for r in rings for at, _ in r for z in (0, 2)
    }

    def edge(a, b, arc=None):
        curve = model.new("IfcCircle", model.axes((*arc[0], a[2])), math.dist(a[:2], arc[0]) * 1e3) if arc else None
        return model.new("IfcEdgeCurve", vertices[a], vertices[b], curve or line(model, a, b), not arc or arc[1])

    def face(surface, *loops, forwards=True, same_sense=True):
        oriented = ([model.new("IfcOrientedEdge", EdgeElement=e, Orientation=way) for e, way in loop] for loop in loops)
        kinds = "IfcFaceOuterBound", "IfcFaceBound"
        bounds = [model.new(k, model.new("IfcEdgeLoop", o), forwards) for k, o in zip(kinds, oriented, strict=False)]
        return model.new("IfcAdvancedFace", bounds, surface, same_sense)

    upright = {at: edge((*at, 0), (*at, 2)) for ring in rings for at, _ in ring}
    faces, bottoms, tops = [], [[], []], [[], []]
    for number, ring in enumerate(rings):
        for (a, arc), (b, _) in zip(ring, ring[1:] + ring[:1], strict=True):
            bottom, top = (edge((*a, z), (*b, z), arc) for z in (0, 2))
            bottoms[number].append((bottom, True))
            tops[number].append((top, True))
            if arc:
                surface = model.new("IfcCylindricalSurface", model.axes((*arc[0], 0)), math.dist(a, arc[0]) * 1e3)
            else:
                surface = model.new("IfcPlane", model.axes((*a, 0), (0, 0, 1), (b[1] - a[1], a[0] - b[0], 0)))
            loop = [(bottom, True), (upright[b], True), (top, False), (upright[a], False)]
            faces.append(face(surface, loop, same_sense=not arc or arc[1]))
    faces.append(face(model.new("IfcPlane", model.axes(z=(0, 0, -1))), *bottoms, forwards=False))
    faces += [] if lidless else [face(model.new("IfcPlane", model.axes((0, 0, 2))), *tops)]
    return model.new("IfcAdvancedBrep", model.new("IfcClosedShell", faces))


SLAB = (8 + math.pi / 2 - math.pi / 4) * HEIGHT


@pytest.fixture
def kernel(monkeypatch):
    """Stands in for the geometry kernel, and fails on everything."""
    calls = Mock(side_effect=RuntimeError)
    monkeypatch.setattr(Kernel, "mesh", calls)
    monkeypatch.setattr(Kernel, "item_mesh", calls)
    return calls


def test_a_brep_of_planes_and_cylinders_needs_no_kernel(tmp_path, kernel):
    model = Builder(unit="mm")
    mesh = read(model, [curved_slab(model)], tmp_path)
    assert volume(mesh.triangles) == pytest.approx(SLAB, rel=1e-3)
    area = SLAB + (10 + 2 * math.pi) * HEIGHT
    assert np.linalg.norm(mesh.area_vectors, axis=1).sum() == pytest.approx(area, rel=1e-3)
    assert_as_the_kernel(mesh, tmp_path)


def test_a_curved_brep_is_cut_by_its_openings_in_an_open_file(kernel):
    model = Builder(unit="mm")
    model.opening(model.element("IfcWall", "Wall", [curved_slab(model)]), model.prism(rectangle(1, 1, 3, 0.5), 2))
    opened = adopt(model.file, "open.ifc")
    mesh = opened.geometry.mesh(*opened.model.elements("IfcWall"), openings=True)
    assert volume(mesh.triangles) == pytest.approx(SLAB - 2, rel=1e-3)


def test_a_curved_brep_that_is_not_closed_is_left_to_the_kernel(tmp_path, kernel):
    model = Builder(unit="mm")
    assert read(model, [curved_slab(model, lidless=True)], tmp_path) is None
    assert kernel.called


@pytest.mark.parametrize(("scale", "is_thick"), [(1.0, False), (2.0, True)])
def test_a_body_is_known_to_be_thick_without_meshing_all_of_it(scale, is_thick, tmp_path, kernel):
    """A tilted plate of 10 cm, whose box is large every way, beside a rod that only the kernel can mesh."""
    model = Builder(unit="mm")
    plate = model.prism(rectangle(2, 2), 0.1, z=(0, 0.6, 0.8))
    rod = model.new("IfcSweptDiskSolid", line(model, (0, 0, 0), (1, 0, 0)), 5.0)
    source = model.new("IfcShapeRepresentation", model.context, "Body", "SweptSolid", [rod, plate])
    target = model.new("IfcCartesianTransformationOperator3D", LocalOrigin=model.point(1, 0, 1), Scale=scale)
    model.element(
        "IfcWall", "Wall", [model.new("IfcMappedItem", model.new("IfcRepresentationMap", model.axes(), source), target)]
    )
    opened = open_model(model.save(tmp_path / "model.ifc"))
    assert opened.geometry.is_thicker_than(*opened.model.elements("IfcWall"), 0.12) == is_thick
    assert not kernel.called


def test_a_csg_cylinder_stays_beside_a_solid_that_needs_the_kernel(tmp_path):
    model = Builder(unit="mm")
    cylinder = model.new("IfcCsgSolid", model.new("IfcRightCircularCylinder", model.axes(), 2000.0, 1000.0))
    pipe = model.new("IfcSweptDiskSolid", line(model, (3, 0, 0), (3, 0, 1)), 500.0)
    solids = read(model, [cylinder, pipe], tmp_path).by_item()
    found = {number: volume(solid.triangles) for number, solid in solids.items()}
    assert found == pytest.approx({cylinder.id(): 2 * math.pi, pipe.id(): math.pi / 4}, rel=5e-3)
