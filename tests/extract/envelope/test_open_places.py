"""Loggias, canopies and screens, and the unfinished rooms that look like them. Expected is how each was built."""

import itertools

import pytest

from samples.builder import Builder, rectangle
from tests.extract.envelope.test_envelope import reason
from tests.extract.envelope.test_shapes import assert_envelope, block
from tests.support import ETICS, checked, subjects_of

BARE = [("Stahlbeton", 0.2)]


def walls_along(model, corners, bottom, height, layers=BARE):
    made = model.layer_set("Own", layers)
    return [model.wall("Own", *line, bottom, height, made) for line in itertools.pairwise(corners)]


@pytest.mark.parametrize(("depth", "flag", "is_loggia"), [(2, None, True), (2, False, False), (6, None, False)])
def test_a_loggia_whose_space_has_a_neutral_name(tmp_path, depth, flag, is_loggia):
    model = Builder(turn=20)
    walls = block(model, [(0, 0), (4, 0), (4, depth), (8, depth), (8, 0), (14, 0), (14, 12), (0, 12)], True)
    for bottom in (-0.2, 3):
        model.slab("Deck", rectangle(4, depth, 4), bottom, model.layer_set("Deck", BARE))
    (parapet,) = walls_along(model, [(4, 0), (8, 0)], 0, 1)
    model.space("1.07", rectangle(3.36, depth - 0.32, 4.32), 0, 3)
    if flag is not None:
        model.pset(walls[1:4], "Pset_WallCommon", {"IsExternal": flag})
    report = checked(model, tmp_path, only=["din4108-3/surface"])
    assert (report.envelope.open == 0, bool(subjects_of(report, walls[2]))) == (is_loggia, is_loggia)
    if is_loggia:
        assert_envelope(report, walls)
        assert not subjects_of(report, parapet)


@pytest.mark.parametrize("layers", [BARE, ETICS])
@pytest.mark.parametrize("form", ["canopy", "screen"])
def test_a_canopy_or_a_screen_is_a_room_only_if_it_is_insulated(tmp_path, form, layers):
    model = Builder()
    house = block(model, rectangle(12, 10), False)
    if form == "canopy":
        own = walls_along(model, [(20, 0), (25, 0), (25, 4), (20, 4)], 0, 2.5, layers)
        model.slab("Canopy", rectangle(5, 4, 20), 2.5, model.layer_set("Canopy", BARE))
    else:
        own = walls_along(model, [(3, 3), (7, 3), (7, 7), (3, 7), (3, 3)], 3.3, 2.5, layers)
    report = checked(model, tmp_path, only=["din4108-3/surface"])
    assert_envelope(report, house)
    assert [bool(subjects_of(report, wall)) for wall in own] == [layers is ETICS] * len(own)
    assert layers is ETICS or "canopy or a screen" in reason(report, own[1])


def test_a_bare_top_storey_without_its_roof_is_no_screen(tmp_path):
    model = Builder()
    block(model, rectangle(8, 6), False, height=12)
    top = walls_along(model, [*rectangle(8, 6), (0, 0)], 12.3, 2.7)
    report = checked(model, tmp_path, only=["din4108-3/surface"])
    assert all(subjects_of(report, wall) for wall in top)
    assert report.envelope.open == pytest.approx(8 * 6, rel=0.1)
