"""An export comes back unchanged, and an edited one changes just what was edited."""

import csv
import io
from datetime import date

import pytest
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st

from riskapp.engine.study.event_trees import Damage
from tests.formats.conversion.importing import MEMBERS, Imported, edited, exported, project
from tests.spreadsheets import delimited
from tests.studies import cave_in

KINDS = ("xlsx", "comma", "semicolon")
AWKWARD = ["=1+1", "'=A1", "''-", "+420 1", "-", "@x", "007", "1.200", "1,200", "03/04/2026", "1e5", "None", "Total"]
AWKWARD += ["<r>x</r>", "_x0041_", "a;b", 'say "no"', "Příliš 地质 🚧", "Status", "Level (extra)", "Cost (USD)", "TRUE"]
NAMES = st.sampled_from(AWKWARD)
TIDY = st.lists(NAMES, max_size=3).map("\n".join)
ANY = TIDY | st.text(st.characters(exclude_categories=["Cc", "Cs"]) | st.sampled_from(" \t\r\n\xa0=_'"), max_size=8)
DAYS = st.dates(date(1800, 1, 1)).map(str)
CLASSES = st.integers(1, 5)
SHARES = st.floats(0, 1, allow_subnormal=False) | st.sampled_from([1e-18, 0.1 + 0.2])
LAWS = st.sampled_from(
    [
        "1 / 4 - 0.1",
        "0.5 * `odd; name`",
        {"kind": "uniform", "minimum": 0, "maximum": "`odd; name`"},
        {"kind": "pert", "minimum": 0.001, "mode": 0.25, "maximum": 1},
        {"kind": "discrete", "values": [0, 1], "probabilities": [0.25, 0.75]},
    ]
)
LIKELIHOODS = st.none() | st.one_of(
    st.fixed_dictionaries({"kind": st.just("class"), "value": CLASSES}),
    st.fixed_dictionaries(
        {"kind": st.just("number"), "value": SHARES | LAWS, "unit": st.sampled_from(["probability", "per_metre"])}
    ),
    st.just({"kind": "fault_tree", "top": "cave_in"}),
)
AMOUNTS = st.sampled_from([0, 1.234, 999.125]) | LAWS
DAMAGES = st.dictionaries(st.sampled_from(list(Damage.model_fields)), AMOUNTS, min_size=1) | st.fixed_dictionaries(
    {"repair": st.floats(-1e12, 1e12, allow_subnormal=False)}
)
CONSEQUENCES = st.none() | st.one_of(
    st.fixed_dictionaries({"kind": st.just("class"), "cost": CLASSES}, optional={"people": CLASSES}),
    st.fixed_dictionaries({"kind": st.just("amount"), "damage": DAMAGES}, optional={"delay": CLASSES}),
    st.just({"kind": "event_tree", "event_tree": "cave_in_outcomes", "environment": 2}),
)
EXTRAS = [{"name": "Level"}, {"name": "=Score", "kind": "number"}, {"name": "Due (extra)", "kind": "date"}]
EXTRAS += [{"name": "Lot", "kind": "choice", "choices": ["A", "=B"]}]


def registers(texts, **more):
    fields = dict.fromkeys(["label", "description", "cause", "category", "measures", "source", "closing_note"], texts)
    cells = texts.filter(bool) | DAYS | st.sampled_from(["12.5", "1.50", "0.001", "1234.125", "1.234", "nan"])
    fields |= {
        "sections": st.lists(st.just("Portal"), max_size=1),
        "chainage": st.sampled_from([None, {"start": 1.234, "end": 80}, {"start": -5, "end": -5, "tube": "main"}]),
        "phase": st.sampled_from([None, "tender"]),
        "owner": st.sampled_from([*MEMBERS, "Site office"]),
        "status": st.sampled_from(["open", "in_progress", "closed"]),
        "review_date": DAYS,
        "tags": st.lists(NAMES, unique=True, min_size=2, max_size=3),
        "extra": st.dictionaries(st.sampled_from([column["name"] for column in EXTRAS]), cells),
        "opportunity": st.booleans(),
        **dict.fromkeys(["likelihood", "likelihood_after"], LIKELIHOODS),
        **dict.fromkeys(["consequence", "consequence_after"], CONSEQUENCES),
    }
    acceptance = st.fixed_dictionaries(
        {"by": NAMES | st.just("ana@example.org"), "reason": NAMES}, optional={"on": DAYS}
    )
    response = st.fixed_dictionaries({"response": st.just("accept"), "acceptance": acceptance}) | st.just({})
    risk = st.builds(dict.__or__, st.fixed_dictionaries({"name": NAMES}, optional=fields | more), response)
    return st.lists(risk, min_size=1, max_size=5, unique_by=lambda risk: risk["name"])


def holding(risks):
    parameters = [*cave_in()["parameters"], {"name": "odd; name", "value": 0.5}]
    return project(cave_in(), parameters=parameters, extra_columns=EXTRAS, risks=risks)


OCCURRENCES = st.just([{"on": "2026-01-02", "cost": 5, "notes": "Two\nlines"}])
# Shrinking a failure of these takes minutes.
SLOW = settings(phases=[Phase.generate], max_examples=25, suppress_health_check=list(HealthCheck))


@SLOW
@given(registers(ANY, occurrences=OCCURRENCES, owner=st.just("Ana Example"), tags=st.just(["a;b"])))
def test_an_untouched_export_changes_nothing(risks):
    into = holding(risks)
    for kind in KINDS:
        imported = Imported(exported(into, kind), into)
        assert (imported.differences(), imported.asked, imported.columns) == ([], [], {})
        assert imported.preview.counts.model_dump() == {"added": 0, "updated": 0, "same": len(risks), "absent": 0}


def rounded(data):
    """To the digits that a workbook keeps."""
    if isinstance(data, dict):
        return {key: rounded(value) for key, value in data.items()}
    return pytest.approx(data, rel=1e-15, abs=0) if isinstance(data, float) else data


@SLOW
@given(registers(TIDY))
def test_an_export_makes_the_same_risks_in_a_project_that_lacks_them(risks):
    source = holding(risks)
    for kind in KINDS:
        imported = Imported(exported(source, kind), holding([]))
        assert imported.asked == []
        for made, risk in zip(imported.risks, source.study.risks, strict=True):
            for name, value in risk.model_dump().items():
                assert made.model_dump()[name] == rounded(value), (kind, name)


RISKS = [
    {"name": "007", "label": "Flood", "cause": "Rain", "likelihood": {"kind": "class", "value": 2}},
    {"name": "R2", "label": "Fire", "consequence": {"kind": "amount", "damage": {"repair": 1.5, "deaths": 2}}},
    {"name": "R3", "label": "Cave-in", "likelihood": {"kind": "fault_tree", "top": "cave_in"}},
]


def test_an_edited_export_changes_just_what_was_edited():
    into = holding(RISKS)
    changes = {
        2: {"Title": "Flood at the portal", "Likelihood number": "20 %", "Level": "Unwanted", "Status": "closed"},
        3: {"Cost (EUR)": "1k / 2k / 4k", "Owner": "Ana Example", "Review date": date(2027, 1, 2), "Lot": "A"},
        4: {"Likelihood class (1-5)": "Likely", "Mine": 5},
        5: {"Title": "Gas", "Cost class (1-5)": 3},
    }
    imported = Imported(edited(exported(into), changes, without=["Cause"]), into)
    assert imported.differences() == [
        ("label", "Flood", "Flood at the portal"),
        ("status", "Open", "Closed"),
        ("likelihood.class", "2 - Unlikely", ""),
        ("likelihood.value", "", "0.2"),
        ("likelihood.unit", "", "Probability"),
        ("owner", "", "Ana Example"),
        ("consequence.damage.repair", "1.5", "triangular: minimum = 1000; mode = 2000; maximum = 4000"),
        ("review_date", "", "2027-01-02"),
        ("extra.Lot", "", "A"),
        ("extra.Mine", "", "5"),
        ("extra.Likelihood class (1-5) (as imported)", "", "Likely"),
    ]
    assert "is a fault tree" in imported.notes[2]
    assert (imported.risks[0].cause, imported.risks[1].consequence.damage.deaths) == ("Rain", 2)
    assert (imported.risks[3].name, imported.risks[3].consequence.cost, imported.asked) == ("R4", 3, [])


def test_a_copied_row_is_a_new_risk_and_a_missing_one_stays():
    into = holding(RISKS)
    header, first, *_ = csv.reader(io.StringIO(exported(into, "comma").decode("utf-8-sig")))
    imported = Imported(delimited([header, ["R9", *first[1:]], first]), into)
    assert imported.preview.counts.model_dump() == {"added": 1, "updated": 0, "same": 1, "absent": 2}


def test_an_ambiguous_edit_is_asked_about():
    into = holding(RISKS)
    content = edited(exported(into), {2: {"Cost (EUR)": "1,200", "Review date": "03/04/2026"}})
    questions = Imported(content, into).preview.questions
    answers = {"decimal_mark": ".", "date_order": "mdy"}
    assert [question.setting for question in questions] == list(answers)
    columns = [{"column": question.column, question.setting: answers[question.setting]} for question in questions]
    differences = Imported(content, into, plan={"columns": columns}).differences()
    assert [after for *_, after in differences] == ["1200", "2026-03-04"]


@pytest.mark.parametrize("kind", KINDS)
def test_text_past_a_cells_limit_is_cut_short_and_never_comes_back_so(kind):
    into = holding([{"name": "R1", "description": "🚧" * 20_000}])
    content = exported(into, kind)
    assert Imported(content, into).differences() == []
    assert "not whole" in Imported(content, holding([])).notes[0]
