"""The top of the log's page: what is owed, its chart, the exclusions and the files."""

import uuid
from collections.abc import Mapping
from datetime import date
from typing import Any

import streamlit as st

from leasepm_core import LogError, Scenario, ScenarioError
from leasepm_core.deal.offer import Contract, Heading, disclosed
from leasepm_core.logs.options import Options
from leasepm_core.logs.stop_list import StopList, list_stops
from leasepm_core.logs.survey import Survey
from leasepm_core.statement.account import draw_up, has_promises, owed
from leasepm_core.statement.clocks import Calendar
from leasepm_core.statement.result import Statement
from leasepm_core.statement.stops import DOWN, UNKNOWN, causes, check_times
from leasepm_core.support.units import list_text, number_text

from .. import frame, jobs
from ..display import show
from ..display.wording import capital, window_name
from ..documents.pdf import Unprintable, to_pdf
from ..inputs import controls, fields
from ..state.links import State
from . import breakdowns, charts, details, exclusions, files, sentences, settings
from .exclusions import Choices

_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
_MOST_WARNINGS = 2
_ASSUMED = {
    "day_starts": "When does the line's day start? Until you say, it is taken to work {}.",
    "cover_starts": "When does the cover start? Until you say, responses are judged on cover {}.",
}
_DATES = "Dates, hours and holidays"


def draw(state: State, survey: Survey, answers: Mapping[str, Any], choices: Choices) -> bool:
    """The statement, or what it still needs. Returns whether that gave the page its title."""
    if not (has_promises(state.scenario) and survey.tables):
        return False
    log = _stops_in(survey, answers)
    if isinstance(log, LogError):
        is_asked_below = survey.error is not None and survey.error.message == log.message
        cause = "It needs the answer to the question below." if is_asked_below else log.message
        show.note(f"There is no statement of what the contract owes yet. {cause}")
        return False
    if labels := settings.open_terms(state):
        show.title("The contract cannot be checked yet")
        show.say(f"The statement needs these terms of the lease: {list_text(labels)}.")
        frame.link("Your lease", "Enter them", state, ":material/arrow_forward:")
        return True
    choices.follow([table.row_numbers.size for table in log.tables])
    calendar = None
    try:
        if (start := settings.first_day(state)) is None:
            _ask_for_the_first_day(state, log)
            return True
        calendar = settings.calendar(state, start)
        statement = draw_up(
            settings.terms(state),
            log,
            calendar,
            choices.excluded,
            one_by_one=choices.one_by_one,
            unfinished=choices.unfinished,
        )
    except (LogError, ScenarioError) as error:
        _refusal(state, error, calendar, choices)
        return True
    _answer(state, log, statement, choices)
    return True


def _stops_in(survey: Survey, answers: Mapping[str, Any]) -> StopList | LogError:
    """The log's stops, or why they cannot be counted. They are read once for each survey."""
    if survey.stops is None:
        try:
            survey.stops = list_stops(survey.tables, Options(**answers))
            check_times(survey.stops)
        except LogError as error:
            survey.stops = error.with_traceback(None)
    return survey.stops


def _ask_for_the_first_day(state: State, log: StopList) -> None:
    show.title("Is the contract being kept? First, when did the lease begin?")
    show.say("Uptime is measured in periods from that day, so the statement needs it.")
    first = log.stops["start"].min()
    likely = sorted({date(first.year, 1, 1), date(first.year, first.month, 1)})
    asked = [
        settings.box(state, "first_day", choices=[sentences.day(each) for each in likely]),
        settings.box(state, "holidays", "none"),
    ]
    fields.draw("statement-start", asked, layout="row")


def _refusal(
    state: State, error: LogError | ScenarioError, calendar: Calendar | None, choices: Choices
) -> None:
    """Why there is no statement, and the entries that may be the cause."""
    show.title("The contract cannot be checked yet")
    show.warn(error.message if isinstance(error, LogError) else str(error))
    if calendar:
        fields.draw("statement-dates", settings.all_fields(state, calendar, None), layout="row")
    elif isinstance(error, ScenarioError):
        dates = [settings.box(state, key) for key in ("first_day", "last_day", "holidays")]
        fields.draw("statement-dates", dates, layout="row")
    if choices.excluded or choices.one_by_one or choices.unfinished:
        undo = fields.line("statement:undo", "", {"Count every stop": choices.count_all})
        fields.draw("statement-undo", [undo])


def _answer(state: State, log: StopList, statement: Statement, choices: Choices) -> None:
    scenario, sign, calendar = settings.terms(state), state.text("currency"), statement.calendar
    asked = settings.unknown_hours(state, calendar)
    heading = sentences.heading(scenario, statement, sign, state.side)
    if "day_starts" in asked:
        heading = f"Provisionally, {heading[0].lower()}{heading[1:]}"
    show.title(heading)
    if asked:
        show.warn(
            " ".join(_ASSUMED[key].format(sentences.week(each)) for key, each in asked.items())
        )
        boxes = [settings.hour_question(state, key, shifts) for key, shifts in asked.items()]
        fields.draw("statement-hours", boxes, layout="row")
    _figures(scenario, statement, sign)
    left, right = st.columns([1.15, 1], gap="medium")
    with left:
        show.chart(charts.uptime(scenario, statement), f"Each {window_name(scenario)}'s uptime")
    with right:
        if going := sentences.under_way(scenario, statement):
            show.say(going)
        if extend := settings.to_the_periods_end(state, statement):
            fields.draw("statement-end", [extend])
        breakdowns.against_the_lease(state, statement)
        _exclusions(scenario, log, statement, choices, sign)
        if not asked and controls.all_mended("statement"):
            _downloads(state, statement, choices)
    later = _warnings(state, log, statement, choices)
    breakdowns.trial(state, statement)
    if place := show.opened_fold(
        f"Each {window_name(scenario)}, its stops and their counted hours"
    ):
        with place:
            details.draw(scenario, statement, choices, sign)
    with show.fold(_DATES):
        boxes = settings.all_fields(state, calendar, statement.until)
        fields.draw("statement-dates", boxes, layout="row")
        show.caption(f"The line works {sentences.week(calendar.work)}.")
        for warning in later:
            show.caption(warning)


def _figures(scenario: Scenario, statement: Statement, sign: str) -> None:
    amount, windows, stops = owed(scenario, statement), statement.windows, statement.stops
    figures = {"Owed to the lessee": sentences.money(amount, sign)}
    days = f"{sentences.day(statement.calendar.start)} to {sentences.day(statement.until)}"
    notes = {"Owed to the lessee": days}
    if scenario.uptime_target:
        name = f"{capital(window_name(scenario))}s missed"
        if windows["machine"].nunique() > 1:
            name += ", all machines"
        figures[name] = f"{windows['missed'].sum():,} of {len(windows):,}"
        notes[name] = f"{sentences.money(statement.credits, sign)} in credits"
    if scenario.penalties_to_lessee and statement.penalties:
        figures["Penalties"] = sentences.money(statement.penalties, sign)
        notes["Penalties"] = f"on {(stops['penalty'] > 0).sum():,} of the stops"
    if scenario.response_time:
        judged = statement.judged_responses
        figures["Late responses"] = (
            f"{statement.late_responses:,} of {judged:,}" if judged else "Not known"
        )
        notes["Late responses"] = "by the hours of cover" if judged else "the log has no arrivals"
    if len(figures) < 4:
        figures["Downtime counted"] = f"{number_text(stops['counted_hours'].sum(), 4)} hours"
        notes["Downtime counted"] = "of working time"
    show.metrics(figures, notes)


def _exclusions(
    scenario: Scenario, log: StopList, statement: Statement, choices: Choices, sign: str
) -> None:
    if shown := exclusions.by_column(choices, causes(log)):
        fields.draw("statement-exclusions", shown, layout="row")
    if not statement.stops["excluded"].any():
        return
    try:
        with_all = draw_up(scenario, log, statement.calendar, unfinished=choices.unfinished)
    except LogError:
        effect = "Most of the excluded breakdowns have no end, so what they would add is not known."
    else:
        effect = sentences.what_exclusions_change(scenario, statement, with_all, sign)
    undo = {"Count every stop": choices.count_all}
    fields.draw("statement-effect", [fields.line("statement:effect", effect, undo)])


def _warnings(state: State, log: StopList, statement: Statement, choices: Choices) -> list[str]:
    """Show those that bear most on the sums, and return the others."""
    warnings = [
        f"The week that you typed is counted as {sentences.week(shifts)}. If that is not when the "
        f"hours fall, correct it under “{_DATES}”."
        for shifts in settings.inexact_weeks(state, statement.calendar)
    ]
    warnings += [warning for warning in statement.warnings if warning not in log.warnings]
    for warning in warnings[:_MOST_WARNINGS]:
        show.warn(warning)
    if statement.has_open_end:
        is_down = bool(statement.stops["still_down"].any())

        def change() -> None:
            choices.unfinished = UNKNOWN if is_down else DOWN

        label = "Count no downtime for it" if is_down else "It is still down"
        line = fields.line("statement:open", "A last breakdown has no end.", {label: change})
        fields.draw("statement-open", [line])
    return warnings[_MOST_WARNINGS:] + log.warnings


def _downloads(state: State, statement: Statement, choices: Choices) -> None:
    heading = Heading(
        title=state.text("name"),
        lessor=state.text("lessor_name"),
        lessee=state.text("lessee_name"),
        machine=state.text("machine"),
        currency=state.text("currency"),
    )
    contract = Contract(disclosed(state.scenario))
    handover = files.Handover(contract, heading, statement, choices.excluded)
    name = f"statement-{statement.until}"

    def workbook() -> bytes:
        job = "Writing the workbook", files.workbook
        click = uuid.uuid4()  # a job of its own, to which no earlier Stop applies
        return jobs.run(*job, handover, keep=False, about=click) or b""

    try:
        with st.container(horizontal=True, vertical_alignment="center", gap="small"):
            show.download(
                "Statement (PDF)",
                f"{name}.pdf",
                lambda: to_pdf(files.document(handover)),
                "application/pdf",
            )
            show.download("Statement (Excel)", f"{name}.xlsx", workbook, _XLSX)
            show.caption("Neither file holds your own costs.")
    except Unprintable:
        show.warn("The PDF's fonts cannot print a name in this statement. Send the workbook.")
