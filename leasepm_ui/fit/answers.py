"""The controls for the user's word on a log, one group for each argument of `fit_log`."""

import datetime as dt
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from itertools import islice
from typing import Any

import streamlit as st

from leasepm_core.lease.parameters import Parameter
from leasepm_core.logs.columns.roles import ROLES
from leasepm_core.logs.limits import YEARS
from leasepm_core.logs.options import ALL, CHOICES, EACH, several
from leasepm_core.logs.survey import MOST_CODES, Survey, Words
from leasepm_core.logs.values.dates import ORDERS
from leasepm_core.support.decoding import CODE_PAGES
from leasepm_core.support.errors import quoted
from leasepm_core.support.units import count_text

from ..display import show
from ..inputs import fields
from ..inputs.fields import Field, Save
from . import amounts
from .source import Log

_NONE = "(none)"
_GUESS, _AS_CHOSEN = "From the file", "As you chose"
_KINDS = {"failure": "Breakdown", "pm": "Service", "end": "End of observation", "ignore": "Ignore"}
_REPEATS = {"once": "Counts once", "add": "Adds up"}
_STATUSES = {"done": "Done", "undone": "Not done"}
SETTINGS = {
    "date_order": ("Order of the dates", {k: words.capitalize() for k, words in ORDERS.items()}),
    "unit": ("Unit of the times", {unit: unit for unit in CHOICES["unit"]}),
    "decimal": ("Decimal mark", {"point": "Point, as in 2.5", "comma": "Comma, as in 2,5"}),
    "encoding": ("Character set", CODE_PAGES),
    "outliers": ("Rows that may be mistyped", {"keep": "Keep them", "drop": "Leave them out"}),
    "stops": ("Rows that touch or overlap", {"apart": "Each is a stop"}),
    "same_day": (
        "A service on a breakdown's day",
        {"renews": "Renews the machine", "repair": "Is its repair"},
    ),
    "meter_from": ("The log covers the hours from", {"zero": "Zero", "first": "The first reading"}),
    "meter_falls": (
        "A reading that falls",
        {"new": "Is a new meter's", "unsorted": "Is out of order"},
    ),
    "each_row": (
        "Each row is",
        {"job": "A job", "state": "A change of state", "machine": "Another machine's life"},
    ),
    "silence": (
        "A long time without records",
        {"unobserved": "Does not count", "running": "Counts as running"},
    ),
    "pauses": ("Between the rows of an order", {"running": "It runs", "down": "It stays down"}),
}
_ONLY_WITH = {
    "stops": "start",
    "same_day": "start",
    "meter_from": "meter",
    "meter_falls": "meter",
    "pauses": "order",
}
_MOST_SPLITS = 4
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


def column(log: Log, survey: Survey, lead: str, role: str) -> Field:
    """The list that gives a role to any column, in the part whose keys have this lead."""
    key = lead + role
    header = survey.columns.get(key) or _NONE
    # The reader may have put a role together from several columns, as “Parts + Labour”.
    offered = (_NONE, *survey.previews[lead].columns, *survey.combinations.get(key, ()), header)
    guess = header if key in survey.columns else None
    return _entry(log, "columns", key, ROLES[role], {name: name for name in offered}, guess=guess)


def whole_kind(log: Log, survey: Survey, lead: str) -> list[Field]:
    """What all the rows of a part are, if no column says."""
    if lead not in survey.kinds:
        return []
    name, guess = survey.kinds[lead]
    return [_entry(log, "codes", name, name if lead else "Every row is a", _KINDS, guess=guess)]


def _words(log: Log, argument: str, words: Words, names: Mapping[str, str]) -> list[Field]:
    return [
        _entry(
            log, argument, word, f"{_word(word)} ({count_text(rows, 'row')})", names, guess=guess
        )
        for word, (rows, guess) in words.items()
    ]


def meanings(log: Log, survey: Survey) -> list[Field]:
    """What the words for the kinds of work and for the statuses mean, and the names corrected."""
    return [
        *_words(log, "codes", survey.codes, _KINDS),
        *_words(log, "statuses", survey.statuses, _STATUSES),
        *_names(log, survey, log.answers.get("names", {})),
    ]


def _names(log: Log, survey: Survey, doubted: Iterable[str]) -> list[Field]:
    def choices(name: str) -> dict[str, str]:
        others = {other: other for other in survey.machines if other != name}
        ways = {name: "A machine of its own", EACH: "Several machines, or all"}
        return ways | {_NONE: "No machine: leave it out"} | others

    return [_entry(log, "names", name, f"{_word(name)} is", choices(name)) for name in doubted]


def setting(log: Log, argument: str, *, guessed: bool = True) -> Field:
    """A list for one of `SETTINGS`. If it can be `guessed`, that is one of the choices."""
    label, names = SETTINGS[argument]

    def save(value: str) -> None:
        if argument == "encoding":  # the headers will read differently
            log.answer(columns={})
        if value != _AS_CHOSEN:
            log.answer(**{argument: None if value == _GUESS else value})

    value, guess = log.answers.get(argument), {_GUESS: _GUESS} if guessed else {}
    if not isinstance(value, str | None):  # a reading joined the stops within so many minutes
        value, names = _AS_CHOSEN, names | {_AS_CHOSEN: _AS_CHOSEN}
    return fields.pick(Parameter(label, "", key=argument), value or _GUESS, guess | names, save)


def settings(log: Log, survey: Survey, arguments: Iterable[str] = SETTINGS) -> list[Field]:
    """The lists for those of the `arguments` that bear on this kind of log."""
    roles = {key.rpartition(":")[2] for key, header in survey.columns.items() if header}
    picks = [setting(log, name) for name in arguments if _ONLY_WITH.get(name, "") in {*roles, ""}]
    for role in ("cost", "duration"):
        if {role, "order"} <= roles:
            label = f"{ROLES[role]} repeated on an order's rows"
            picks.append(_entry(log, "repeated", role, label, _REPEATS, empty=_GUESS))
    if log.answers.get("per_hour"):
        picks += amounts.per_hour(log, survey)
    return picks


def _saved(log: Log, name: str, value: object, save: Callable[[Any], None]) -> dict[str, Any]:
    """Arguments for a widget of Streamlit's that shows `value`, whatever it held before."""
    key = f"{log.key}:{name}"
    st.session_state[key] = value
    return {"key": key, "on_change": lambda: save(st.session_state[key])}


def date(log: Log, argument: str) -> None:
    """Draw the box for the date `since` or `until`."""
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


def sheets(log: Log, survey: Survey) -> None:
    """Which sheets to read. Their columns may differ, so those are guessed again."""
    saved = _saved(
        log,
        "sheet",
        log.answers.get("sheet", []),
        lambda names: log.answer(sheet=names, columns={}),
    )
    st.multiselect("Sheets", survey.sheets, placeholder=_GUESS, **saved)


def _several(
    log: Log, key: str, label: str, values: Iterable[str], chosen: list[str], save: Save
) -> None:
    """Draw a choice of any of these values. With none chosen, all count."""
    st.multiselect(
        show.label(label),
        list(dict.fromkeys([*values, *chosen])),
        format_func=lambda value: value or "(empty)",
        placeholder="All",
        width=320,
        **_saved(log, f"choose:{key}", chosen, save),
    )


def _by_column(
    log: Log, argument: str, columns: Mapping[str, Iterable[str]], lead: str, none: object
) -> None:
    """A choice among each column's values. With nothing chosen, the argument is `none`."""

    def given() -> dict[str, list[str]]:
        chosen = log.answers.get(argument)
        return dict(chosen) if isinstance(chosen, Mapping) else {}

    def save(header: str, values: list[str]) -> None:
        chosen = {name: each for name, each in (given() | {header: values}).items() if each}
        log.answer(**{argument: chosen or none})

    for header, values in (given() | dict(columns)).items():
        chosen = several(given().get(header))
        _several(log, f"{argument}:{header}", lead + header, values, chosen, partial(save, header))


def machines(log: Log, survey: Survey) -> None:
    """Which machines are like the leased one: by name, or by a column such as the model."""
    with st.container(horizontal=True):
        chosen, label = log.answers.get("machines", []), "Machines like yours"
        _several(log, "machines", label, survey.machines, chosen, lambda n: log.answer(machines=n))
        _by_column(log, "where", survey.groups, "", {})


def jobs(log: Log, survey: Survey, argument: str) -> None:
    """Which `services` or `breakdowns` count, by the columns that sort them."""
    columns = dict(islice(survey.splits.get(argument, {}).items(), _MOST_SPLITS))
    if columns or isinstance(log.answers.get(argument), Mapping):
        with st.container(horizontal=True):
            _by_column(log, argument, columns, f"Count only the {argument} with this ", ALL)


def asked(log: Log, survey: Survey, argument: str) -> list[Field]:
    """The lists that settle a question about this argument, if lists do. See also `taken`."""
    about = survey.asked[:MOST_CODES]
    if argument == "per_hour":
        return amounts.per_hour(log, survey)
    if argument == "names":
        picks = _names(log, survey, about)
        if len(about) > 1:
            picks.append(setting(log, "outliers", guessed=False))
        return picks
    if argument in ("codes", "statuses"):
        names = _KINDS if argument == "codes" else _STATUSES
        return [_entry(log, argument, word, f"{_word(word)} means", names) for word in about]
    return [setting(log, argument, guessed=False)] if argument in SETTINGS else []
