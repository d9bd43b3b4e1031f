"""Which of the project's classes each of the file's is."""

from collections import Counter
from typing import Literal

from riskapp.engine import StudyError
from riskapp.engine.problems import quoted
from riskapp.engine.study.scales import Matrix, Scale
from riskapp.formats.conversion.corrections import Corrections, ScaleName
from riskapp.formats.conversion.preview import ClassMapping
from riskapp.formats.grids.words import fold
from riskapp.formats.registers.contents import numbered_class
from riskapp.formats.registers.vocabulary import says_more_than_a_class

Basis = Literal["same", "name", "proportion", "correction"]


def in_proportion(number: int, count: int, onto: int) -> int:
    """The lowest stays the lowest and the highest the highest. Halfway between two classes is the higher."""
    return 1 + (2 * (number - 1) * (onto - 1) + count - 1) // (2 * max(count - 1, 1))


def named_class(text: str, scale: Scale) -> int | None:
    """The class whose name is the text, or the word in ``4 - Likely``. A name without letters is only a number."""
    words = [fold(text), *(fold(found[1]) for found in [numbered_class(text)] if found)]
    names = [fold(name) for name in scale.classes]
    return next((names.index(word) + 1 for word in words if names.count(word) == 1 and word.strip("0123456789 ")), None)


class ClassMap:
    def __init__(self, matrix: Matrix, corrections: Corrections) -> None:
        self._matrix, self._corrected = matrix, corrections.classes
        self._placed: dict[tuple[ScaleName, str, int, int], tuple[int | None, Basis]] = {}
        self._cells: Counter[tuple[ScaleName, str, int, int]] = Counter()

    def place(self, scale: ScaleName, text: str, number: int, count: int) -> int | None:
        """``number`` is the class on the file's scale of ``count``, where 0 is none."""
        key = scale, text, number, count
        if key not in self._placed:
            self._placed[key] = self._propose(*key)
        self._cells[key] += 1
        return self._placed[key][0]

    def _propose(self, name: ScaleName, text: str, number: int, count: int) -> tuple[int | None, Basis]:
        scale = self._matrix.scale(name)
        size = len(scale.classes)
        if text in (corrected := self._corrected.get(name, {})):
            if (corrected[text] or 0) > size:
                raise StudyError.because(
                    f"{quoted(text)} cannot be class {corrected[text]}: {name} has {size} classes."
                )
            return corrected[text], "correction"
        named = named_class(text, scale)
        if named and (named, size) != (number, count):
            return named, "name"
        if not number or count == size:
            return number or None, "same"
        return in_proportion(number, count, size), "proportion"

    def mappings(self) -> list[ClassMapping]:
        order = {scale: at for at, scale in enumerate(dict.fromkeys(key[0] for key in self._placed))}
        return [
            ClassMapping(
                scale=scale,
                text=text,
                class_number=number,
                class_count=count,
                value=value,
                basis=basis,
                cells=self._cells[scale, text, number, count],
            )
            for (scale, text, number, count), (value, basis) in sorted(
                self._placed.items(), key=lambda entry: (order[entry[0][0]], entry[0][2], entry[0][1])
            )
        ]

    def merged(self) -> set[str]:
        """The scales on which two of the file's classes become one, one becomes none, or one has a remark."""
        numbers: dict[tuple[str, int | None], set[int]] = {}
        for (scale, _, number, _), (value, _) in self._placed.items():
            numbers.setdefault((scale, value), set()).add(number)
        remarked = {scale for scale, text, _, _ in self._placed if says_more_than_a_class(text)}
        return {scale for (scale, value), own in numbers.items() if len(own) > 1 or value is None} | remarked
