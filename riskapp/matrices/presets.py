import tomllib
from functools import cache
from importlib.resources import files
from typing import Any

from pydantic import Field

from riskapp.engine.study.items import Part
from riskapp.engine.study.scales import CONSEQUENCE_SCALES, CONSTRUCTION_MATRIX, Matrix


class MatrixPreset(Part):
    name: str
    title: str
    description: str = Field(description="Where it comes from, and what of it is illustrative.")
    matrix: Matrix = Field(description="Its bounds of money are taken in the project's currency, and not converted.")


_CONSTRUCTION = MatrixPreset(
    name="construction",
    title="5 × 5 for construction",
    description="Decades of likelihood over the works and of the owner's loss. A new project starts with it. "
    "The bounds for delay, people and environment and all descriptions are illustrative.",
    matrix=CONSTRUCTION_MATRIX,
)


@cache
def presets() -> list[MatrixPreset]:
    entries = tomllib.loads(files(__package__).joinpath("presets.toml").read_text(encoding="utf-8"))["presets"]
    return [_CONSTRUCTION, *(_preset(**entry) for entry in entries)]


def _preset(name: str, title: str, description: str, consequences: list[str], **matrix: Any) -> MatrixPreset:
    for scale in CONSEQUENCE_SCALES:
        matrix[scale]["classes"] = consequences
    matrix["cells"] = [[matrix["levels"][int(rank) - 1]["name"] for rank in row] for row in reversed(matrix["cells"])]
    return MatrixPreset(name=name, title=title, description=description, matrix=Matrix(**matrix))
