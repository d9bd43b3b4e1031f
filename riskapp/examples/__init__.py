"""Example studies, as data."""

from importlib.resources import files


def example_files() -> dict[str, bytes]:
    """Each example's content by its name, such as ``cave-in``."""
    found = (path for path in files(__name__).iterdir() if path.name.endswith(".json"))
    return {path.name.removesuffix(".json"): path.read_bytes() for path in sorted(found, key=lambda path: path.name)}
