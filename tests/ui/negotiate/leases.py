"""The states that these tests share, and a PDF's text."""

import pypdfium2

from leasepm_ui.state.links import State
from tests.reference import LEASES

PRESS = State(LEASES["press"]).changed({"currency": "€"})
QUARTERLY = PRESS.changed({"offer_period": 3})


def pages(pdf):
    """Each page's text, on one line."""
    texts = [page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(pdf)]
    return [" ".join(text.replace("\u200b", "").split()) for text in texts]
