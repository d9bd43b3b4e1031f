"""The project's side of an import: its classes, words, units, members and sections, for any kind of file."""

from collections.abc import Sequence

from riskapp.engine.problems import listed
from riskapp.formats.conversion.amounts import Amounts
from riskapp.formats.conversion.classes import ClassMap
from riskapp.formats.conversion.corrections import Corrections, ScaleName, WordField
from riskapp.formats.conversion.entries import Entry, Original, as_name
from riskapp.formats.conversion.words import WordMap
from riskapp.formats.export.snapshot import Snapshot
from riskapp.formats.grids.words import fold, is_placeholder

_MOST_TAGS = 100


class Translator:
    def __init__(self, snapshot: Snapshot, corrections: Corrections) -> None:
        study = snapshot.study
        self.snapshot, self.corrections = snapshot, corrections
        self.classes, self.words = ClassMap(study.matrix, corrections), WordMap(corrections)
        self.amounts = Amounts(study.currency, corrections)
        self._sections = {fold(section.label): section.name for section in study.sections if fold(section.label)}
        self._sections |= {fold(section.name): section.name for section in study.sections if fold(section.name)}
        self._section_names = {section.name for section in study.sections}

    def take_class(self, entry: Entry, key: str, scale: ScaleName, original: Original, number: int, count: int) -> None:
        entry.take(key, self.classes.place(scale, original.text, number, count), original)
        entry.mapped.append((scale, original))

    def take_word(self, entry: Entry, field: WordField, original: Original) -> None:
        if is_placeholder(original.text):
            entry.values |= {} if field == "status" else {field: None}
        elif value := self.words.value(field, original.text):
            entry.take(field, value, original)
            entry.mapped.append((field, original))
        else:
            entry.keep(original, f"It is no {field} that is known here.")

    def take_sections(self, entry: Entry, names: Sequence[str], original: Original) -> None:
        """A name may hold a comma, so the whole cell is tried first."""
        names = [original.text] if self._section(original.text) else names
        found = {name: self._section(name) for name in names}
        known = list(dict.fromkeys(filter(None, found.values())))
        if unknown := [name for name, section in found.items() if not section]:
            entry.keep(original, f"The project has no section {listed(unknown, 3)}.")
        if known or not unknown:
            entry.take("sections", known, original)

    def _section(self, name: str) -> str | None:
        return name if name in self._section_names else self._sections.get(fold(name))

    def take_tags(self, entry: Entry, tags: Sequence[str], original: Original) -> None:
        names = list(dict.fromkeys(filter(None, map(as_name, tags))))[:_MOST_TAGS]
        if set(names) != set(tags):
            entry.keep(original, f"A risk has at most {_MOST_TAGS} tags, each a short name without backticks.")
        entry.take("tags", names, original)
