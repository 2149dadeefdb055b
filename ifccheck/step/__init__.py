"""ISO 10303-21 as bytes: encodings, scanning and literals. Knows no IFC class."""
