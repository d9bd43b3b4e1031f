"""The study's own format, as JSON text."""

import json
from typing import Any

from riskapp.engine import Study, StudyError, parse_study
from riskapp.engine.problems import quoted
from riskapp.engine.study.items import first_repeated

_LINE_WIDTH = 120
_LARGEST_EXACT_WHOLE = 2**53


def read_json(content: bytes) -> Any:
    """JSON data from UTF-8, UTF-16 or UTF-32. A key given twice is an error, since one value would be lost."""
    try:
        return json.loads(
            content.decode(json.detect_encoding(content)), object_pairs_hook=_object, parse_int=_whole_number
        )
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise StudyError.because(f"Line {line} is not UTF-8 text. Save the file as UTF-8.") from None
    except json.JSONDecodeError as error:
        place = f"Line {error.lineno}, column {error.colno}"
        raise StudyError.because(f"{place} is not valid JSON: {_cause(error)}.") from None
    except RecursionError:
        raise StudyError.because("The JSON is nested too deeply.") from None


def _cause(error: json.JSONDecodeError) -> str:
    """The slips of editing by hand in plain words, and anything else in the parser's."""
    before, after = error.doc[: error.pos].rstrip(), error.doc[error.pos :]
    if after.startswith(("//", "/*", "#")):
        return "JSON has no comments"
    if after.startswith("```"):
        return "the code fence is not part of it"
    if before.endswith(",") and after.startswith(("]", "}")):
        return "there is a comma after the last entry"
    return error.msg.removesuffix(" at").removesuffix(" starting")


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    data = dict(pairs)
    if len(data) < len(pairs):
        owner = f"the object named {quoted(data['name'])}" if "name" in data else "one object"
        raise StudyError.because(f"The key {quoted(first_repeated(key for key, _ in pairs))} is twice in {owner}.")
    return data


def _whole_number(digits: str) -> int | float:
    # Python refuses to convert very long integers. As floats they reach the checks that name their place.
    return int(digits) if len(digits) < 100 else float(digits)


def read_study(content: bytes) -> Study:
    return parse_study(read_json(content))


def write_study(study: Study) -> bytes:
    """The canonical form."""
    return write_json(study.to_document())


def write_json(document: dict[str, Any]) -> bytes:
    """Laid out for people and for line-by-line comparison."""
    return (_laid_out(_tidy(document), "") + "\n").encode()


def _tidy(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _tidy(entry) for key, entry in value.items()}
    if isinstance(value, list):
        return [_tidy(entry) for entry in value]
    is_whole = isinstance(value, float) and value.is_integer() and abs(value) < _LARGEST_EXACT_WHOLE
    return int(value) if is_whole else value


def _laid_out(value: Any, indent: str, prefix: str = "") -> str:
    """On one line if it fits, and otherwise with one line for each entry."""
    line = indent + prefix + json.dumps(value, ensure_ascii=False)
    if len(line) < _LINE_WIDTH or not isinstance(value, dict | list):
        return line
    inner = indent + "  "
    if isinstance(value, list):
        brackets, entries = "[]", [_laid_out(entry, inner) for entry in value]
    else:
        keys = (json.dumps(key, ensure_ascii=False) + ": " for key in value)
        brackets, entries = (
            "{}",
            [_laid_out(entry, inner, key) for key, entry in zip(keys, value.values(), strict=True)],
        )
    return f"{indent}{prefix}{brackets[0]}\n" + ",\n".join(entries) + f"\n{indent}{brackets[1]}"
