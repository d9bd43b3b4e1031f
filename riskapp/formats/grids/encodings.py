"""Text from bytes: by the byte-order mark, else as UTF-8, else in the code page in which it spells one language."""

import codecs
import re
from collections import Counter
from contextlib import suppress

from riskapp.engine import StudyError
from riskapp.engine.problems import quoted

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WINDOWS_LATIN = ("cp1252", "cp1250", "cp1254", "cp1257")
_OTHER_LATIN = ("iso8859-2", "mac-roman", "cp850", "cp852")
_OTHER_SCRIPTS = ("gb18030", "cp1251", "big5", "cp932", "cp949", "cp1253", "cp1255", "cp1256")
_WESTERN = ("äöüßé", "àâçéèêëîïôùûœ", "áéíóúñü¿¡", "àèéìòù", "áàâãçéêíóôõú", "éëïöè", "æøåé", "åäöé", "áðéíóúýþæö")
_CENTRAL = ("áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "ąćęłńóśźż", "áéíóöőúüű", "čćđšž", "ăâîşţ")
_ALPHABETS = {"cp1250": _CENTRAL, "iso8859-2": _CENTRAL, "cp852": _CENTRAL, "cp1254": ("çğışöü",)}
_ALPHABETS["cp1257"] = ("ąčęėįšųūž", "āčēģīķļņšūž")
_SIGNS = "€£§°±×–—…„“”\u201a\u2018’«»•·‰\xa0"
# These are signs only where no letter follows. Inside a word they are another code page's letters.
_LOOSE_SIGNS = re.compile(r"[²³µ½¼¾ºª¥®©™](?![^\W\d])|(?<![^\W\d])[£µØ]")
_SAMPLE_BYTES = 200_000


def decode(content: bytes, encoding: str | None) -> tuple[str, str, list[tuple[str, str]]]:
    """The text, its encoding and, if that had to be inferred, each that fits as well with a word as it would read."""
    likely: list[str] = []
    if not (encoding := encoding or _evident(content)):
        likely = _code_pages(b"\n".join(line for line in content.splitlines() if not line.isascii())[:_SAMPLE_BYTES])
        encoding = likely[0]
    try:
        text = content.decode(encoding).removeprefix("\ufeff")
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise StudyError.because(f"Line {line} is not {encoding} text. Save the file as UTF-8.") from None
    except (LookupError, ValueError):
        raise StudyError.because(f"The encoding {quoted(encoding)} is not known.") from None
    return text, encoding, _telling_words(content, likely)


def _evident(content: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    even, odd = content[:2000:2].count(0), content[1:2000:2].count(0)
    if max(even, odd) > len(content[:2000]) / 20 + 4 * min(even, odd):
        return "utf-16-le" if odd > even else "utf-16-be"
    if len(re.findall(rb"[\x00-\x08\x0e-\x19]", content[:2000])) > 3:
        raise StudyError.because("It is neither a workbook (.xlsx, .xls, .ods) nor text (.csv, .tsv).")
    try:
        content.decode()
    except UnicodeDecodeError:
        # Text that is mostly good UTF-8 is damaged, and not in a code page.
        foreign = re.sub(r"[\x00-\x7f]+", "", content.decode(errors="replace"))
        return "utf-8" if foreign.count("\ufffd") <= len(foreign) / 3 else None
    return "utf-8"


def _code_pages(sample: bytes) -> list[str]:
    """The code pages that fit best. Accents stand among plain letters, and other scripts come in runs."""
    runs = [len(run) for run in re.findall(rb"[\x80-\xff]+", sample)]
    if sum(run for run in runs if run > 3) > sum(runs) / 3:
        from charset_normalizer import from_bytes

        whole_lines = sample.rpartition(b"\n")[0] if len(sample) == _SAMPLE_BYTES else sample
        if found := from_bytes(whole_lines, cp_isolation=list(_OTHER_SCRIPTS), threshold=0.5):
            best = min(match.chaos for match in found)
            close = [match for match in found if match.chaos <= best + 0.05]
            close.sort(key=lambda match: (-round(match.coherence, 1), _OTHER_SCRIPTS.index(match.encoding)))
            pages = [match.encoding for match in close if match.coherence >= close[0].coherence - 0.1]
            with suppress(UnicodeDecodeError):
                whole_lines.decode("gb2312")  # Little else fits this narrow core of gb18030.
                return list(dict.fromkeys(["gb18030", *pages]))
            return pages
    misfits = {}
    for page in (*_WINDOWS_LATIN, *_OTHER_LATIN):
        with suppress(UnicodeDecodeError):
            misfits[page] = _misfits(sample.decode(page), _ALPHABETS.get(page, _WESTERN))
    fitting = [page for page, count in misfits.items() if count == min(misfits.values())]
    return [page for page in fitting if page in _WINDOWS_LATIN[:2]] or fitting


def _misfits(text: str, alphabets: tuple[str, ...]) -> int:
    """How many characters are foreign to the language that fits best, or stand where no speller would put them."""
    counts = Counter(re.findall(r"[^\x00-\x7f]", _LOOSE_SIGNS.sub("", text).lower()))
    misplaced = len(re.findall(r"[a-z][£§°±×…„“\u201a\u2018«•·‰][a-z]|[a-z][À-ÞŠŽ]", text))
    return misplaced + min(
        sum(count for character, count in counts.items() if character not in alphabet + _SIGNS)
        for alphabet in alphabets
    )


def _telling_words(content: bytes, pages: list[str]) -> list[tuple[str, str]]:
    """A word on which the code pages differ. Where they agree throughout, only the first is left."""
    if not pages:
        return []
    words = list(dict.fromkeys(word for word in re.split(rb'[\s,;"]+', content) if not word.isascii()))
    for word in words:
        readings = {word.decode(page, "replace"): page for page in reversed(pages)}
        if len(readings) > 1:
            return [(page, word.decode(page, "replace")) for page in pages]
    return [(pages[0], words[0].decode(pages[0], "replace"))]
