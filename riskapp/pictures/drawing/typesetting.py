"""Typst shapes and wraps the text, and writes all three kinds of file from the same drawings."""

import json
import math
import subprocess
import sys
import threading
from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import Any, Literal

from riskapp.engine import StudyError
from riskapp.pictures.drawing import compilation
from riskapp.pictures.drawing.marks import Drawing, Paragraph, Style

FileType = Literal["svg", "png", "pdf"]

MAX_PIXELS = 40_000_000
MAX_CHARACTERS = 500_000
_BEST_PPI, _LEAST_PPI = 216, 96

# Typst keeps what it has computed, which for a large tree is a gigabyte. So a large job gets a process of its own,
# which gives the memory back, and such jobs take turns.
_LARGEST_IN_PROCESS = 100_000
_LARGE_JOB = threading.Lock()


class Job:
    """Data for the template. It is all that varies, so nothing that a user typed is ever Typst source."""

    def __init__(self) -> None:
        self.styles: dict[Style, int] = {}
        self.characters: set[str] = set()

    def paragraph(self, paragraph: Paragraph) -> list[Any]:
        style = self.styles.setdefault(paragraph.style, len(self.styles))
        self.characters.update(paragraph.text)
        return [" ".join(paragraph.text.split()), paragraph.width, style, paragraph.right_to_left]

    def drawing(self, drawing: Drawing) -> dict[str, Any]:
        return {
            "width": drawing.width,
            "height": drawing.height,
            "shapes": [
                [[shape.segments for shape in alike], *look]
                for look, alike in groupby(drawing.shapes, key=lambda shape: shape[1:])
            ],
            "texts": [[x, y, self.paragraph(paragraph), page] for x, y, paragraph, page in drawing.texts],
            "insets": [[x, y, self.drawing(inset), scale] for x, y, inset, scale in drawing.insets],
        }

    def written(self, **content: Any) -> str:
        defaults = {"measure": [], "pages": [], "title": "", "fonts": list(compilation.FONT_PACKAGES)}
        return json.dumps(defaults | content | {"styles": list(self.styles)}, separators=(",", ":"))

    def run(self, answer: str, *, template: str = "pages", ppi: int = _BEST_PPI, **content: Any) -> bytes:
        job = self.written(**content)
        if len(job) <= _LARGEST_IN_PROCESS:
            return compilation.compile_job(template, job, answer, ppi)
        # Without -P, the modules beside it would hide those of the standard library.
        command = [sys.executable, "-P", compilation.__file__, template, answer, str(ppi)]
        with _LARGE_JOB:
            return subprocess.run(command, input=job.encode(), stdout=subprocess.PIPE, check=True).stdout


def refuse_much_text(characters: int) -> None:
    if characters > MAX_CHARACTERS:
        raise StudyError.because(
            f"The picture would hold {characters:,} characters of labels and names, and the limit is "
            f"{MAX_CHARACTERS:,}."
        )


def too_large_for_png(limit: str) -> StudyError:
    return StudyError.because(f"A PNG of this tree would pass the limit of {limit}. Export it as SVG or PDF.")


def measure(paragraphs: Iterable[Paragraph]) -> dict[Paragraph, float]:
    """The height of each paragraph once it is wrapped."""
    distinct = list(dict.fromkeys(paragraphs))
    job = Job()
    heights = json.loads(job.run("heights", measure=[job.paragraph(paragraph) for paragraph in distinct]))
    return {each: height if each.text else 0.0 for each, height in zip(distinct, heights, strict=True)}


def render(pages: Sequence[Drawing], file_type: FileType, *, title: str) -> bytes:
    """The file. Only a PDF can have more than one page."""
    job, ppi = Job(), _resolution(pages[0]) if file_type == "png" else _BEST_PPI
    return job.run(file_type, ppi=ppi, pages=[job.drawing(page) for page in pages], title=title)


def _resolution(page: Drawing) -> int:
    ppi = min(_BEST_PPI, int(72 * math.sqrt(MAX_PIXELS / (page.width * page.height))))
    if ppi < _LEAST_PPI:
        raise too_large_for_png(f"{MAX_PIXELS:,} pixels")
    return ppi
