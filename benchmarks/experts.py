"""Time from 50 experts' answers on 100 questions to their scores and pools. The target is under 1 s.

    python -m benchmarks.experts

The answers are random. They are imported as a spreadsheet, and each weighting is timed through the API of a real
server, with the reading of the database and the writing of the response. Nothing is kept between requests.
"""

import statistics
import sys
import tempfile
import time
from contextlib import closing
from pathlib import Path

import numpy as np

from benchmarks import markdown
from benchmarks.browser import Api, serving

EXPERTS, QUESTIONS, CALIBRATION_QUESTIONS, REPEATS = 50, 100, 80, 5
WEIGHTINGS: dict[str, dict[str, object]] = {
    "Equal": {"method": "equal"},
    "Cooke's": {"method": "cooke"},
    "Cooke's, with the best cut-off": {"method": "cooke", "optimised": True},
}


def spreadsheet(seed: int) -> str:
    """Each expert has a bias and a confidence of their own, and skips one question in twenty."""
    random = np.random.default_rng(seed)
    biases, widths = random.normal(0, 0.3, EXPERTS), random.uniform(0.8, 2.5, EXPERTS)
    lines = ["Expert,Question,Scale,True value,5 %,50 %,95 %"]
    for question in range(QUESTIONS):
        scale, to_value = ("log", np.exp) if question % 2 else ("linear", np.asarray)
        true_value = f"{to_value(0.0):e}" if question < CALIBRATION_QUESTIONS else ""
        for expert in np.flatnonzero(random.random(EXPERTS) > 0.05):
            values = to_value(random.normal(biases[expert]) + widths[expert] * np.array([-1, 0, 1]))
            lines.append(f"E{expert},Q{question},{scale},{true_value},{','.join(f'{value:e}' for value in values)}")
    return "\n".join(lines)


def main() -> int:
    is_complete = True
    with tempfile.TemporaryDirectory() as folder, serving(Path(folder)) as address, closing(Api(address)) as api:
        rounds = f"projects/{api.send_json('POST', 'projects/', {'name': 'Experts'})['id']}/rounds/"
        imported = api.post(f"{rounds}import/", files={"files": ("answers.csv", spreadsheet(seed=1))})
        round_ = imported.raise_for_status().json()["round"]
        print(f"Importing the answers took {imported.elapsed.total_seconds():.2f} s.")
        markdown.heading(f"{EXPERTS} experts on {QUESTIONS} questions", ["Weights", "Median, s", "Slowest, s", "Pools"])
        for title, weighting in WEIGHTINGS.items():
            path = f"{rounds}{round_['id']}/"
            round_ = api.send_json("PATCH", path, {"revision": round_["revision"], "weighting": weighting})
            seconds = []
            for _ in range(REPEATS):
                start = time.perf_counter()
                results = api.send_json("GET", f"{path}results/")
                seconds.append(time.perf_counter() - start)
            pools = sum(question["pool"] is not None for question in results["questions"])
            markdown.row(title, f"{statistics.median(seconds):.2f}", f"{max(seconds):.2f}", str(pools))
            # A cut-off may leave so few experts that all of them have skipped a question. Any other needs its pool.
            weighted = {expert["name"] for expert in results["experts"] if expert["weight"] > 0}
            answered = sum(
                any(answer["values"] and answer["expert"] in weighted for answer in question["answers"])
                for question in results["questions"]
            )
            is_complete &= pools == (answered if "optimised" in weighting else QUESTIONS) > 0
    return 0 if is_complete else 1


if __name__ == "__main__":
    sys.exit(main())
