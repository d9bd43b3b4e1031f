import csv
import itertools
import json
import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from riskapp.engine import Options, StudyError, analyze, check, parse_study, with_value
from riskapp.engine.measures import ranking, search
from riskapp.examples import example_files
from tests.reference import REFERENCE
from tests.studies import cave_in, close, conditions, gate, named, result, risk, study, tunnel

ASKED = {"alternatives": True}
STRAHOV = parse_study(json.loads(example_files()["strahov"]))


def measure(name, cost=0, *changes, **more):
    return {"name": name, "cost": cost, "changes": list(changes), **more}


def sets(name, value, *sections):
    return {"input": name, "value": value, "sections": list(sections)}


def times(name, factor, *sections):
    return {"input": name, "factor": factor, "sections": list(sections)}


def flood(*measures, **more):
    """0.001 a metre along 100 and 300 m, at 1,000 and two deaths each: a loss of 100 + 300, and 0.8 deaths."""
    row = risk(count="rate", unit="per_metre", damage={"repair": "repair", "deaths": 2})
    fields = {"parameters": conditions(rate=0.001, repair=1000), "risks": [row], "measures": list(measures)}
    return tunnel(0, 100, 400) | fields | more


def by_measures(found):
    return {frozenset(each.measures): each for each in found.alternatives}


def messages(severity, **fields):
    return [problem.message for problem in check(study(**fields)) if problem.severity == severity]


def test_a_measure_is_efficient_if_it_saves_more_than_it_costs():
    found = result(ASKED, **flood(measure("a", 100, times("rate", 0.5, "S2")), measure("b", 90, sets("repair", 800))))
    a, b = found.measures.appraisals
    assert (a.before.expected_loss, a.after.expected_loss, a.net_benefit) == close((400, 250, 50))
    assert (a.efficient, a.lives_saved, a.cost_per_life, a.risks) == (True, close(0.3), close(100 / 0.3), ["R"])
    assert (b.net_benefit, b.efficient, b.cost_per_life) == (close(-10), False, None)
    assert (found.measures.best.measures, found.measures.most_efficient.measures) == (["a", "b"], ["a"])


@pytest.mark.parametrize(("limit", "best"), [(0, []), (89, []), (90, ["b"]), (189, ["a"]), (190, ["a", "b"])])
def test_the_best_set_keeps_to_the_budget(limit, best):
    fields = flood(measure("a", 100, times("rate", 0.5)), measure("b", 90, sets("repair", 800)))
    assert result(ASKED | {"cost_limit": limit}, **fields).measures.best.measures == best


def test_only_measures_that_are_taken_make_the_figures_after_measures():
    halving = {status: measure(status, 7, times("rate", 0.5), status=status) for status in ("adopted", "in_place")}
    others = [measure(status, 1, times("rate", 0.1), status=status) for status in ("proposed", "rejected")]
    found = result(ASKED, **flood(*halving.values(), *others))
    assert (found.risk.expected_loss, found.after_measures.expected_loss) == close((400, 100))
    assert found.matrix.ratings[0].after.magnitudes.expected_loss == close(100)
    values = {names: (each.cost, round(each.value, 9)) for names, each in by_measures(found).items()}
    assert values == {
        frozenset(): (0, 200),
        frozenset({"adopted"}): (7, 100),
        frozenset({"proposed"}): (1, 20),
        frozenset({"adopted", "proposed"}): (8, 10),
    }
    assert result(**flood(*others)).after_measures is None


def test_a_factor_multiplies_a_sections_own_value_and_a_value_replaces_it():
    own = {"overrides": [{"section": "S1", "input": "rate", "value": 0.01}]}
    for change, loss in ((times("rate", 0.5), 500 + 150), (sets("rate", 0.002), 200 + 600)):
        found = result(ASKED, **flood(measure("a", 1, change, status="adopted"), **own))
        assert (found.after_measures.expected_loss, found.measures.appraisals[0].after.value) == close((loss, loss))


def test_the_simulated_loss_after_measures_follows_them():
    found = result({"samples": 20_000}, **flood(measure("a", 1, times("rate", 0.25), status="adopted")))
    loss = found.after_measures.loss
    assert loss.mean == pytest.approx(100, abs=4 * loss.sampling_error)


def test_requirements_and_exclusions_limit_the_combinations():
    a, b, c = (measure(name, 1, times("rate", 0.5)) for name in "abc")
    found = result(ASKED, **flood(a, b | {"requires": ["a"]}, c | {"excludes": ["b"]}))
    assert {"".join(sorted(names)) for names in by_measures(found)} == {"", "a", "c", "ab", "ac"}
    assert (found.measures.appraisals[1].before.value, found.measures.appraisals[1].after.value) == close((200, 100))


def test_two_measures_that_set_one_input_are_reported_and_never_ordered():
    a, b = measure("a", 1, sets("rate", 0, "S1")), measure("b", 1, times("rate", 0.5))
    (warning,) = messages("warning", **flood(a, b))
    assert warning == "Measure “b” and “a” both change “rate” in the same place, so no combination holds both."
    assert frozenset("ab") not in by_measures(result(ASKED, **flood(a, b)))
    with pytest.raises(StudyError, match="cannot both be taken"):
        result(**flood(a | {"status": "adopted"}, b | {"status": "in_place"}))
    assert messages("warning", **flood(a, measure("b", 1, sets("rate", 0, "S2")))) == []


@pytest.mark.parametrize(
    ("severity", "measures", "cause"),
    [
        ("invalid", [measure("a", 1, sets("rat", 1))], "did you mean “rate”"),
        ("invalid", [measure("a", 1, sets("rate", 1, "S9"))], "S9"),
        ("invalid", [measure("a", 1, sets("rate", "rate / 2"))], "give a factor"),
        ("unfinished", [measure("a", 1, sets("rate", -1), status="adopted")], "With the measures that are adopted"),
        ("unfinished", [measure("a"), measure("b", requires=["a"], status="adopted")], "but not “a”, which it"),
        ("warning", [measure("a", status="rejected"), measure("b", requires=["a"])], "is in no combination"),
    ],
)
def test_a_faulty_measure_is_named_with_its_cause(severity, measures, cause):
    (message,) = messages(severity, **flood(*measures))
    assert cause in message


def test_a_combination_that_makes_a_probability_exceed_one_is_left_out_and_said():
    fields = {"events": conditions(A=0.4), "gates": [gate("top", "or", "A")], "objective": {"of": "top", "tree": "top"}}
    found = result(ASKED, **fields, measures=[measure(name, 1, times("A", 2)) for name in "ab"])
    assert {each.value for each in found.alternatives} == {0.4, 0.8}
    assert "1 of the combinations of measures are left out" in found.warnings[-1].message


def test_a_measure_can_switch_a_house_event():
    events = [*conditions(A=0.1, B=0.2), {"name": "H", "kind": "house", "value": 1}]
    gates = [gate("top", "or", "A", "G"), gate("G", "and", "B", "H")]
    rows, off = [risk(top="top", damage={"repair": 100})], measure("off", 1, sets("H", 0), status="adopted")
    found = result(ASKED, events=events, gates=gates, risks=rows, measures=[off])
    assert [each.value for each in found.alternatives] == close([10, 28])
    assert found.after_measures.expected_loss == close(10)


def test_savings_a_year_are_set_against_a_cost_only_over_a_stated_duration():
    rows = [risk(count="rate", unit="per_year", damage={"repair": 1000})]
    fields = {"parameters": conditions(rate=0.1), "risks": rows, "measures": [measure("a", 300, times("rate", 0.5))]}
    assert result(ASKED, **fields).measures.appraisals[0].net_benefit is None
    assert result(ASKED, **fields, criteria={"years": 10}).measures.appraisals[0].net_benefit == close(200)


def test_every_alternative_of_the_cave_in_is_what_a_run_with_those_measures_adopted_gives():
    document = cave_in(measures=True)
    for each in analyze(parse_study(document), Options(**ASKED)).alternatives:
        taken = [named(document["measures"], name) | {"status": "adopted"} for name in each.measures]
        risk = analyze(parse_study(document | {"measures": taken})).standing
        assert (each.value, each.expected_fatalities) == close((risk.expected_loss, risk.expected_fatalities))


@st.composite
def tangled_measures(draw):
    """Each halves or so one of three rates, in one section or both."""
    measures = []
    for number in range(draw(st.integers(1, 7))):
        sections = draw(st.sampled_from([(), ("S1",), ("S2",)]))
        change = times(draw(st.sampled_from("xyz")), draw(st.floats(0.1, 1.2)), *sections)
        rule = draw(st.sampled_from(["requires", "excludes", None, None])) if number else None
        tie = {rule: [f"m{draw(st.integers(0, number - 1))}"]} if rule else {}
        measures.append(measure(f"m{number}", draw(st.integers(0, 50)), change, **tie))
    return measures


def least_loss_by_hand(measures, limit):
    def loss(taken):
        changes = [each["changes"][0] for each in taken]
        return sum(
            length * math.prod(c["factor"] for c in changes if c["input"] == name and c["sections"] in ([], [section]))
            for name in "xyz"
            for section, length in (("S1", 100), ("S2", 300))
        )

    def is_allowed(taken):
        names = {each["name"] for each in taken}
        fits = all(
            names >= set(each.get("requires", ())) and not names & set(each.get("excludes", ())) for each in taken
        )
        return fits and sum(each["cost"] for each in taken) <= limit

    sizes = range(len(measures) + 1)
    return min(loss(taken) for size in sizes for taken in itertools.combinations(measures, size) if is_allowed(taken))


def ranked(measures, limit):
    rows = [risk(name, count=name, unit="per_metre", damage={"repair": 1000}) for name in "xyz"]
    fields = {"parameters": conditions(x=0.001, y=0.001, z=0.001), "risks": rows, "measures": measures}
    return result(ASKED | {"cost_limit": limit}, **tunnel(0, 100, 400), **fields).measures


@settings(max_examples=40)
@given(tangled_measures(), st.integers(0, 150))
def test_the_listing_and_a_proven_search_find_the_best_set_and_any_other_search_an_allowed_one(measures, limit):
    least = least_loss_by_hand(measures, limit)
    assert ranked(measures, limit).best.value == close(least)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(ranking, "MOST_LISTED", 0)
        found = ranked(measures, limit)
        assert (found.proven, found.best.value) == (True, close(least))
        patch.setattr(search, "MOST_IN_A_GROUP", 0)
        found = ranked(measures, limit)
    assert found.best.cost <= limit
    assert found.best.value >= least * (1 - 1e-12)
    assert not (found.proven and found.candidates)


def test_many_measures_are_searched_and_the_answer_says_whether_it_is_proven():
    apart = [measure(f"m{n}", n + 1, times("xyz"[n % 3], 0.9, f"S{n % 2 + 1}")) for n in range(30)]
    together = [measure(f"m{n}", n + 1, times("x", 0.9)) for n in range(20)]
    assert [(each.method, each.proven) for each in (ranked(apart, 50), ranked(together, 50))] == [
        ("search", True),
        ("search", False),
    ]
    assert ranked(together, 50).best.value == close(800 + 400 * 0.9**9)


def strahov(**values):
    model = STRAHOV
    for name, value in values.items():
        model = with_value(model, name, value)
    return analyze(model, Options(**ASKED))


def test_strahov_has_all_its_combinations_and_its_shared_equipment_variant():
    found = strahov()
    assert (len(found.alternatives), found.measures.proven) == (1024, True)
    assert (found.alternatives[0].cost, found.alternatives[0].value) == (99e6, pytest.approx(0.6089, abs=1e-4))
    assert strahov(shared_equipment=1).alternatives[0].value == pytest.approx(0.714597, abs=1e-6)


@pytest.mark.reference
def test_strahov_matches_every_published_row():
    with (REFERENCE / "tunnel" / "strahov.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    assert len(rows) == 262
    for human, hardware in {(row["human_error"], row["hardware_failure"]) for row in rows}:
        found = by_measures(strahov(human_error=human, hardware_failure=hardware))
        for row in (row for row in rows if (row["human_error"], row["hardware_failure"]) == (human, hardware)):
            each = found[frozenset(one.name for one in STRAHOV.measures if row[one.name] == "1")]
            assert each.cost == float(row["cost_czk"])
            assert each.value == pytest.approx(float(row["probability_ok"]), abs=1e-4)


def test_the_fn_curve_after_measures_has_bands_of_its_own():
    chance = {"kind": "uniform", "minimum": 0.1, "maximum": 0.3}
    halving = {"name": "M", "status": "adopted", "changes": [{"input": "chance", "factor": 0.5}]}
    rows = [risk(count="chance", damage={"deaths": 1})]
    found = result({"samples": 20_000}, parameters=conditions(chance=chance), risks=rows, measures=[halving])
    bands = {level: curve[0][1] for level, curve in found.after_measures.fn_bands.items()}
    assert bands == {"5": close(0.055, 0.02), "50": close(0.1, 0.02), "95": close(0.145, 0.02)}
