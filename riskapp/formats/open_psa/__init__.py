"""The Open-PSA Model Exchange Format, version 2."""

from riskapp.formats.open_psa.reader import is_xml, read_open_psa

__all__ = ["is_xml", "read_open_psa"]
