"""Reads attributes that may be absent or malformed. Files open lazily, so faults show where an entity is first read."""

from typing import Any

DEEPEST_NESTING = 64
_STORED = (1, 2)  # forward and inverse attributes
# What reading raises where an attribute holds a value of the wrong type, or none that can be parsed.
MALFORMED = (AttributeError, TypeError, ValueError, IndexError, KeyError, RuntimeError, OverflowError)


def optional(entity: Any, name: str) -> Any:
    """Reads an attribute that the entity's class may lack. `getattr` would load the schema's rules to look for it."""
    return getattr(entity, name) if hasattr(entity, "is_a") and entity.get_attribute_category(name) in _STORED else None


def several(value: Any) -> list[Any]:
    """Lists the entities in an attribute that holds none, one or many."""
    return [item for item in (value if isinstance(value, tuple) else (value,)) if hasattr(item, "is_a") and item.id()]
