"""Tubes, sections, surface strips and the values that sections override."""
