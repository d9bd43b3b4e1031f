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


def compile_job(job: str, answer: Any, ppi: int) -> bytes:
    """The answer is a type of file, or ``heights`` for what the job measures, as JSON."""
    compiler = typst.Compiler(Path(__file__).with_name("pages.typ"), font_paths=_fonts(), sys_inputs={"job": job})
    if answer == "heights":
        return compiler.query("<heights>", field="value", one=True).encode()
    content = compiler.compile(format=answer, ppi=ppi, pdf_tags=False)
    assert isinstance(content, bytes)
    return content


if __name__ == "__main__":
    sys.stdout.buffer.write(compile_job(sys.stdin.read(), sys.argv[1], int(sys.argv[2])))
