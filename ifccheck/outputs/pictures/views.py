"""Choosing what a picture shows, and from where."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ifccheck.ifc.geometry import Geometry
from ifccheck.ifc.mesh import Floats, Mesh
from ifccheck.ifc.model import Element, Model
from ifccheck.outputs.pictures.camera import ASPECT, Camera
from ifccheck.outputs.pictures.painting import GLASS, GREY, RED, paint
from ifccheck.outputs.pictures.raster import rasterise

WIDTH = 1024
_TRIAL_WIDTH = 96
_FABRIC = ("IfcWall", "IfcSlab", "IfcRoof")
_FITTINGS = (
    *("IfcWindow", "IfcDoor", "IfcColumn", "IfcBeam", "IfcPlate", "IfcCovering", "IfcCurtainWall", "IfcMember"),
    *("IfcFooting", "IfcFlowStorageDevice", "IfcBuildingElementProxy", "IfcDiscreteAccessory", "IfcFastener"),
    "IfcMechanicalFastener",
)
_GLAZED = ("IfcWindow", "IfcDoor")
_WIDEST_GROUP = 60.0
_LEAST_FRAME = 1.2
_MARGIN = 1.9
_MOST_FITTINGS = 400
_MOST_CUT = 120
_ENOUGH_SEEN = 0.3
_RED_LIFT = 2e-4


@dataclass(frozen=True)
class View:
    """`hidden` holds the GlobalIds of what was taken away to show the elements. Without a body there is no camera."""

    png: bytes
    camera: Camera | None
    hidden: tuple[str, ...] = ()


class _Stage:
    """The triangles of some elements, of which the first `red` are the subject."""

    def __init__(self, meshes: dict[Element, Mesh], red: int) -> None:
        self.elements = list(meshes)
        self.triangles = np.concatenate([np.empty((0, 3, 3)), *(mesh.triangles for mesh in meshes.values())])
        self.owners = np.repeat(np.arange(len(meshes)), [len(mesh.faces) for mesh in meshes.values()])
        self.is_red = self.owners < red

    def seen(self, camera: Camera, among: np.ndarray, width: int = _TRIAL_WIDTH) -> np.ndarray:
        """The element at each pixel of a small picture, or -1."""
        lift = self.is_red[among] * _RED_LIFT
        frame = rasterise(self.triangles[among], camera, width, int(width / ASPECT), lift)
        return np.asarray(np.append(self.owners[among], -1)[frame.face])

    def picture(self, camera: Camera) -> bytes:
        glazed = np.array([element.is_a(*_GLAZED) for element in self.elements], dtype=bool)
        tones = np.where(self.is_red, RED, np.where(glazed[self.owners], GLASS, GREY))
        frame = rasterise(self.triangles, camera, WIDTH, int(WIDTH / ASPECT), np.where(self.is_red, _RED_LIFT, 0.0))
        return paint(frame, self.triangles, self.owners, tones, camera)


class Pictures:
    def __init__(self, model: Model, geometry: Geometry) -> None:
        self._model = model
        self._geometry = geometry
        self._views: dict[tuple[str, ...], View] = {}

    def view(self, guids: Sequence[str]) -> View:
        """These elements in red. Where they are spread over a site, one group of them."""
        key = tuple(sorted(guids))
        if key not in self._views:
            self._views[key] = self._render([element for guid in key if (element := self._model.by_guid(guid))])
        return self._views[key]

    def _render(self, elements: list[Element]) -> View:
        subject = {element: mesh for element in elements if (mesh := self._geometry.whole_mesh(element))}
        if not subject:
            return self._overview()
        centres = np.array([mesh.bounds.mean(axis=0) for mesh in subject.values()])
        size = max(float(np.ptp(mesh.bounds, axis=0).max()) for mesh in subject.values())
        near = np.linalg.norm(centres - centres[0], axis=1) <= min(_WIDEST_GROUP, 25 * size)
        box = _box([mesh for mesh, close in zip(subject.values(), near, strict=True) if close])
        reach = max(4.0, 1.5 * float(np.ptp(box, axis=0).max()))
        area = box + np.array([[-reach], [reach]])
        subject = {element: mesh for element, mesh in subject.items() if _meets(mesh.bounds[None], area)[0]}
        taken = {*subject, *(part for element in subject for part in self._model.parts(element))}
        fabric = {element: mesh for element, mesh in self._fabric_in(area).items() if element not in taken}
        fittings = {element: mesh for element, mesh in self._fittings_in(area, box).items() if element not in taken}
        solid = {element: mesh for element, mesh in fittings.items() if not element.is_a(*_GLAZED)}
        camera, hidden, visible = _best_view(_Stage(subject | fabric | solid, len(subject)), len(subject), box)
        shown = {element: mesh for element, mesh in (subject | fabric | fittings).items() if element not in hidden}
        for element in [element for element in visible if self._model.openings(element)][:_MOST_CUT]:
            shown[element] = self._geometry.whole_mesh(element, openings=True) or shown[element]
        return View(_Stage(shown, len(subject)).picture(camera), camera, tuple(element.guid for element in hidden))

    def _overview(self) -> View:
        elements, meshes, _ = self._fabric
        box = _box(meshes) if meshes else np.array([np.zeros(3), np.ones(3)])
        camera = Camera.framing(_corners(box), -1.0, 0.5, 1.1)
        return View(_Stage(dict(zip(elements, meshes, strict=True)), 0).picture(camera), camera if meshes else None)

    @cached_property
    def _fabric(self) -> tuple[list[Element], list[Mesh], Floats]:
        fabric = self._model.elements(*_FABRIC, "IfcBuildingElementPart")
        meshes = {element: mesh for element in fabric if (mesh := self._geometry.mesh(element))}
        return list(meshes), list(meshes.values()), np.array([m.bounds for m in meshes.values()]).reshape(-1, 2, 3)

    @cached_property
    def _fittings(self) -> tuple[list[Element], Floats]:
        """Placed by their origins, so that only those near a subject are meshed."""
        placements = {element: self._geometry.placement(element) for element in self._model.elements(*_FITTINGS)}
        origins = {element: matrix[:3, 3] for element, matrix in placements.items() if matrix is not None}
        return list(origins), np.array(list(origins.values())).reshape(-1, 3)

    def _fabric_in(self, area: Floats) -> dict[Element, Mesh]:
        elements, meshes, bounds = self._fabric
        return {elements[index]: meshes[index] for index in np.flatnonzero(_meets(bounds, area))}

    def _fittings_in(self, area: Floats, box: Floats) -> dict[Element, Mesh]:
        elements, origins = self._fittings
        inside = np.flatnonzero(((origins >= area[0]) & (origins <= area[1])).all(axis=1))
        nearest = inside[np.argsort(np.linalg.norm(origins[inside] - box.mean(axis=0), axis=1))[:_MOST_FITTINGS]]
        return {elements[index]: mesh for index in nearest if (mesh := self._geometry.mesh(elements[index]))}


def _best_view(stage: _Stage, red: int, box: Floats) -> tuple[Camera, list[Element], list[Element]]:
    """The camera that sees most of the subject, what must be hidden for it, and the elements seen, largest first."""
    size = np.ptp(box, axis=0)
    grown = box + np.array([[-0.5], [0.5]]) * np.maximum(0.0, _LEAST_FRAME - size)
    everything = np.ones(len(stage.owners), dtype=bool)

    def trial(azimuth: float, elevation: float) -> tuple[float, float, Camera]:
        camera = Camera.framing(_corners(grown), math.radians(azimuth), math.radians(elevation), _MARGIN)
        seen, bare = stage.seen(camera, everything), stage.seen(camera, stage.is_red)
        pixels = np.bincount(seen[(seen >= 0) & (seen < red)])
        return float(np.sqrt(pixels).sum()), pixels.sum() / max(1, (bare >= 0).sum()), camera

    trials = [trial(azimuth, 24) for azimuth in range(-65, 295, 45)]
    if max(share for _, share, _ in trials) < _ENOUGH_SEEN:
        trials += [trial(azimuth, elevation) for elevation in (55, -25) for azimuth in range(-65, 295, 90)]
    clear = [entry for entry in trials if entry[1] >= _ENOUGH_SEEN]
    shown = everything
    if clear:
        camera = max(clear, key=lambda entry: entry[0])[2]
    else:
        camera = max(trials[:8], key=lambda entry: (entry[0], (stage.seen(entry[2], stage.is_red) >= 0).sum()))[2]
        behind = stage.seen(camera, stage.is_red, 4 * _TRIAL_WIDTH) >= 0
        for _ in range(12):
            covering = stage.seen(camera, shown, 4 * _TRIAL_WIDTH)[behind]
            if (covering < red).mean() > 2 * _ENOUGH_SEEN if len(covering) else True:
                break
            counts = np.bincount(covering[covering >= red])
            shown = shown & ~np.isin(stage.owners, np.flatnonzero(counts > 0.1 * counts.max()))
    seen = stage.seen(camera, shown, 2 * _TRIAL_WIDTH)
    counts = np.bincount(seen[seen >= 0])
    visible = [stage.elements[index] for index in np.argsort(-counts) if counts[index]]
    return camera, [stage.elements[index] for index in np.unique(stage.owners[~shown])], visible


def _box(meshes: Sequence[Mesh]) -> Floats:
    bounds = np.array([mesh.bounds for mesh in meshes])
    return np.array([bounds[:, 0].min(axis=0), bounds[:, 1].max(axis=0)])


def _corners(box: Floats) -> Floats:
    return np.array([(x, y, z) for x in box[:, 0] for y in box[:, 1] for z in box[:, 2]])


def _meets(bounds: Floats, area: Floats) -> np.ndarray:
    return np.asarray(((bounds[:, 0] <= area[1]) & (bounds[:, 1] >= area[0])).all(axis=1))
