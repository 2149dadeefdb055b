"""Views of the results: JSON, checked IFC, BCF, report and pictures."""
