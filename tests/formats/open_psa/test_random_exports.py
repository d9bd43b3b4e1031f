"""Any small study comes back from its export unchanged, and means the same to other tools."""

from hypothesis import given
from hypothesis import strategies as st

from riskapp.formats.open_psa import write_open_psa
from tests.formats.open_psa.models import close, figures, needs_scram, read, scram_figures, without_attributes
from tests.studies import gate, risk, study

CHANCES = st.sampled_from([0.0, 0.001, 0.125, 0.25])
VALUES = CHANCES | st.sampled_from(
    [
        "rate",
        "(1 - rate)^2/4",
        "if(rate>0, -rate + 0.125, 0)",
        {"kind": "lognormal", "mean": 0.2, "error_factor": 10},
        {"kind": "normal", "mean": "rate", "standard_deviation": 0.1},
        {"kind": "beta", "alpha": 1, "beta": 9},
        {"kind": "pert", "minimum": 0, "mode": 0.1, "maximum": 0.5},
        {"kind": "triangular", "minimum": 0, "mode": 0.1, "maximum": 0.5},
        {"kind": "exponential", "rate": "rate / 10k"},
    ]
)
TEXT = st.text(st.characters(exclude_categories=["Cc", "Cs"]) | st.sampled_from("\n\t <&\"'\uffff"), max_size=8)


@st.composite
def gates(draw, nodes):
    made = []
    for number in range(draw(st.integers(1, 4))):
        kind = draw(st.sampled_from(["and", "or", "at_least", "not", "xor", "inhibit"]))
        fewest, most = {"not": (1, 1), "inhibit": (2, 2)}.get(kind, (1, 4))
        choice = st.sampled_from([*nodes, *(one["name"] for one in made)])
        inputs = draw(st.lists(choice, min_size=fewest, max_size=most, unique=True))
        minimum = draw(st.integers(1, len(inputs))) if kind == "at_least" else None
        made.append(gate(f"G{number}", kind, *inputs, minimum=minimum, label=draw(TEXT), notes=draw(TEXT)))
    return made


@st.composite
def event_trees(draw, name, tops, links):
    count, forks = draw(st.integers(1, 3)), []
    ends = [{"sequence": "S1"}, {"sequence": "S2"}, *({"continues_in": link} for link in links)]
    for number in range(count):
        if draw(st.booleans()):
            houses = draw(st.dictionaries(st.just("H"), st.booleans()))
            branches = [{"top": draw(st.sampled_from(tops)), "negated": draw(st.booleans()), "houses": houses}]
            branches.append({"rest": True, "houses": houses})
        else:
            branches = [{"probability": value} for value in draw(st.lists(VALUES, min_size=1, max_size=3))]
            branches += [{"rest": True}] * draw(st.integers(0, 1))
        leads = st.sampled_from(ends + [{"next": f"fork {later}"} for later in range(number + 1, count)] * 2)
        forks.append(
            {
                "name": f"fork {number}",
                "question": draw(st.sampled_from([None, "Q", "Why?"])),
                "partial": "rest" not in branches[-1],
                "branches": [{"name": str(index)} | own | draw(leads) for index, own in enumerate(branches)],
            }
        )
    return {"name": name, "questions": [{"name": "Q", "label": draw(TEXT)}, {"name": "Why?"}], "forks": forks}


@st.composite
def studies(draw):
    names = ["A", "Wassereinbruch Süd", "塌方", "1st valve"]
    events = [{"name": name, "value": draw(VALUES), "label": draw(TEXT), "source": draw(TEXT)} for name in names]
    events.append({"name": "H", "kind": "house", "value": draw(st.integers(0, 1))})
    made = draw(gates([*names, "H"]))
    tops = [one["name"] for one in made] + names
    return study(
        description=draw(TEXT),
        parameters=[{"name": "rate", "value": 0.0625, "unit": draw(st.sampled_from(["", "hours-1", "1/h"]))}],
        events=events,
        gates=made,
        risks=[risk("R1", event_tree="First"), risk("R2", event_tree="Second")],
        event_trees=[draw(event_trees("First", tops, ["Second"])), draw(event_trees("Second", tops, []))],
    )


@given(studies())
def test_it_comes_back_unchanged(original):
    assert read(write_open_psa(original).content).study.to_document() == original.to_document()


def possible(found):
    """1 minus a sum leaves rounding errors where a sequence is impossible."""
    return {key: value for key, value in found.items() if value > 1e-14}


@given(studies())
def test_it_gives_the_same_figures_without_its_attributes(original):
    plain = read(without_attributes(write_open_psa(original).content)).study
    assert possible(figures(plain)) == close(possible(figures(original)), 1e-9)


@needs_scram
@given(studies())
def test_scram_gives_our_figures(original):
    assert possible(scram_figures(write_open_psa(original).content)) == close(possible(figures(original)), 1e-5)
