"""The layer that tapers in a slab laid to falls, and its thickness from place to place."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ifccheck.core.arrays import Floats
from ifccheck.extract.envelope.dividers import Divider
from ifccheck.extract.envelope.stacks import Line
from ifccheck.extract.layers.accounts import SAME_THICKNESS, Layering, kind_of, total
from ifccheck.geometry.mesh import UP, Mesh
from ifccheck.geometry.rays import Scene
from ifccheck.ifc.materials import Component
from ifccheck.norms.din4108_3.plies import Taper

_NAMED_AS_TAPERED = re.compile(
    r"(?<!ohne )gef(ä|ae|a)lle(?!los)|keil(?!gez|zink)|taper|\bfalls?\b|slope|\bpente|afschot"
    r"|(?<![^\W\d_])i\. ?m\b|\bim mittel\b|\bmittlere (dicke|stärke)|\b(avg|average)\b",
    re.I,
)
_FLAT = 0.97  # the upward part of a broad face's normal: 14°
_LEAST_FALL = 0.002
_LEAST_TAPER = 0.01
_LEAST_SLOPING_SHARE = 0.05
_SHORTFALL = 0.005
_RAYS, _PARTS = 2048, 32
_PLASTIC = 1.324717957244746  # Its powers spread points evenly over a square.


@dataclass(frozen=True)
class Tapered(Component):
    """A layer whose thickness varies. `thickness` stays the one that the model lists."""

    taper: Taper | None = None


def with_taper(
    divider: Divider, found: Layering, lines: Sequence[Line], measured: Sequence[float]
) -> tuple[Layering, Sequence[float]]:
    """Gives the tapering layer its thicknesses, and returns those of the `measured` body that this does not explain."""
    body = None if divider.upright or divider.mesh is None else _taper_of(divider.mesh)
    if body is None:
        return found, measured
    if (tapered := _tapered(found, body, lines)) is None:
        return found, (body.thinnest,)
    return replace(tapered, rivals=tuple(_tapered(rival, body, lines) or rival for rival in found.rivals)), ()


def is_named_as_tapered(layer: Component) -> bool:
    return bool(_NAMED_AS_TAPERED.search(f"{layer.name} {layer.material.name}"))


def _tapered(found: Layering, body: Taper, lines: Sequence[Line]) -> Layering | None:
    """None where no single layer can take up the difference."""
    components = list(found.components)
    for index, is_guessed in _candidates(found, lines):
        layer = components[index]
        others = total(components) - (layer.thickness or 0.0)
        if body.thinnest > others - _SHORTFALL:
            components[index] = Tapered(**vars(layer), taper=replace(body.shifted(-others), is_guessed=is_guessed))
            return replace(found, components=tuple(components))
    return None


def _taper_of(mesh: Mesh) -> Taper | None:
    """The whole body's thicknesses, if its top and its bottom are about level and not parallel."""
    areas = mesh.areas
    is_broad = np.abs(mesh.area_vectors[:, 2]) > _FLAT * areas
    if not is_broad.any():
        return None
    falls, areas = mesh.area_vectors[is_broad, :2] / mesh.area_vectors[is_broad, 2:], areas[is_broad]
    sloping = np.linalg.norm(falls - falls[areas.argmax()], axis=1) > _LEAST_FALL
    if areas[sloping].sum() < _LEAST_SLOPING_SHARE * areas.sum():
        return None
    (low, high), steps = mesh.bounds, np.arange(_RAYS)[:, None] / (_PLASTIC, _PLASTIC**2)
    scene = Scene([mesh])
    spread = _thicknesses(scene, low[:2] + (steps + 0.5) % 1 * (high - low)[:2], mesh)
    if len(spread) < _PARTS or np.ptp(spread) < _LEAST_TAPER:
        return None
    # The extremes lie at corners of the faces. Each is probed from just within its face.
    corners = mesh.triangles[is_broad][:, :, :2]
    near = corners + 1e-3 * (corners.mean(axis=1, keepdims=True) - corners)
    every = np.concatenate([spread, _thicknesses(scene, near.reshape(-1, 2), mesh)])
    parts = np.quantile(spread, (np.arange(_PARTS) + 0.5) / _PARTS)
    return Taper(round(float(every.min()), 3), round(float(every.max()), 3), tuple(parts.round(4).tolist()))


def _thicknesses(scene: Scene, plan: Floats, mesh: Mesh) -> Floats:
    """From the lowest to the highest face at each point of the plan, where both are broad ones."""
    bottom, top = mesh.bounds[:, 2]
    origins = np.column_stack([plan, np.full(len(plan), bottom - 1.0)])
    hits = scene.cast(origins, np.tile(UP, (len(plan), 1)), 0.0, top - bottom + 2.0)
    _, first, counts = np.unique(hits.ray, return_index=True, return_counts=True)
    last = first + counts - 1
    facing = np.minimum(hits.facing[first], hits.facing[last])
    sizes = hits.distance[last] - hits.distance[first]
    return np.asarray(sizes[(facing > _FLAT) & (counts > 1)])


def _candidates(found: Layering, lines: Sequence[Line]) -> list[tuple[int, bool]]:
    """The layers that may taper, likeliest first, each with whether it is only a guess."""
    components = found.components
    bulky = [n for n, component in enumerate(components) if (component.thickness or 0.0) > SAME_THICKNESS]
    if len(bulky) == 1:
        return [(bulky[0], False)]
    known = [n for n in bulky if is_named_as_tapered(components[n])]
    solid = [n for n, component in enumerate(components) if (component.thickness or 0.0) > 1e-6]
    for layers in (solid, bulky) if found.direction else ():
        sizes = [[end - start for start, end, _ in line.solids] for line in lines if len(line.solids) == len(layers)]
        if len(sizes) > 2 and (varying := layers[:: found.direction][int(np.ptp(sizes, axis=0).argmax())]) in bulky:
            known.insert(0, varying)
            break
    # Insulation is the guess that is on the safe side at the thin end.
    by_size = sorted(bulky, key=lambda n: -(components[n].thickness or 0.0))
    guessed = [n for n in by_size if kind_of(components[n].material) == "INSULATION"] or by_size
    return [(n, False) for n in known] + [(n, True) for n in guessed[:1]]
