"""A document as a PDF, and whether the PDF's fonts can print a text."""

import json
import subprocess
import sys
from dataclasses import asdict
from functools import lru_cache

from leasepm_core.deal.offer.seal import Seal, fingerprint
from leasepm_core.deal.offer.sheets import ATTACHMENT, SEAL_ATTACHMENT

from . import typeset
from .document import Document, Section


class Unprintable(ValueError):
    """The document has a character that the PDF's fonts lack."""


def to_pdf(document: Document) -> bytes:
    """The pages, on A4, with their fonts inside, and a term sheet's offer and seal."""
    order: dict[str, object] = asdict(document) | {"attachments": []}
    if document.data:
        seal = Seal(fingerprint(document.data), [], document.footnote, document.annexes)
        order["attachments"] = [(ATTACHMENT, document.data, "The offer, for LeasePM to open")]
        order["seal"] = (SEAL_ATTACHMENT, asdict(seal))
    done = subprocess.run(
        [sys.executable, "-P", typeset.__file__],
        input=json.dumps(order).encode(),
        stdout=subprocess.PIPE,
        timeout=60,
    )
    if done.returncode == typeset.UNPRINTABLE:
        raise Unprintable
    done.check_returncode()
    return done.stdout


@lru_cache(maxsize=256)
def can_print(text: str) -> bool:
    """Found by trying, since only the typesetter knows how it will combine the characters."""
    try:
        return text.isascii() or bool(
            to_pdf(Document("Trial", [Section("parties", text=text)], ""))
        )
    except Unprintable:
        return False
