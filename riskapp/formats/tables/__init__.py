"""Tables of a study's items, from a file or the clipboard. Each kind of table is one module in ``kinds``."""

from riskapp.formats.tables.kinds import KINDS
from riskapp.formats.tables.plan import TablePlan, TablePreview
from riskapp.formats.tables.reading import TableReading, read_table

__all__ = ["KINDS", "TablePlan", "TablePreview", "TableReading", "read_table"]
