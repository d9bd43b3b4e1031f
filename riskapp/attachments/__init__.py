"""Files on any row of a project's study."""
