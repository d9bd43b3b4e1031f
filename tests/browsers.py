"""Chromium as the browser tests drive it."""

from benchmarks.browser import chromium, chromium_path, visiting

__all__ = ["chromium", "chromium_path", "visiting"]
