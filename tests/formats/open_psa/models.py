"""Short ways to write Open-PSA models, and to ask SCRAM about them."""

import shutil
import subprocess

import pytest
from lxml import etree

from riskapp.engine import analyze
from riskapp.formats.files import File
from riskapp.formats.reading import read_files

needs_scram = pytest.mark.skipif(not shutil.which("scram"), reason="SCRAM is not installed (Debian's package scram)")


def read(*contents):
    encoded = [content.encode() if isinstance(content, str) else content for content in contents]
    return read_files([File(f"{name}.xml", content) for name, content in zip("abc", encoded, strict=False)])


def model(*definitions):
    """The root is on line 1, and each definition on a line of its own."""
    return "\n".join(["<opsa-mef>", *definitions, "</opsa-mef>"])


def tag(element, *children, **attributes):
    written = "".join(f' {key.replace("_", "-")}="{value}"' for key, value in attributes.items())
    inner = (child if isinstance(child, str) else f'<float value="{child}"/>' for child in children)
    return f"<{element}{written}>{''.join(inner)}</{element}>"


def define(kind, name, *children, **attributes):
    return tag(f"define-{kind}", *children, name=name, **attributes)


def events(**values):
    return "".join(define("basic-event", name, value) for name, value in values.items())


def refs(names):
    return "".join(tag("event", name=name) for name in names.split())


def path(state, *steps, to=None):
    return tag("path", *steps, tag("sequence", name=to) if to else "", state=state)


def fork(question, *paths):
    return tag("fork", *paths, functional_event=question)


def event_tree(name, *start, questions="F", sequences="S", parts=""):
    columns = (define("functional-event", question) for question in questions.split())
    ends = (define("sequence", sequence) for sequence in sequences.split())
    return define("event-tree", name, *columns, *ends, parts, tag("initial-state", *start))


def figures(study):
    """Each top's probability, and each sequence's by its initiating event and its name."""
    result = analyze(study)
    return {tree.top: tree.probability for tree in result.fault_trees} | {
        (tree.initiating_event, name): value for tree in result.event_trees for name, value in tree.sequences.items()
    }


def messages(holder):
    return "\n".join(warning.message for warning in holder.warnings)


def without_attributes(content):
    """An export as other tools see it."""
    root = etree.fromstring(content)
    etree.strip_elements(root, "attributes")
    return etree.tostring(root)


def scram(content, *flags):
    done = subprocess.run(["scram", *flags, "/dev/stdin"], input=content, capture_output=True, timeout=120)
    assert done.returncode == 0, done.stderr.decode()
    return done.stdout


def scram_figures(content):
    """The same as ``figures``, to six digits."""
    report = etree.fromstring(scram(content, "--bdd", "--probability", "true", "--ccf", "true", "-l", "1"))
    tops = report.xpath("results/sum-of-products[not(@initiating-event)]")
    return {top.get("name"): float(top.get("probability")) for top in tops} | {
        (sequence.getparent().get("name"), sequence.get("name")): float(sequence.get("value"))
        for sequence in report.iterfind("results/initiating-event/sequence")
    }


def close(expected, tolerance=1e-12):
    """Relative only: pytest's default absolute tolerance would accept 0 for a small probability."""
    return pytest.approx(expected, rel=tolerance, abs=0)
