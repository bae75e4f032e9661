"""Read the stated lease in a file that the dashboard's Save wrote, or in a scenario file."""

import os
from pathlib import Path

from ..lease.files import MOST_BYTES, THE_REST, file_contents
from ..lease.parameters import Value
from ..lease.scenario import Scenario
from ..support.errors import ScenarioError
from .facts import FACTS, PRICE_KEYS, STATED
from .spelling import EXTRA_KEYS, restated
from .stated import StatedLease


def load_lease(file: bytes | str | os.PathLike[str]) -> StatedLease:
    """Read a saved lease, with its blanks and the words that it was typed in.

    Parameters
    ----------
    file : path or bytes
        A file from the dashboard's Save, or a JSON object of `Scenario`'s keys and "version": 1.
        A key that is not in it has the value of the paper's example.

    Returns
    -------
    StatedLease
        It may be unfinished (see `missing`), or leave prices out (see `unknown`). The file's
        quotes, offers and choices on a page are not read.

    Raises
    ------
    ScenarioError
        If this is no such file, or a key or a value in it cannot be used.
    OSError
        If the path cannot be read.

    Examples
    --------
    >>> lease = load_lease(b'{"version": 1, "rent": 900, "repair_cost": null}')
    >>> lease.scenario.rent, lease.unknown
    (900.0, ('repair_cost',))
    """
    return read_saved(file)[0]


def read_saved(file: bytes | str | os.PathLike[str]) -> tuple[StatedLease, dict[str, str]]:
    """The lease in a file, and the text of each key that the file holds beside its scenario."""
    if not isinstance(file, bytes):
        with Path(file).open("rb") as stream:
            file = stream.read(MOST_BYTES + 1)
    keys, link = saved_keys(file)
    for key in (link.keys() & EXTRA_KEYS) - {"unknown"}:
        keys[key] = STATED[key].read(link[key]) if key in FACTS else link[key]
    return restated(keys), link


def saved_keys(data: bytes) -> tuple[dict[str, Value | None], dict[str, str]]:
    """A file's inputs as a link has them, with `unknown`; and the text of each of its other keys.

    Two kinds of input are saved as `null`: a price that the user does not know, and a question of
    an unfinished lease that has no answer yet. The key `blank` lists the latter.
    """
    inputs = file_contents(data)
    link = inputs.pop(THE_REST, {})
    if not isinstance(link, dict) or not all(isinstance(text, str) for text in link.values()):
        raise ScenarioError(f"The file's “{THE_REST}” must hold a link's keys, each with its text.")

    blank = link.get("blank", "").split(",")
    left_out = [key for key in PRICE_KEYS if inputs.get(key, 0) is None and key not in blank]
    given = {key: value for key, value in inputs.items() if key not in (*blank, *left_out)}
    keys: dict[str, Value | None] = {**Scenario(**given).changes()}
    if "period_seen" in given and "stated_breakdowns" in link:
        keys.setdefault("period_seen", None)  # left out, it would follow today's interval
    return keys | {"unknown": ",".join(left_out)}, link
