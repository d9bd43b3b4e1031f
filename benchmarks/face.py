"""Time to assess the face, beside pyAgrum's junction tree on the exported network.

.venv/bin/python -m benchmarks.face
"""

import json
import statistics
import tempfile
import time
from pathlib import Path

import numpy as np
import pyagrum

from benchmarks.markdown import heading, row
from riskapp.engine import parse_study
from riskapp.engine.face.assessment import assess_face
from riskapp.engine.face.network import conditional_table
from riskapp.engine.study.face import MAX_PARENTS, FaceModel
from riskapp.engine.study.face_observations import STATES, FaceObservation
from riskapp.examples import example_files
from riskapp.formats.xmlbif import write_xmlbif

REPEATS = 9


def largest() -> FaceModel:
    groups = [{"name": f"B{at}", "loss": 2} for at in range(MAX_PARENTS)]
    factors = [
        {"name": f"X{at}", "group": f"B{at % MAX_PARENTS}", "weight": 1 + at, "exposure": [0, 2, 4, 8 + at]}
        for at in range(MAX_PARENTS**2)
    ]
    return FaceModel(name="largest", groups=groups, factors=[each | {"remedy": "Support it"} for each in factors])


def exported(model: FaceModel) -> pyagrum.BayesNet:
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder) / "network.bifxml").write_bytes(write_xmlbif(model, {}))
        return pyagrum.loadBN(str(path))


def peer(network: pyagrum.BayesNet, evidence: dict[str, str]) -> list[float]:
    """The collapse state, and then every node given a collapse."""
    inference = pyagrum.LazyPropagation(network)
    inference.setEvidence(evidence)
    forward: list[float] = inference.posterior("collapse").tolist()
    inference.addEvidence("collapse", STATES[-1])
    for name in network.names():
        inference.posterior(name)
    return forward


def measure(title: str, model: FaceModel) -> None:
    states = {factor.name: at % len(STATES) for at, factor in enumerate(model.factors[::2])}
    observed = {name: FaceObservation(state=state + 1) for name, state in states.items()}
    network, times = exported(model), []
    for _ in range(REPEATS):
        conditional_table.cache_clear()
        marks = [time.perf_counter()]
        for _ in ("first", "later"):
            ours = assess_face(model, observed).collapse_state
            marks.append(time.perf_counter())
        theirs = peer(network, {name: STATES[state] for name, state in states.items()})
        times.append(np.diff([*marks, time.perf_counter()]))
        if not np.allclose(ours, theirs, atol=1e-6):
            raise SystemExit("The two differ.")
    row(title, *(f"{1000 * statistics.median(each):.1f}" for each in zip(*times, strict=True)))


def main() -> None:
    heading(f"Milliseconds, the median of {REPEATS}", ["Model", "With its tables to make", "Later", "Peer: pyAgrum"])
    measure("Yutangxi, 24 factors", parse_study(json.loads(example_files()["yutangxi"])).face_models[0])
    measure("The largest allowed, 81 factors", largest())


if __name__ == "__main__":
    main()
