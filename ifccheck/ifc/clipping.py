"""Taking convex regions out of a convex solid: the cuts that walls get under roofs and at their joins."""

from collections.abc import Iterator, Sequence

from ifccheck.ifc.placement import Vector, crossed, normalised

# Normal and offset; a region lies where normal · point ≤ offset for all of its planes.
Plane = tuple[float, float, float, float]
Polygon = list[Vector]
_ON_PLANE = 1e-6
_LARGE = 1e4


def plane_through(point: Sequence[float], normal: Sequence[float]) -> Plane:
    x, y, z = normalised((normal[0], normal[1], normal[2]))
    return x, y, z, x * point[0] + y * point[1] + z * point[2]


def subtract(solid: list[tuple[Plane, Polygon]], regions: Sequence[Sequence[Plane]]) -> list[Polygon]:
    """The surface that is left: the solid's faces outside the regions, and the regions' faces inside the solid."""
    corners = {corner for _, polygon in solid for corner in polygon}
    cutting = []
    for region in regions:
        reach = [[x * a + y * b + z * c - offset for a, b, c in corners] for x, y, z, offset in region]
        if all(min(distances) < -_ON_PLANE for distances in reach):
            cutting.append(
                [plane for plane, distances in zip(region, reach, strict=True) if max(distances) > _ON_PLANE]
            )
    faces = [(polygon, plane, -1) for plane, polygon in solid if polygon]
    for number, region in enumerate(cutting):
        for plane in region:
            cut = _sheet(plane, solid[0][1][0])
            for bound in (*(bound for bound, _ in solid), *(other for other in region if other is not plane)):
                cut = _split(cut, bound)[0] if cut else cut
            if cut:
                faces.append((cut[::-1], (-plane[0], -plane[1], -plane[2], -plane[3]), number))
    surface = []
    for polygon, plane, source in faces:
        pieces = [polygon]
        for number, region in enumerate(cutting):
            if number != source:
                pieces = [part for piece in pieces for part in _outside(piece, plane, region, number < source)]
        surface += pieces
    return surface


def _outside(polygon: Polygon, facing: Plane, region: Sequence[Plane], yields: bool) -> Iterator[Polygon]:
    """Of two regions' faces that coincide and face the same way, the one that `yields` is dropped."""
    parts, rest = [], polygon
    for plane in region:
        inside, outside = _split(rest, plane)
        if not inside and not outside:
            if not yields and plane[0] * facing[0] + plane[1] * facing[1] + plane[2] * facing[2] < 0:
                inside, outside = [], rest
            else:
                continue
        if not inside:
            yield polygon
            return
        parts += [outside] if outside else []
        rest = inside
    yield from parts


def _split(polygon: Polygon, plane: Plane) -> tuple[Polygon, Polygon]:
    """The parts inside and outside the plane. A polygon that lies in it has neither."""
    x, y, z, offset = plane
    distances = [x * a + y * b + z * c - offset for a, b, c in polygon]
    reaches_in, reaches_out = min(distances) < -_ON_PLANE, max(distances) > _ON_PLANE
    if not (reaches_in and reaches_out):
        return polygon if reaches_in else [], polygon if reaches_out else []
    inside, outside = [], []
    before, was = polygon[-1], distances[-1]
    for corner, now in zip(polygon, distances, strict=True):
        if (was < -_ON_PLANE and now > _ON_PLANE) or (was > _ON_PLANE and now < -_ON_PLANE):
            share, (a, b, c) = was / (was - now), before
            crossing = a + share * (corner[0] - a), b + share * (corner[1] - b), c + share * (corner[2] - c)
            inside.append(crossing)
            outside.append(crossing)
        if now <= _ON_PLANE:
            inside.append(corner)
        if now >= -_ON_PLANE:
            outside.append(corner)
        before, was = corner, now
    return inside, outside


def _sheet(plane: Plane, near: Vector) -> Polygon:
    """A square in the plane, larger than any element, that turns left about the normal."""
    x, y, z, offset = plane
    u = normalised(crossed((x, y, z), (1.0, 0.0, 0.0) if abs(x) < 0.7 else (0.0, 1.0, 0.0)))
    v = crossed((x, y, z), u)
    away = x * near[0] + y * near[1] + z * near[2] - offset
    a, b, c = near[0] - away * x, near[1] - away * y, near[2] - away * z
    signs = ((_LARGE, _LARGE), (-_LARGE, _LARGE), (-_LARGE, -_LARGE), (_LARGE, -_LARGE))
    return [(a + s * u[0] + t * v[0], b + s * u[1] + t * v[1], c + s * u[2] + t * v[2]) for s, t in signs]
