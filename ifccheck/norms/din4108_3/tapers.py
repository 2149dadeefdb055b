"""The places at which a build-up with a tapered layer is judged."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import wraps

from ifccheck.core.calculation import Calculation, NotApplicable
from ifccheck.core.inputs import unwatched
from ifccheck.core.messages import Text
from ifccheck.core.quantities import THICKNESS, Measure
from ifccheck.norms.din4108_3.inputs import BuildUp, Ply
from ifccheck.norms.din4108_3.rival_layers import as_read

NAMED_AS_TAPERED = re.compile(r"gef(ä|ae|a)lle|keil|taper|\bfalls?\b|slope|pente|afschot", re.I)
Run = Callable[[BuildUp, Calculation], None]
_LEAST_THICKNESS = 0.0025  # Thinner than this, a bulk material would be taken for a film.


def at_end(ply: Ply, *, thinnest: bool) -> Ply:
    """The layer as it is at its thinnest or its thickest place."""
    if ply.taper is None:
        return ply
    thickness = ply.taper.thinnest if thinnest else ply.taper.thickest
    return replace(ply, thickness=max(thickness, _LEAST_THICKNESS), taper=None)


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
        accounts = (build_up.plies, *(rival.plies for rival in build_up.rivals))
        if not any(ply.taper for plies in accounts for ply in plies):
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
