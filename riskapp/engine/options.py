"""What to compute, and what it may cost."""

from typing import Literal

from pydantic import Field

from riskapp.engine.boolean import Budget
from riskapp.engine.study.fields import Flag, LongName, Name, Number, WholeNumber
from riskapp.engine.study.items import Part

SamplingMethod = Literal["monte_carlo", "latin_hypercube"]


class Options(Part):
    """Probabilities, sequences and risk are always computed. These ask for more."""

    top: Name | None = Field(
        default=None, description="Limit the analyses of fault trees to this gate, which need not be a top."
    )
    section: Name | None = Field(
        default=None, description="The analyses of fault trees use this section's values instead of the base values."
    )

    cut_sets: Flag = Field(default=False, description="Count and list the minimal cut sets.")
    path_sets: Flag = Field(default=False, description="Count and list the minimal path sets.")
    max_order: WholeNumber | None = Field(
        default=None, ge=1, le=1_000_000, description="List only sets of at most this many events."
    )
    cut_off: Number = Field(default=0.0, ge=0, description="List only sets of at least this probability or intensity.")
    containing: LongName | None = Field(default=None, description="List only sets that hold this event.")
    offset: WholeNumber = Field(
        default=0, ge=0, le=100_000, description="Pass over this many of the most probable sets."
    )
    limit: WholeNumber = Field(default=100, ge=0, le=1_000, description="List at most this many sets.")

    importance: Flag = Field(default=False, description="Rank the events of each tree, each risk and the project.")

    over_time: Flag = Field(default=False, description="Follow each tree that depends on time up to the mission time.")
    time_points: WholeNumber = Field(default=101, ge=2, le=10_001, description="At this many evenly spaced hours.")

    samples: WholeNumber | None = Field(
        default=None,
        ge=2,
        le=10_000_000,
        description="Draw the uncertain inputs, and simulate the loss, in this many trials.",
    )
    sampling: SamplingMethod = Field(default="monte_carlo", description="How the trials are drawn.")
    seed: WholeNumber = Field(default=0, ge=0, le=2**53 - 1, description="The same seed gives the same trials.")

    tornado: Flag = Field(default=False, description="Vary each input in turn, and rank them by what the risk does.")
    swing: Number = Field(
        default=0.25, gt=0, le=1, description="The part by which an input with no distribution or range is varied."
    )
    sweep: LongName | None = Field(default=None, description="Follow the risk as this input takes other values.")
    sweep_from: Number | None = Field(default=None, description="By default as low as in the tornado.")
    sweep_to: Number | None = Field(default=None, description="By default as high as in the tornado.")
    sweep_points: WholeNumber = Field(default=41, ge=2, le=1_001)
    sweep_section: Name | None = Field(default=None, description="Vary it only in this section.")

    alternatives: Flag = Field(default=False, description="Appraise each measure, and rank their combinations.")
    cost_limit: Number | None = Field(default=None, ge=0, description="The budget for the best set of measures.")

    face_hour: Number | None = Field(
        default=None, ge=0, description="Rank the face's factors at this hour of the cycle."
    )

    time_budget: Number = Field(
        default=60.0,
        gt=0,
        le=3600,
        description="Seconds for the whole analysis. Past it the result holds bounds, and says what was left out.",
    )
    memory_budget: Number = Field(default=3500.0, ge=1, le=1_000_000, description="Megabytes for the same.")

    @property
    def budget(self) -> Budget:
        return Budget(seconds=self.time_budget, memory_bytes=int(self.memory_budget * 1e6))

    @property
    def asks_for_more(self) -> bool:
        """Whether any analysis follows the solving of the trees."""
        of_trees = self.cut_sets, self.path_sets, self.importance, self.over_time
        return any((*of_trees, self.samples, self.tornado, self.sweep, self.alternatives))
