"""How the log is read: our guesses, open to correction, and the account of every row."""

import datetime as dt
from collections.abc import Callable, Mapping
from typing import Any

import streamlit as st

from leasepm_core.logs.columns import ROLES
from leasepm_core.logs.dates import ORDERS
from leasepm_core.logs.fit import Fit
from leasepm_core.logs.ledger import USED
from leasepm_core.logs.limits import YEARS
from leasepm_core.logs.survey import Survey
from leasepm_core.units import MONTHS_IN, count_text

from ..display import show
from ..display.look import PLAIN
from ..display.tables import Cell, Table
from ..inputs import binding
from .log_source import Log

_NO_COLUMN = ""
_KINDS = {"failure": "Failure", "pm": "PM", "end": "End of observation", "ignore": "Ignore"}
_CHOICES = {
    "date_order": (
        "Order of the dates",
        {key: words.capitalize() for key, words in ORDERS.items()},
    ),
    "unit": ("Unit of bare numbers", {unit: unit for unit in MONTHS_IN}),
    "decimal": ("Decimal mark", {"point": "Point, as in 2.5", "comma": "Comma, as in 2,5"}),
}
_DATES = {
    "since": ("The machines were new on", "With this date, failures before a first PM count too."),
    "until": ("Observed until", "Without this date, observation ends at the log's latest time."),
}
_MOST_ROWS_SHOWN = 200


def _pick(
    key: str,
    label: str,
    names: Mapping[str, str],
    value: str | None,
    save: Callable[[Any], None],
    empty: str = "Choose",
) -> None:
    binding.hold(key, value if value in names else None)
    st.selectbox(
        show.literal(label),
        list(names),
        index=None,
        format_func=names.__getitem__,
        key=key,
        placeholder=empty,
        on_change=lambda: save(st.session_state[key]),
    )


def _entry(log: Log, argument: str, name: str) -> Callable[[str | None], None]:
    """Saves the answer for one column or code. Clearing it brings our guess back."""

    def save(value: str | None) -> None:
        others = {key: kept for key, kept in log.answers.get(argument, {}).items() if key != name}
        log.answer(**{argument: others | ({} if value is None else {name: value or None})})

    return save


def _columns(log: Log, found: Survey) -> None:
    if found.preview is None:
        return
    names = {_NO_COLUMN: "(none)"} | {header: header for header in found.preview.columns}
    known = found.columns | log.answers.get("columns", {})
    with st.container(horizontal=True):
        for role, label in ROLES.items():
            with st.container(width=200):
                value = known[role] or _NO_COLUMN if role in known else None
                _pick(f"{log.key}:{role}", label, names, value, _entry(log, "columns", role))


def _codes(log: Log, found: Survey) -> None:
    with st.container(horizontal=True):
        for code, (rows, guess) in found.codes.items():
            with st.container(width=200):
                label = f"“{code[:40]}” ({count_text(rows, 'row')}) means"
                value = log.answers.get("codes", {}).get(code, guess)
                _pick(f"{log.key}:code:{code}", label, _KINDS, value, _entry(log, "codes", code))


def _sheet(log: Log, found: Survey) -> None:
    if len(found.sheets) > 1:

        def save(sheet: str | None) -> None:
            log.answer(sheet=sheet, columns={})

        names = {name: name for name in found.sheets}
        _pick(f"{log.key}:sheet", "Sheet", names, log.answers.get("sheet"), save, "From the file")


def _setting(log: Log, argument: str, empty: str) -> None:
    def save(value: object) -> None:
        log.answer(**{argument: value})

    key, value = f"{log.key}:{argument}", log.answers.get(argument)
    with st.container(width=200):
        if argument in _CHOICES:
            _pick(key, *_CHOICES[argument], value, save, empty)
            return
        binding.hold(key, value)
        st.date_input(
            _DATES[argument][0],
            value=None,
            min_value=dt.date(YEARS[0], 1, 1),
            max_value=dt.date(YEARS[-1], 12, 31),
            format="YYYY-MM-DD",
            key=key,
            help=_DATES[argument][1],
            on_change=lambda: save(st.session_state[key]),
        )


_GROUPS = {"sheet": _sheet, "columns": _columns, "codes": _codes}


def question(log: Log, found: Survey) -> None:
    """What stands in the way of a fit, with the control that settles it."""
    if found.error is None:
        return
    (show.warn if found.error.argument else show.error)(found.error.message)
    if found.error.argument in _GROUPS:
        _GROUPS[found.error.argument](log, found)
    elif found.error.argument:
        _setting(log, found.error.argument, "Choose")


def guesses(log: Log, found: Survey) -> None:
    """The first rows, and every setting that `question` has not shown."""
    if found.preview is None:
        return
    asked = found.error.argument if found.error else None
    show.header("How the log is read")
    top = found.preview.iloc[:5, :30]
    columns = [(title, None) for title in ("Row", *top.columns)]
    show.table(Table("The first rows", columns, list(top.itertuples(name=None))))
    show.caption(
        " ".join(["Correct any guess that is wrong.", *(found.fit.notes if found.fit else [])])
    )
    for argument, group in _GROUPS.items():
        if argument != asked:
            group(log, found)
    with st.container(horizontal=True):
        for argument in (*_CHOICES, *_DATES):
            if argument != asked:
                _setting(log, argument, "From the file")


def account(fit: Fit) -> None:
    """What became of every row."""
    show.header("Every row accounted for")
    counts = fit.rows["outcome"].value_counts()
    rows: list[list[Cell]] = [
        [str(outcome)[0].upper() + str(outcome)[1:], count] for outcome, count in counts.items()
    ]
    show.table(Table("Rows by outcome", [("Outcome", None), ("Rows", PLAIN)], rows))
    columns = [(title, None) for title in ("Row in the file", "Machine", "Outcome")]
    others = fit.rows[fit.rows["outcome"] != USED]
    if len(others):
        first = f" (the first {_MOST_ROWS_SHOWN})" * (len(others) > _MOST_ROWS_SHOWN)
        with st.expander(f"Rows not fully used{first}"):
            listed = others.head(_MOST_ROWS_SHOWN).to_numpy().tolist()
            show.table(Table("Rows not fully used", columns, listed))
    show.download_csv(
        "Every row's outcome (CSV)",
        "log-rows",
        lambda: Table("Rows", columns, fit.rows.to_numpy().tolist()),
    )
