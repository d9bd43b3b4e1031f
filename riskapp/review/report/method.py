"""How the figures were made and can be made again, the signatures, and the trees."""

from collections.abc import Iterator

from riskapp.pictures.drawing.documents import SMALL, WIDTH, Block, Column, Heading, Prose
from riskapp.pictures.drawing.marks import Drawing, line, shortened
from riskapp.review.report.subject import Subject, facts, listing, some

_WEIGHTS = {"count": "the expected number of events", "at_least_one": "the probability of at least one event"}
_MOST_WARNINGS = 50


def method(subject: Subject) -> Iterator[Block]:
    issue, result = subject.issue, subject.result
    simulation, build = subject.risk.simulation if subject.risk else None, issue.build
    yield Heading("Method")
    yield from map(Prose, _paragraphs(subject))
    libraries = f"Python {build.python}, NumPy {build.numpy}, SciPy {build.scipy}, Numba {build.numba}, {build.machine}"
    trials = f"{simulation.trials:,}, {result.options.sampling.replace('_', ' ').title()}" if simulation else ""
    yield facts(
        [
            ("Software", f"Tunnel Risk (riskapp) {build.riskapp}; {libraries}"),
            ("Run", f"{issue.run}, of the project's revision {issue.revision}"),
            ("Trials", trials),
            ("Seed", str(result.options.seed) if result.options.samples else "None: nothing was sampled"),
            *((f"SHA-256 of {name}", checksum) for name, checksum in subject.checksums.items()),
        ]
    )
    yield Prose("To check this report, download the baseline's archive and run “riskapp verify” on it.")
    warnings = [[shortened(each.message, 600)] for each in result.warnings[:_MOST_WARNINGS]]
    yield from listing([Column("Warnings of the run", 1)], warnings, of=len(result.warnings))
    yield _signatures()


def _paragraphs(subject: Subject) -> Iterator[str]:
    study, risk = subject.study, subject.risk
    if study.gates or study.event_trees:
        solved = all(tree.exact for tree in subject.result.fault_trees) and all(
            tree.exact for tree in subject.result.event_trees
        )
        rest = "" if solved and (not risk or risk.exact) else " One was too hard for that, and is bounded instead."
        if any(gate.is_dynamic for gate in study.gates):
            rest += (
                " Dynamic gates are solved as Markov chains. Where they had to be simulated, a figure is marked "
                "as not exact, and its bounds are a 95 % interval."
            )
        yield (
            "Trees are solved in each section, with that section's values, by binary decision diagrams. That is exact: "
            f"no cut set is dropped, and an event that branches share counts once.{rest}"
        )
    if not risk:
        return
    yield (
        f"The expected loss of a risk is the mean damage of one event, weighted by {_WEIGHTS[study.weighting]}. "
        "An uncertain input enters it at its mean. Risks add, and those that have occurred or are closed are left out. "
        "The FN curve counts the events with N or more deaths."
    )
    if risk.simulation:
        shared = some(risk.simulation.project_wide)
        conditions = f" These conditions are drawn once for the whole project: {shared}." if shared else ""
        yield (
            "In each trial the uncertain inputs are drawn, then the events in each section, then each event's outcome "
            f"and damage. Any insurance terms apply to each loss, and then to the trial's total.{conditions} "
            "A standard error measures only the sampling, and says nothing of errors in the model."
        )


def _signatures() -> Drawing:
    drawing, width = Drawing(WIDTH, 84), (WIDTH - 36) / 3
    for at, role in enumerate(("Prepared by", "Checked by", "Approved by")):
        left = at * (width + 18)
        drawing.write(left, 16, role, width, SMALL._replace(weight=600))
        drawing.shapes.append(line((left, 68), (left + width, 68)))
        drawing.write(left, 71, "Name, date and signature", width, SMALL._replace(size=6.5))
    return drawing


def trees(subject: Subject) -> Iterator[Block]:
    if not (subject.trees or subject.trees_left_out):
        return
    yield Heading("Trees")
    if subject.trees:
        titles = some([tree.title for tree in subject.trees], 50)
        yield Prose(f"The pages that follow show these trees, with their values before measures: {titles}.")
    if subject.trees_left_out:
        yield Prose(f"Left out for their size or number, and whole in the archive: {some(subject.trees_left_out, 50)}.")
    yield from subject.trees
