"""An offer's stored format, which is JSON, and the same packed for a link."""

import base64
import json
import zlib
from collections.abc import Mapping
from dataclasses import asdict
from datetime import date
from functools import lru_cache
from typing import Any

from ...lease.files import MOST_BYTES
from ...support.errors import ScenarioError, quoted
from .record import Contract, Heading, Offer, OfferError, Round

FORMAT, VERSION = "leasepm-offer", 1
MOST_LETTERS = 8000
"""Of an offer in a link."""
_AGAIN = "Ask the sender for it again."
_POLICY = ("period", "buffer", "payment")


def dump_offer(offer: Offer) -> str:
    """Write an offer as JSON, which `read_offer` reads back. It raises no error.

    Parameters
    ----------
    offer : Offer
        From `make_offer` or `read_offer`.

    Returns
    -------
    str
        JSON in ASCII. Each round gives only what it changes of today's values.

    Examples
    --------
    >>> from leasepm_core import Scenario, make_offer
    >>> offer = make_offer(Scenario(rent=900), Scenario(rent=950), sender="lessor")
    >>> json.loads(dump_offer(offer))["format"]
    'leasepm-offer'
    """
    today = offer.today
    data = {
        "format": FORMAT,
        "version": VERSION,
        "heading": asdict(offer.heading),
        "today": _todays_data(today),
        "rounds": [_round_data(each, today) for each in offer.rounds],
    }
    if offer.is_quote:
        data["quote"] = True
    return json.dumps(data, default=date.isoformat)


def _todays_data(today: Contract) -> dict[str, Any]:
    return {"values": today.values, "period": today.period, "buffer": today.buffer}


def _round_data(each: Round, today: Contract) -> dict[str, Any]:
    """The keys that came after the first release are written only where they say something."""
    later = {
        "review": each.contract.review,
        "heading": each.heading and asdict(each.heading),
        "today": each.today and _todays_data(each.today),
    }
    return {
        "sender": each.sender,
        "name": each.name,
        "date": each.day,
        "valid_until": each.valid_until,
        "changes": each.contract.changes(today),
        **{key: getattr(each.contract, key) for key in _POLICY},
        **{key: value for key, value in later.items() if value},
    }


def load_offer(text: str) -> Offer:
    """The inverse of `dump_offer`."""
    if len(text) > MOST_BYTES:
        raise OfferError(f"The offer's data is over the limit of {MOST_BYTES // 1000} kB. {_AGAIN}")
    try:
        data = json.loads(text, parse_int=float)
    except (ValueError, RecursionError):
        raise OfferError(f"The offer's data is damaged. {_AGAIN}") from None
    if not isinstance(data, dict) or data.get("format") != FORMAT:
        raise OfferError("This is data of some other kind, not an offer. Open the term sheet.")
    version = data.get("version")
    if isinstance(version, float) and version > VERSION:
        raise OfferError(
            f"This offer is in version {version:g} of the format, from a newer LeasePM; this one "
            f"reads version {VERSION}. Update LeasePM to open it."
        )
    try:
        if not isinstance(version, float) or version != VERSION:
            raise ScenarioError(f"Its version must be {VERSION}.")
        return _offer(data)
    except ScenarioError as fault:
        raise OfferError(f"The offer's data cannot be used. {fault} {_AGAIN}") from None


def _parts(record: object, *names: str) -> list[Any]:
    """The values of an object that has these keys, and no others."""
    if not isinstance(record, dict) or record.keys() != set(names):
        raise ScenarioError(f"One of its parts must have just the keys {', '.join(names)}.")
    return [record[name] for name in names]


def _inputs(values: object) -> Mapping[str, Any]:
    if not isinstance(values, dict):
        raise ScenarioError(f"Inputs must be given by their keys, not as {quoted(values)}.")
    return values


def _day(text: Any) -> date:
    try:
        return date.fromisoformat(text)
    except (TypeError, ValueError):
        raise ScenarioError(f"{quoted(text)} is not a date.") from None


def _heading(data: object) -> Heading:
    names = vars(Heading())
    words = dict(zip(names, _parts(data, *names), strict=True))
    words["start"] = None if words["start"] is None else _day(words["start"])
    return Heading(**words)


def _today(data: object) -> Contract:
    values, period, buffer = _parts(data, "values", "period", "buffer")
    return Contract(_inputs(values), period, buffer)


def _round(data: object, unchanged: Mapping[str, Any]) -> Round:
    later = data if isinstance(data, dict) else {}
    review, heading, today = (later.pop(key, None) for key in ("review", "heading", "today"))
    sender, name, day, until, changes, period, buffer, payment = _parts(
        data, "sender", "name", "date", "valid_until", "changes", *_POLICY
    )
    return Round(
        Contract({**unchanged, **_inputs(changes)}, period, buffer, payment, review),
        sender,
        _day(day),
        _day(until),
        name,
        heading=None if heading is None else _heading(heading),
        today=None if today is None else _today(today),
    )


def _offer(data: dict[str, Any]) -> Offer:
    is_quote = data.pop("quote", False) is True
    *_, heading, todays, listed = _parts(data, "format", "version", "heading", "today", "rounds")
    today = _today(todays)
    rounds = [
        _round(each, today.values if each is listed[-1] else today.terms)
        for each in (listed if isinstance(listed, list) else ())
    ]
    return Offer(today, tuple(rounds), _heading(heading), is_quote)


def offer_token(offer: Offer) -> str:
    """Pack an offer as the value of a link's `offer` key.

    Parameters
    ----------
    offer : Offer
        From `make_offer` or `read_offer`.

    Returns
    -------
    str
        Its JSON, compressed, in base 64. It ends in a letter or a digit, since some programs
        leave a last `_` or `-` out of a link.

    Raises
    ------
    OfferError
        If the offer is too long for a link.

    Examples
    --------
    >>> from leasepm_core import Scenario, make_offer, read_offer
    >>> offer = make_offer(Scenario(rent=900), Scenario(rent=950), sender="lessor")
    >>> read_offer(f"http://localhost:8501/?offer={offer_token(offer)}").sender
    'lessor'
    """
    text, token = dump_offer(offer), ""
    while not token[-1:].isalnum():
        token = base64.urlsafe_b64encode(zlib.compress(text.encode(), 9)).decode().rstrip("=")
        text += " "
    if len(token) > MOST_LETTERS:
        raise OfferError(
            f"With its {len(offer.rounds)} rounds this offer passes the limit of {MOST_LETTERS:,} "
            "letters. Put their offer away, and send yours as a first one."
        )
    return token


@lru_cache(maxsize=256)
def load_token(token: str) -> Offer:
    """The inverse of `offer_token`. Its checksum shows a link that was cut or mistyped."""
    if len(token) > MOST_LETTERS:
        raise OfferError(f"The offer in this link is over the limit of {MOST_LETTERS:,} letters.")
    unpacker = zlib.decompressobj()
    whole = token[:-1] if len(token) % 4 == 1 else token  # words of a mail may have run on
    try:
        text = unpacker.decompress(base64.urlsafe_b64decode(whole + "=="), MOST_BYTES).decode()
    except (ValueError, zlib.error):
        text = ""
    if not (text and unpacker.eof):
        raise OfferError(
            "The offer in this link is cut off or damaged, as happens when a mail breaks a long "
            "line. Copy the whole link, or ask for the PDF."
        )
    return load_offer(text)
