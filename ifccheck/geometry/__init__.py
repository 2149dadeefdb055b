"""Meshes, polygons, cuts and rays, in metres. Knows nothing of IFC."""
