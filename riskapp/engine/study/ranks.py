"""What the ranks 1 to 10 of an FMECA mean in a project. The preset follows Prívara's tables 3.1 to 3.3."""

import math
from bisect import bisect_right
from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import Field, StrictInt, model_validator

from riskapp.engine.problems import figure
from riskapp.engine.study.fields import Illustrative, Label, Name, Number
from riskapp.engine.study.items import Part

HIGHEST_RANK = 10
HOURS_A_YEAR = 8760.0
# A rate typed as 1/8760 an hour must reach the bound of one a year, whatever the rounding.
_ON_A_BOUND = 1 + 1e-12

Rank = Annotated[StrictInt, Field(ge=1, le=HIGHEST_RANK)]
Category = Literal["I", "II", "III", "IV"]
CATEGORIES: tuple[Category, ...] = ("I", "II", "III", "IV")


class RankBand(Part):
    """Neighbouring ranks with one meaning."""

    lowest: Rank = Field(description="The band runs from this rank up to the next band.")
    name: Name
    meaning: Label = ""


class RankTable(Part):
    bands: tuple[RankBand, ...] = Field(min_length=1, max_length=HIGHEST_RANK, description="From rank 1 upward.")
    illustrative: Illustrative = False

    @model_validator(mode="after")
    def _bands_cover_the_ranks(self) -> Self:
        if self.bands[0].lowest != 1:
            raise ValueError(f"its first band must start at rank 1, not at {self.bands[0].lowest}")
        for low, high in pairwise(band.lowest for band in self.bands):
            if high <= low:
                raise ValueError(f"its bands must rise, but one from rank {high} follows one from rank {low}")
        return self

    def place(self, rank: int) -> int:
        """Which band holds a rank, from 0."""
        return bisect_right([band.lowest for band in self.bands], rank) - 1


class SeverityTable(RankTable):
    bands: tuple[RankBand, ...] = Field(min_length=4, max_length=4, description="Categories IV, III, II and I.")

    def category(self, rank: int) -> Category:
        return CATEGORIES[-1 - self.place(rank)]


class OccurrenceTable(RankTable):
    bounds: tuple[Number, ...] = Field(
        min_length=HIGHEST_RANK - 1,
        max_length=HIGHEST_RANK - 1,
        description="Failures a year at which the ranks 2 to 10 start.",
    )

    @model_validator(mode="after")
    def _bounds_rise(self) -> Self:
        for low, high in pairwise((0.0, *self.bounds)):
            if high <= low:
                raise ValueError(f"its bounds must rise from above 0, but {figure(high)} follows {figure(low)}")
        return self

    def rank(self, per_year: float) -> int:
        return bisect_right(self.bounds, per_year * _ON_A_BOUND) + 1

    def middle(self, rank: int) -> float:
        """Failures a year at the geometric middle of a rank. The two open ranks are taken to span a decade."""
        edges = (self.bounds[0] / 10, *self.bounds, self.bounds[-1] * 10)
        return math.sqrt(edges[rank - 1]) * math.sqrt(edges[rank])


class RankTables(Part):
    severity: SeverityTable
    occurrence: OccurrenceTable
    detection: RankTable


def _bands(*bands: tuple[int, str, str]) -> tuple[RankBand, ...]:
    return tuple(RankBand(lowest=lowest, name=name, meaning=meaning) for lowest, name, meaning in bands)


RANK_TABLES = RankTables(
    severity=SeverityTable(
        bands=_bands(
            (1, "Minor", "Slight damage. Nobody is hurt or exposed, and nothing is released."),
            (4, "Major", "Damage that causes delay or an outage, an alarm, or slight exposure of people."),
            (7, "Critical", "Light injury, harmful exposure, a fire, or a release to the environment."),
            (10, "Catastrophic", "Death or serious injury, or the loss of the system."),
        )
    ),
    # The source has seven decades. To make ten ranks, three of them are split at a factor of 3.
    occurrence=OccurrenceTable(
        bands=_bands(
            (1, "Extremely rare", ""),
            (2, "Very rare", ""),
            (3, "Rare", ""),
            (4, "Moderate", ""),
            (6, "Probable", ""),
            (8, "Often", ""),
            (10, "Very often", ""),
        ),
        bounds=(1e-4, 1e-3, 0.01, 0.03, 0.1, 0.3, 1, 3, 10),
        illustrative=True,
    ),
    detection=RankTable(
        bands=_bands(
            (1, "Very high", "Checks are all but sure to find it."),
            (3, "High", "Checks stand a good chance of finding it."),
            (5, "Moderate", "Checks will find it more often than not."),
            (8, "Low", "Checks will probably miss it."),
            (10, "Very low", "No check will find it, or none can."),
        )
    ),
)
