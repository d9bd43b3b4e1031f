"""The steps of an import in their order: match the rows, read their cells, merge them, and say what comes of it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from riskapp.engine.study.risks import ExtraColumn, Risk
from riskapp.formats.conversion.corrections import Corrections
from riskapp.formats.conversion.exported import exported_columns
from riskapp.formats.conversion.extras import ExtraColumns
from riskapp.formats.conversion.matching import Match, match_rows
from riskapp.formats.conversion.merging import merge
from riskapp.formats.conversion.preview import ImportCounts, ImportQuestion
from riskapp.formats.conversion.recognised import RecognisedColumns
from riskapp.formats.conversion.source import Source
from riskapp.formats.conversion.translator import Translator
from riskapp.formats.export.flat import Flat, flatten, nest
from riskapp.formats.export.snapshot import Snapshot, Stamp
from riskapp.formats.registers import Question

# The reader shows its best guess at these, and a word that has no class is kept.
_OPTIONAL = frozenset({"encoding", "sheet", "field", "classes"})


class Outcome(NamedTuple):
    """One row's risk before and after the import. ``before`` is empty for a new one."""

    match: Match
    before: Flat
    after: Flat
    clashes: set[str]

    def differences(self) -> list[tuple[str, Any, Any]]:
        """Each key whose value changes, with the old value and the new."""
        values = ((key, self.before.get(key), self.after.get(key)) for key in sorted(self.before | self.after))
        return [(key, old, new) for key, old, new in values if old != new]

    def fields(self) -> dict[str, Any]:
        """As JSON data: all that a new risk is given, or those that change in a stored one."""
        old, new = nest(self.before), nest(self.after)
        return {
            name: new[name] if name in new else Risk.model_fields[name].get_default()
            for name in old | new
            if old.get(name) != new.get(name)
        }


@dataclass(frozen=True)
class Conversion:
    source: Source
    translator: Translator
    outcomes: list[Outcome]
    deleted: list[Match]
    new_columns: list[ExtraColumn]
    questions: list[ImportQuestion]

    @cached_property
    def changed(self) -> list[tuple[Outcome, dict[str, Any]]]:
        """The rows that add or change a risk, each with its fields."""
        return [(outcome, outcome.fields()) for outcome in self.outcomes if outcome.before != outcome.after]

    @property
    def counts(self) -> ImportCounts:
        matched = sum(bool(outcome.before) for outcome in self.outcomes)
        added = len(self.outcomes) - matched
        updated, absent = len(self.changed) - added, len(self.translator.snapshot.study.risks) - matched
        return ImportCounts(added=added, updated=updated, same=matched - updated, absent=absent)


def convert(
    source: Source, snapshot: Snapshot, corrections: Corrections, earlier: Mapping[Stamp, Risk] | None = None
) -> Conversion:
    """``earlier`` has the risks that were changed or deleted since the file's stamps, as they were then."""
    translator, extras = Translator(snapshot, corrections), ExtraColumns(snapshot.study.extra_columns)
    exported = exported_columns(source, translator, extras)
    recognised = RecognisedColumns(source, translator, extras)
    matches = match_rows(source, snapshot, earlier or {}, adding=corrections.existing == "add")
    rows = []
    for match in matches:
        if match.stored or not match.base:
            stored = flatten(match.stored) if match.stored else {}
            base = flatten(match.base) if match.base and match.base is not match.stored else stored
            for column in exported:
                column.read(match.row.row, base, match.entry)
            recognised.read(match.row, match.entry)
            rows.append((match, stored, base))

    merged = translator.classes.merged() | translator.words.merged()
    outcomes = []
    for match, stored, base in rows:
        for group, original in match.entry.mapped:
            if group in merged and not match.base:
                match.entry.keep(original)
        blank = {"name": match.name, "status": "open"}
        merging = merge(match.entry, stored or blank, base or blank, prefer_theirs=corrections.prefer == "theirs")
        outcomes.append(Outcome(match, stored, *merging))

    asked = [*source.read.questions, *(question for column in exported for question in column.questions())]
    return Conversion(
        source=source,
        translator=translator,
        outcomes=outcomes,
        deleted=[match for match in matches if match.base and not match.stored],
        new_columns=extras.missing(outcome.after for outcome in outcomes if outcome.before != outcome.after),
        questions=[*map(_from_reader, asked), *_questions(outcomes, translator)],
    )


def _from_reader(question: Question) -> ImportQuestion:
    fields = question.model_dump(include=set(ImportQuestion.model_fields))
    return ImportQuestion(**fields, blocks=question.setting not in _OPTIONAL)


def _questions(outcomes: list[Outcome], translator: Translator) -> Iterator[ImportQuestion]:
    corrections, own = translator.corrections, translator.snapshot.study.currency
    for currency in translator.amounts.currencies:
        if currency not in corrections.rates:
            message = f"The file has amounts in {currency}, but the project is in {own}. What is 1 {currency} in {own}?"
            yield ImportQuestion(setting="rates", word=currency, message=message, options=(1,))
    colliding = [outcome for outcome in outcomes if outcome.before and not outcome.match.base]
    if corrections.existing is None and any(outcome.before != outcome.after for outcome in colliding):
        message = (
            f"The project already has the reference or the title of {len(colliding):,} of the file's rows. "
            "Do they update those risks, or are they added beside them?"
        )
        yield ImportQuestion(setting="existing", message=message, options=("update", "add"))
    if corrections.prefer is None and (clashes := sum(len(outcome.clashes) for outcome in outcomes)):
        message = f"{clashes:,} of the cells that the file changes were changed in the project too. Which values stand?"
        yield ImportQuestion(setting="prefer", message=message, options=("mine", "theirs"))
