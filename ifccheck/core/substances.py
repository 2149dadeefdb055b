"""What a material is, as far as the norms' rules ask."""

from typing import Literal

Kind = Literal[
    "INSULATION",
    "WOOD",
    "WOOD_BASED",
    "MASONRY",
    "CONCRETE",
    "RENDER",  # inner plaster too
    "BOARD",  # gypsum and cement boards
    "SCREED",
    "MEMBRANE",
    "COATING",
    "AIR",
    "METAL",
    "GLASS",
    "STONE",
    "TILE",
    "ROOFING",  # overlapping tiles and slates
    "CLADDING",
    "FLOORING",
    "FILL",
    "VEGETATION",
]

Trait = Literal[
    "INNER_FACE",  # as a build-up's first or last layer, it faces the room
    "OUTER_FACE",
    "MINERAL_WOOL",
    "WOOD_FIBRE",
    "WOOD_WOOL",
    "POLYSTYRENE",
    "PERIMETER",  # insulation that may lie in the ground or above the waterproofing
    "TIMBER_FRAME",  # a zone of studs, rafters or battens: there is wood beside what fills it
    "SAWN_TIMBER",  # a thick layer of it may be solid, or stand for such a zone
    "METAL_FRAME",
    "VAPOUR_RETARDER",
    "WATERPROOFING",
    "UNDERLAY",
    "AERATED_CONCRETE",
    "DENSE_CONCRETE",
    "FACING",  # masonry meant to stay exposed
    "SOIL",  # on a roof, it is planted
    "ADHESIVE",
    "WATER_REPELLENT",
    "INSULATING_RENDER",
    "VENTILATED",  # an air layer, or a cladding that is made to hang before such a one
    "STILL",
    "WEAKLY_VENTILATED",  # judged both ventilated and still
]
