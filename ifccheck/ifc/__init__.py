"""Reading IFC files and appending to them. The only importer of ifcopenshell."""
