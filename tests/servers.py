"""What the tests of real processes share. Starting the product is left to the benchmarks' module."""

import random

import pytest

from benchmarks.browser import ACCOUNT, Api, has_ended, riskapp, serving, started, wait_until
from tests.studies import conditions, document, gate

__all__ = ["ACCOUNT", "Api", "hard_study", "has_ended", "leave_out", "riskapp", "serving", "started", "wait_until"]


def leave_out(reason):
    """Skip a test for what this machine lacks. The summary gives the reason, and in CI the test fails."""
    pytest.skip(reason)


def hard_study():
    """A random tree with no structure to exploit, so that a run takes its whole budget."""
    chance, names = random.Random(1), [f"e{n}" for n in range(400)]
    gates = [gate(f"g{n}", "and", *chance.sample(names, 4)) for n in range(1500)]
    top = gate("top", "or", *(each["name"] for each in gates))
    return document(name="Hard tree", events=conditions(**dict.fromkeys(names, 0.1)), gates=[top, *gates])
