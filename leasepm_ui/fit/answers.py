"""The controls for the user's word on a log, one group for each argument of `fit_log`."""

import datetime as dt
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from typing import Any

import streamlit as st

from leasepm_core.lease.parameters import Parameter
from leasepm_core.logs.columns.roles import ROLES
from leasepm_core.logs.limits import YEARS
from leasepm_core.logs.options import CHOICES
from leasepm_core.logs.survey import MOST_CODES, Survey, Words
from leasepm_core.logs.values.dates import ORDERS
from leasepm_core.support.decoding import CODE_PAGES
from leasepm_core.support.errors import ScenarioError, quoted
from leasepm_core.support.quantities import read_output
from leasepm_core.support.units import MONTHS_IN, count_text, number_text

from ..display import show
from ..display.look import tidy
from ..inputs import fields
from ..inputs.fields import Field
from .source import Log

_NONE = "(none)"
_GUESS = "From the file"
_KINDS = {"failure": "Breakdown", "pm": "Service", "end": "End of observation", "ignore": "Ignore"}
_STATUSES = {"done": "Done", "undone": "Not done"}
SETTINGS = {
    "date_order": ("Order of the dates", {k: words.capitalize() for k, words in ORDERS.items()}),
    "unit": ("Unit of bare numbers", {unit: unit for unit in CHOICES["unit"]}),
    "decimal": ("Decimal mark", {"point": "Point, as in 2.5", "comma": "Comma, as in 2,5"}),
    "encoding": ("Text, if not Unicode", CODE_PAGES),
    "outliers": ("Outlying rows", {"keep": "Keep them", "drop": "Leave them out"}),
}
_DATES = {
    "since": (
        "The machines were new on",
        "Then breakdowns before a first service count too.",
    ),
    "until": ("Observed until", "Without this date, observation ends with the last job done."),
}


def _word(word: str) -> str:
    return quoted(word, 30) if word else "An empty cell"


def _entry(
    log: Log, argument: str, name: str, label: str, names: Mapping[str, str], **more: Any
) -> Field:
    """A list for one role, code, status or name."""

    def save(value: str) -> None:
        entry = {name: None if value == _NONE else value}
        log.answer(**{argument: log.answers.get(argument, {}) | entry})

    guess, given = more.pop("guess", None), log.answers.get(argument, {})
    value = given[name] or _NONE if name in given else guess
    return fields.pick(Parameter(label, "", key=f"{argument}:{name}"), value, names, save, **more)


def columns(log: Log, found: Survey, lead: str, roles: Iterable[str] = ROLES) -> list[Field]:
    """Any column for any role, in the part whose keys have this lead. Samples go under each."""
    preview, picks = found.previews[lead], []
    for role in roles:
        key = lead + role
        header = found.columns.get(key)
        # The reader may have put a role together from several columns, as “Parts + Labour”.
        names = {name: name for name in (_NONE, *preview.columns, header or _NONE)}
        cells = dict.fromkeys(cell[:20] for cell in preview.get(header, ()) if cell)
        guess = header or _NONE if key in found.columns else None
        note = " · ".join(list(cells)[:2])
        picks.append(_entry(log, "columns", key, ROLES[role], names, guess=guess, note=note))
    return picks


def whole_kind(log: Log, found: Survey, lead: str) -> list[Field]:
    """What all the rows of a part are, if no column says."""
    if lead not in found.kinds:
        return []
    name, guess = found.kinds[lead]
    return [_entry(log, "codes", name, name if lead else "Every row is a", _KINDS, guess=guess)]


def _words(log: Log, argument: str, words: Words, names: Mapping[str, str]) -> list[Field]:
    return [
        _entry(
            log, argument, word, f"{_word(word)} ({count_text(rows, 'row')})", names, guess=guess
        )
        for word, (rows, guess) in words.items()
    ]


def meanings(log: Log, found: Survey) -> list[Field]:
    """What the words for the kinds of work and for the statuses mean, and the names corrected."""
    return [
        *_words(log, "codes", found.codes, _KINDS),
        *_words(log, "statuses", found.statuses, _STATUSES),
        *_names(log, found, log.answers.get("names", {})),
    ]


def _names(log: Log, found: Survey, doubted: Iterable[str]) -> list[Field]:
    def choices(name: str) -> dict[str, str]:
        others = {other: other for other in found.machines if other != name}
        return {name: "A machine of its own", _NONE: "No machine: leave it out"} | others

    return [_entry(log, "names", name, f"{_word(name)} is", choices(name)) for name in doubted]


def setting(log: Log, argument: str, *, guessed: bool = True) -> Field:
    """A list for one of `SETTINGS`. If it can be `guessed`, that is one of the choices."""
    label, names = SETTINGS[argument]

    def save(value: str) -> None:
        if argument == "encoding":  # the headers will read differently
            log.answer(columns={})
        log.answer(**{argument: None if value == _GUESS else value})

    value, guess = log.answers.get(argument), {_GUESS: _GUESS} if guessed else {}
    return fields.pick(Parameter(label, "", key=argument), value or _GUESS, guess | names, save)


def per_hour(log: Log) -> list[Field]:
    """How fast a meter runs that counts miles, kilometres or cycles."""

    def enter(entry: str) -> None:
        rate = read_output(entry, "hours").value * MONTHS_IN["hours"] if entry.strip() else None
        if rate is not None and rate < 1e-6:
            raise ScenarioError("The meter's count in a running hour must be more than zero.")
        log.answer(per_hour=rate and tidy(rate, 12))

    given = log.answers.get("per_hour")
    label = Parameter("The meter's count in a running hour", "Such as 40 km.", key="per_hour")
    return [fields.box(label, number_text(given, 6) if given else "", enter)]


def _saved(log: Log, name: str, value: object, save: Callable[[Any], None]) -> dict[str, Any]:
    """Arguments for a widget of Streamlit's that shows `value`, whatever it held before."""
    key = f"{log.key}:{name}"
    st.session_state[key] = value
    return {"key": key, "on_change": lambda: save(st.session_state[key])}


def date(log: Log, argument: str) -> None:
    """`since` or `until`."""
    label, why = _DATES[argument]
    st.date_input(
        label,
        value=None,
        min_value=dt.date(YEARS[0], 1, 1),
        max_value=dt.date(YEARS[-1], 12, 31),
        format="YYYY-MM-DD",
        help=why,
        width=200,
        **_saved(
            log, argument, log.answers.get(argument), lambda day: log.answer(**{argument: day})
        ),
    )


def sheets(log: Log, found: Survey) -> None:
    """Which sheets to read. Their columns may differ, so those are guessed again."""
    saved = _saved(
        log,
        "sheet",
        log.answers.get("sheet", []),
        lambda names: log.answer(sheet=names, columns={}),
    )
    st.multiselect("Sheets", found.sheets, placeholder=_GUESS, **saved)


def machines(log: Log, found: Survey) -> None:
    """Which machines are like the leased one: by name, or by a column such as the model."""

    def choose(
        label: str, values: list[str], chosen: list[str], save: Callable[[Any], None]
    ) -> None:
        options = list(dict.fromkeys([*values, *chosen]))
        saved = _saved(log, f"choose:{label}", chosen, save)
        st.multiselect(show.label(label), options, placeholder="All", width=320, **saved)

    def save_group(header: str, values: list[str]) -> None:
        groups = log.answers.get("where", {}) | {header: values}
        log.answer(where={name: chosen for name, chosen in groups.items() if chosen})

    with st.container(horizontal=True):
        chosen = log.answers.get("machines", [])
        choose("Machines like yours", found.machines, chosen, lambda new: log.answer(machines=new))
        groups = log.answers.get("where", {})
        for header, values in (groups | found.groups).items():
            choose(header, values, groups.get(header, []), partial(save_group, header))


def asked(log: Log, found: Survey, argument: str) -> list[Field]:
    """The lists that settle a question about this argument, if lists do."""
    about = found.asked[:MOST_CODES]
    if argument == "columns":
        keys = (key.rpartition(":") for key in about)
        return [f for part, sign, role in keys for f in columns(log, found, part + sign, [role])]
    if argument == "per_hour":
        return per_hour(log)
    if argument == "names":
        several = len(found.asked) > 1
        return _names(log, found, about) + [setting(log, "outliers", guessed=False)] * several
    if argument in ("codes", "statuses"):
        names = _KINDS if argument == "codes" else _STATUSES
        return [_entry(log, argument, word, f"{_word(word)} means", names) for word in about]
    return [setting(log, argument, guessed=False)] if argument in SETTINGS else []
