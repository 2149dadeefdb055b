"""ISO 6946: the U-value of a build-up. It has formulas and no checks; its figures come from secondary sources."""
