"""The columns of an exported register. Their titles are kept for ever, since an import knows them by these."""

import re
from collections.abc import Iterator
from typing import Literal, NamedTuple

from riskapp.engine import Study
from riskapp.engine.study.scales import CONSEQUENCE_SCALES, ConsequenceScale, Matrix, Scale
from riskapp.formats.export.flat import EXTRA, STAGES

Kind = Literal[
    "label", "text", "person", "list", "name", "choice", "flag", "date", "metres", "class", "quantity", "money",
    "occurrences", "extra", "computed",
]  # fmt: skip

_EXTRA_MARK = " (extra)"
_UNIT = re.compile(r"(.*?)(?: \((?:1-(\d\d?)|([A-Z]{3})|m|days)\))?", re.DOTALL)


class Column(NamedTuple):
    """``key`` is the value's in a flat risk. A column that is not ``usual`` is written only if some risk fills it."""

    key: str
    title: str
    kind: Kind
    width: int = 14
    usual: bool = True

    @property
    def scale(self) -> ConsequenceScale | Literal["likelihood"]:
        """Of a column of classes."""
        return next((scale for scale in CONSEQUENCE_SCALES if self.key.endswith(f".{scale}")), "likelihood")

    def classes(self, matrix: Matrix) -> Scale:
        return matrix.scale(self.scale)

    def heading(self, study: Study) -> str:
        if self.kind == "extra":
            is_taken = read_heading(self.title).column.kind != "extra" or self.title.endswith(_EXTRA_MARK)
            return self.title + _EXTRA_MARK * is_taken
        if self.kind == "class":
            return f"{self.title} (1-{len(self.classes(study.matrix).classes)})"
        if self.kind == "money" or self.key.startswith("expected_loss"):
            return f"{self.title} ({study.currency})"
        return self.title + (" (m)" if self.kind == "metres" else " (days)" * self.key.endswith(".delay_days"))


def _assessment(stage: str) -> Iterator[Column]:
    after = " after measures" if stage else ""
    likelihood, consequence = f"likelihood{stage}", f"consequence{stage}"
    yield Column(f"{likelihood}.class", f"Likelihood class{after}", "class", 17)
    yield Column(f"{likelihood}.value", f"Likelihood number{after}", "quantity")
    yield Column(f"{likelihood}.unit", f"Likelihood unit{after}", "choice")
    yield Column(f"{likelihood}.top", f"Fault tree{after}", "name", 18, usual=False)
    for scale in CONSEQUENCE_SCALES:
        yield Column(f"{consequence}.{scale}", f"{scale.title()} class{after}", "class", 17)
    yield Column(f"{consequence}.damage.repair", f"Cost{after}", "money", 22)
    yield Column(f"{consequence}.damage.delay_days", f"Delay{after}", "quantity", 22)
    for kind in ("technology_change", "delay_cost_per_day", "environmental_loss", "property_loss", "intangible_loss"):
        title = kind.replace("_", " ").capitalize()
        yield Column(f"{consequence}.damage.{kind}", f"{title}{after}", "money", 22, usual=False)
    for kind in ("injured", "deaths"):
        yield Column(f"{consequence}.damage.{kind}", f"{kind.title()}{after}", "quantity", usual=False)
    yield Column(f"{consequence}.event_tree", f"Event tree{after}", "name", 18, usual=False)


REFERENCE = Column("name", "Reference", "label", 12)
STAMP = Column("stamp", "Export stamp", "computed")
COLUMNS = (
    REFERENCE,
    Column("label", "Title", "label", 44),
    Column("level", "Level", "computed"),
    Column("level_after", "Level after measures", "computed"),
    Column("expected_loss", "Expected loss", "computed"),
    Column("expected_loss_after", "Expected loss after measures", "computed", 16),
    Column("status", "Status", "choice", 12),
    Column("owner", "Owner", "person", 20),
    Column("category", "Category", "label", 18),
    Column("description", "Description", "text", 44),
    Column("cause", "Cause", "text", 36),
    Column("effect", "Effect", "text", 36),
    Column("sections", "Sections", "list", 20),
    Column("chainage.start", "Chainage from", "metres", 12),
    Column("chainage.end", "Chainage to", "metres", 12),
    Column("chainage.tube", "Tube", "name", usual=False),
    Column("phase", "Phase", "choice"),
    Column("carried_by", "Carried by", "label", 16),
    Column("opportunity", "Opportunity", "flag"),
    *_assessment(STAGES[0]),
    Column("response", "Response", "choice", 12),
    Column("measures", "Measures", "text", 44),
    *_assessment(STAGES[1]),
    Column("review_date", "Review date", "date", 12),
    Column("tags", "Tags", "list", 18),
    Column("acceptance.by", "Accepted by", "person", 20),
    Column("acceptance.reason", "Reason for accepting", "text", 30),
    Column("acceptance.on", "Accepted on", "date", 12, usual=False),
    Column("occurrences", "Occurrences", "occurrences", 36, usual=False),
    Column("closing_note", "Closing note", "text", 30, usual=False),
    Column("source", "Source", "text", 30, usual=False),
    Column("illustrative", "Illustrative", "flag", usual=False),
)
BY_KEY = {column.key: column for column in COLUMNS}
_BY_TITLE = {column.title: column for column in (*COLUMNS, STAMP)}


def extra_column(name: str) -> Column:
    return Column(EXTRA + name, name, "extra", 20)


def column_of(key: str) -> Column:
    return BY_KEY.get(key) or extra_column(key.removeprefix(EXTRA))


class Heading(NamedTuple):
    column: Column
    class_count: int | None = None
    currency: str | None = None


def read_heading(text: str) -> Heading:
    """A heading that is none of ours is an extra column's."""
    match = _UNIT.fullmatch(text)
    if match and (column := _BY_TITLE.get(match[1])):
        return Heading(column, int(match[2]) if match[2] else None, match[3])
    return Heading(extra_column(text.removesuffix(_EXTRA_MARK)))
