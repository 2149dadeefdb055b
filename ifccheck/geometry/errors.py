"""Why a shape gives no mesh."""


class BadGeometry(Exception):
    """A placement or shape that is cyclic, degenerate or not finite."""


class NeedsKernel(Exception):
    """The shape has curves, or a form that only the geometry kernel reads."""
