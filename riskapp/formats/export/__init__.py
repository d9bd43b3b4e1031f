"""A project's register as a workbook or as delimited text, in columns that an import reads back."""
