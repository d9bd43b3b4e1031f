"""Galileo's text format for dynamic fault trees (.dft)."""

from riskapp.formats.galileo.reader import is_galileo, read_galileo
from riskapp.formats.galileo.writer import write_galileo

__all__ = ["is_galileo", "read_galileo", "write_galileo"]
