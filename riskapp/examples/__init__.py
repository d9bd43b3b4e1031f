"""Example studies and built-in libraries, as data."""

from importlib.resources import files
from importlib.resources.abc import Traversable


def example_files() -> dict[str, bytes]:
    """Each example's content by its name, such as ``cave-in``."""
    return _json_files(files(__name__))


def library_files() -> dict[str, bytes]:
    """Likewise for the built-in libraries."""
    return _json_files(files(__name__) / "libraries")


def _json_files(folder: Traversable) -> dict[str, bytes]:
    found = (path for path in (folder.iterdir() if folder.is_dir() else ()) if path.name.endswith(".json"))
    return {path.name.removesuffix(".json"): path.read_bytes() for path in sorted(found, key=lambda path: path.name)}
