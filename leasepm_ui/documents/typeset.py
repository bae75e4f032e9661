"""A program that reads a document as JSON and writes its PDF. `pdf.py` runs it.

Typst and the fonts take some 50 MB, which the server would never get back.
"""

import sys
from importlib.resources import files
from pathlib import Path

UNPRINTABLE = 3
"""The exit status for a character that no font has."""
_FONT_PACKAGES = ("fontpkg_noto_sans", "fontpkg_noto_sans_thai", "noto_cjk_sans_jp_regular")


def main() -> None:
    """The archival standard PDF/A makes Typst refuse what it would print as an empty box."""
    import typst

    folders = [str(files(package)) for package in _FONT_PACKAGES]
    fonts = typst.Fonts(
        include_system_fonts=False, include_embedded_fonts=False, font_paths=folders
    )
    try:
        pdf = typst.compile(
            Path(__file__).with_name("sheet.typ"),
            font_paths=fonts,
            sys_inputs={"document": sys.stdin.read()},
            pdf_standards=["a-3a", "ua-1"],
        )
    except typst.TypstError as error:
        if error.message.startswith("PDF/"):
            sys.exit(UNPRINTABLE)
        raise
    sys.stdout.buffer.write(pdf)


if __name__ == "__main__":
    main()
