"""A program that reads a document as JSON and writes its PDF. `pdf.py` runs it.

Typst and the fonts take some 50 MB, which the server would never get back.
"""

import io
import json
import sys
from importlib.resources import files
from pathlib import Path
from typing import Any

UNPRINTABLE = 3
"""The exit status for a character that no font has."""
_FONT_PACKAGES = ("fontpkg_noto_sans", "fontpkg_noto_sans_thai", "noto_cjk_sans_jp_regular")


def main() -> None:
    """A term sheet is set twice, since its seal holds the pages' text as a reader will find it."""
    import typst

    folders = [str(files(package)) for package in _FONT_PACKAGES]
    fonts = typst.Fonts(
        include_system_fonts=False, include_embedded_fonts=False, font_paths=folders
    )
    document = json.load(sys.stdin)
    pdf = _set(document, fonts)
    if "seal" in document:
        from pypdf import PdfReader

        name, seal = document["seal"]
        seal["pages"] = [page.extract_text() for page in PdfReader(io.BytesIO(pdf)).pages]
        about = "The text of these pages, for LeasePM to check them"
        document["attachments"].append((name, json.dumps(seal), about))
        pdf = _set(document, fonts)
    sys.stdout.buffer.write(pdf)


def _set(document: dict[str, Any], fonts: Any) -> bytes:
    """The archival standard PDF/A makes Typst refuse what it would print as an empty box."""
    import typst

    try:
        return typst.compile(
            Path(__file__).with_name("sheet.typ"),
            font_paths=fonts,
            sys_inputs={"document": json.dumps(document)},
            pdf_standards=["a-3a", "ua-1"],
        )
    except typst.TypstError as error:
        if error.message.startswith("PDF/"):
            sys.exit(UNPRINTABLE)
        raise


if __name__ == "__main__":
    main()
