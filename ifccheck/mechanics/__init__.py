"""Plate, beam and section solvers, free of any norm's factors."""
