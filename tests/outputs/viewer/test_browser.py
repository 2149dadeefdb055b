"""The hut is 6 m by 4 m and 3 m high, far from the origin, with a tank inside and a mast on a storey of its own."""

import base64
import io

import numpy as np
import pytest
from PIL import Image

from ifccheck.geometry.mesh import Mesh
from ifccheck.outputs.viewer import Overlay, pack
from samples.builder import Builder
from tests.outputs.viewer.support import add_window, block, gathered, host_page
from tests.support import Hut

SHIFT = np.array([32_500_000.0, 5_600_000.0, 200.0])
MARKUP = "</script><img src=x onerror=alert(1)>"
SOUTH_WALL, WINDOW, TANK = (4.8, -0.3, 1.5), (2.7, -0.2, 1.6), (4.8, 1.5, 0.6)


@pytest.fixture(scope="module")
def hut(tmp_path_factory):
    folder, hut = tmp_path_factory.mktemp("viewer"), Hut(shift=tuple(SHIFT.tolist()))
    add_window(hut)
    hut.tank = block(hut.model, "IfcTank", MARKUP, (1, 1, 1.2), (4.3, 1.5, 0))
    hut.model.storey("Roof level", 3.5)
    hut.mast = block(hut.model, "IfcColumn", "Mast", (0.4, 0.4, 2), (0, 0, 3.5))
    corners = np.array([(7, 0, 0), (9, 0, 0), (8, 0, 2)]) + SHIFT
    patch = Overlay("gap", "Gap", "open", Mesh.of_item(corners, np.array([[0, 1, 2]]), 0))
    legend = [{"label": MARKUP, "colour": "#ff0000", "ids": [hut.tank.GlobalId]}]
    green = [{"label": "To air", "colour": "#00ff00", "ids": [hut.walls[0].GlobalId]}]
    colourings = [
        {"name": "status", "label": "Status", "legend": legend},
        {"name": "reading", "label": "Reading", "legend": green, "layers": ["open"]},
    ]
    hut.scene = pack(gathered(hut.model, folder, rooms=True), [patch])
    hut.page = host_page(folder / "hut.html", hut.scene, colourings)
    return hut


@pytest.fixture
def show(visit, hut):
    def shown(**options):
        page = visit(hut.page, width=800, height=480, **{"reduced_motion": "reduce"} | options)
        assert page.evaluate("opening") is None
        look(page, (4, -14, 1.5), (0, 1, 0))
        return page

    return shown


def look(page, position, direction):
    page.evaluate("c => viewer.setCamera(c)", {"position": list(SHIFT + position), "direction": direction})


def place(page, point):
    return page.evaluate("point => viewer.locate(point)", list(SHIFT + point))


def clicked(page, point):
    page.mouse.click(*place(page, point))
    return page.evaluate("picks.at(-1)?.name")


def picture(page):
    png = base64.b64decode(page.evaluate("viewer.snapshot()").removeprefix("data:image/png;base64,"))
    return Image.open(io.BytesIO(png)).convert("RGB")


def hue(page, point):
    (x, y), area = place(page, point), page.locator("canvas").bounding_box()
    colour = np.array(picture(page).getpixel((x - area["x"], y - area["y"])))
    return ("red", "green", "blue")[colour.argmax()] if np.ptp(colour) > 30 else "grey"


def camera(page):
    return {name: np.array(value) for name, value in page.evaluate("viewer.getCamera()").items()}


def drag(page, x, y, button="left"):
    page.mouse.move(*place(page, SOUTH_WALL))
    page.mouse.down(button=button)
    page.mouse.move(*np.add(place(page, SOUTH_WALL), (x, y)), steps=2)
    page.mouse.up(button=button)


def test_a_click_says_what_it_hit_and_a_click_beside_dismisses_it(show, hut):
    page = show()
    assert (hue(page, WINDOW), clicked(page, WINDOW), clicked(page, SOUTH_WALL)) == ("blue", "Window", "Wall 0")
    info = page.locator(".viewer-info")
    assert all(text in info.inner_text() for text in ("IfcWall · Ground floor", "About Wall 0", hut.walls[0].GlobalId))
    assert clicked(page, (-2, 0, 1.5)) is None and info.is_hidden()


def test_the_mouse_orbits_pans_and_zooms_without_picking(show):
    page = show()
    start, beside = place(page, SOUTH_WALL), place(page, WINDOW)
    drag(page, 60, -30, "right")
    assert place(page, SOUTH_WALL) == pytest.approx([start[0] + 60, start[1] - 30], abs=2)
    page.mouse.wheel(0, -200)
    page.wait_for_function(f"() => viewer.getCamera().position[1] > {SHIFT[1] - 13}")
    assert place(page, SOUTH_WALL) == pytest.approx([start[0] + 60, start[1] - 30], abs=2)
    assert place(page, WINDOW)[0] < beside[0] + 50
    drag(page, 80, 40)  # The building follows the hand, so the camera goes west and up.
    assert list(np.sign(camera(page)["direction"])) == [1, 1, -1]
    assert page.evaluate("picks") == []


def test_two_fingers_zoom_and_a_tap_picks(show):
    page = show(has_touch=True)
    (x, y), touch = place(page, SOUTH_WALL), page.context.new_cdp_session(page)
    before = x - place(page, (4, -0.3, 1.5))[0]
    for kind, spans in (("touchStart", (-30, 30)), ("touchMove", (-60, 60)), ("touchEnd", ())):
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x + s, "y": y} for s in spans]})
    assert place(page, SOUTH_WALL)[0] - place(page, (4, -0.3, 1.5))[0] == pytest.approx(2 * before, rel=0.05)
    page.touchscreen.tap(*place(page, SOUTH_WALL))
    assert page.evaluate("picks.map((element) => element.name)") == ["Wall 0"]


def test_the_keys_pick_zoom_and_orbit(show):
    page = show()
    for key in ("Enter", "+"):
        page.locator("canvas").press(key)
    assert page.evaluate("picks[0].name") == "Wall 0" and camera(page)["position"][1] > SHIFT[1] - 13
    page.keyboard.press("ArrowRight")
    assert camera(page)["direction"][0] < -0.05


def test_colourings_are_swapped_and_updated_with_their_legends_and_overlays(show, hut):
    page = show()
    assert (hue(page, SOUTH_WALL), clicked(page, (8, 0, 0.7))) == ("grey", None)
    page.get_by_role("button", name="Reading").click()
    assert (hue(page, SOUTH_WALL), clicked(page, (8, 0, 0.7))) == ("green", "Gap")
    legend = [{"label": "Failed", "colour": "#ff0000", "ids": [hut.walls[0].GlobalId]}]
    page.evaluate("c => viewer.setColouring(c)", {"name": "reading", "label": "Reading", "legend": legend})
    assert (hue(page, SOUTH_WALL), page.locator(".viewer-legend").inner_text()) == ("red", "Failed")


def test_what_hides_the_selection_turns_transparent_and_names_stay_text(show, hut):
    page = show()
    assert page.evaluate("ids => [viewer.highlight(['absent']), viewer.highlight(ids)]", [hut.tank.GlobalId]) == [0, 1]
    assert (hue(page, TANK), clicked(page, TANK)) == ("red", MARKUP)
    assert page.locator(".viewer-info b").inner_text() == page.locator(".viewer-legend").inner_text() == MARKUP
    page.get_by_role("button", name="See through").click()
    assert hue(page, TANK) == "grey" and page.locator("img").count() == 0


def test_a_flight_ends_on_the_element_even_on_another_storey(show, hut):
    page = show(reduced_motion="no-preference")
    page.get_by_label("Storey").select_option("Roof level")
    assert clicked(page, SOUTH_WALL) is None
    page.evaluate("ids => viewer.flyTo(ids)", [hut.tank.GlobalId])
    middle = list(SHIFT + np.array([4.8, 2, 0.6]))
    page.wait_for_function("p => Math.hypot(...viewer.getCamera().position.map((v, n) => v - p[n])) < 7", arg=middle)
    assert hue(page, (4.8, 2, 0.6)) == "red" and page.get_by_label("Storey").input_value() == ""


def test_a_section_opens_the_building_and_rooms_can_be_picked(show):
    page = show()
    look(page, (3, 2, 20), (0, 0, -1))
    assert clicked(page, (4.8, 2, 1)) == "Roof"
    page.keyboard.press("Escape")
    page.get_by_label("Section", exact=True).select_option("level")
    page.get_by_label("Position of the section").fill("0.2")
    assert (hue(page, (4.8, 2, 1)), clicked(page, (4.8, 2, 1))) == ("red", MARKUP)
    # A fifth of the way from the walls' foot to the mast's top.
    assert page.evaluate("viewer.getSection().point[2]") == pytest.approx(SHIFT[2] + 5.5 / 5, abs=0.01)
    page.get_by_role("button", name="Show all").click()
    assert page.evaluate("viewer.getSection()") is None
    page.get_by_role("button", name="Rooms").click()
    assert clicked(page, (3, 2, 1.5)) == "Room"


def test_the_camera_comes_back_in_world_coordinates(show):
    page = show()
    look(page, (10.001, -8, 7), (-2, 2, -1))
    found = camera(page)
    assert found["position"] - SHIFT == pytest.approx([10.001, -8, 7], abs=1e-6)
    assert found["direction"] == pytest.approx(np.array([-2, 2, -1]) / 3) and found["up"][2] > 0


def test_the_canvas_follows_the_window_in_device_pixels_and_rests_otherwise(show):
    page = show(device_scale_factor=2)
    page.set_viewport_size({"width": 500, "height": 400})
    assert picture(page).width == 2 * page.locator("canvas").evaluate("canvas => canvas.clientWidth") < 1000
    draws = """async () => {
      const frames = async () => { for (let n = 0; n < 3; n++) await new Promise(requestAnimationFrame); };
      await frames();
      let count = 0;
      WebGL2RenderingContext.prototype.clear = () => count++;
      await frames();
      const idle = count;
      viewer.showColouring("reading");
      viewer.showStorey("Roof level");
      await frames();
      return [idle, count];
    }"""
    assert page.evaluate(draws) == [0, 1]


def test_the_picture_returns_after_the_context_was_lost(show):
    page = show()
    before = picture(page)
    page.evaluate(
        "window.gpu = document.querySelector('canvas').getContext('webgl2').getExtension('WEBGL_lose_context')"
    )
    page.evaluate("gpu.loseContext()")
    page.get_by_text("paused the 3D view").wait_for()
    page.evaluate("gpu.restoreContext()")
    page.get_by_text("paused the 3D view").wait_for(state="hidden")
    assert picture(page) == before


def test_without_webgl_or_a_scene_the_page_is_left_to_the_pictures(visit, hut, tmp_path):
    page = visit(host_page(tmp_path / "empty.html", pack(gathered(Builder(), tmp_path))))
    again = "async (scene) => (await IfcViewer.open(document.querySelector('main'), { ...data, scene })).reason"
    scene = base64.b64encode(hut.scene).decode()
    assert (page.evaluate("opening"), page.evaluate(again, scene[:400])) == ("empty", "unreadable")
    page.evaluate("() => { HTMLCanvasElement.prototype.getContext = () => null; }")
    assert (page.evaluate(again, scene), page.locator("main").inner_html()) == ("no-webgl", "")
