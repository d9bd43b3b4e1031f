"""OpenFTA's trees (.fta), with their events' databases (.ped)."""

from riskapp.formats.open_fta.reader import Beside, is_open_fta, read_open_fta

__all__ = ["Beside", "is_open_fta", "read_open_fta"]
