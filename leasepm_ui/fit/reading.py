"""How the log was read, open to correction; the question that it leaves; and every row's fate."""

import re
from collections.abc import Sequence
from dataclasses import astuple
from functools import partial

import streamlit as st

from leasepm_core.logs.columns.roles import ROLES
from leasepm_core.logs.estimate.result import Fit
from leasepm_core.logs.events.selection import SELECTED
from leasepm_core.logs.language.meanings import KINDS
from leasepm_core.logs.ledger import USED
from leasepm_core.logs.options import CHOICES, LogQuestion, LogReading
from leasepm_core.logs.survey import Survey
from leasepm_core.support.units import count_text

from ..display import show
from ..display.look import PLAIN, Look
from ..display.tables import Cell, Table
from ..display.wording import capital, in_sentence
from ..inputs import controls, fields
from . import answers, figures, taken
from .estimates import shape_range, wear_words
from .source import Log

_MOST_ROWS_SHOWN = 200
_MOST_WARNINGS = 2
_KEY = re.compile(rf"(“[^”]*”)| \((?:{'|'.join([*ROLES, *CHOICES, *KINDS])})\)")


def question(log: Log, survey: Survey, look: Look) -> None:
    """What stands in the way of a fit, with a click for each reading or lists that settle it."""
    if not survey.error:
        return
    words = survey.error.lead if isinstance(survey.error, LogQuestion) else survey.error.message
    (show.warn if survey.error.argument else show.error)(_without_keys(words))
    if readings := _readings(survey):
        results = _differences(readings, look)
        with st.container(horizontal=True, key="log_readings"):
            for at, (each, rows) in enumerate(zip(readings, results, strict=True)):
                with st.container(border=True, width=310, height="stretch"):
                    _card(log, each, f"{log.key}:reading{at}", rows)
    argument = survey.error.argument or ""
    if len(readings) < 2 or argument in ("codes", "statuses", "names"):  # no click says it all
        fields.draw("log-question", answers.asked(log, survey, argument), layout="row")


def _without_keys(message: str) -> str:
    """The library's message without the keys, such as “(asset)”, that only a program needs."""
    return _KEY.sub(lambda match: match[1] or "", message)


def _readings(survey: Survey) -> Sequence[LogReading]:
    """The question's readings. Another column for the codes is chosen at the top, with no card."""
    if not isinstance(survey.error, LogQuestion) or survey.error.argument == "codes":
        return []
    return survey.error.readings


def _differences(readings: Sequence[LogReading], look: Look) -> list[list[tuple[str, str]]]:
    """Each reading's figures, without those on which all agree."""
    results = [_results(reading.fit, look) if reading.fit else [] for reading in readings]
    shared = set(results[0]).intersection(*results) if len(results) > 1 else set()
    return [[row for row in rows if row not in shared] for rows in results]


def _results(fit: Fit, look: Look) -> list[tuple[str, str]]:
    results = [(each.label, each.text) for each in figures.figures(fit, look).values()]
    if fit.posterior and fit.failures:
        results.append(("Wear shape", shape_range(fit)))
    return results


def _card(log: Log, reading: LogReading, key: str, rows: list[tuple[str, str]]) -> None:
    controls.button(show.label(reading.label), log.choose, reading.label, reading.answer, key=key)
    if fit := reading.fit:
        if fit.posterior:
            show.say("", lead=wear_words(fit))
        show.metrics(dict(rows))
    elif reading.said:
        show.say(capital(reading.said))


def chosen(log: Log, survey: Survey) -> None:
    """The readings that the user chose and the rows of a filtered sheet, each open to change."""
    lines = [
        fields.line(
            f"reading{at}", f"Read {in_sentence(label)}.", {"Change": partial(log.take_back, at)}
        )
        for at, (label, _) in enumerate(log.readings)
    ]
    if survey.filtered:
        hidden = f"The sheet hides {count_text(survey.filtered, 'row')}"
        if log.answers.get("rows") == "visible":
            ways = {"Read all rows": partial(log.answer, rows="all")}
            lines.append(fields.line("rows", f"{hidden}. Only the visible ones are read.", ways))
        else:
            ways = {"Read only the visible rows": partial(log.answer, rows="visible")}
            lines.append(fields.line("rows", f"{hidden}, and they are read too.", ways))
    if survey.error and log.answers and not lines:  # an answer may be what stands in the way
        lines.append(fields.line("answers", "", {"Forget my answers": log.forget}))
    if lines:
        fields.draw("log-chosen", lines)


def warnings(fit: Fit) -> None:
    """At most two warnings, of those that could change the decision. `details` has the others."""
    if shown := fit.caveats[:_MOST_WARNINGS]:
        show.listed("Check before you rely on the fit:", shown)


def _other_warnings(fit: Fit) -> list[str]:
    """The warnings that `warnings` leaves out, but for the findings, which the page says itself."""
    elsewhere = {*fit.caveats[:_MOST_WARNINGS], *astuple(fit.findings)}
    return [each for each in dict.fromkeys([*fit.caveats, *fit.warnings]) if each not in elsewhere]


def details(log: Log, survey: Survey, fit: Fit | None) -> None:
    """Everything else about the reading, folded away unless a question needs it."""
    if not (survey.previews or survey.sheets):
        return
    asked = survey.error.argument if survey.error else None
    needed = asked is not None and not (_readings(survey) or answers.asked(log, survey, asked))
    label = f"How the log was read: {_tally(fit)}" if fit else "How the log is read"
    with st.expander(show.literal(label), expanded=needed):
        if fit and _other_warnings(fit):
            st.markdown("\n".join(f"- {show.literal(each)}" for each in _other_warnings(fit)))
        if len(survey.sheets) > 1:
            answers.sheets(log, survey)
        if asked in ("machines", "where"):
            answers.machines(log, survey)
        if asked in SELECTED:
            answers.jobs(log, survey, asked)
        for number, lead in enumerate(survey.previews):
            _part(log, survey, lead, number)
        _settings(log, survey, asked)
        if fit:
            _account(fit)


def _part(log: Log, survey: Survey, lead: str, number: int) -> None:
    """One part's first rows in full, and a list for each role that is not at the page's top."""
    top = survey.previews[lead].iloc[:5, :30]
    titles = [(title, None) for title in (lead.removesuffix(":") or "Row", *top.columns)]
    show.table(Table("The first rows", titles, list(top.itertuples(name=None))))
    picks = answers.whole_kind(log, survey, lead) if survey.fit or lead else []
    shown = taken.shown_roles(survey, lead)
    picks += [answers.column(log, survey, lead, role) for role in ROLES if role not in shown]
    fields.draw(f"log-roles{number}", picks, layout="row")


def _settings(log: Log, survey: Survey, asked: str | None) -> None:
    """The meanings of the log's words and every other answer, but for the one that is `asked`."""
    settings = answers.settings(log, survey, [name for name in answers.SETTINGS if name != asked])
    words = [] if asked in ("codes", "statuses") else answers.meanings(log, survey)
    fields.draw("log-settings", words + settings, layout="row")
    with st.container(horizontal=True):
        answers.date(log, "since")
        answers.date(log, "until")


def _tally(fit: Fit) -> str:
    counts = fit.rows["outcome"].value_counts()
    left, merged = (int(counts.filter(like=words).sum()) for words in ("left out", "merged"))
    said = [f"{count_text(len(fit.rows) - left, 'row')} used"]
    if left:
        said.append(f"{left:,} left out")
    if merged:
        said.append(f"{merged:,} merged")
    if notes := len(_other_warnings(fit)):
        said.append(count_text(notes, "note"))
    return ", ".join(said)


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
        listed = others.head(_MOST_ROWS_SHOWN).to_numpy().tolist()
        with st.container(key="log_unused"):
            show.caption(
                f"Rows that were not fully used: {len(listed):,} of {len(others):,} shown."
            )
            show.table(Table("Rows not fully used", titles, listed))
    show.download_csv(
        "Every row's outcome (CSV)",
        "log-rows",
        lambda: Table("Rows", titles, fit.rows.to_numpy().tolist()),
    )
