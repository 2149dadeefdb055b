"""How broken data shows itself. Files open lazily, so it does so wherever an entity is first read."""

# What reading raises where an attribute holds a value of the wrong type, or none that can be parsed.
MALFORMED = (AttributeError, TypeError, ValueError, IndexError, KeyError, RuntimeError, OverflowError)
