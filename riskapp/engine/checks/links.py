"""Every name is used once, every reference leads somewhere, and nothing leads back to itself."""

from collections.abc import Collection, Iterator
from difflib import get_close_matches
from itertools import islice

from riskapp.engine.graphs import find_loop
from riskapp.engine.inputs.values import dependencies, names_in
from riskapp.engine.measures.changes import dependencies_with_measures
from riskapp.engine.problems import Problem, quoted
from riskapp.engine.study.document import ITEM_TYPES, MODEL_COLLECTIONS, Study
from riskapp.engine.study.items import Item
from riskapp.engine.study.parsing import MAX_PROBLEMS
from riskapp.engine.study.references import references

_NOUNS = {item_type.collection: item_type.noun for item_type in ITEM_TYPES}
MOST_NAMES_TO_SEARCH = 2_000


def name_problems(study: Study) -> Iterator[Problem]:
    yield from islice(_repeated_names(study), MAX_PROBLEMS)
    yield from islice(_unknown_names(study), MAX_PROBLEMS)


def _repeated_names(study: Study) -> Iterator[Problem]:
    model: dict[str, Item] = {}
    for collection in _NOUNS:
        seen = model if collection in MODEL_COLLECTIONS else {}
        for item in getattr(study, collection):
            first = seen.setdefault(item.key, item)
            if first is not item:
                taken = "exists already" if first.noun == item.noun else f"has the same name as the {first.noun}"
                yield item.problem(taken, field="name" if "name" in type(item).model_fields else None)


def _unknown_names(study: Study) -> Iterator[Problem]:
    names = {collection: {item.key for item in getattr(study, collection)} for collection in _NOUNS}
    # Nearly all of a large model is plain events and sound gates, which need no walk through their fields.
    nodes = names["gates"] | names["events"]
    doubtful: dict[str, list[Item]] = {
        "events": [event for event in study.events if type(event.value) is not float],
        "gates": [gate for gate in study.gates if not nodes.issuperset(gate.inputs)],
    }
    for item in (item for collection in _NOUNS for item in doubtful.get(collection, getattr(study, collection))):
        for field, collections, name in references(item):
            if any(name in names[collection] for collection in collections):
                continue
            known = [known for collection in collections for known in names[collection]]
            wanted = " or ".join(_NOUNS[collection] for collection in collections)
            hint = did_you_mean(name, known)
            yield item.problem(f"refers to {quoted(name)}, but there is no {wanted} of that name{hint}", field=field)


def did_you_mean(name: str, known: Collection[str]) -> str:
    """Words that end a message by offering the nearest name, if one is near."""
    close = get_close_matches(name, known, n=1) if len(known) <= MOST_NAMES_TO_SEARCH else []
    return "".join(f" (did you mean {quoted(match)}?)" for match in close)


def loop_problems(study: Study) -> Iterator[Problem]:
    for graph, items, field in (
        (study.gate_inputs, study.gates, "inputs"),
        (dependencies(study), study.parameters, "value"),
        (study.event_tree_links, study.event_trees, "forks"),
        ({each.name: [each.parent] if each.parent else [] for each in study.elements}, study.elements, "parent"),
    ):
        if loop := find_loop(graph):
            first = next(item for item in items if item.name == loop.names[0])
            yield first.problem(f"is part of a loop: {loop}", field=field)
    if study.measures and not find_loop(dependencies(study)) and (loop := find_loop(dependencies_with_measures(study))):
        looped = (
            each for each in study.measures for change in each.changes if set(names_in(change.value)) & set(loop.names)
        )
        cause = f"makes a loop: {loop}. To change an input by a part of itself, give a factor"
        yield next(looped).problem(cause, field="changes")
