"""A script: a PDF on standard input; as JSON, LeasePM's attachments in it and its pages' text.

A damaged PDF can take any time or memory. Hence a process of its own, which imports nothing of
LeasePM's.
"""

import io
import json
import math
import sys
from typing import Any

from pypdf import PageObject, PdfReader, mult
from pypdf.errors import DependencyError

_MOST_MEMORY = 1 << 30
_TYPED_SIZE = 10
"""Points: taken as the size of the text in a box that a viewer has added."""


def look_inside(data: bytes, name: str, longest: int) -> dict[str, str | bool]:
    """The first attachment of this name as `offer`, or else the first page's `text`."""
    inside = contents(data, [name], longest)
    if "locked" in inside:
        return inside
    if attached := inside["attachments"][name]:
        return {"offer": attached[0]}
    return {"text": inside["pages"][0]["text"][:longest]}


def contents(data: bytes, names: list[str], longest: int) -> dict[str, Any]:
    """The attachments by each of the `names`, cut just past `longest`, and the pages."""
    try:
        reader = PdfReader(io.BytesIO(data))
        if reader.is_encrypted and not reader.decrypt(""):
            return {"locked": True}
        attachments: dict[str, list[str]] = {name: [] for name in names}
        for attached in reader.attachment_list:
            for name in names:
                if name in f"{attached.name} {attached.alternative_name}":
                    content = attached.content[: longest + 1]
                    attachments[name].append(content.decode(errors="replace"))
        return {"attachments": attachments, "pages": [_page(page) for page in reader.pages]}
    except DependencyError:  # a cipher that pypdf cannot undo
        return {"locked": True}


def _page(page: PageObject) -> dict[str, Any]:
    """Its text, and each level line of it as words, left end, baseline and size, in points."""
    lines = []

    def note(words: str, placed: list[float], written: list[float], _: Any, size: float) -> None:
        across, up, _, _, left, baseline = mult(written, placed)
        if words.strip() and math.isclose(up, 0, abs_tol=0.01):
            lines.append((words, left, baseline, abs(across * size)))

    text = page.extract_text(visitor_text=note)
    for reference in page.annotations or ():
        box = reference.get_object()
        if isinstance(box, dict) and box.get("/Subtype") == "/FreeText" and "/Contents" in box:
            words = str(box["/Contents"])
            left, bottom, _, top = map(float, box["/Rect"])
            lines.append((words, left, max(bottom, top) - _TYPED_SIZE, _TYPED_SIZE))
            text += f"\n{words}"
    return {"text": text, "lines": lines}


if __name__ == "__main__":
    if sys.platform == "linux":
        import resource

        if resource.getrlimit(resource.RLIMIT_AS)[1] == resource.RLIM_INFINITY:
            resource.setrlimit(resource.RLIMIT_AS, (_MOST_MEMORY, _MOST_MEMORY))
    json.dump(contents(sys.stdin.buffer.read(), sys.argv[2:], int(sys.argv[1])), sys.stdout)
