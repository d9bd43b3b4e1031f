"""Dynamic trees for tests, written as Galileo."""

from riskapp.engine import Options, analyze, parse_study
from riskapp.formats.files import File
from riskapp.formats.reading import read_files


def document(text, hours=1.0, **more):
    study = read_files([File("tree.dft", f"toplevel T; {text}".encode())]).study
    return study.to_document() | {"mission_time": hours} | more


def computed(study, **options):
    return analyze(parse_study(document(study) if isinstance(study, str) else study), Options(**options))


def top(study, **options):
    return computed(study, **options).fault_trees[0]


def rates(**given):
    return "".join(f"{name} lambda={rate};" for name, rate in given.items())
