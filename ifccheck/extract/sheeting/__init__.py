"""Trapezoidal sheeting, as an element of its own or as a layer of one."""

from ifccheck.extract.sheeting.cases import extract

__all__ = ["extract"]
