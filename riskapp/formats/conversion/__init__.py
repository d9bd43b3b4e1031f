"""From the rows of a register file to a project's risks: what would be added and changed, and what is in the way."""

from riskapp.formats.conversion.converting import Conversion, convert
from riskapp.formats.conversion.corrections import Corrections
from riskapp.formats.conversion.preview import ImportPreview
from riskapp.formats.conversion.showing import show
from riskapp.formats.conversion.source import Source, read_source

__all__ = ["Conversion", "Corrections", "ImportPreview", "Source", "convert", "read_source", "show"]
