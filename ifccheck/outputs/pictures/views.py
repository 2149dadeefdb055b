"""Choosing what a picture shows, and from where."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ifccheck.core.arrays import Floats
from ifccheck.geometry.mesh import Mesh, cross
from ifccheck.ifc.model import Element, Model
from ifccheck.ifc.shapes.bodies import Geometry
from ifccheck.outputs.pictures.camera import ASPECT, Camera
from ifccheck.outputs.pictures.painting import GLASS, GREY, RED, paint
from ifccheck.outputs.pictures.raster import rasterise
from ifccheck.outputs.pictures.scenery import Scenery, grown, meets

# Pictures are asked for worst first. The later ones are smaller, and start from a direction that served before.
WIDTH, SMALL_WIDTH = 1024, 480
LARGE_PICTURES = 12
_TRIAL_WIDTH = 96
_TRIAL_TRIANGLES = 5000
_WIDEST_GROUP = 60.0
_LEAST_FRAME = 1.2
_SPECK = 0.25
# Room around the subject by its size in metres: a panel needs its neighbours to be found, a whole building does not.
_SIZES, _MARGINS = (8.0, 14.0), (1.9, 1.4)
_MOST_GLAZED = 120
_ENOUGH_SEEN = 0.3
_RED_LIFT, _GLASS_LIFT = 2e-4, 4e-4


@dataclass(frozen=True)
class View:
    """`hidden` holds the GlobalIds of what was taken away to show the elements. Without a body there is no camera."""

    png: bytes
    camera: Camera | None
    hidden: tuple[str, ...] = ()


@dataclass(frozen=True)
class _Trial:
    """`score` grows with the pixels and the number of elements seen; `share` is how much of them nothing covers."""

    bearing: tuple[float, float]
    camera: Camera
    score: float
    share: float
    outline: int


class _Stage:
    """The triangles of some meshes, of which the first `red` are the subject and the last `glass` are panes."""

    def __init__(self, meshes: Sequence[Mesh], red: int, glass: int = 0) -> None:
        self.red = red
        self.triangles = np.concatenate([np.empty((0, 3, 3)), *(mesh.triangles for mesh in meshes)])
        self.owners = np.repeat(np.arange(len(meshes)), [len(mesh.faces) for mesh in meshes])
        self.is_red = self.owners < red
        self.is_glass = self.owners >= len(meshes) - glass
        self.everything = np.ones(len(self.owners), dtype=bool)

    @cached_property
    def _coarse(self) -> np.ndarray:
        """The subject and the largest other triangles, which are enough to tell what covers it."""
        a, b, c = self.triangles.transpose(1, 0, 2)
        chosen = self.is_red.copy()
        chosen[np.argsort((cross(b - a, c - a) ** 2).sum(axis=1))[-_TRIAL_TRIANGLES:]] = True
        return chosen

    def seen(self, camera: Camera, among: np.ndarray, width: int = _TRIAL_WIDTH) -> np.ndarray:
        """The mesh at each pixel of a small picture, or -1."""
        among = among & self._coarse
        lift = self.is_red[among] * _RED_LIFT
        frame = rasterise(self.triangles[among], camera, width, int(width / ASPECT), lift)
        return np.asarray(np.append(self.owners[among], -1)[frame.face])

    def trial(self, box: Floats, azimuth: float, elevation: float) -> _Trial:
        framed = grown(box, np.maximum(0.0, _LEAST_FRAME - np.ptp(box, axis=0)) / 2)
        margin = float(np.interp(np.ptp(box, axis=0).max(), _SIZES, _MARGINS))
        camera = Camera.framing(_corners(framed), math.radians(azimuth), math.radians(elevation), margin)
        seen, outline = self.seen(camera, self.everything), int((self.seen(camera, self.is_red) >= 0).sum())
        pixels = np.bincount(seen[(seen >= 0) & (seen < self.red)])
        return _Trial((azimuth, elevation), camera, np.sqrt(pixels).sum(), pixels.sum() / max(1, outline), outline)

    def best_trial(self, box: Floats) -> _Trial:
        around = [self.trial(box, azimuth, 24) for azimuth in range(-65, 295, 45)]
        clear = [trial for trial in around if trial.share >= _ENOUGH_SEEN]
        if not clear:
            steep = (self.trial(box, azimuth, height) for height in (55, -25) for azimuth in range(-65, 295, 90))
            clear = [trial for trial in steep if trial.share >= _ENOUGH_SEEN]
        return max(clear or around, key=lambda trial: (trial.score, trial.outline))

    def uncovered(self, camera: Camera, width: int) -> np.ndarray:
        """The triangles that stay when what covers the subject is taken away."""
        shown = self.everything
        behind = self.seen(camera, self.is_red, width) >= 0
        for _ in range(12 if behind.any() else 0):
            covering = self.seen(camera, shown, width)[behind]
            if (covering < self.red).mean() > 2 * _ENOUGH_SEEN:
                break
            counts = np.bincount(covering[covering >= self.red])
            shown = shown & ~np.isin(self.owners, np.flatnonzero(counts > 0.1 * counts.max()))
        return shown

    def picture(self, camera: Camera, width: int) -> bytes:
        tones = np.where(self.is_red, RED, np.where(self.is_glass, GLASS, GREY))
        lift = self.is_red * _RED_LIFT + self.is_glass * _GLASS_LIFT
        frame = rasterise(self.triangles, camera, width, int(width / ASPECT), lift)
        return paint(frame, self.triangles, self.owners, tones, camera)


class Pictures:
    def __init__(self, model: Model, geometry: Geometry) -> None:
        self._model = model
        self._geometry = geometry
        self._scenery = Scenery(model, geometry)
        self._views: dict[tuple[str, ...], View] = {}
        self._served: dict[tuple[str, int], list[_Trial]] = {}
        self._overview: View | None = None

    def view(self, guids: Sequence[str]) -> View:
        """These elements in red. Where they are spread over a site, one group of them."""
        key = tuple(sorted(guids))
        if key not in self._views:
            elements = [element for guid in key if (element := self._model.by_guid(guid))]
            self._geometry.prepare_whole(elements)
            subject = {element: mesh for element in elements if (mesh := self._geometry.whole_mesh(element))}
            self._views[key] = self._render(subject) if subject else self._whole_model()
        return self._views[key]

    def _render(self, subject: dict[Element, Mesh]) -> View:
        large = len(self._views) < LARGE_PICTURES
        box = _group_box(list(subject.values()))
        area = grown(box, max(4.0, 1.5 * float(np.ptp(box, axis=0).max())))
        subject = {e: _visible(mesh, box) for e, mesh in subject.items() if meets(mesh.bounds[None], area)[0]}
        taken = {*subject, *(part for element in subject for part in self._model.parts(element))}
        around = self._scenery.fabric_in(area) | self._scenery.fittings_in(area, box, subject)
        scene = [*subject.items(), *(entry for entry in around.items() if entry[0] not in taken)]
        stage = _Stage([mesh for _, mesh in scene], len(subject))
        chosen = self._direction(stage, box, scene[0][0].ifc_class, afresh=large)
        shown = stage.everything
        if chosen.share < _ENOUGH_SEEN:
            shown = stage.uncovered(chosen.camera, (4 if large else 2) * _TRIAL_WIDTH)
        hidden = set(np.unique(stage.owners[~shown]).tolist())
        seen = stage.seen(chosen.camera, shown, (2 if large else 1) * _TRIAL_WIDTH)
        pixels = np.bincount(seen[seen >= 0])
        visible = [scene[index] for index in np.argsort(-pixels)[:_MOST_GLAZED] if pixels[index]]
        panes = [pane for element, mesh in visible for pane in self._scenery.panes(element, mesh)]
        if panes or hidden:
            kept = [mesh for index, (_, mesh) in enumerate(scene) if index not in hidden]
            stage = _Stage(kept + panes, len(subject), len(panes))
        png = stage.picture(chosen.camera, WIDTH if large else SMALL_WIDTH)
        return View(png, chosen.camera, tuple(scene[index][0].guid for index in sorted(hidden)))

    def _direction(self, stage: _Stage, box: Floats, ifc_class: str, afresh: bool) -> _Trial:
        """Elements of one class that lie the same way mostly look best from the same side."""
        served = self._served.setdefault((ifc_class, int(np.ptp(box, axis=0).argmin())), [])
        for earlier in [] if afresh else served[:3]:
            trial = stage.trial(box, *earlier.bearing)
            if trial.share >= 0.8 * earlier.share and trial.outline >= 0.3 * earlier.outline:
                return trial
        best = stage.best_trial(box)
        served[:] = [best, *(earlier for earlier in served if earlier.bearing != best.bearing)]
        return best

    def _whole_model(self) -> View:
        if self._overview is None:
            meshes = list(self._scenery.fabric.values())
            box = _box(meshes) if meshes else np.array([np.zeros(3), np.ones(3)])
            camera = Camera.framing(_corners(box), -1.0, 0.5, 1.1)
            self._overview = View(_Stage(meshes, 0).picture(camera, WIDTH), camera if meshes else None)
        return self._overview


def _visible(mesh: Mesh, box: Floats) -> Mesh:
    """An anchor would be a speck, and mostly behind its panel. A diamond stands in for it."""
    if np.ptp(mesh.bounds, axis=0).max() > _SPECK:
        return mesh
    radius = np.clip(0.03 * np.ptp(box, axis=0).max(), _SPECK / 2, _SPECK)
    tips = mesh.bounds.mean(axis=0) + radius * np.vstack([np.eye(3), -np.eye(3)])
    faces = np.array([(x, y, z) for x in (0, 3) for y in (1, 4) for z in (2, 5)])
    return Mesh(tips, faces, np.zeros(len(faces), dtype=np.int64))


def _group_box(meshes: Sequence[Mesh]) -> Floats:
    """Around the first mesh and those near enough to be seen with it."""
    centres = np.array([mesh.bounds.mean(axis=0) for mesh in meshes])
    size = max(float(np.ptp(mesh.bounds, axis=0).max()) for mesh in meshes)
    near = np.linalg.norm(centres - centres[0], axis=1) <= min(_WIDEST_GROUP, 25 * size)
    return _box([mesh for mesh, close in zip(meshes, near, strict=True) if close])


def _box(meshes: Sequence[Mesh]) -> Floats:
    bounds = np.array([mesh.bounds for mesh in meshes])
    return np.array([bounds[:, 0].min(axis=0), bounds[:, 1].max(axis=0)])


def _corners(box: Floats) -> Floats:
    return np.array([(x, y, z) for x in box[:, 0] for y in box[:, 1] for z in box[:, 2]])
