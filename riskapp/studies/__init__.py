"""A project's rows as a study: building it, editing it, importing and exporting it."""
