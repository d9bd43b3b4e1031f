"""Face models for tests."""

import json

from riskapp.engine.study.face import FaceModel
from riskapp.engine.study.face_observations import FaceObservation
from riskapp.engine.study.parsing import parse_part
from tests.studies import CAVE_IN

YUTANGXI = CAVE_IN.with_name("yutangxi.json")


def yutangxi():
    return json.loads(YUTANGXI.read_text(encoding="utf-8"))


def small_model(groups=((0.5, 0.3), (0.2,)), **more):
    """Factors X1, X2, ... of these weights, in groups B1, B2, ..."""
    placed = [(f"B{at}", weight) for at, weights in enumerate(groups, 1) for weight in weights]
    return {
        "name": "small",
        "groups": [{"name": f"B{at}", "loss": 2} for at in range(1, len(groups) + 1)],
        "factors": [
            {"name": f"X{at}", "group": group, "weight": weight, "exposure": [0, 2, 4, 8]}
            for at, (group, weight) in enumerate(placed, 1)
        ],
    } | more


def model(document=None):
    return parse_part(FaceModel, document or yutangxi()["face_models"][0])


def seen(**given):
    """A whole number is a state."""
    return {
        name: parse_part(FaceObservation, {"state": each} if isinstance(each, int) else each)
        for name, each in given.items()
    }
