"""What an export holds, what it says that it cannot hold, and what comes back."""

import pytest
from lxml import etree

from riskapp.engine import StudyError, analyze, parse_study
from riskapp.formats.open_psa import write_open_psa
from tests.formats.open_psa.models import (
    close,
    figures,
    messages,
    needs_scram,
    read,
    scram,
    scram_figures,
    without_attributes,
)
from tests.studies import cave_in, conditions, event_tree, fork, gate, initiators, risk, study

STANDBY = {"kind": "tested_standby", "rate": 1e-4, "test_interval": 700}
VALUES = {
    "formula": "min(abs(-rate) * 2^3, sqrt(0.5)) + max(rate) / pi() - (rate >= 1)",
    "formula over a component": "2 * pump",
    "long sum": " + ".join(["rate"] * 400),
    "deep formula": "rate" + " + rate - 1e-6" * 200,
    "uncertain rate": {"kind": "exponential", "rate": "doubtful"},
    "rate of zero": {"kind": "repairable", "rate": 0, "repair_rate": 1e-4, "demand_failure": 0.5},
    "mission time": "1 - exp(-rate * mission_time())",
    "narrow lognormal": {"kind": "lognormal", "mean": 1e-3, "error_factor": 3},
    "uniform": {"kind": "uniform", "minimum": 0.1, "maximum": 1.3},
    "gamma": {"kind": "gamma", "shape": 2, "scale": 0.1},
    "histogram": {"kind": "histogram", "bounds": [0, 0.1, 0.4], "weights": [3, 1]},
    "discrete": {"kind": "discrete", "values": [0.1, 0.3], "probabilities": [0.75, 0.25]},
    "exponential": {"kind": "exponential", "rate": "rate", "time": 24},
    "weibull": {"kind": "weibull", "scale": 1e5, "shape": 2, "start": 100},
    "repairable": {"kind": "repairable", "rate": "rate", "repair_rate": 0.1, "demand_failure": 0.01},
    "tested": STANDBY,
    "tested and repaired": STANDBY | {"repair_rate": 0.001},
    "tested at length": STANDBY | {"repair_rate": 0.01, "test_duration": 9, "coverage": 0.9, "restart_failure": 0.1},
    "tested in part": STANDBY | {"coverage": 0.9},
    "mean standby": {"kind": "mean_standby", "rate": 1e-3, "test_interval": 70, "operating_rate": 0.01},
    "operating and idle": {
        "kind": "operating_idle",
        "operating_rate": 1e-3,
        "operating_time": 30,
        "idle_rate": 1e-5,
        "idle_time": 70,
    },
}


def one_event(value):
    parameters = [
        {"name": "rate", "value": 1e-5},
        {"name": "pump", "value": {"kind": "exponential", "rate": "rate"}},
        {"name": "doubtful", "value": {"kind": "normal", "mean": 1e-5, "standard_deviation": 1e-5}},
    ]
    return study(parameters=parameters, events=conditions(A=value), gates=[gate("Top", "or", "A")])


def pumps(model, factors, value):
    names = ["Pumpe Süd", "B", "C"]
    return study(
        parameters=[{"name": "share", "value": 0.2}],
        events=[{"name": name, "value": value, "source": "Maker"} for name in names],
        gates=[gate("Top", "at_least", *names, minimum=2)],
        common_cause_groups=[{"name": "The pumps", "model": model, "members": names, "factors": factors}],
    )


def votes_under_a_house():
    asked = fork("F", yes={"top": "Vote", "houses": {"H": True}, "sequence": "S"}, partial=True)
    return study(
        events=[*conditions(A=0.1, B=0.2, C=0.3, D=0.4, E=0.5), {"name": "H", "kind": "house", "value": 0}],
        gates=[gate("Vote", "at_least", *"ABCDEH", minimum=4)],
        event_trees=[event_tree("T", asked)],
    )


def rest_beside_a_house(*earlier):
    asked = fork("F", yes={"top": "G", "houses": {"H": True}, "sequence": "S"}, no={"rest": True, "next": "Again"})
    again = fork("Again", no={"top": "G", "negated": True, "sequence": "Z"}, yes={"rest": True, "sequence": "Y"})
    return study(
        events=[*conditions(A=0.1), {"name": "H", "kind": "house", "value": 0}],
        gates=[gate("G", "and", "A", "H")],
        event_trees=[event_tree("T", *earlier, asked, again)],
    )


def deep_event_tree():
    ends = [*({"next": f"F{number}"} for number in range(1, 150)), {"sequence": "S"}]
    forks = (fork(f"F{number}", on={"probability": 0.99, **end}, partial=True) for number, end in enumerate(ends))
    return study(event_trees=[event_tree("T", *forks)])


STUDIES = {
    **{name: one_event(value) for name, value in VALUES.items()},
    "beta factor": pumps("beta", [0.1], 0.01),
    "greek letters": pumps("mgl", ["share", 0.5], {"kind": "lognormal", "mean": 0.01, "error_factor": 3}),
    "alpha factors": pumps("alpha", [0.9, 0.07, 0.03], 0.01),
    "phi factors": pumps("phi", [0.9, 0.07, 0.03], "share / 10"),
    "votes under a house": votes_under_a_house(),
    "rest beside a house": rest_beside_a_house(),
    "deep event tree": deep_event_tree(),
}


@pytest.mark.parametrize("name", STUDIES)
def test_it_comes_back_unchanged(name):
    reading = read(write_open_psa(STUDIES[name]).content)
    assert (reading.study.to_document(), reading.warnings) == (STUDIES[name].to_document(), ())


@pytest.mark.parametrize("name", STUDIES)
def test_it_means_the_same_without_its_attributes(name):
    plain = read(without_attributes(write_open_psa(STUDIES[name]).content)).study
    assert figures(plain) == close(figures(STUDIES[name]))


@needs_scram
@pytest.mark.parametrize("name", [name for name in STUDIES if name != "deep event tree"])  # See MAX_NESTED_FORKS.
def test_scram_gives_our_figures(name):
    assert scram_figures(write_open_psa(STUDIES[name]).content) == close(figures(STUDIES[name]), 1e-5)


def test_a_law_that_the_format_lacks_is_named_with_the_value_in_its_place():
    export = write_open_psa(STUDIES["discrete"])
    assert messages(export) == (
        "Event “A” is a discrete distribution, which Open-PSA lacks: other tools get its value, 0.15."
    )


def test_labels_keep_the_names_that_identifiers_cannot_hold():
    names = ["Wassereinbruch Süd", "Wassereinbruch-Sud", "塌方", "涌水", "1st valve"]
    root = etree.fromstring(write_open_psa(study(events=conditions(**dict.fromkeys(names, 0.1)))).content)
    assert [(event.get("name"), event.findtext("label")) for event in root.iter("define-basic-event")] == [
        ("Wassereinbruch-Sud-2", "Wassereinbruch Süd"),
        ("Wassereinbruch-Sud", None),
        ("item", "塌方"),
        ("item-2", "涌水"),
        ("_1st-valve", "1st valve"),
    ]


def test_markup_in_a_label_stays_text():
    label = '</label><float value="1"/>&amp;]]>'
    content = write_open_psa(study(events=[{"name": "A", "label": label, "value": 0.1}])).content
    assert [(event.label, event.value) for event in read(without_attributes(content)).study.events] == [(label, 0.1)]


def test_the_cave_in_example_says_what_other_tools_will_miss_and_comes_back_whole():
    example = parse_study(cave_in())
    export = write_open_psa(example)
    for missed in ("sections", "intensities", "damages", "surface categories", "likelihood"):
        assert missed in messages(export)
    assert read(export.content).study.to_document() == example.to_document()


@needs_scram
@pytest.mark.parametrize("section", [None, "Portal"])
def test_scram_accepts_the_cave_in_example(section):
    scram(write_open_psa(parse_study(cave_in()), section=section).content, "--validate")


def test_a_section_is_exported_with_its_own_values():
    example = parse_study(cave_in())
    content = write_open_psa(example, section="Portal").content
    assert {event.name: event.value for event in read(content).study.parameters}["unfavourable_ground"] == 0.15
    portal = analyze(example).risk.sections[0]
    assert analyze(read(content).study).risk.expected_loss == close(portal.expected_loss)


def test_an_unknown_section_is_refused():
    with pytest.raises(StudyError, match=r"no section “Shaft”\. The study has “Portal”"):
        write_open_psa(parse_study(cave_in()), section="Shaft")


def test_a_gate_without_inputs_is_refused():
    with pytest.raises(StudyError, match="Gate “Top” has no inputs yet"):
        write_open_psa(study(gates=[gate("Top", "and")]))


@needs_scram
def test_an_unfinished_study_and_an_intensity_above_one_are_written_with_warnings():
    original = study(
        events=[*conditions(A=None), *initiators("per_year", I=3), {"name": "H", "kind": "house"}],
        gates=[gate("Top", "and", "A", "I", "H")],
        event_trees=[event_tree("Empty")],
        risks=[risk(top="Top", damage={"repair": 5})],
        mission_time=24,
    )
    export = write_open_psa(original)
    scram(export.content, "--validate")
    assert read(export.content).study.to_document() == original.to_document()
    for said in ("no value for “I”", "no value yet for “A” and “H”", "24 hours", "consequence of “R”"):
        assert said in messages(export)


def test_a_value_edited_in_another_tool_wins_over_the_attributes():
    reading = read(write_open_psa(STUDIES["discrete"]).content.replace(b'<float value="0.15', b'<float value="0.65'))
    assert figures(reading.study) == close({"Top": 0.65})
    assert "“A” was edited after its export" in messages(reading)


def test_an_edit_to_a_helper_event_wins_over_the_event_trees_attributes():
    asked = fork("F", yes={"top": "A", "probability": 0.25, "sequence": "S"}, partial=True)
    content = write_open_psa(study(events=conditions(A=0.5), event_trees=[event_tree("T", asked)])).content
    assert figures(read(content.replace(b'value="0.25"', b'value="0.75"')).study) == {("T", "S"): 0.375}


def test_a_label_edited_in_another_tool_wins_over_the_attributes():
    content = write_open_psa(study(events=[{"name": "A", "label": "Two\nlines"}])).content
    assert read(content.replace(b"Two lines", b"New")).study.events[0].label == "New"


def test_paths_that_scram_would_not_add_are_pointed_out():
    asked = fork("F", a={"top": "A", "sequence": "S"}, b={"top": "B", "sequence": "S"}, partial=True)
    export = write_open_psa(study(events=conditions(A=0.5, B=0.5), event_trees=[event_tree("T", asked)]))
    assert "Tunnel Risk adds them and SCRAM counts what they share once" in messages(export)


def test_a_house_event_that_cannot_be_put_back_is_pointed_out():
    earlier = fork("Start", on={"houses": {"H": True}, "next": "F"})
    assert "cannot undo" in messages(write_open_psa(rest_beside_a_house(earlier)))
    assert not write_open_psa(rest_beside_a_house()).warnings
