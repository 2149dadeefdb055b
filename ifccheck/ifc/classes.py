"""The names of IFC's classes, whatever the schema."""

from collections.abc import Iterator

from ifcopenshell import ifcopenshell_wrapper

_SCHEMAS = ("IFC4", "IFC2X3", "IFC4X3_ADD2")


def class_names() -> Iterator[str]:
    """Schema by schema, so that a search loads no more of them than it must."""
    for schema in _SCHEMAS:
        yield from (entity.name() for entity in ifcopenshell_wrapper.schema_by_name(schema).entities())
