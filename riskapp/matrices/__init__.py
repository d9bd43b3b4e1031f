"""A project's matrix: the presets, changing it without losing an assessment, and its levels over time."""
