"""Quantities, inputs, checks, results and messages: what every other package shares."""
