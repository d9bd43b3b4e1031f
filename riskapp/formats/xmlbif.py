"""The face model's Bayesian network in XMLBIF 0.3."""

import re
from collections.abc import Mapping, Sequence

from lxml import etree

from riskapp.engine.expressions import Floats
from riskapp.engine.face.assessment import factor_states
from riskapp.engine.face.network import Network
from riskapp.engine.study.face import FaceModel
from riskapp.engine.study.face_observations import STATES, FaceObservation

COLLAPSE = "collapse"
_NOT_IN_XML = re.compile("[\ufffe\uffff]")


def _identifiers(names: Sequence[str]) -> dict[str, str]:
    """Most readers take only ASCII words."""
    found, taken = {}, {COLLAPSE}
    for name in sorted(names, key=lambda name: not (name.isascii() and name.isidentifier())):
        word = re.sub(r"\W+", "_", name, flags=re.ASCII).strip("_")
        word = word if word[:1].isalpha() else f"node_{word}"
        found[name] = next(
            each for at in range(len(names) + 1) if (each := f"{word}_{at + 1}" if at else word) not in taken
        )
        taken.add(found[name])
    return found


def _add(parent: etree._Element, tag: str, *texts: str) -> None:
    for text in texts:
        etree.SubElement(parent, tag).text = _NOT_IN_XML.sub("", text)


def write_xmlbif(model: FaceModel, observed: Mapping[str, FaceObservation]) -> bytes:
    """A factor's own table holds what is observed of it, and is uniform otherwise."""
    network, states = Network(model), factor_states(model, observed)
    labels = {each.name: each.label or each.name for own in (model.factors, model.groups) for each in own}
    words = _identifiers([*states, *network.groups])
    nodes: list[tuple[str, str, Sequence[str], Floats]] = [
        *((words[name], labels[name], (), own) for name, own in states.items()),
        *((words[name], labels[name], node.parents, node.table) for name, node in network.groups.items()),
        (COLLAPSE, "Collapse", network.collapse.parents, network.collapse.table),
    ]
    root = etree.Element("BIF", VERSION="0.3")
    body = etree.SubElement(root, "NETWORK")
    _add(body, "NAME", _identifiers([model.name])[model.name])
    for word, label, _, _ in nodes:
        variable = etree.SubElement(body, "VARIABLE", TYPE="nature")
        _add(variable, "NAME", word)
        _add(variable, "OUTCOME", *STATES)
        _add(variable, "PROPERTY", f"label = {label}")
    for word, _, parents, table in nodes:
        definition = etree.SubElement(body, "DEFINITION")
        _add(definition, "FOR", word)
        _add(definition, "GIVEN", *(words[name] for name in parents))
        _add(definition, "TABLE", " ".join(map(repr, table.ravel().tolist())))
    return etree.tostring(root, xml_declaration=True, encoding="UTF-8", pretty_print=True)
