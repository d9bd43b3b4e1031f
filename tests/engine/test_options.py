import pytest

from riskapp.engine import Options, StudyError, analyze, parse_study
from riskapp.engine.study.parsing import parse_part
from tests.studies import cave_in, close, conditions, gate, result


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"top": "cave_inn"}, "“top” names “cave_inn”, but there is no such gate .did you mean “cave_in”"),
        ({"section": "Shaft"}, "“section” names “Shaft”, but there is no such section"),
        ({"containing": "rock"}, "“containing” names “rock”, but there is no such condition or initiator"),
        ({"limit": 1001}, "Limit: it should be less than or equal to 1000"),
        ({"samples": 1}, "Samples: it should be greater than or equal to 2"),
        ({"samples": 2.5}, "Samples: it should be a whole number"),
        ({"samples": True}, "Samples: “True” is not a number"),
        ({"seed": 1e25}, "Seed: it is too large"),
    ],
)
def test_a_bad_option_is_refused_by_name(options, message):
    with pytest.raises(StudyError, match=message):
        analyze(parse_study(cave_in()), parse_part(Options, options))


def test_a_member_of_a_common_cause_group_is_no_filter_and_the_message_says_what_is():
    group = {"name": "g", "model": "beta", "members": ["A", "B"], "factors": [0.1]}
    with pytest.raises(StudyError, match=r"such as “g\[A\]”"):
        result({"containing": "A"}, events=conditions(A=0.1, B=0.1), common_cause_groups=[group])


def test_any_one_gate_can_be_analysed_alone():
    gates = [gate("T", "and", "G", "A"), gate("G", "or", "A", "B")]
    top, inner = result({"top": "G", "importance": True}, events=conditions(A=0.1, B=0.1), gates=gates).fault_trees
    assert (top.top, top.importance, inner.top, inner.probability) == ("T", None, "G", close(0.19))
    assert inner.importance.keys() == {"A", "B"}


def test_progress_only_rises():
    fractions = []
    options = Options(importance=True, cut_sets=True, samples=100)
    analyze(parse_study(cave_in()), options, progress=lambda fraction, activity: fractions.append(fraction))
    assert fractions == sorted(fractions)
    assert (fractions[0], fractions[-1]) == (0, 0.95)
