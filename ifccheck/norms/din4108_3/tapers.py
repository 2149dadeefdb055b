"""The places at which a build-up with a tapered layer is judged."""

from collections.abc import Callable
from dataclasses import replace
from functools import wraps

from ifccheck.core.calculation import Calculation, NotApplicable
from ifccheck.core.inputs import unwatched
from ifccheck.core.messages import Text
from ifccheck.core.quantities import THICKNESS, Measure
from ifccheck.norms.din4108_3.inputs import BuildUp
from ifccheck.norms.din4108_3.layers import Layer
from ifccheck.norms.din4108_3.plies import Ply, Taper
from ifccheck.norms.din4108_3.rival_layers import as_read

Run = Callable[[BuildUp, Calculation], None]
_LEAST_THICKNESS = 0.0025  # Thinner than this, a bulk material would be taken for a film.


def at_end(ply: Ply, *, thinnest: bool) -> Ply:
    """The layer as it is at its thinnest or its thickest place."""
    if ply.taper is None:
        return ply
    thickness = ply.taper.thinnest if thinnest else ply.taper.thickest
    return replace(ply, thickness=max(thickness, _LEAST_THICKNESS), taper=None, named_as_tapered=False)


def has_hidden_fall(build_up: BuildUp, ply: Ply) -> bool:
    """Whether it is insulation that is named as tapered, and modelled with one thickness."""
    is_even = ply.taper is None or not ply.taper.thicknesses
    return ply.named_as_tapered and is_even and build_up.part != "wall" and Layer(ply).may_insulate


def with_hidden_falls(build_up: BuildUp) -> BuildUp:
    """Lets such layers thin out together to the thickness that the user gives. Without one, they may run out."""
    if not any(ply.named_as_tapered for ply in _every_ply(build_up)):
        return build_up
    read = as_read(build_up)
    hidden = [ply for ply in read.plies if has_hidden_fall(read, ply)]
    if not (listed := sum(ply.thickness for ply in hidden)):
        return build_up
    share = min(1.0, build_up.details.either("thinnest_taper", 0.0, listed) / listed)
    tapered = {ply: replace(ply, taper=Taper(share * ply.thickness, ply.thickness, ())) for ply in hidden}
    return replace(read, plies=tuple(tapered.get(ply, ply) for ply in read.plies), rivals=())


def _every_ply(build_up: BuildUp) -> list[Ply]:
    return [*build_up.plies, *(ply for rival in build_up.rivals for ply in rival.plies)]


def at_worst_place(run: Run) -> Run:
    """Makes a check judge a tapered build-up where it is thinnest and thickest, and report the worse place."""

    def rank(place: BuildUp) -> float:
        calc = Calculation(verdict_only=True)
        try:
            with unwatched(), calc.part():
                run(place, calc)
        except NotApplicable:
            return float("inf")
        return calc.status.rank

    @wraps(run)
    def judged(build_up: BuildUp, calc: Calculation) -> None:
        build_up = with_hidden_falls(build_up)
        if not any(ply.taper for ply in _every_ply(build_up)):
            return run(build_up, calc)
        read = as_read(build_up)
        places = [
            replace(read, plies=tuple(at_end(ply, thinnest=thinnest) for ply in read.plies), rivals=())
            for thinnest in (True, False)
        ]
        worst = min(places, key=rank) if any(ply.taper for ply in read.plies) else places[0]
        for ply, there in zip(read.plies, worst.plies, strict=True):
            if ply.taper:
                text = Text("iso6946.judged_where", layer=ply.name, thickness=Measure(there.thickness, THICKNESS))
                (calc.assume if ply.taper.is_guessed else calc.note)(text)
        return run(worst, calc)

    return judged
