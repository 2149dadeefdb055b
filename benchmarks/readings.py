"""Draws models coloured by how their envelope was read, one row of views for each, to be looked over by eye.

Red is judged to air, brown to ground, orange to an unheated room. Green is interior, grey borders no heated room,
blue is glazed, yellow not judged, and magenta open. The last view shows all that is judged except roofs, from above.
"""

from collections.abc import Sequence
from pathlib import Path

import click
import numpy as np
from PIL import Image, ImageDraw

from ifccheck.geometry.lattice import Lattice, Raster
from ifccheck.geometry.mesh import UP, Mesh
from ifccheck.ifc.opening import open_model
from ifccheck.mapping.project import Project
from ifccheck.norms import declared_inputs
from ifccheck.pipeline.surveying import survey

COLOURS = {
    "air": (225, 70, 60),
    "ground": (140, 95, 50),
    "unheated": (255, 160, 30),
    "interior": (70, 190, 90),
    "outside": (190, 190, 190),
    "glazed": (110, 170, 240),
    "not_judged": (240, 230, 60),
    "open": (240, 40, 240),
}
WIDTH, HEIGHT = 480, 320
Coloured = Sequence[tuple[Mesh, str]]


def view(bodies: Coloured, bearing: float, elevation: float) -> Image.Image:
    """Draws the bodies as seen from these angles in degrees."""
    pixels = np.full((HEIGHT * WIDTH, 3), 255.0)
    if bodies:
        turn, tilt = np.radians([bearing, elevation])
        ahead = -np.array([np.cos(turn) * np.cos(tilt), np.sin(turn) * np.cos(tilt), np.sin(tilt)])
        right = np.cross(ahead, UP) / np.cos(tilt)
        axes = np.array([np.cross(ahead, right), right, ahead])
        local = np.concatenate([mesh.vertices for mesh, _ in bodies]) @ axes.T
        pitch = float((np.ptp(local, axis=0)[:2] / (HEIGHT - 16, WIDTH - 16)).max())
        origin = (local.min(axis=0) - pitch * np.array([12.3, 8.3, 0])) @ axes
        raster = Raster(Lattice(origin, axes, pitch, (HEIGHT, WIDTH, 1)), [mesh for mesh, _ in bodies])
        face, pixel, depth = map(np.concatenate, zip(*raster.crossings(2), strict=True))
        order = np.argsort(-depth)
        colours = np.array([COLOURS[reading] for _, reading in bodies])[raster.owners]
        pixels[pixel[order]] = (colours * (0.6 + 0.4 * np.abs(raster.normals.T @ (0.5, 0.35, 0.79)))[:, None])[
            face[order]
        ]
    return Image.fromarray(pixels.reshape(HEIGHT, WIDTH, 3).astype(np.uint8))


def row(path: Path) -> Image.Image:
    opened = open_model(path)
    found = survey(opened, Project.load(None, declared_inputs))
    envelope, bodies, judged = found.envelope, [], []
    roofs = {guid for case in found.cases.values() if case.kind in ("roof", "ceiling") for guid in case.elements}
    for guid, read in envelope.elements.items():
        element = opened.model.by_guid(guid)
        if not element or read.reason.key in ("envelope.no_layer", "envelope.by_its_parts"):
            continue
        if mesh := opened.geometry.whole_mesh(element):
            bodies.append((mesh, read.reading))
            if read.reading in ("air", "ground", "unheated") and guid not in roofs:
                judged.append(bodies[-1])
    for part in envelope.open_parts:
        faces = (4 * np.arange(len(part.quads))[:, None, None] + [(0, 1, 2), (0, 2, 3)]).reshape(-1, 3)
        bodies.append((Mesh.of_item(part.quads.reshape(-1, 3), faces, 0), "open"))
    image = Image.new("RGB", (4 * WIDTH, HEIGHT))
    views = (view(bodies, 35, 28), view(bodies, 215, 28), view(bodies, 125, -25), view(judged, 290, 62))
    for number, picture in enumerate(views):
        image.paste(picture, (number * WIDTH, 0))
    areas = (f"{name} {getattr(envelope, name):.0f}" for name in ("opaque", "glazed", "not_judged", "open"))
    ImageDraw.Draw(image).text((4, 0), f"{path.name}: {', '.join(areas)}", "black", font_size=14)
    return image


@click.command(help=__doc__)
@click.argument("picture", type=click.Path(path_type=Path))
@click.argument("models", nargs=-1, required=True, type=click.Path(exists=True, path_type=Path))
def main(picture: Path, models: list[Path]) -> None:
    contact_sheet = Image.new("RGB", (4 * WIDTH, HEIGHT * len(models)))
    for number, model in enumerate(models):
        contact_sheet.paste(row(model), (0, number * HEIGHT))
    contact_sheet.save(picture)


if __name__ == "__main__":
    main()
