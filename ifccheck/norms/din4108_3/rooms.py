"""What a user can say of a space, where its name and its walls mislead."""

from ifccheck.core.envelope import Climate
from ifccheck.core.inputs import Inputs, declare


class Room(Inputs):
    pset = "DIN4108_Space"

    climate: Climate | None = declare(default=None, en="Climate in the space", de="Klima im Raum")
