"""Which layers a check gets, where the model gives several accounts of them."""

from dataclasses import replace

from ifccheck.core.inputs import Given
from ifccheck.core.watching import Unknown, trial
from ifccheck.norms.din4108_3.inputs import BuildUp


def as_read(build_up: BuildUp) -> BuildUp:
    """Returns the build-up with the layers of the witness whose turn it is. A check runs once for each."""
    position, running = build_up.position, trial.get()
    entry = position.entries.get("layers_from")
    _ = position.layers_from, position.layers
    if not build_up.rivals or running is None or not isinstance(entry, Given):
        return build_up
    # One witness can give several readings, so they are told apart by their place and not by their value.
    witnesses = (entry, *entry.rivals)
    number = witnesses.index(running.pick(Unknown(position, "layers_from", witnesses, contested=True)))
    if number == 0:
        return build_up
    rival = build_up.rivals[number - 1]
    return replace(build_up, plies=rival.plies, other_orders=rival.other_orders, rivals=())
