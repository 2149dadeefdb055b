"""Triangles from plane polygons."""

from collections.abc import Sequence

Point = tuple[float, ...]
Face = tuple[int, int, int]
_MOST_EARS = 16


class NeedsKernel(Exception):
    """The shape has curves, cuts or a form that only the geometry kernel reads."""


def twice_area(ring: Sequence[Point]) -> float:
    """Positive where the ring turns left."""
    x0, y0 = ring[0]
    total, ax, ay = 0.0, 0.0, 0.0
    for x, y in ring:
        bx, by = x - x0, y - y0
        total += ax * by - bx * ay
        ax, ay = bx, by
    return total


def turning(ring: list[Point], left: bool) -> list[Point]:
    return ring if (twice_area(ring) > 0) == left else ring[::-1]


def is_convex(ring: Sequence[Point]) -> bool:
    """For a ring that turns left."""
    (ax, ay), (bx, by) = ring[-2], ring[-1]
    for x, y in ring:
        if (bx - ax) * (y - by) - (by - ay) * (x - bx) < -1e-9:
            return False
        ax, ay, bx, by = bx, by, x, y
    return True


def facet(points: Sequence[Point], rings: list[list[int]]) -> list[Face]:
    """A plane face in space, by the indices of its rings' corners."""
    outer = rings[0]
    if len(rings) == 1 and len(outer) <= 4:
        return (
            _quadrilateral(points, *outer) if len(outer) == 4 else [(outer[0], outer[1], outer[2])] * (len(outer) // 3)
        )
    views = ((0, 1), (1, 2), (2, 0))
    u, v = max(views, key=lambda view: abs(twice_area([(points[i][view[0]], points[i][view[1]]) for i in outer])))
    if len(rings) > 1:
        rings = sorted(rings, key=lambda ring: -abs(twice_area([(points[i][u], points[i][v]) for i in ring])))
    plane: list[list[Point]] = [[(points[i][u], points[i][v]) for i in ring] for ring in rings]
    if twice_area(plane[0]) < 0:
        plane = [[(y, x) for x, y in ring] for ring in plane]
    indices = [index for ring in rings for index in ring]
    return [(indices[a], indices[b], indices[c]) for a, b, c in triangulate(plane)]


def _quadrilateral(points: Sequence[Point], a: int, b: int, c: int, d: int) -> list[Face]:
    """Split along the diagonal a-c if b and d lie on opposite sides of it."""
    (ax, ay, az), (bx, by, bz), (cx, cy, cz), (dx, dy, dz) = points[a], points[b], points[c], points[d]
    bx, by, bz, cx, cy, cz, dx, dy, dz = bx - ax, by - ay, bz - az, cx - ax, cy - ay, cz - az, dx - ax, dy - ay, dz - az
    along = (bx * cx + by * cy + bz * cz) * (dx * cx + dy * cy + dz * cz)
    opposite = (bx * dx + by * dy + bz * dz) * (cx * cx + cy * cy + cz * cz) <= along
    return [(a, b, c), (a, c, d)] if opposite else [(a, b, d), (b, c, d)]


def triangulate(rings: list[list[Point]]) -> list[Face]:
    """The outer ring turns left, and so do the triangles. Indices count through all rings."""
    outer = rings[0]
    if len(rings) == 1 and is_convex(outer):
        return [(0, i, i + 1) for i in range(1, len(outer) - 1)]
    if len(rings) == 1 and len(outer) <= _MOST_EARS and (ears := _ears(outer)):
        return ears
    import shapely

    points = [point for ring in rings for point in ring]
    index = {point: number for number, point in enumerate(points)}
    try:
        triangles = shapely.constrained_delaunay_triangles(shapely.Polygon(outer, rings[1:]))
        corners = shapely.get_coordinates(triangles).reshape(-1, 4, 2).tolist()
        faces = [(index[tuple(a)], index[tuple(b)], index[tuple(c)]) for a, b, c, _ in corners]
    except (shapely.errors.ShapelyError, KeyError) as error:
        raise NeedsKernel from error
    return [(a, b, c) if twice_area((points[a], points[b], points[c])) > 0 else (c, b, a) for a, b, c in faces]


def _ears(ring: list[Point]) -> list[Face] | None:
    """Ear clipping, which for a few corners costs less than a call to shapely. None where it gets stuck."""
    left, faces, tries = list(range(len(ring))), [], 0
    while len(left) > 3:
        (ax, ay), (bx, by), (cx, cy) = ring[left[0]], ring[left[1]], ring[left[2]]
        is_ear = (bx - ax) * (cy - ay) > (by - ay) * (cx - ax)
        for index in left[3:] if is_ear else ():
            x, y = ring[index]
            if (
                (ax - cx) * (y - cy) >= (ay - cy) * (x - cx)
                and (bx - ax) * (y - ay) >= (by - ay) * (x - ax)
                and (cx - bx) * (y - by) >= (cy - by) * (x - bx)
            ):
                is_ear = False
                break
        if is_ear:
            faces.append((left[0], left.pop(1), left[1]))
        tries = 0 if is_ear else tries + 1
        if tries > len(left):
            return None
        left.append(left.pop(0))
    last = left[0], left[1], left[2]
    return [*faces, last] if twice_area([ring[index] for index in last]) > 0 else None
