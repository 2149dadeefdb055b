"""What we know of IFC's schemas: their names, their classes, and a slip that exporters make in them."""

from collections.abc import Iterator

from ifcopenshell import ifcopenshell_wrapper

# The parser's name for each family of schemas, by how the name in a file starts.
SCHEMA_FAMILIES = {"IFC2X": "IFC2X3", "IFC4X3": "IFC4X3_ADD2", "IFC4X1": "IFC4X1", "IFC4X2": "IFC4X2", "IFC4": "IFC4"}
_SCHEMAS = ("IFC4", "IFC2X3", "IFC4X3_ADD2")


def class_names() -> Iterator[str]:
    """Yields the names of all IFC classes, schema by schema, so that a search loads no more than it must."""
    for schema in _SCHEMAS:
        yield from (entity.name() for entity in ifcopenshell_wrapper.schema_by_name(schema).entities())


def with_unset_names(data: bytes) -> bytes:
    """Mends the unset names of outlines that some exporters write as derived, on which the kernel gives up."""
    return data.replace(b"(.AREA.,*,", b"(.AREA.,$,")
