"""One call of Typst. As a program, it takes the job on standard input and answers on standard output."""

import sys
from functools import cache
from importlib.resources import files
from pathlib import Path
from typing import Any

import typst

FONT_PACKAGES = {
    "Inter": "fontpkg_inter",
    "Noto Sans Arabic": "fontpkg_noto_sans_arabic",
    "Noto Sans CJK SC": "noto_cjk_sans_otc",
}


@cache
def _fonts() -> typst.Fonts:
    """Our own fonts. For any other script, Typst falls back on those of the system."""
    return typst.Fonts(font_paths=[str(files(package)) for package in FONT_PACKAGES.values()])


def _compiler(template: str, job: str) -> typst.Compiler:
    return typst.Compiler(Path(__file__).with_name(f"{template}.typ"), font_paths=_fonts(), sys_inputs={"job": job})


def has_every_glyph(job: str) -> bool:
    """Typst prints a box for a character that no font has, and refuses to only in a PDF/A."""
    try:
        _compiler("pages", job).compile(format="pdf", pdf_standards=["a-2b"], pdf_tags=False)
    except typst.TypstError as error:
        return "could not be displayed" not in str(error)
    return True


def compile_job(template: str, job: str, answer: Any, ppi: int) -> bytes:
    """The answer is a type of file, or ``heights`` for what the job measures, as JSON."""
    compiler = _compiler(template, job)
    if answer == "heights":
        return compiler.query("<heights>", field="value", one=True).encode()
    content = compiler.compile(format=answer, ppi=ppi, pdf_tags=False)
    assert isinstance(content, bytes)
    return content


if __name__ == "__main__":
    sys.stdout.buffer.write(compile_job(sys.argv[1], sys.stdin.read(), sys.argv[2], int(sys.argv[3])))
