"""Importing and pasting tables of sections, surface strips, parameters and the like."""
