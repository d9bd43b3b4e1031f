"""A register from a spreadsheet into a project, and out again."""
