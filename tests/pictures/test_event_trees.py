import pytest

from riskapp.engine import StudyError
from riskapp.pictures.drawing.event_tree import draw_event_tree
from riskapp.pictures.drawing.event_tree.grid import grid_of, paths_under
from tests.pictures.reading import BLOCK, NO_OUTCOMES, event_tree_pdf, page_texts, texts_on
from tests.studies import fork, study


def asking(questions, *forks, name="tree"):
    return {"name": name, "questions": [{"name": each} for each in questions], "forks": list(forks)}


def ladder(count, *, doubling):
    """Each question follows a yes, or if doubling both answers."""
    forks = []
    for number in range(count):
        onward = {"next": f"f{number + 1}"} if number + 1 < count else {}
        forks.append(fork(f"f{number}", yes=onward, no=onward if doubling else {}) | {"question": f"Q{number}"})
    return study(event_trees=[asking([f"Q{number}" for number in range(count)], *forks)])


def words_by_page(tree):
    """Without the title block."""
    pages = draw_event_tree(tree, "tree", NO_OUTCOMES, BLOCK, "a4")
    return [[text for text, *_ in texts_on(page.insets[0].drawing)] for page in pages]


def columns_and_rows(*trees):
    grid = grid_of(*paths_under(study(event_trees=trees), "tree"), [])
    rows = [{grid.columns.index(answer.column): answer.label for answer in row} for row in grid.rows]
    return [column.heading for column in grid.columns], rows


def test_a_path_may_skip_a_question_or_end_early():
    first = fork("first", a={"next": "last"}, b={}) | {"question": "A"}
    tree = asking("ABC", first, fork("last", c={}, d={}) | {"question": "C"})
    assert columns_and_rows(tree) == (["A", "B", "C"], [{0: "a", 2: "c"}, {0: "a", 2: "d"}, {0: "b"}])


def test_a_question_out_of_order_and_a_tree_that_follows_get_columns_of_their_own():
    first = fork("first", b={"next": "second"}) | {"question": "B"}
    second = fork("second", a={"continues_in": "other"}) | {"question": "A"}
    other = asking("Z", fork("unasked", u={"next": "z"}), fork("z", z={}) | {"question": "Z"}, name="other")
    assert columns_and_rows(asking("AB", first, second), other) == (
        ["A", "B", "A", "", "Z"],
        [{1: "b", 2: "a", 3: "u", 4: "z"}],
    )


def test_every_page_repeats_the_header_and_the_way_to_its_first_outcome():
    pages = words_by_page(ladder(6, doubling=True))
    assert len(pages) > 2
    outcomes = [[int(word) for word in words if word.isdigit()] for words in pages]
    assert [number for numbers in outcomes for number in numbers] == list(range(1, 65))
    for words, (first, *_) in zip(pages, outcomes, strict=True):
        assert "Q0 Q1 Q2 Q3 Q4 Q5 No." in " ".join(words)
        way = [word for word in words if word in {"yes", "no"}][:6]
        assert way == [{"0": "yes", "1": "no"}[digit] for digit in f"{first - 1:06b}"]


def test_questions_that_are_too_many_for_a_page_continue_on_the_next_with_the_outcomes_numbers():
    pages = words_by_page(ladder(17, doubling=False))
    assert [word for words in pages for word in words if word[0] == "Q"] == [f"Q{number}" for number in range(17)]
    assert [[int(word) for word in words if word.isdigit()] for words in pages] == [list(range(1, 19))] * 2


@pytest.mark.parametrize("questions", ["", "AB"])
def test_a_tree_with_no_forks_is_drawn(questions):
    (text,) = page_texts(event_tree_pdf(study(event_trees=[asking(questions)])))
    assert " ".join([*questions, "No."]) in text


def test_a_tree_past_the_limits_is_refused():
    with pytest.raises(StudyError, match="more than 2,000 paths"):
        event_tree_pdf(ladder(40, doubling=True))
    with pytest.raises(StudyError, match="more than 60 questions"):
        event_tree_pdf(ladder(61, doubling=False))
    chain = [fork(f"f{number}", on={"next": f"f{number + 1}"} if number < 40 else {}) for number in range(41)]
    fans = [fork(name, **{f"b{n}": {"next": onward} for n in range(20)}) for name, onward in (("a", "b"), ("b", "f0"))]
    with pytest.raises(StudyError, match="more than 10,000 branches"):
        event_tree_pdf(study(event_trees=[asking("", *fans, *chain)]))
