"""Gaps and overlaps among sections and surface strips, by chainage.

Moving a boundary takes two edits, so the state between them can be stored. An overlap would count its stretch
twice and stops a run; a gap may be meant (a station, a cut-and-cover stretch) and is only pointed out.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import TypeVar

from riskapp.engine.problems import Problem, figure, quoted
from riskapp.engine.study.alignment import Section, SurfaceStrip
from riskapp.engine.study.document import Study

S = TypeVar("S", Section, SurfaceStrip)


def alignment_problems(study: Study) -> Iterator[Problem]:
    sections, strips = _by_tube(study.sections), _by_tube(study.surface_strips)
    for tube in study.tubes:
        own_sections, own_strips = sections[tube.name], strips[tube.name]
        yield from _overlaps(own_sections)
        yield from _overlaps(own_strips)
        if not own_sections:
            continue
        start, end = own_sections[0].start, max(section.end for section in own_sections)
        for gap in _gaps(own_sections, start, end):
            yield tube.problem(f"has no section {gap}, so no risk is counted there", severity="warning")
        for gap in _gaps(own_strips, start, end) if study.surface_strips else ():
            yield tube.problem(f"has no surface strip {gap}", severity="warning")


def _by_tube(stretches: Iterable[S]) -> dict[str, list[S]]:
    tubes: dict[str, list[S]] = defaultdict(list)
    for stretch in sorted(stretches, key=lambda stretch: (stretch.start, stretch.end)):
        tubes[stretch.tube].append(stretch)
    return tubes


def _between(start: float, end: float) -> str:
    return f"from {figure(start)} m to {figure(end)} m"


def _overlaps(stretches: Sequence[S]) -> Iterator[Problem]:
    farthest = None
    for stretch in stretches:
        if farthest and stretch.start < farthest.end:
            where = _between(stretch.start, min(stretch.end, farthest.end))
            yield stretch.problem(f"overlaps {quoted(farthest.key)} {where}", field="start", severity="unfinished")
        if not farthest or stretch.end > farthest.end:
            farthest = stretch


def _gaps(stretches: Sequence[S], start: float, end: float) -> Iterator[str]:
    reached = start
    for stretch in stretches:
        if reached < min(stretch.start, end):
            yield _between(reached, min(stretch.start, end))
        reached = max(reached, stretch.end)
    if reached < end:
        yield _between(reached, end)
