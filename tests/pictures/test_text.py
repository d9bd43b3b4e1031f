import ctypes

import pypdfium2
import pytest
from lxml import etree

from riskapp.pictures.drawing.fault_tree import draw_fault_tree
from riskapp.pictures.drawing.marks import Drawing, Paragraph, Style, Text
from riskapp.pictures.drawing.typesetting import measure, render
from tests.pictures.reading import BLOCK, NO_NODES, fault_tree_pdf, letters, page_texts
from tests.studies import study

LABELS = {
    "Czech": "Nepříznivé geologické podmínky v nadloží tunelové trouby",
    "Greek": "Κατάρρευση του μετώπου εκσκαφής λόγω υπόγειων υδάτων",
    "Cyrillic": "Обрушение забоя вследствие водонасыщенности грунтов",
    "Chinese": "隧道掌子面因地下水渗流和围岩软弱而发生坍塌造成地表沉降",
    "Arabic": "انهيار واجهة النفق بسبب تسرب المياه الجوفية في المرحلة الثانية",
    "one word": "Tunnelvortriebsmaschinenschneidradlagerschaden",
    "a name": "Ventilation.fan_2.fails_to_start_on_demand",
    "wide letters": "i" * 30 + "W" * 40,
}


def set_alone(paragraph):
    return render([Drawing(300, 300, texts=[Text(100, 100, paragraph)])], "pdf", title="")


@pytest.mark.parametrize("label", LABELS.values(), ids=LABELS)
def test_a_long_label_wraps_inside_the_room_that_was_measured(label):
    paragraph = Paragraph(label, 80, Style())
    height, found = measure([paragraph])[paragraph], letters(set_alone(paragraph))
    assert height > 17
    assert len(found) >= len(label.replace(" ", ""))
    for _, (left, bottom, right, top) in found:
        assert 99 < left <= right < 181
        assert 199 - height < bottom <= top < 201


@pytest.mark.parametrize(
    ("script", "font"),
    [("Czech", "Inter"), ("Greek", "Inter"), ("Cyrillic", "Inter"), ("Chinese", "CJK"), ("Arabic", "Arabic")],
)
def test_a_script_is_set_in_a_font_that_comes_with_the_application(script, font):
    text = pypdfium2.PdfDocument(set_alone(Paragraph(LABELS[script], 80, Style())))[0].get_textpage()
    name = ctypes.create_string_buffer(200)
    pypdfium2.raw.FPDFText_GetFontInfo(text, 2, name, len(name), None)
    assert font in name.value.decode()


def test_text_that_starts_in_arabic_runs_from_the_right():
    left_edges = {letter: box[0] for letter, box in letters(set_alone(Paragraph("نفق B", 80, Style())))}
    assert min(left_edges, key=left_edges.get) == "B"


@pytest.mark.parametrize("label", ['#panic("x")', "$a$ *b* _c_ @d", '"] \\ // /* `', "<b>&amp;</b>", "a -> 2x3 -- b"])
def test_markup_in_a_label_is_shown_as_typed(label):
    tree = study(events=[{"name": "top", "label": label}])
    assert page_texts(fault_tree_pdf(tree))[0].count(label) == 2  # In its box and in the title block.
    svg = etree.fromstring(render(draw_fault_tree(tree, "top", NO_NODES, BLOCK), "svg", title=label))
    assert {etree.QName(element).localname for element in svg.iter()} <= {"svg", "g", "path", "defs", "symbol", "use"}


@pytest.mark.parametrize("label", [" ", "\n" * 500, "\u0301" * 500, "\u202e\u200d\ufffe\U0010ffff", "ถ้ำ🙂" * 100])
def test_blank_text_and_text_with_no_font_still_give_a_page(label):
    (text,) = page_texts(fault_tree_pdf(study(events=[{"name": "top", "label": label}])))
    assert "1 of 1" in text
