"""Changed copies of a reference model. Both tools are given the same copy."""

import random
from pathlib import Path

from lxml import etree

ERROR_FACTOR = 3


def shuffled(model: Path, folder: Path, seed: int) -> Path:
    """With each gate's inputs and all definitions in another order, which takes away any good one by the author."""
    tree, generator = etree.parse(model), random.Random(seed)
    for parent in list(tree.iter("and", "or", "xor", "atleast", "define-fault-tree", "model-data")):
        parent[:] = generator.sample(list(parent), len(parent))
    tree.write(copy := folder / f"{model.stem}-shuffled.xml")
    return copy


def with_lognormal_inputs(model: Path, folder: Path) -> Path:
    """With each event's probability as the mean of a lognormal distribution."""
    tree = etree.parse(model)
    for event in list(tree.iter("define-basic-event")):
        (mean,) = event.findall("float")
        deviate = etree.SubElement(event, "lognormal-deviate")
        deviate.extend([mean, *(etree.Element("float", value=str(value)) for value in (ERROR_FACTOR, 0.95))])
    tree.write(copy := folder / f"{model.stem}-lognormal.xml")
    return copy
