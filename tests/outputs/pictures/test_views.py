import io

import numpy as np
from PIL import Image

from ifccheck.outputs.pictures.views import LARGE_PICTURES
from samples.builder import Builder, rectangle
from tests.support import Hut, checked


def pixels(view):
    return np.asarray(Image.open(io.BytesIO(view.png)).convert("RGB")).astype(int)


def red_share(view):
    colours = pixels(view)
    return (colours[..., 0] > 2 * colours[..., 1]).mean()


def block(model, ifc_class, size, at):
    return model.element(ifc_class, "Block", [model.prism(rectangle(*size[:2]), size[2])], at)


def test_a_window_is_a_pane_in_the_red_wall(tmp_path):
    hut = Hut()
    hut.model.opening(hut.walls[0], hut.model.prism(rectangle(1.5, 2, 0, -1), 1.2), (2, 0, 1))
    view = checked(hut.model, tmp_path)._job.scenes.pictures.view([hut.walls[0].GlobalId])
    colours = pixels(view)
    glass = (colours[..., 2] > colours[..., 0] + 20).mean()
    # 1.5 m by 1.2 m of a wall of 6 m by 3 m is a tenth.
    assert 0.06 < glass / (glass + red_share(view)) < 0.14


def test_what_encloses_the_subject_is_taken_away(tmp_path):
    hut = Hut()
    tank = block(hut.model, "IfcTank", (1, 1, 1), (2.5, 1.5, 0))
    hut.model.slab("Ceiling", hut.outline, 1.2, hut.layers)
    for number, (start, end) in enumerate([((2, 1), (4, 1)), ((4, 1), (4, 3)), ((4, 3), (2, 3)), ((2, 3), (2, 1))]):
        hut.model.wall(f"Vault {number}", start, end, 0, 1.2, hut.layers)
    view = checked(hut.model, tmp_path)._job.scenes.pictures.view([tank.GlobalId])
    assert view.hidden and red_share(view) > 0.03


def test_an_anchor_can_be_seen(tmp_path):
    model = Builder()
    block(model, "IfcCovering", (1, 0.04, 1), (0, 0, 0))
    anchor = block(model, "IfcDiscreteAccessory", (0.006, 0.05, 0.006), (0.5, 0.02, 0.5))
    assert red_share(checked(model, tmp_path)._job.scenes.pictures.view([anchor.GlobalId])) > 0.001


def test_later_pictures_are_small_and_still_face_their_panel(tmp_path):
    model = Builder()
    block(model, "IfcWall", (20, 0.3, 3), (0, 0.1, 0))
    front = [block(model, "IfcCovering", (1, 0.04, 1), (x, 0, 1)) for x in range(LARGE_PICTURES + 1)]
    back = block(model, "IfcCovering", (1, 0.04, 1), (5, 0.46, 1))
    pictures = checked(model, tmp_path)._job.scenes.pictures
    first, *_, late, behind = (pictures.view([panel.GlobalId]) for panel in (*front, back))
    assert pixels(late).shape[1] < pixels(first).shape[1] / 2
    assert late.camera.position[1] < 0 < behind.camera.position[1]
    assert min(red_share(late), red_share(behind)) > 0.03
