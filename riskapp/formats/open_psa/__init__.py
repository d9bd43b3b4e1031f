"""The Open-PSA Model Exchange Format, version 2."""

from riskapp.formats.open_psa.reader import is_xml, read_open_psa
from riskapp.formats.open_psa.writer import write_open_psa

__all__ = ["is_xml", "read_open_psa", "write_open_psa"]
