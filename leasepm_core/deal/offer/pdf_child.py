"""A script: a PDF on standard input; as JSON, its attached offer or else its first page's text.

A damaged PDF can take any time or memory. Hence a process of its own, which imports nothing of
LeasePM's.
"""

import io
import json
import sys

from pypdf import PdfReader
from pypdf.errors import DependencyError

_MOST_MEMORY = 1 << 30


def look_inside(data: bytes, name: str, longest: int) -> dict[str, str | bool]:
    """An offer is cut just past `longest`, which is enough to refuse it."""
    try:
        reader = PdfReader(io.BytesIO(data))
        if reader.is_encrypted and not reader.decrypt(""):
            return {"locked": True}
        for attached in reader.attachment_list:
            if name in f"{attached.name} {attached.alternative_name}":
                return {"offer": attached.content[: longest + 1].decode(errors="replace")}
        return {"text": reader.pages[0].extract_text()[:longest]}
    except DependencyError:  # a cipher that pypdf cannot undo by itself
        return {"locked": True}


if __name__ == "__main__":
    if sys.platform == "linux":
        import resource

        if resource.getrlimit(resource.RLIMIT_AS)[1] == resource.RLIM_INFINITY:
            resource.setrlimit(resource.RLIMIT_AS, (_MOST_MEMORY, _MOST_MEMORY))
    json.dump(look_inside(sys.stdin.buffer.read(), sys.argv[1], int(sys.argv[2])), sys.stdout)
