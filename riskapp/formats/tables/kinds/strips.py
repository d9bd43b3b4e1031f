"""A table of surface strips. A strip has no name, so it is known by its tube and its ends."""

from collections.abc import Mapping, Sequence
from functools import partial

from riskapp.engine import Study, StudyError
from riskapp.engine.study.alignment import SurfaceCategory, SurfaceStrip
from riskapp.formats.tables.kind import Kind, Line, TableField
from riskapp.formats.tables.kinds.stretches import (
    CHAINAGES,
    SHOWN,
    STRETCH_FIELDS,
    SUBJECTS,
    Chain,
    guess_stretches,
    tube_of,
    tube_option,
)
from riskapp.formats.tables.ledger import Ledger
from riskapp.formats.tables.plan import TableChoice, TableOption


def _convert(lines: Sequence[Line], options: Mapping[str, str], ledger: Ledger) -> None:
    chain, tubes = Chain(lines, ledger), set()
    unmatched: dict[tuple[str, float, float], list[SurfaceStrip]] = {}
    for strip in ledger.study.surface_strips:
        unmatched.setdefault((strip.tube, strip.start, strip.end), []).append(strip)
    for line in lines:
        with ledger.row(line.number):
            if line.number not in chain.placed or (chain.closes(line) and "category" not in line.cells):
                ledger.skip("It only ends the strip before it." if chain.closes(line) else "It has no chainage.")
                continue
            ends = chain.stretch(line)
            if "category" not in line.cells:
                raise StudyError.because("It has no category.")
            tubes.add(tube := tube_of(line, options, ledger))
            category = ledger.named(SurfaceCategory, line.cells["category"]).name
            same = unmatched.get((tube, ends["start"], ends["end"]))
            fields = {"tube": tube, "category": category, **ends}
            ledger.put(SurfaceStrip, same.pop(0) if same else None, fields, {"category": "Category", **SHOWN})
    if options.get("other_strips") == "delete":
        for strip in (strip for strips in unmatched.values() for strip in strips if strip.tube in tubes):
            ledger.delete(strip)


def _options(study: Study, fields: set[str]) -> list[TableOption]:
    choices = [TableChoice(value="keep", label="Keep them"), TableChoice(value="delete", label="Replace them")]
    others = TableOption(name="other_strips", label="The tube's present strips", choices=choices)
    return [*tube_option(study, fields), *([others] if study.surface_strips else [])]


SURFACE_STRIPS = Kind(
    fields=(
        TableField("category", "Category", "name", "category surface type title description", "surface type category"),
        *STRETCH_FIELDS,
    ),
    needs=(("category",), CHAINAGES),
    convert=_convert,
    guess=partial(guess_stretches, naming="category"),
    subjects=SUBJECTS,
    options=_options,
)
