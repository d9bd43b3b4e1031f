"""From bytes to XML, with nothing fetched and nothing expanded."""

import json
import re
from collections.abc import Sequence
from pathlib import PureWindowsPath
from urllib.parse import unquote

from lxml import etree

from riskapp.engine import StudyError
from riskapp.engine.problems import quoted
from riskapp.formats.files import File, in_file
from riskapp.formats.open_psa.carried import Element
from riskapp.formats.open_psa.reader.elements import attribute, tag_of
from riskapp.formats.open_psa.reader.report import ElementError, Report

MAX_ELEMENTS = 2_000_000
XINCLUDE = "{http://www.w3.org/2001/XInclude}include"
INCLUDES = ("include", XINCLUDE)

_PROLOGUE = re.compile(r"(\s*)(<\?xml\s[^>]*>)?")
_ENCODING = re.compile(rb"""\s*<\?xml\s[^>]*encoding\s*=\s*["']([\w.-]+)""")
_WHOLE_FILE = {None, "xpointer(/opsa-mef/*)"}
_STRAY_TEXT = etree.XPath("descendant::text()[normalize-space()][not(parent::label)]")
_RARE_ATTRIBUTES = etree.XPath("descendant-or-self::*/@*[name() != 'name' and name() != 'value']")
_ATTRIBUTES = {
    "atleast": {"min"},
    "attribute": {"type"},
    "cardinality": {"min", "max"},
    "define-CCF-group": {"model"},
    "define-initiating-event": {"event-tree"},
    "define-initiating-event-group": {"event-tree"},
    "define-parameter": {"unit"},
    "event": {"type"},
    "factor": {"level"},
    "fork": {"functional-event"},
    "include": {"file"},
    "parameter": {"unit"},
    "path": {"state"},
    "set-house-event": {"direction"},
    "system-mission-time": {"unit"},
    "test-functional-event": {"state"},
    XINCLUDE: {"href", "xpointer", "parse"},
}


def is_xml(content: bytes) -> bool:
    return content[:4096].decode(json.detect_encoding(content), errors="ignore").lstrip().startswith("<")


class Documents:
    """The files given together. An included file is read where it is included, and not again by itself."""

    def __init__(self, files: Sequence[File], report: Report) -> None:
        self._roots = [(file.name, _parse(file)) for file in files]
        for name, root in self._roots:
            report.file_names[root] = name
            _check_markup(root, report)
        self.included = {link: self._target(link) for _, root in self._roots for link in root.iter(*INCLUDES)}
        targets = set(self.included.values())
        self.outermost = [root for _, root in self._roots if root not in targets]

    def _target(self, link: Element) -> Element:
        wanted = unquote(attribute(link, "href" if link.tag == XINCLUDE else "file"))
        if link.get("xpointer") not in _WHOLE_FILE or link.get("parse", "xml") != "xml":
            raise ElementError(link, f"Only a whole XML file can be included, not a part of {quoted(wanted)}.")
        # A browser sends a file's name without its folder. Windows paths take both kinds of slash.
        matches = [root for name, root in self._roots if PureWindowsPath(name).name == PureWindowsPath(wanted).name]
        if len(matches) != 1:
            cause = "several files have that name" if matches else "it is not among the files given"
            raise ElementError(link, f"{quoted(wanted)} is to be included, but {cause}.")
        return matches[0]


def _parse(file: File) -> Element:
    text = _decode(file)
    if text.count("<") - text.count("</") > MAX_ELEMENTS:
        raise _unreadable(file, 1, f"The file has more elements than the limit of {MAX_ELEMENTS:,}.")
    if (entity := text.find("<!ENTITY")) >= 0:
        line = text.count("\n", 0, entity) + 1
        raise _unreadable(file, line, "Entities are not read. Write their text in place, or give their files too.")
    # The declaration has done its work. Its line breaks stay, so that lines keep their numbers.
    text = _PROLOGUE.sub(lambda prologue: "\n" * prologue[0].count("\n"), text, count=1)
    root = _well_formed(file, text)
    if namespace := root.nsmap.get(None):
        for element in root.iter(f"{{{namespace}}}*"):
            element.tag = etree.QName(element).localname
    return root


def _decode(file: File) -> str:
    """A byte-order mark outranks the declaration, which editors leave as it was when they save in another encoding."""
    encoding: str = json.detect_encoding(file.content)
    declared = _ENCODING.match(file.content)
    # A declaration that can be read byte by byte is not in UTF-16, whatever it says.
    if declared and encoding == "utf-8" and not declared[1].lower().startswith(b"utf"):
        encoding = declared[1].decode()
    try:
        return file.content.decode(encoding)
    except LookupError:
        raise _unreadable(file, 1, f"The encoding {quoted(encoding)} is not known.") from None
    except UnicodeError as error:
        line = file.content.count(b"\n", 0, getattr(error, "start", 0)) + 1
        advice = "Save the file as UTF-8, or name its encoding in the XML declaration."
        raise _unreadable(file, line, f"This is not {encoding.upper()} text. {advice}") from None


def _well_formed(file: File, text: str) -> Element:
    parser = etree.XMLParser(
        encoding="utf-8", resolve_entities=False, load_dtd=False, no_network=True, remove_comments=True, remove_pis=True
    )
    try:
        root = etree.fromstring(text.encode(errors="replace"), parser)
    except etree.XMLSyntaxError as error:
        if error.code == etree.ErrorTypes.ERR_DOCUMENT_END and "<opsa-mef" not in text:
            return _well_formed(file, f"<opsa-mef>{text}</opsa-mef>")
        cause = re.sub(r",? (use|try) XML_PARSE_HUGE.*|, line \d+, column \d+$", "", error.msg, flags=re.DOTALL)
        raise _unreadable(file, error.lineno or 1, f"This is not well-formed XML: {' '.join(cause.split())}.") from None
    for entry in parser.error_log:
        # Behind a DOCTYPE the parser lets an unknown entity pass, and drops it from the text.
        if entry.type == etree.ErrorTypes.WAR_UNDECLARED_ENTITY:
            raise _unreadable(file, entry.line, "Entities are not read. Write their text in place.")
    return root


def _unreadable(file: File, line: int, message: str) -> StudyError:
    return in_file(f"{file.name}, line {line}", StudyError.because(message).problems)


def _check_markup(root: Element, report: Report) -> None:
    """Finds the text and the attributes that nothing will read. Beside a definition they are remarks."""
    if root.tag not in {"opsa-mef", "model-data"} and not str(root.tag).startswith("define-"):
        raise ElementError(root, f"This is not an Open-PSA model: it begins with {tag_of(root)}, not <opsa-mef>.")
    for text in _STRAY_TEXT(root):
        report.warn(text.getparent(), "The text {} is outside any label, and is left out.", text.strip())
    for value in _RARE_ATTRIBUTES(root):
        element, key = value.getparent(), value.attrname
        is_definition = element is root or element.tag.startswith("define-")
        if key in _ATTRIBUTES.get(element.tag, ()) or (key == "role" and is_definition) or "www.w3.org" in key:
            continue
        if not is_definition and element.tag != "label":
            raise ElementError(element, f"{tag_of(element)} has the attribute {quoted(key)}, whose meaning is unknown.")
        report.warn(element, "The attribute {} is not understood, and is left out.", key)
