import itertools
import random
import re
from collections import defaultdict

import pypdfium2
import pytest

from riskapp.engine import StudyError
from riskapp.pictures.drawing.fault_tree import draw_fault_tree
from riskapp.pictures.drawing.fault_tree.nodes import items_under, nodes_of
from riskapp.pictures.drawing.fault_tree.parts import cut, fill_pages
from riskapp.pictures.drawing.typesetting import render
from tests.pictures.reading import BLOCK, NO_NODES, fault_tree_pdf, page_texts, texts_on
from tests.studies import gate, study


def events(count):
    return [{"name": f"e{number}"} for number in range(count)]


def flat(count):
    return study(events=events(count), gates=[gate("top", "or", *(f"e{number}" for number in range(count)))])


def tangled(seed, size=40):
    """Gates of every width, with shared inputs and labels of every length."""
    chance, names, gates = random.Random(seed), [f"e{number}" for number in range(size)], []
    for number in range(size):
        count = chance.choice([0, 1, 2, 2, 3, 3, 5, 12, 40])
        kind = "inhibit" if count == 2 and chance.random() < 0.5 else "or"
        label = "word " * chance.choice([0, 0, 2, 5, 99])
        gates.append(gate(f"g{number}", kind, *chance.sample(names[-max(count, 15) :], count), label=label))
        names.append(f"g{number}")
    return study(events=events(size), gates=[*gates, gate("top", "and", *names[-6:])])


def boxes(page):
    for x, y, part in page.parts:
        for place in part.root.walk():
            left, top = x + place.x - place.node.width / 2, y + part.tops[place.row]
            yield left, top, left + place.node.width, y + part.tops[place.row + 1] - 10


@pytest.mark.parametrize("seed", range(12))
def test_pages_hold_every_gate_once_with_all_its_inputs_and_nothing_overlaps(seed):
    tree = tangled(seed)
    items = items_under(tree, "top")
    pages = fill_pages(cut(nodes_of(items, {}), "top", 780, 480), 780, 480)
    drawn = defaultdict(list)
    for place in (place for page in pages for *_, part in page.parts for place in part.root.walk()):
        if place.is_open:
            below = [*place.inputs, *filter(None, [place.condition])]
            drawn[place.key.partition("`")[0]] += [each.key for each in below if "`" not in each.key]
    wanted = {name: sorted(inputs) for name, inputs in tree.gate_inputs.items() if name in items}
    assert {name: sorted(inputs) for name, inputs in drawn.items()} == wanted
    for page in pages:
        assert page.width <= 780
        assert page.height <= 480
        assert all(a > -1e-6 and c < page.width + 1e-6 and d <= page.height for a, _, c, d in boxes(page))
        for one, other in itertools.combinations(boxes(page), 2):
            assert one[2] <= other[0] or other[2] <= one[0] or one[3] <= other[1] or other[3] <= one[1]


def test_a_gate_stands_midway_over_its_inputs_which_keep_their_order():
    (part,) = cut(nodes_of(items_under(flat(3), "top"), {}), "top", 780, 480)
    first, second, third = (place.x for place in part.root.inputs)
    assert first < second == part.root.x == (first + third) / 2


def test_a_transfer_gives_the_page_that_holds_its_gate():
    gates = [gate(f"g{g}", "and", *(f"e{8 * g + e}" for e in range(8))) for g in range(8)]
    tree = study(events=events(64), gates=[*gates, gate("top", "or", *(each["name"] for each in gates))])
    drawn = draw_fault_tree(tree, "top", NO_NODES, BLOCK, "a4")
    pages, first = page_texts(render(drawn, "pdf", title="")), list(texts_on(drawn[0]))
    references = [(int(text.split()[1]), x, y) for text, x, y in first if text.startswith("page ")]
    assert len(references) >= 7
    for page, x, y in references:
        _, name = max((top, text) for text, mid, top in first if text[:1] == "g" and abs(mid - x) < 1 and top < y)
        assert f"e{8 * int(name[1:]) + 7}" in pages[page - 1].split()
    for number, text in enumerate(pages, start=1):
        assert f"Revision 7 Date 2030-01-02 Page {number} of {len(pages)}" in text


def test_a_shared_gate_is_drawn_once_and_a_repeated_event_is_marked():
    gates = [
        gate("top", "at_least", "a", "b", "e0", minimum=2),
        gate("a", "xor", "shared", "e0"),
        gate("b", "not", "shared"),
        gate("shared", "and", "e1", "e2"),
    ]
    (text,) = page_texts(fault_tree_pdf(study(events=events(3), gates=gates)))
    counts = {word: text.split().count(word) for word in ("shared", "AND", "e1", "e0", "2/3", "XOR", "NOT")}
    assert counts == {"shared": 2, "AND": 1, "e1": 1, "e0": 2, "2/3": 1, "XOR": 1, "NOT": 1}
    assert text.count("×2") == 3  # One is in the key.


def test_a_condition_stands_beside_its_inhibit_gate():
    tree = study(events=events(2), gates=[gate("top", "inhibit", "e0", "e1")])
    (part,) = cut(nodes_of(items_under(tree, "top"), {}), "top", 780, 480)
    assert [(place.key, place.row) for place in part.root.walk()] == [("top", 0), ("e1", 0), ("e0", 1)]
    assert "Condition Inhibit gate" in page_texts(fault_tree_pdf(tree))[0]


@pytest.mark.parametrize(("paper", "millimetres"), [("a4", (297, 210)), ("a3", (420, 297)), ("letter", (279, 216))])
def test_a_gate_too_wide_for_a_page_continues_on_the_next(paper, millimetres):
    pdf = fault_tree_pdf(flat(150), paper=paper)
    assert {tuple(round(side * 25.4 / 72) for side in page.get_size()) for page in pypdfium2.PdfDocument(pdf)} == {
        millimetres
    }
    text = " ".join(page_texts(pdf))
    assert re.findall(r"\be\d+\b", text) == [f"e{number}" for number in range(150)]
    assert text.split().count("OR") == 1


def test_a_chain_of_2000_nodes_works_as_pdf_and_svg_and_is_too_large_for_png():
    gates = [gate(f"g{n}", "or", f"e{n}", *([f"g{n + 1}"] if n < 999 else [])) for n in range(1000)]
    tree = study(events=events(1000), gates=gates)
    assert len(set(re.findall(r"\b[eg]\d+\b", " ".join(page_texts(fault_tree_pdf(tree, "g0")))))) == 2000
    sheet = draw_fault_tree(tree, "g0", NO_NODES, BLOCK)
    assert render(sheet, "svg", title="").startswith(b"<svg")
    with pytest.raises(StudyError, match="Export it as SVG or PDF"):
        render(sheet, "png", title="")


def test_a_tree_past_the_limits_is_refused():
    with pytest.raises(StudyError, match="10,001 boxes, and the limit is 10,000"):
        fault_tree_pdf(flat(10_000))
    wordy = [each | {"label": "x" * 500} for each in events(1000)]
    with pytest.raises(StudyError, match="the limit is 500,000"):
        fault_tree_pdf(study(events=wordy, gates=[gate("top", "or", *(each["name"] for each in wordy))]))
