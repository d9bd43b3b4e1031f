"""Fault trees of several projects side by side. Only projects whose working copy the caller reads take part."""

from collections.abc import Iterator

from django.shortcuts import get_object_or_404
from pydantic import Field

from riskapp.accounts.models import User
from riskapp.engine.live.summary import InputSummary, SummaryQuery, TreeSummary
from riskapp.engine.study.fields import Name
from riskapp.engine.study.items import Part
from riskapp.figures.engines import figures_of
from riskapp.library.bodies import Id
from riskapp.library.fragments.names import MODEL
from riskapp.library.links import Places
from riskapp.library.taking import takings_of
from riskapp.projects.roles import readable_projects
from riskapp.studies.building import build_model
from riskapp.trees.models import Gate

MOST_TREES = 20


class TreeOfProject(Part):
    project: Id
    top: Name


class ComparableTree(TreeOfProject):
    project_name: str
    label: str
    entry: int | None = Field(description="The library entry from which the project took it.")
    version: int | None


class ComparableTrees(Part):
    trees: list[ComparableTree]


class TreesToCompare(Part):
    trees: list[TreeOfProject] = Field(max_length=MOST_TREES)


class ComparedTree(TreeOfProject):
    figures: TreeSummary = Field(description="Without its inputs, which are in the rows.")


class ComparedInput(Part):
    name: str = Field(description="In the library, if it came from one. So a renamed input keeps its row.")
    values: list[InputSummary | None] = Field(description="One for each tree.")


class TreeComparison(Part):
    trees: list[ComparedTree]
    inputs: list[ComparedInput]


def comparable_trees(user: User) -> Iterator[ComparableTree]:
    """Each top, and each gate that was the top of a library's tree."""
    for project in readable_projects(user).order_by("pk"):
        gates = list(Gate.objects.filter(project=project).order_by("pk").values_list("name", "label", "inputs"))
        used = {name for _, _, inputs in gates for name in inputs}
        takings = list(takings_of(project))
        places = Places(project) if takings else None
        tops = ((places.of(each).get((MODEL, each.version.content.get("top"))), each) for each in takings if places)
        versions = {top.place.name: taking.version for top, taking in tops if top}
        for name, label, _ in gates:
            if (version := versions.get(name)) or name not in used:
                origin = {"entry": version and version.entry_id, "version": version and version.number}
                yield ComparableTree(project=project.pk, top=name, project_name=project.name, label=label, **origin)


def compare(user: User, trees: list[TreeOfProject]) -> TreeComparison:
    compared = []
    rows: dict[str, list[InputSummary | None]] = {}
    for column, tree in enumerate(trees):
        project = get_object_or_404(readable_projects(user), pk=tree.project)
        summary = figures_of(TreeSummary, build_model(project), SummaryQuery(top=tree.top), person=user.pk)
        places = Places(project)
        linked = (places.of(taking) for taking in takings_of(project))
        called = {link.place.name: name for own in linked for (space, name), link in own.items() if space == MODEL}
        for each in summary.inputs:
            name = called.get(each.name, each.name)
            if name in rows and rows[name][column]:  # The tree holds two takings of one input.
                name = f"{name} ({each.name})"
            rows.setdefault(name, [None] * len(trees))[column] = each
        compared.append(ComparedTree(**dict(tree), figures=summary.model_copy(update={"inputs": []})))
    return TreeComparison(trees=compared, inputs=[ComparedInput(name=name, values=own) for name, own in rows.items()])
