"""What to compute, and what it may cost."""

from pydantic import Field

from riskapp.engine.boolean import Budget
from riskapp.engine.study.fields import Number
from riskapp.engine.study.items import Part


class Options(Part):
    time_budget: Number = Field(
        default=60.0, gt=0, le=3600, description="Seconds for solving the trees. Past it the result holds bounds."
    )
    memory_budget: Number = Field(default=3500.0, ge=1, le=1_000_000, description="Megabytes for the same.")

    @property
    def budget(self) -> Budget:
        return Budget(seconds=self.time_budget, memory_bytes=int(self.memory_budget * 1e6))
