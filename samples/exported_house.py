"""Builds the review page's sample: `python -m samples.exported_house`.

It is the house with the gaps of a real export: two of its layers have a vague name and no values.
"""

from ifccheck.review.session import SAMPLE
from samples import house
from samples.builder import Builder

VAGUE_NAMES = {("AW KS 175 + WDVS", "Mineralwolle"): "Standardmaterial", ("Steildach", "Dampfbremse"): "Folie"}


def build() -> Builder:
    model = house.build()
    for layers in model.file.by_type("IfcMaterialLayerSet"):
        for layer in layers.MaterialLayers:
            if name := VAGUE_NAMES.get((layers.LayerSetName, layer.Material.Name)):
                layer.Material = model.material(name)
    return model


if __name__ == "__main__":
    build().save(SAMPLE)
