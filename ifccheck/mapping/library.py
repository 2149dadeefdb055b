"""The office's library: a material sheet that serves many projects, beneath what each says itself."""

from collections.abc import Mapping

from ifccheck.core.inputs import Given
from ifccheck.mapping.choices import IDENTITY

_VAPOUR = {
    "Pset_MaterialHygroscopic.LowerVaporResistanceFactor",
    "Pset_MaterialHygroscopic.UpperVaporResistanceFactor",
    "DIN4108_Material.Sd",
}


def beneath(own: Mapping[str, Given], row: Mapping[str, Given]) -> dict[str, Given]:
    """What is left of a library's row beside the project's own inputs: nothing, if they name different materials."""
    if IDENTITY in own and IDENTITY in row:
        from ifccheck.mapping.catalogue import named

        if named(own[IDENTITY].value).id != named(row[IDENTITY].value).id:
            return {}
    replaced = own.keys() | (_VAPOUR if _VAPOUR & own.keys() else set())
    return {key: given for key, given in row.items() if key not in replaced}
