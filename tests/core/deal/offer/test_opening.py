"""Files as people pass them on: each gives the offer, or says what it is and what to do."""

import base64
import io
import quopri
from dataclasses import replace
from urllib.parse import quote

import pypdfium2
import pytest
from pypdf import PdfWriter

from leasepm_core import OfferError, Scenario, offer_token, read_offer
from leasepm_core.deal.offer import holds_offer, opening, sheets
from leasepm_core.lease.files import dump_scenario
from tests.reference import DATA

PDF, HTML, LINK, JSON = (
    (DATA / "offer1" / name).read_bytes()
    for name in ("sheet.pdf", "sheet.html", "link.txt", "offer.json")
)
OFFER = read_offer(JSON)


def saved(write):
    write(data := io.BytesIO())
    return data.getvalue()


def picture(kind):
    page = pypdfium2.PdfDocument(PDF)[0].render(scale=0.5).to_pil()
    return saved(lambda data: page.save(data, kind))


def pages_only(pdf=PDF):
    writer = PdfWriter()
    writer.add_page(PdfWriter(clone_from=io.BytesIO(pdf)).pages[0])
    return saved(writer.write)


def locked(password, algorithm=None):
    writer = PdfWriter(clone_from=io.BytesIO(PDF))
    writer.encrypt(password, "owner", algorithm=algorithm)
    return saved(writer.write)


def invoice():
    import typst

    return typst.compile(b"Invoice 2027-114")


ARCHIVE = (
    b'MIME-Version: 1.0\r\nContent-Type: multipart/related; boundary="b"\r\n\r\n--b\r\n'
    b"Content-Type: text/html\r\nContent-Transfer-Encoding: quoted-printable\r\n\r\n%s\r\n--b--"
)
SAME = {
    "saved again by a viewer": lambda: saved(pypdfium2.PdfDocument(PDF).save),
    "closed to editing": lambda: locked(""),
    "closed with AES-128": lambda: locked("", "AES-128"),
    "closed with AES-256": lambda: locked("", "AES-256"),
    "HTML in UTF-16": lambda: HTML.decode().encode("utf-16"),
    "HTML laid out anew": lambda: HTML.replace(b"<td", b"\r\n  <td").replace(
        b"\xc2\xa0", b"&nbsp;"
    ),
    "a page saved as one file": lambda: ARCHIVE % quopri.encodestring(HTML),
    "a shortcut": lambda: b"[InternetShortcut]\r\nURL=" + LINK.strip() + b"\r\nIconIndex=0\r\n",
    "a link in a mail": lambda: b"Dear Sir,\nsee <" + LINK.strip() + b">\nRegards",
    "a link before more words": lambda: b"See " + LINK.strip() + b"\n\nRegards",
}
URL = LINK.decode().strip()
ONCE = quote(URL, safe="")
SAFE_LINK = f"https://safelinks.test/?url={ONCE}&data=05%7C02&reserved=0"
IN_DASHES = ONCE.replace("-", "%2D").replace("_", "%5F").replace("%2F", "_").replace("%", "-")
WRAPPED = {
    "encoded once": SAFE_LINK,
    "encoded twice": f"https://filter.test/url?q={quote(SAFE_LINK, safe='')}&sa=D",
    "encoded in dashes": f"https://filter.test/v2/url?u={IN_DASHES}&d=DwM",
    "between underscores": f"https://filter.test/v3/__{URL}__;!!Ab-c$",
    "in stars": f"https://filter.test/v3/__{SAFE_LINK.replace('%', '*')}__;JSU!!Ab$",
    "in base 64": f"https://filter.test/?u={base64.urlsafe_b64encode(URL.encode()).decode()}&i=1",
    "with an encoded token": URL.replace("-", "%2D").replace("_", "%5f"),
    "with entities": URL.replace("?offer=", "?x=1&amp;offer&#61;"),
    "in a mail's source": quopri.encodestring(URL.encode()).decode(),
    "quoted in a reply": "\n> ".join(URL[at : at + 70] for at in range(0, len(URL), 70)),
}
OTHER = {
    "earlier LeasePM": lambda: (DATA / "release2" / "term-sheet.pdf").read_bytes(),
    "has lost its data": pages_only,
    "scan or a picture": lambda: picture("PDF"),
    "This is a picture": lambda: picture("JPEG"),
    "not a term sheet from LeasePM": invoice,
    "password": lambda: locked("secret", "AES-256"),
    "damaged or cut off": lambda: PDF[:20_000],
    "were edited": lambda: HTML.replace("16\xa0100.50".encode(), "15\xa0100.50".encode()),
    "edited, or cut off": lambda: HTML[:-2500],
    "office document": lambda: b"PK\x03\x04word",
    "saved lease": lambda: dump_scenario(Scenario()).encode(),
    "empty": lambda: b"",
    "limit of 10 MB": lambda: PDF + bytes(opening.MOST_FILE_BYTES),
    "link holds no offer": lambda: b"http://a.test/negotiate?rent=5",
}


@pytest.mark.parametrize("name", SAME)
def test_a_file_that_still_holds_the_offer_gives_it(name):
    assert read_offer(SAME[name]()) == OFFER


@pytest.mark.parametrize("cause", OTHER)
def test_any_other_file_is_told_what_it_is_and_what_to_do(cause):
    with pytest.raises(OfferError, match=cause) as refusal:
        read_offer(OTHER[cause]())
    assert any(cure in str(refusal.value) for cure in ("Ask the sender", "Open it with Open"))


@pytest.mark.parametrize("name", WRAPPED)
def test_a_link_that_a_filter_has_wrapped_opens(name):
    assert read_offer(WRAPPED[name]) == OFFER
    assert holds_offer(WRAPPED[name].encode())


def test_a_wrapped_link_that_is_cut_says_so():
    with pytest.raises(OfferError, match="cut off"):
        read_offer(SAFE_LINK[:300])


def test_a_token_ends_in_a_letter_or_a_digit():
    for number in range(300):
        offer = replace(OFFER, heading=replace(OFFER.heading, machine=f"B-{number**3}"))
        token = offer_token(offer)
        assert token[-1].isalnum() and read_offer(f"?offer={token}") == offer


def test_a_pdf_that_takes_too_long_is_given_up(monkeypatch):
    monkeypatch.setattr(sheets, "MOST_SECONDS", 0.001)
    with pytest.raises(OfferError, match="seconds to read, the limit"):
        read_offer(PDF)


def test_an_offer_is_told_from_a_scenario_file():
    assert all(map(holds_offer, (PDF, HTML, LINK, JSON)))
    assert not holds_offer(dump_scenario(Scenario()).encode())
