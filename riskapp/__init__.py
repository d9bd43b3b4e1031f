"""Tunnel Risk: a shared risk register backed by exact fault and event trees."""

__version__ = "0.1.0"
