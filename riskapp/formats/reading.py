"""The one way from a user's files to a study."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import partial

from riskapp.engine import Study, StudyError
from riskapp.engine.study.document import ITEM_TYPES, Settings
from riskapp.formats import open_psa, study_json
from riskapp.formats.files import File, Reading, check_size, in_file
from riskapp.formats.galileo import is_galileo, read_galileo
from riskapp.formats.open_fta import Beside, is_open_fta, read_open_fta

__all__ = ["Reading", "read_files"]


def read_files(files: Sequence[File], *, beside: Beside = lambda file, name: None) -> Reading:
    """Read one or more files that together form one model. ``beside`` may find one that another names."""
    for file in files:
        check_size(file)
    by_format: dict[Callable[[list[File]], Reading], list[File]] = defaultdict(list)
    open_fta, parts = partial(read_open_fta, beside=beside), []
    for file in files:
        if is_open_fta(file):
            by_format[open_fta].append(file)
        elif open_psa.is_xml(file.content):
            by_format[open_psa.read_open_psa].append(file)
        elif is_galileo(file):
            by_format[read_galileo].append(file)
        else:
            parts.append(_read_study(file))
    parts += [read(own) for read, own in by_format.items()]
    return Reading(
        _joined([(", ".join(part.file_names), part.study) for part in parts]),
        [file.name for file in files],
        {key: origin for part in parts for key, origin in part.origins.items()},
        tuple(warning for part in parts for warning in part.warnings),
    )


def _read_study(file: File) -> Reading:
    try:
        study = study_json.read_study(file.content)
    except StudyError as error:
        raise in_file(file.name, error.problems) from None
    return Reading(study, [file.name], {(item.collection, item.key): file.name for item in study.items()})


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
