"""Which characters no installed font can print."""

import unicodedata
from collections import defaultdict
from collections.abc import Collection

from riskapp.pictures.drawing.compilation import has_every_glyph
from riskapp.pictures.drawing.marks import Drawing, Style
from riskapp.pictures.drawing.typesetting import Job

_LAST_SURE = "\N{LATIN SMALL LETTER LONG S}"
_MOST_SCRIPTS = 40


def scripts_without_font(characters: Collection[str]) -> list[str]:
    """Such as ``Thai``."""
    by_script = defaultdict(list)
    for character in sorted(characters):
        if character > _LAST_SURE and unicodedata.category(character) not in {"Cf", "Zs", "Zl", "Zp"}:
            by_script[_script_of(character)].append(character)
    if _prints([each for own in by_script.values() for each in own]):
        return []
    commonest = sorted(by_script, key=lambda script: -len(by_script[script]))[:_MOST_SCRIPTS]
    return sorted(script for script in commonest if not _prints(by_script[script])) or ["rare characters"]


def _script_of(character: str) -> str:
    """A letter's name in Unicode begins with that of its script."""
    word = unicodedata.name(character, "").partition(" ")[0]
    if word and unicodedata.category(character)[0] in "LM" and word not in {"VARIATION", "COMBINING", "MODIFIER"}:
        return "rare Chinese characters" if word == "CJK" else word.title()
    return "emoji or symbols"


def _prints(characters: Collection[str]) -> bool:
    if not characters:
        return True
    job, page = Job(), Drawing(1000, 1000)
    page.write(0, 0, " ".join(characters), page.width, Style(4))
    return has_every_glyph(job.written(pages=[job.drawing(page)], title="Glyphs"))
