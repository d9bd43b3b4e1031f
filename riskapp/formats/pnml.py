"""A fault tree's Petri net as a place/transition net in PNML (ISO/IEC 15909-2)."""

from lxml import etree

from riskapp.engine.other_views import PetriNet
from riskapp.engine.petri_layout import positions

_PNML = "http://www.pnml.org/version-2009/grammar/pnml"
_NET = "http://www.pnml.org/version-2009/grammar/ptnet"
_GRID = 70


def _add(parent: etree._Element, tag: str, text: str | None = None, **attributes: str) -> etree._Element:
    element = etree.SubElement(parent, f"{{{_PNML}}}{tag}", attributes)
    if text is not None:
        _add(element, "text").text = text
    return element


def _put(element: etree._Element, at: tuple[int, float]) -> None:
    _add(_add(element, "graphics"), "position", x=str(_GRID * (1 + at[0])), y=str(round(_GRID * (1 + at[1]))))


def write_pnml(net: PetriNet) -> bytes:
    """A place has the name of its event or gate. A copy's name ends in a backtick and its number."""
    root = etree.Element(f"{{{_PNML}}}pnml", nsmap={None: _PNML})
    own = _add(root, "net", id="net", type=_NET)
    _add(own, "name", net.places[-1].node)
    page, (of_places, of_transitions) = _add(own, "page", id="page"), positions(net)
    for at, place in enumerate(net.places):
        element = _add(page, "place", id=f"p{at}")
        _add(element, "name", f"{place.node}`{at}" if place.is_copy else place.node)
        _put(element, of_places[at])
        if place.is_marked:
            _add(element, "initialMarking", "1")
    for at, (takes, gives) in enumerate(net.transitions):
        _put(_add(page, "transition", id=f"t{at}"), of_transitions[at])
        for source, target in (
            *((f"p{each}", f"t{at}") for each in takes),
            *((f"t{at}", f"p{each}") for each in gives),
        ):
            _add(page, "arc", id=f"{source}-{target}", source=source, target=target)
    return etree.tostring(root, encoding="UTF-8", xml_declaration=True, pretty_print=True)
