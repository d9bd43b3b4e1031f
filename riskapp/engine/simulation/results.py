"""What a simulation returns."""

from pydantic import Field

from riskapp.engine.study.items import Part
from riskapp.engine.uncertainty.summary import TrialHistogram


class Simulated(Part):
    """The distribution of a total over the works, or over a year. Each error is one standard error."""

    mean: float
    sampling_error: float = Field(description="Of the mean.")
    standard_deviation: float
    probability_of_any: float = Field(description="That the total is above 0.")
    percentiles: dict[str, float] = Field(description="By per cent, to within 0.1 % of the trial at that rank.")
    percentile_errors: dict[str, float]
    tail_mean: float = Field(description="The mean of the trials beyond the tail percentile.")
    tail_mean_error: float
    largest: float = Field(description="The largest trial. It grows with the number of trials.")
    exceedance: list[tuple[float, float]] = Field(description="Points [x, P(total > x)], in rising order of x.")
    histogram: TrialHistogram | None = Field(description="Of the trials whose total is not 0, if there are any.")


class TailShare(Part):
    name: str
    share: float = Field(description="Its part of the tail's loss. A gain makes it negative.")


class SimulationResult(Part):
    trials: int = Field(description="The trials that count. A warning says why, if they are fewer than were asked for.")
    input_draws: int = Field(description="How often the inputs were drawn. In a large study, trials share a draw.")
    seed: int
    tail_percentile: float
    delay_days: Simulated = Field(description="The days of all failures, added.")
    deaths: Simulated
    insured: Simulated | None = Field(description="What the insurer pays, if the study has insurance terms.")
    retained: Simulated | None = Field(description="The loss less that.")
    tail_by_risk: list[TailShare] = Field(description="The largest first. Those with no share are left out.")
    tail_by_section: list[TailShare]
    project_wide: list[str] = Field(description="The conditions that were drawn once a trial.")
