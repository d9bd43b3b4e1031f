"""The risk engine: a study in, a result out.

The names exported here are public and kept from release to release. The modules below are not.
"""

from riskapp.engine.analysis import analyze
from riskapp.engine.checks import check
from riskapp.engine.options import Options
from riskapp.engine.problems import Problem, StudyError
from riskapp.engine.results import Result
from riskapp.engine.study.assignments import with_value
from riskapp.engine.study.document import Study
from riskapp.engine.study.parsing import parse_study

__all__ = ["Options", "Problem", "Result", "Study", "StudyError", "analyze", "check", "parse_study", "with_value"]
