"""How the log was read, open to correction; the question that it leaves; and every row's fate."""

from collections.abc import Sequence
from functools import partial

import streamlit as st

from leasepm_core.logs.estimate.result import Fit
from leasepm_core.logs.events.selection import SELECTED
from leasepm_core.logs.ledger import USED
from leasepm_core.logs.options import LogQuestion, LogReading
from leasepm_core.logs.survey import Survey
from leasepm_core.support.units import count_text

from ..display import show
from ..display.look import PLAIN, Look
from ..display.tables import Cell, Table
from ..display.words import capital, in_sentence
from ..inputs import controls, fields
from . import answers, figures
from .estimates import shape_range, wear_words
from .source import Log

_MOST_ROWS_SHOWN = 200


def question(log: Log, found: Survey, look: Look) -> None:
    """What stands in the way of a fit, with a click for each reading or lists that settle it."""
    if not found.error:
        return
    words = found.error.lead if isinstance(found.error, LogQuestion) else found.error.message
    (show.warn if found.error.argument else show.error)(words)
    if readings := _readings(found):
        results = _differences(readings, look)
        with st.container(horizontal=True, key="log_readings"):
            for at, (each, rows) in enumerate(zip(readings, results, strict=True)):
                with st.container(border=True, width=310, height="stretch"):
                    _card(log, each, f"{log.key}:reading{at}", rows)
    argument = found.error.argument or ""
    if len(readings) < 2 or argument in ("codes", "statuses", "names"):  # no click says it all
        fields.draw("log-question", answers.asked(log, found, argument), layout="row")


def _readings(found: Survey) -> Sequence[LogReading]:
    return found.error.readings if isinstance(found.error, LogQuestion) else []


def _differences(readings: Sequence[LogReading], look: Look) -> list[list[tuple[str, str]]]:
    """Each reading's figures, without those on which all agree."""
    results = [
        [(each.label, each.text) for each in figures.figures(fit, look).values()]
        + [("Wear shape", shape_range(fit))] * bool(fit.posterior and fit.failures)
        if (fit := reading.fit)
        else []
        for reading in readings
    ]
    shared = set(results[0]).intersection(*results) if len(results) > 1 else set()
    return [[row for row in rows if row not in shared] for rows in results]


def _card(log: Log, reading: LogReading, key: str, rows: list[tuple[str, str]]) -> None:
    controls.button(show.label(reading.label), log.choose, reading.label, reading.answer, key=key)
    if fit := reading.fit:
        show.say("", lead=wear_words(fit))
        show.metrics(dict(rows))
    elif reading.said:
        show.say(capital(reading.said))


def chosen(log: Log, found: Survey) -> None:
    """The readings that the user chose and the rows of a filtered sheet, each open to change."""
    lines = [
        fields.line(
            f"reading{at}", f"Read {in_sentence(label)}.", {"Change": partial(log.go_back, at)}
        )
        for at, (label, _) in enumerate(log.readings)
    ]
    if found.filtered:
        hidden = f"The sheet hides {count_text(found.filtered, 'row')}"
        if log.answers.get("rows") == "visible":
            ways = {"Read all rows": partial(log.answer, rows="all")}
            lines.append(fields.line("rows", f"{hidden}. Only the visible ones are read.", ways))
        else:
            ways = {"Read only the visible rows": partial(log.answer, rows="visible")}
            lines.append(fields.line("rows", f"{hidden}, and they are read too.", ways))
    if found.error and log.answers and not lines:  # an answer may be what stands in the way
        lines.append(fields.line("answers", "", {"Forget my answers": log.forget}))
    if lines:
        fields.draw("log-chosen", lines)


def _roles(found: Survey, lead: str, used: bool) -> list[str]:
    keys = [key for key in found.columns if key.rpartition(":")[0] == lead.removesuffix(":")]
    return [key.removeprefix(lead) for key in keys if bool(found.columns[key]) == used]


def details(log: Log, found: Survey) -> None:
    """Everything else about the reading, folded away unless a question needs it."""
    asked = found.error.argument if found.error else None
    needed = asked is not None and not (_readings(found) or answers.asked(log, found, asked))
    fit = found.fit
    label = f"How the log was read: {_tally(fit)}" if fit else "How the log is read"
    if not (found.previews or found.sheets):
        return
    with st.expander(show.literal(label), expanded=needed):
        if len(found.sheets) > 1:
            answers.sheets(log, found)
        if asked in ("machines", "where"):
            answers.machines(log, found)
        if asked in SELECTED:
            answers.jobs(log, found, asked)
        for at, (lead, preview) in enumerate(found.previews.items()):
            top = preview.iloc[:5, :30]
            titles = [(title, None) for title in (lead.removesuffix(":") or "Row", *top.columns)]
            show.table(Table("The first rows", titles, list(top.itertuples(name=None))))
            picks = answers.whole_kind(log, found, lead) if fit or lead else []
            for used in (True, False):
                picks += answers.columns(log, found, lead, _roles(found, lead, used))
            fields.draw(f"log-roles{at}", picks, layout="row")
        settings = answers.settings(
            log, found, [name for name in answers.SETTINGS if name != asked]
        )
        words = [] if asked in ("codes", "statuses") else answers.meanings(log, found)
        fields.draw("log-settings", words + settings, layout="row")
        with st.container(horizontal=True):
            answers.date(log, "since")
            answers.date(log, "until")
        if fit:
            _account(fit)


def _tally(fit: Fit) -> str:
    counts = fit.rows["outcome"].value_counts()
    left, merged = (int(counts.filter(like=words).sum()) for words in ("left out", "merged"))
    more = f", {left:,} left out" * bool(left) + f", {merged:,} merged" * bool(merged)
    return f"{count_text(len(fit.rows) - left, 'row')} used{more}"


def _account(fit: Fit) -> None:
    if fit.notes:
        show.caption(" ".join(fit.notes))
    counts = fit.rows["outcome"].value_counts()
    rows: list[list[Cell]] = [
        [str(outcome)[0].upper() + str(outcome)[1:], count]
        for outcome, count in counts.items()
        if count
    ]
    show.table(Table("Rows by outcome", [("Outcome", None), ("Rows", PLAIN)], rows))
    titles = [(str(title).capitalize(), None) for title in fit.rows.columns]
    if len(others := fit.rows[fit.rows["outcome"] != USED]):
        first = f" (the first {_MOST_ROWS_SHOWN})" * (len(others) > _MOST_ROWS_SHOWN)
        with show.fold(f"Rows not fully used{first}"):
            listed = others.head(_MOST_ROWS_SHOWN).to_numpy().tolist()
            show.table(Table("Rows not fully used", titles, listed))
    show.download_csv(
        "Every row's outcome (CSV)",
        "log-rows",
        lambda: Table("Rows", titles, fit.rows.to_numpy().tolist()),
    )
