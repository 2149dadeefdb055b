import base64
import hashlib
import json

from ifccheck.ifc.opening import open_model
from ifccheck.outputs import viewer
from ifccheck.outputs.html.page import static
from samples.builder import rectangle

_HOST = """
const data = JSON.parse(document.getElementById("data").textContent);
window.picks = [];
window.opening = IfcViewer.open(document.querySelector("main"), {
  ...data, describe: (element) => `About ${element.name}`, onPick: (element) => picks.push(element),
}).then((result) => { window.viewer = result.viewer; return result.reason ?? null; });
"""


def host_page(path, scene, colourings=(), language="en", **options):
    """Writes a page that holds only the viewer, under a policy that allows nothing but its own script and style."""
    script, style = viewer.script() + _HOST, str(static("page.css")) + viewer.style()
    hashes = [base64.b64encode(hashlib.sha256(text.encode()).digest()).decode() for text in (script, style)]
    policy = "default-src 'none'; script-src 'sha256-{}'; style-src 'sha256-{}'".format(*hashes)
    data = {"scene": viewer.embedded(scene), "words": viewer.words(language), "colourings": colourings, **options}
    text = json.dumps(data).replace("<", "\\u003c")
    path.write_text(
        f'<!doctype html><meta charset="utf-8"><meta http-equiv="Content-Security-Policy" content="{policy}">'
        f'<style>{style}</style><main></main><script type="application/json" id="data">{text}</script>'
        f"<script>{script}</script>",
        encoding="utf-8",
    )
    return path


def block(model, ifc_class, name, size, at, **options):
    return model.element(ifc_class, name, [model.prism(rectangle(*size[:2]), size[2])], at, **options)


def add_window(hut):
    """1.5 m by 1.2 m in the south wall, from x = 2 and z = 1. It has no body of its own."""
    model = hut.model
    opening = model.opening(hut.walls[0], model.prism(rectangle(1.5, 2, 0, -1), 1.2), (2, 0, 1))
    window = model.element("IfcWindow", "Window")
    model.root("IfcRelFillsElement", RelatingOpeningElement=opening, RelatedBuildingElement=window)
    return window


def gathered(model, folder, essential=(), **options):
    opened = open_model(model.save(folder / "model.ifc"))
    return viewer.gather(opened.model, opened.geometry, [element.GlobalId for element in essential], **options)
