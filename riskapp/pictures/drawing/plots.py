"""Axes, and lines and areas between them."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from riskapp.pictures.drawing.marks import FAINT, GRID, LINE, Drawing, Shape, Style, line, rectangle
from riskapp.pictures.drawing.numbers import written

Point = tuple[float, float]

_LEFT, _RIGHT, _TOP, _BOTTOM = 44.0, 18.0, 17.0, 25.0
_TICK = Style(6.5, FAINT)
_MOST_TICKS = 7
_LETTER_WIDTH = 3.7


def brief(value: float) -> str:
    """For an axis, such as 2.5M."""
    for size, suffix in ((1e9, "bn"), (1e6, "M")):
        if size <= abs(value) < 1e15:
            return written(value / size, 5) + suffix
    return written(value, 5)


@dataclass(frozen=True)
class Axis:
    title: str
    ticks: Sequence[float]
    low: float
    high: float
    logarithmic: bool = False

    @classmethod
    def linear(cls, title: str, values: Iterable[float], *, tight: bool = False, steps: int = 5) -> "Axis":
        low, high = min(own := list(values)), max(own)
        high = high if high - low > 1e-9 * abs(high) else low + (abs(low) or 1)
        power = 10.0 ** math.floor(math.log10((high - low) / steps))
        step = next(power * each for each in (1, 2, 5, 10) if (high - low) / (power * each) <= steps * (1 + 1e-9))
        ticks = [step * at for at in range(math.floor(low / step), math.ceil(high / step) + 1)]
        if tight:
            return cls(title, [tick for tick in ticks if low <= tick <= high], low, high)
        return cls(title, ticks, ticks[0], ticks[-1])

    @classmethod
    def decades(cls, title: str, values: Iterable[float], *, most: int = 12) -> "Axis":
        powers = [math.log10(value) for value in values if value > 0] or [0.0]
        last = math.ceil(max(powers))
        first = max(min(math.floor(min(powers)), last - 1), last - most)
        ticks = [10.0**power for power in range(first, last + 1, math.ceil((last - first) / _MOST_TICKS))]
        if last - first <= 2:
            ticks = [each * tick for tick in ticks[:-1] for each in (1, 2, 5)] + ticks[-1:]
        return cls(title, ticks, 10.0**first, 10.0**last, logarithmic=True)

    def share(self, value: float) -> float:
        """How far along it the value lies. One beyond an end lies on that end."""
        value = min(max(value, self.low), self.high)
        if self.logarithmic:
            return math.log(value / self.low) / math.log(self.high / self.low)
        return (value - self.low) / (self.high - self.low)


class Plot:
    def __init__(self, x: Axis, y: Axis, *, width: float, height: float) -> None:
        self.x, self.y, self.drawing = x, y, Drawing(width, height)
        self._key_end = width - _RIGHT
        shapes, write = self.drawing.shapes, self.drawing.write
        (left, bottom), (right, top) = self.at(x.low, y.low), self.at(x.high, y.high)
        for tick in y.ticks:
            level = self.at(x.low, tick)[1]
            shapes.append(line((left, level), (right, level), stroke=GRID, thickness=0.4))
            write(0, level - 4, brief(tick), left - 4, _TICK._replace(align="right"))
        for tick in x.ticks:
            place = self.at(tick, y.low)[0]
            shapes.append(line((place, top if x.logarithmic else bottom), (place, bottom + 2), stroke=GRID))
            write(place - 25, bottom + 3, brief(tick), 50, _TICK)
        shapes.append(line((left, bottom), (right, bottom), stroke=LINE))
        write(0, 0, y.title, width / 2, _TICK._replace(align="left"))
        write(left, bottom + 14, x.title, right - left, _TICK)

    def at(self, x: float, y: float) -> Point:
        width, height = self.drawing.width - _LEFT - _RIGHT, self.drawing.height - _TOP - _BOTTOM
        return _LEFT + width * self.x.share(x), _TOP + height * (1 - self.y.share(y))

    def line(self, points: Iterable[Point], colour: str, *, name: str = "", dashed: bool = False) -> None:
        if len(own := [self.at(*point) for point in points]) > 1:
            self.drawing.shapes.append(line(*own, stroke=colour, thickness=0.9 if dashed else 1.3, dashed=dashed))
        if name:
            left = self._key(name)
            self.drawing.shapes.append(line((left, 4), (left + 10, 4), stroke=colour, thickness=1.3, dashed=dashed))

    def area(self, points: Iterable[Point], fill: str, *, stroke: str | None = None, name: str = "") -> None:
        self.drawing.shapes.append(Shape(tuple(self.at(*point) for point in points), stroke, fill, 0.3))
        if name:
            self.drawing.shapes.append(rectangle(self._key(name), 1, 10, 6, fill=fill))

    def dot(self, point: Point, colour: str, radius: float) -> None:
        (x, y), angles = self.at(*point), (math.tau * step / 10 for step in range(10))
        corners = tuple((x + radius * math.cos(angle), y + radius * math.sin(angle)) for angle in angles)
        self.drawing.shapes.append(Shape(corners, None, colour))

    def label(self, point: Point, text: str, colour: str = FAINT) -> None:
        """Above the point, and to the side that has room."""
        (x, y), width = self.at(*point), 200
        if x < self.drawing.width / 2:
            self.drawing.write(x + 3, y - 10, text, width, Style(6.5, colour, align="left"))
        else:
            self.drawing.write(x - 3 - width, y - 10, text, width, Style(6.5, colour, align="right"))

    def _key(self, name: str) -> float:
        """Adds a name to the key, which grows leftwards, and gives the place for its mark."""
        width = _LETTER_WIDTH * len(name) + 6
        self._key_end -= width + 16
        self.drawing.write(self._key_end + 13, 0, name, width + 10, _TICK._replace(align="left"))
        return self._key_end
