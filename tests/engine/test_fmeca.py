import pytest
from hypothesis import given
from hypothesis import strategies as st

from riskapp.engine import Study, StudyError
from riskapp.engine.fmeca import criticality, element_paths
from riskapp.engine.study.parsing import parse_part
from riskapp.engine.study.ranks import RANK_TABLES


def worksheet(*lines, **more):
    modes = [{"name": f"F{number}"} | line for number, line in enumerate(lines, start=1)]
    return parse_part(Study, {"failure_modes": modes, **more})


def ranks(severity, occurrence, detection, **more):
    return {"severity": severity, "occurrence": occurrence, "detection": detection, **more}


def tables(name, **changes):
    preset = RANK_TABLES.model_dump(mode="json")
    return preset | {name: preset[name] | changes}


def test_the_rpn_needs_all_three_ranks():
    found = criticality(worksheet(ranks(7, 4, 3), ranks(10, 10, 10), ranks(7, 4, None), ranks(None, 4, 3), {}))
    assert [line.rpn for line in found.lines] == [84, 1000, None, None, None]
    assert found.ranking == ["F2", "F1"]


def test_severity_gives_the_categories_of_table_3_2():
    found = criticality(worksheet(*({"severity": rank} for rank in range(1, 11))))
    assert [line.category for line in found.lines] == ["IV"] * 3 + ["III"] * 3 + ["II"] * 3 + ["I"]


@pytest.mark.parametrize(
    ("per_year", "name"),
    [
        (0, "Extremely rare"),
        (0.0001, "Very rare"),
        (0.00099, "Very rare"),
        (0.001, "Rare"),
        (0.01, "Moderate"),
        (0.099, "Moderate"),
        (0.1, "Probable"),
        (1, "Often"),
        (9.9, "Often"),
        (10, "Very often"),
    ],
)
def test_a_rate_an_hour_falls_in_its_category_of_table_3_3(per_year, name):
    [line] = criticality(worksheet({"failure_rate": per_year / 8760})).lines
    assert RANK_TABLES.occurrence.bands[RANK_TABLES.occurrence.place(line.occurrence)].name == name


def test_a_chosen_occurrence_stands_before_the_rate():
    chosen, left = criticality(worksheet(ranks(2, 9, 5, failure_rate=1e-6), ranks(2, None, 5, failure_rate=1e-6))).lines
    assert (chosen.occurrence, chosen.rate_rank, chosen.rpn) == (9, 3, 90)
    assert (left.occurrence, left.per_year, left.rpn) == (3, pytest.approx(0.00876), 30)


def test_single_failures_are_the_grave_lines_without_redundancy_whatever_their_rpn():
    lines = ranks(9, 9, 9), ranks(10, 1, 1), ranks(10, 5, 5, redundant=True), ranks(6, 10, 10), {"severity": 7}
    assert criticality(worksheet(*lines)).single_failures == ["F2", "F1", "F5"]


def test_the_projects_own_table_sets_the_categories():
    bands = [{"lowest": rank, "name": str(rank)} for rank in (1, 3, 5, 9)]
    found = criticality(worksheet({"severity": 9}, {"severity": 5}, rank_tables=tables("severity", bands=bands)))
    assert [line.category for line in found.lines] == ["I", "II"]


@pytest.mark.parametrize(
    ("more", "cause"),
    [
        ({"rank_tables": tables("detection", bands=[{"lowest": 2, "name": "a"}])}, "must start at rank 1"),
        ({"rank_tables": tables("detection", bands=[{"lowest": 1, "name": "a"}] * 2)}, "bands must rise"),
        ({"rank_tables": tables("occurrence", bounds=[1, 2, 3, 4, 4, 6, 7, 8, 9])}, "4 follows 4"),
        ({"failure_modes": [{"name": "F1", "failure_rate": -1}]}, "cannot be negative"),
    ],
)
def test_what_makes_no_sense_is_refused(more, cause):
    with pytest.raises(StudyError, match=cause):
        worksheet(**more)


_rank = st.none() | st.integers(1, 10)


@given(st.data())
def test_an_element_shows_the_worst_of_all_the_lines_below_it(data):
    parents = [data.draw(st.none() | st.integers(0, index - 1)) if index else None for index in range(6)]
    elements = [{"name": str(index), "parent": None if up is None else str(up)} for index, up in enumerate(parents)]
    lines = data.draw(st.lists(st.builds(ranks, _rank, _rank, _rank, element=st.sampled_from("012345")), max_size=8))
    study = worksheet(*lines, elements=elements[::-1])
    found, paths = criticality(study), element_paths(study.elements)
    for element in found.elements:
        below = [own for own, line in zip(found.lines, lines, strict=True) if element.name in paths[line["element"]]]
        assert element.lines == len(below)
        assert element.rpn == max((line.rpn for line in below if line.rpn), default=None)
        assert element.category == min((line.category for line in below if line.category), default=None)
    placed = [line for line in lines if line["severity"] and line["occurrence"]]
    assert sum(len(cell.lines) for cell in found.cells) == len(placed)
