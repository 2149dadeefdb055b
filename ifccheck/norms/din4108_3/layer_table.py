"""A build-up's layers with their values, as a report lists them."""

from ifccheck.core import results
from ifccheck.core.inputs import Given
from ifccheck.core.quantities import Span
from ifccheck.norms.din4108_3.inputs import BuildUp
from ifccheck.norms.din4108_3.layers import Layer, layers_of


def layer_table(build_up: BuildUp) -> list[results.Layer]:
    """Each layer's d, λ, R, μ and s_d, from the inside out."""
    return [_row(layer) for layer in layers_of(build_up)]


def _row(layer: Layer) -> results.Layer:
    def value(span: Span | None, field: str) -> results.LayerValue | None:
        entry = layer.material.entries.get(field)
        if span is None or span.typical is None:
            return None
        low, high = (None, None) if span.is_exact else (span.low, span.high)
        return results.LayerValue(span.typical, low, high, isinstance(entry, Given) and entry.assumed)

    is_air, taper = layer.kind == "AIR", layer.ply.taper
    by_kind = layer.is_film or (is_air and layer.peek("air_resistance") is None)
    mu = None if is_air or layer.sd_field == "sd" else layer.sd_range.times(1 / layer.thickness)
    return results.Layer(
        layer.name,
        layer.thickness,
        conductivity=value(None if is_air or layer.is_film else layer.span("conductivity"), "conductivity"),
        resistance=value(layer.resistance, "kind" if by_kind else layer.resistance_field),
        mu=value(mu, "mu_lower"),
        sd=value(layer.sd_range, "kind" if is_air else layer.sd_field),
        frame_share=value(layer.span("frame_share"), "frame_share"),
        thinnest=taper.thinnest if taper else None,
        thickest=taper.thickest if taper else None,
    )
