"""A small project that is exported again and again, and a stand-in for the viewer that its BCF goes through."""

import io
import uuid
import zipfile
from types import SimpleNamespace

from lxml import etree
from PIL import Image

from ifccheck.outputs.pictures import View
from samples.builder import Builder
from tests.support import ETICS, INSULATED_FLOOR, Hut, checked

CHECK = "din4108-3/condensation"
# Insulation on the inside of concrete with no retarder: kilograms of condensate, as in the sample house.
WET = [("Gipskartonplatte", 0.0125), ("Mineralwolle", 0.1), ("Stahlbeton", 0.2)]
RENAMED = [("Gipskartonplatte", 0.0125), ("Mineralwolle 035", 0.1), ("Stahlbeton", 0.2)]
UNKNOWN = [("Gipskartonplatte", 0.0125), ("Xyz", 0.1), ("Stahlbeton", 0.2)]
DRY = ETICS
# R = 0.2 / 2.3 = 0.09 m²K/W, against the 0.54 that f_Rsi = 0.7 takes: the surface is cold and wet.
BARE = [("Stahlbeton", 0.2)]


def limit(u_value):
    """A project file that sets the walls' greatest U-value."""
    return f'[[elements]]\nselect = {{ class = "IfcWall" }}\nmaximum_u_value = {u_value}\n'


def export(folder, *walls, name="Model", **options):
    """Checks a hut whose four walls have these layers, or all the same. A wall of None is left out."""
    hut = Hut(floor=INSULATED_FLOOR, walls=0, model=Builder(name))
    for number, layers in enumerate(walls * 4 if len(walls) == 1 else walls):
        if layers:
            wall = hut.model.wall("Wall", *hut.lines[number], 0, 3, hut.model.layer_set("Wall", layers))
            wall.GlobalId = f"0{name}{number}".ljust(22, "0")
    report = checked(hut.model, folder, **options)
    report._job.scenes.pictures = SimpleNamespace(
        view=lambda guids: View(picture(len(guids)), None)
    )  # Rendering is slow.
    return report


def picture(width):
    stream = io.BytesIO()
    Image.new("RGB", (width, 1)).save(stream, "PNG")
    return stream.getvalue()


def files_of(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist() if not name.endswith("/")}


def pack(path, files):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return path


def markups(path):
    roots = [etree.fromstring(data) for name, data in files_of(path).items() if name.endswith("markup.bcf")]
    return {root.find("Topic").get("Guid").lower(): root for root in roots}


def only_topic(path):
    (root,) = markups(path).values()
    return root


def comments(root):
    return [node.text for node in root.findall(".//Comment/Comment")]


def status(root):
    return root.find("Topic").get("TopicStatus")


def edit(path, comment=None, status=None, change=None, **fields):
    """Changes every topic of a 2.1 file as a person would."""
    files = files_of(path)
    for name in [name for name in files if name.endswith("markup.bcf")]:
        root = etree.fromstring(files[name])
        topic = root.find("Topic")
        for tag, text in fields.items():
            (topic.find(tag) if topic.find(tag) is not None else etree.SubElement(topic, tag)).text = text
        if status:
            topic.set("TopicStatus", status)
        if comment:
            node = etree.SubElement(root, "Comment", Guid=str(uuid.uuid4()).upper())
            for tag, text in (("Date", "2026-01-05T10:00:00"), ("Author", "a@example.org"), ("Comment", comment)):
                etree.SubElement(node, tag).text = text
        if change:
            change(root, files, name.removesuffix("markup.bcf"))
        files[name] = etree.tostring(root)
    return pack(path, files)


def schema_errors(path, shared, version):
    schemas = {"markup.bcf": "markup", ".bcfv": "visinfo", "bcf.version": "version", "project.bcfp": "project"}
    if version == "3.0":
        schemas |= {"extensions.xml": "extensions", "documents.xml": "documents"}
    errors = []
    for ending, name in schemas.items():
        schema = etree.XMLSchema(file=str(shared / "bcf" / "xsd" / version / f"{name}.xsd"))
        for entry, data in files_of(path).items():
            if entry.endswith(ending) and not schema.validate(etree.fromstring(data)):
                errors.append(f"{entry}: {schema.error_log[0].message}")
    return errors
