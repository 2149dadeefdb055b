"""Plain stand-ins for windows and doors, made from their openings."""

from collections.abc import Sequence

from ifccheck.geometry.mesh import Mesh

_PROUD = 0.01  # m
_THICKNESS = 0.05  # m


def panes(holes: Sequence[Mesh], host: Mesh, *, recessed: bool) -> list[Mesh]:
    """Presses each opening into a pane in the middle of its host, or else one that shows on both of its faces."""
    sizes = (host.area_vectors**2).sum(axis=1)
    normal = host.area_vectors[sizes.argmax()] / max(sizes.max() ** 0.5, 1e-30)
    depths = host.vertices @ normal
    low, high = depths.min(), depths.max()
    pressed = []
    for hole in holes:
        along = hole.vertices @ normal
        first, last = along.min(), along.max()
        # In a curved or folded host, the opening knows better where the faces are.
        near, far = max(low, first), min(high, last)
        thickness = _THICKNESS if recessed else far - near + 2 * _PROUD
        wanted = (near + far) / 2 + ((along - first) / max(last - first, 1e-9) - 0.5) * thickness
        pressed.append(Mesh(hole.vertices + (wanted - along)[:, None] * normal, hole.faces, hole.items))
    return pressed
