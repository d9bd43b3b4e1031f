"""Pictures as another program reads them."""

import datetime

import pypdfium2

from riskapp.engine.live.figures import EventTreeFigures, FaultTreeFigures
from riskapp.pictures.drawing.event_tree import draw_event_tree
from riskapp.pictures.drawing.fault_tree import draw_fault_tree
from riskapp.pictures.drawing.sheets import TitleBlock
from riskapp.pictures.drawing.typesetting import render

BLOCK = TitleBlock("Project", 7, datetime.date(2030, 1, 2))
NO_NODES, NO_OUTCOMES = FaultTreeFigures(state="computed"), EventTreeFigures(state="computed")


def fault_tree_pdf(study, top="top", paper="a4"):
    return render(draw_fault_tree(study, top, NO_NODES, BLOCK, paper), "pdf", title=top)


def event_tree_pdf(study, name="tree", paper="a4"):
    return render(draw_event_tree(study, name, NO_OUTCOMES, BLOCK, paper), "pdf", title=name)


def page_texts(pdf):
    return [" ".join(page.get_textpage().get_text_range().split()) for page in pypdfium2.PdfDocument(pdf)]


def letters(pdf):
    """Each visible character of the first page, with its left, bottom, right and top."""
    text = pypdfium2.PdfDocument(pdf)[0].get_textpage()
    found = ((chr(pypdfium2.raw.FPDFText_GetUnicode(text, i)), text.get_charbox(i)) for i in range(text.count_chars()))
    return [(letter, box) for letter, box in found if letter.isprintable() and not letter.isspace()]


def texts_on(drawing, x=0.0, y=0.0):
    """Each text of a drawing that is not scaled, with the middle of its top edge."""
    for text in drawing.texts:
        yield text.paragraph.text, x + text.x + text.paragraph.width / 2, y + text.y
    for inset in drawing.insets:
        yield from texts_on(inset.drawing, x + inset.x, y + inset.y)
