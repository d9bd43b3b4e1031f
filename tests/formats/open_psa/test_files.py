"""Files as people save them, and files with a defect."""

import pytest

from riskapp.engine import StudyError, analyze
from riskapp.formats.open_psa.reader import documents
from tests.formats.open_psa.models import (
    define,
    event_tree,
    events,
    figures,
    fork,
    messages,
    model,
    path,
    read,
    refs,
    tag,
)

TOP = define("fault-tree", "T", define("gate", "Süd", refs("A")))
DATA = tag("model-data", events(A=0.5))
CLEAN = model(TOP, DATA)
XINCLUDE = '<xi:include xmlns:xi="http://www.w3.org/2001/XInclude" href="data/b.xml" xpointer="xpointer(/opsa-mef/*)"/>'
END = tag("sequence", name="S")


def declared(encoding):
    return f'<?xml version="1.0" encoding="{encoding}"?>\n{CLEAN}'


ORDINARY = {
    "byte-order mark": [CLEAN.encode("utf-8-sig")],
    "UTF-16 under a stale declaration": [declared("UTF-8").encode("utf-16")],
    "UTF-8 under a stale declaration": [declared("UTF-16")],
    "declared code page": [declared("windows-1252").encode("cp1252")],
    "blank lines before the declaration": ["\r\n\r\n" + declared("UTF-8")],
    "decomposed accent and stray spaces": [CLEAN.replace("Süd", " Su\u0308d ").replace('"0.5"', '" 5E-1 "')],
    "doctype and comments": ['<!DOCTYPE opsa-mef SYSTEM "mef.dtd">' + CLEAN.replace("<event", "<!-- x --><event")],
    "namespace": [CLEAN.replace("<opsa-mef>", '<opsa-mef xmlns="urn:example">')],
    "no root": [TOP + DATA],
    "two files": [TOP, DATA],
    "include": [model(TOP, tag("include", file="b.xml")), model(DATA)],
    "XInclude": [model(TOP, XINCLUDE), model(DATA)],
}


@pytest.mark.parametrize("name", ORDINARY)
def test_an_ordinary_file_gives_the_result_of_a_clean_one(name):
    reading = read(*ORDINARY[name])
    assert (figures(reading.study), reading.warnings) == ({"Süd": 0.5}, ())


def gate(formula):
    return model(define("gate", "G", formula), DATA)


def valued(expression):
    return model(define("basic-event", "A", expression))


def walking(*start, **more):
    return model(event_tree("T", *start, **more), DATA)


def doubling_rules():
    rules = (define("rule", f"R{number}", tag("rule", name=f"R{number + 1}") * 2) for number in range(40))
    return model("".join(rules) + define("rule", "R40", tag("block")) + event_tree("T", tag("rule", name="R0"), END))


# Each is on line 2.
DEFECTS = {
    "unclosed element": (model("<model-data></define-gate>"), "not well-formed XML: Opening and ending tag mismatch"),
    "undeclared code page": (CLEAN.encode("cp1252"), "This is not UTF-8 text"),
    "another kind of XML": ("\n<html/>", "not an Open-PSA model"),
    "entity": ('<!DOCTYPE x [\n<!ENTITY data SYSTEM "b.xml">]>' + model("&data;"), "Entities are not read"),
    "unknown entity in a value": (
        '<!DOCTYPE x SYSTEM "x.dtd">' + valued("0.&x;5".join(['<float value="', '"/>'])),
        "Entit",
    ),
    "deep nesting": (gate("<not>" * 300 + refs("A") + "</not>" * 300), "depth"),
    "include that was not given": (model(XINCLUDE), "“data/b.xml” is to be included, but it is not among the files"),
    "include of itself": (model(tag("include", file="a.xml")), "not from within itself"),
    "undefined gate": (gate(tag("gate", name="AA")), r"There is no gate “AA” \(did you mean “A”\?\)"),
    "nameless gate": (model(tag("define-gate", refs("A"))), "<define-gate> needs the attribute “name”"),
    "two formulas": (gate(refs("A A")), "takes one formula, and has 2"),
    "empty connective": (gate(tag("and")), "<and> holds 0 elements"),
    "unknown connective": (gate(tag("pand", refs("A"))), "<pand> stands where"),
    "unknown attribute": (gate(tag("event", name="A", negated="true")), "“negated”, whose meaning is unknown"),
    "vote beyond its arguments": (gate(tag("atleast", refs("A"), min=2)), "At least 2 .* at most 1"),
    "loop of gates": (gate(refs("G")), "Gate “G” is part of a loop"),
    "misspelt definition": (model(define("gates", "G", refs("A"))), "<define-gates> stands where"),
    "two values for one event": (model(events(A=0.1) + events(A=0.2)), r"already defined differently \(a.xml, line 2"),
    "decimal comma": (valued(tag("float", value="0,5")), "“0,5” is not a finite number. Write it with a decimal point"),
    "infinite value": (valued(tag("float", value="1e999")), "not a finite number"),
    "probability above one": (valued(1.5), "Event “A” is 1.5"),
    "undefined parameter": (valued(tag("parameter", name="p")), "There is no parameter “p”"),
    "wrong number of arguments": (valued(tag("periodic-test", 1, 2)), "takes 4 or 5 or 11"),
    "mission time in years": (valued(tag("system-mission-time", unit="years")), "in hours, not in “years”"),
    "outside function": (valued(tag("extern-function", name="f")), "never run"),
    "test in an event": (valued(tag("test-initiating-event", name="I")), "only by an event tree"),
    "substitution": (model(define("substitution", "X")), "Substitutions rewrite cut sets"),
    "alignment": (model(define("alignment", "X")), "Alignments and their phases"),
    "path with no end": (walking(fork("F", path("on"))), "A path must end in"),
    "undefined sequence": (walking(tag("sequence", name="Z")), "defines no sequence “Z”"),
    "two paths of one state": (walking(fork("F", path("on", END) * 2)), "two branches named “on”"),
    "parameter set on a path": (walking(tag("set-parameter", 1, name="p"), END), "<set-parameter> is not supported"),
    "link before a fork": (walking(tag("event-tree", name="T"), fork("F", path("on", END))), "a sequence's last"),
    "branch that is itself": (
        walking(tag("branch", name="B"), parts=define("branch", "B", tag("branch", name="B"))),
        "“B” leads back to itself",
    ),
    "loop of forks": (
        walking(tag("branch", name="B"), parts=define("branch", "B", fork("F", path("on", tag("branch", name="B"))))),
        "form a loop: F → F",
    ),
    "rule that is itself": (
        model(define("rule", "R", tag("rule", name="R")) + event_tree("T", tag("rule", name="R"), END)),
        "A rule leads back to itself",
    ),
    "rules that double": (doubling_rules(), "unfold into more than"),
    "damaged attribute": (valued(tag("attributes", tag("attribute", name="riskapp", value="[1"))), "is damaged"),
}


def compute(content):
    reading = read(content)
    try:
        analyze(reading.study)
    except StudyError as error:
        raise reading.located(error.problems) from None


@pytest.mark.parametrize("name", DEFECTS)
def test_a_defect_is_named_with_its_file_and_line(name):
    content, cause = DEFECTS[name]
    with pytest.raises(StudyError, match=rf"^a\.xml, line 2: .*{cause}"):
        compute(content)


def test_too_many_elements_are_refused(monkeypatch):
    monkeypatch.setattr(documents, "MAX_ELEMENTS", 5)
    with pytest.raises(StudyError, match="more elements than the limit of 5"):
        read(CLEAN)


REMARKS = {
    "unknown element": ("<layout><box/></layout>", "The element “layout” is left out"),
    "consequence": (define("consequence", "C"), "The element “define-consequence” is left out"),
    "stray text": (tag("model-data", "to do"), "The text “to do” is outside any label"),
    "unknown attribute": (define("basic-event", "B", colour="red"), "The attribute “colour” is not understood"),
    "label of a fault tree": (define("fault-tree", "U", tag("label", "x")), "no place for the “label” of a fault tree"),
    "long label": (define("basic-event", "B", tag("label", "x" * 501)), "is cut to 500 characters"),
    "unconverted unit": (define("parameter", "p", 5, unit="fit"), "“p” is in “fit”, and is used unconverted"),
    "unused sequence": (event_tree("E", END, sequences="S Z"), "No path of its event tree reaches “Z”"),
    "gate that is an event": (define("gate", "G", tag("gate", name="A")), "is read as the “basic-event” that it is"),
}


@pytest.mark.parametrize("name", REMARKS)
def test_what_changes_no_number_is_a_warning(name):
    extra, remark = REMARKS[name]
    (warning,) = read(model(extra, TOP, DATA)).warnings
    assert warning.message.startswith("a.xml, line 2: ")
    assert remark in warning.message


def test_files_may_repeat_a_definition_that_they_agree_on():
    assert messages(read(CLEAN, DATA)) == "b.xml, line 1: “A” is defined again in the same way, and is read once."


def test_warnings_of_one_kind_are_counted_after_the_first_ten():
    warnings = read(model(*["<note/>"] * 25)).warnings
    assert len(warnings) == 10
    assert warnings[-1].message.endswith("The same holds in 15 more places.")
