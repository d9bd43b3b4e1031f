"""The one way from a user's files to a study."""

from collections.abc import Sequence
from dataclasses import dataclass

from riskapp.engine import Problem, Study, StudyError
from riskapp.engine.study.document import ITEM_TYPES, Settings
from riskapp.formats import study_json
from riskapp.formats.files import MAX_FILE_BYTES, File, in_file


@dataclass(frozen=True)
class Reading:
    """A study, and the file that each of its items came from."""

    study: Study
    file_names: list[str]
    origins: dict[tuple[str | None, str | None], str]

    def located(self, problems: Sequence[Problem]) -> StudyError:
        """Problems that were found later, each told with the name of its file."""
        everywhere = ", ".join(self.file_names)
        return StudyError(
            in_file(self.origins.get((problem.collection, problem.item), everywhere), [problem]).problems[0]
            for problem in problems
        )


def read_files(files: Sequence[File]) -> Reading:
    """Read one or more files that together form one model."""
    parts = [(file.name, _read(file)) for file in files]
    origins: dict[tuple[str | None, str | None], str] = {
        (item.collection, item.key): name for name, part in parts for item in part.items()
    }
    return Reading(_joined(parts), [file.name for file in files], origins)


def _read(file: File) -> Study:
    try:
        if len(file.content) > MAX_FILE_BYTES:
            raise StudyError.because(f"The file is larger than the limit of {MAX_FILE_BYTES // 1_000_000} MB.")
        if not file.content.strip():
            raise StudyError.because("The file is empty.")
        return study_json.read_study(file.content)
    except StudyError as error:
        raise in_file(file.name, error.problems) from None


def _joined(parts: list[tuple[str, Study]]) -> Study:
    """The first file that has a name or a description gives it. Other settings must agree."""
    fields: dict[str, object] = {}
    for file_name, part in parts:
        for setting in sorted(part.model_fields_set & Settings.model_fields.keys()):
            value = getattr(part, setting)
            if fields.setdefault(setting, value) != value and setting not in {"name", "description"}:
                cause = f"Its {setting} is {value}, but an earlier file says {fields[setting]}."
                raise in_file(file_name, StudyError.because(cause).problems)
    for item_type in ITEM_TYPES:
        fields[item_type.collection] = tuple(item for _, part in parts for item in getattr(part, item_type.collection))
    return Study().model_copy(update=fields)
