"""The fit in the lease: what it advises, how sure that is, and where each input comes from."""

from collections import Counter
from dataclasses import dataclass, replace
from functools import lru_cache

import streamlit as st

from leasepm_core import ScenarioError
from leasepm_core.deal.intervals import significant
from leasepm_core.deal.settlement import Settlement, advised
from leasepm_core.deal.steps import worthwhile_steps
from leasepm_core.lease.cycle import breakdown_rate, is_serviced
from leasepm_core.lease.parameters import Value
from leasepm_core.lease.scenario import DOUBT, PARAMETERS
from leasepm_core.logs.estimate.glance import breakdowns_a_year, todays_period
from leasepm_core.logs.estimate.interval import calendar_unit
from leasepm_core.logs.estimate.result import Fit
from leasepm_core.plain.facts import Source, number_in
from leasepm_core.plain.form import QUESTIONS
from leasepm_core.plain.stated import StatedLease
from leasepm_core.support.currency import currency_of
from leasepm_core.support.units import list_text, number_text, time_text

from .. import frame, jobs
from ..deals import phrases
from ..deals.pricing import blind
from ..deals.verdicts import trial_words
from ..display import show, wording
from ..display.look import Look
from ..display.tables import Table
from ..inputs import controls
from ..state import session
from ..state.links import State

_FROM = {
    "log": "This log",
    "meter": "This log",
    "typed": "You",
    "link": "You",
    "offer": "An offer",
    "preset": "An example",
    "assumed": "Our assumption",
}
_PRICES = ("repair_cost", "pm_fixed_cost", "holding_cost", "shortage_cost")
_MOST_STEPS = 3
_MOST_APART = 0.25
"""By which the breakdowns at today's interval may differ from the log's, as a share of those."""
_LEAST_REPAIR, _LEAST_SHARE = 0.5 / 730, 0.25
"""A repair under half an hour, and under this share of the stop, shows an overstated wait."""
_advised = lru_cache(maxsize=32)(advised)


@dataclass(frozen=True)
class Applied:
    """What putting a fit into the lease would do."""

    changes: dict[str, Value | None]
    """Of the lease's inputs and facts."""
    state: State
    """With those changes."""
    logged_breakdowns: float | None = None
    """A year, for one machine."""
    refusal: str = ""
    """Why the log's repair time is left out, if it is."""
    source: Source = "log"


def applied(fit: Fit, state: State) -> Applied:
    """The log's machine with its doubt, and its interval as today's. All else stays as it was."""
    inputs, refusal = _inputs_of(fit, state)
    if not inputs:
        return Applied({}, state)
    changes: dict[str, Value | None] = {**inputs, "model": "plant"}
    fitted = state.scenario.replace(**changes)
    if period := todays_period(fit, fitted):
        changes["offer_period"] = period
    elif fit.posterior and not fit.history.has_services:
        changes["period_seen"] = _todays_service(state)
    source: Source = "log" if fit.history.dated else "meter"
    after = _with_the_log(state, changes, source)
    return Applied(changes, after, breakdowns_a_year(fit, fitted), refusal, source)


def _with_the_log(state: State, changes: dict[str, Value | None], source: Source) -> State:
    state = state.with_lease(state.lease.with_values(changes, source))
    if not (period := number_in(changes, "offer_period")):
        return state
    in_days = state.scenario.schedule == "calendar" and calendar_unit(period) == "days"
    return state.with_unit("offer_period", "days" if in_days else None)


def _inputs_of(fit: Fit, state: State) -> tuple[dict[str, Value | None], str]:
    """What the log settles, and why its repair time is not among that, if it has one."""
    try:
        inputs = fit.changes(state.scenario, doubt=True)
        stop, repair = fit.inputs().get("repair_mean"), inputs.get("repair_mean")
        if isinstance(stop, float) and isinstance(repair, float) and _is_too_short(repair, stop):
            raise ScenarioError(
                f"The log and the terms disagree: its stops last {time_text(stop, digits=2)}, "
                "which is hardly longer than the wait that the cover and the response time allow."
            )
    except ScenarioError as error:
        return replace(fit, repair=None).changes(state.scenario, doubt=True), str(error)
    return inputs, ""


def _is_too_short(repair: float, stop: float) -> bool:
    return repair < min(_LEAST_REPAIR, _LEAST_SHARE * stop)


def _todays_service(state: State) -> float | None:
    """The interval at which the lease says that the machine is serviced today, if it is.

    Many exports leave the services out. Their breakdowns were then counted under this interval.
    """
    today = state.optional("offer_period")
    if today is None:
        return state.scenario.period_seen
    return today if is_serviced(state.scenario, today) else None


def _sources(lease: StatedLease) -> dict[str, str]:
    """For each input that counts, where its value comes from."""
    scenario = lease.derived.scenario
    counted = [
        key
        for key, parameter in PARAMETERS.items()
        if parameter.group != DOUBT and key != "model" and scenario.uses(key)
        if getattr(scenario, key) and not any(key in QUESTIONS[n].keys for n in lease.missing)
        if key in scenario.changes() or not parameter.plant_only
    ]
    return {key: _FROM[lease.source_of(key)] for key in counted}


def _is_the_same_lease(one: State, other: State) -> bool:
    """A link keeps no source for a value that is only our assumption, so sources may differ."""
    return one.query() | {"sources": ""} == other.query() | {"sources": ""}


def _use(changes: dict[str, Value | None], source: Source) -> None:
    """Streamlit keeps a button's arguments, so they must not hold the log."""
    session.put(_with_the_log(session.current(), changes, source))


def offer(fit: Fit, outcome: Applied, state: State, look: Look) -> None:
    """The button that puts the fit into the scenario, and what it does besides."""
    after, earlier, look = outcome.state, look, frame.look_of(outcome.state)
    if outcome.refusal:
        show.warn(f"{outcome.refusal} The lease keeps its own repair time.")
    if _is_the_same_lease(after, state):
        label = "Your lease uses this fit. See what to ask for"
        frame.link("Negotiate", label, state, ":material/check:")
    else:
        label = "Put the fit into your lease"
        controls.button(label, _use, outcome.changes, outcome.source, type="primary")
    if (
        said := _today(outcome, state, earlier)
        + _rate(outcome, state)
        + _conversions(fit, outcome, look)
    ):
        show.caption(" ".join(said))


def _today(outcome: Applied, before: State, look: Look) -> list[str]:
    old, new = (each.optional("offer_period") for each in (before, outcome.state))
    if outcome.logged_breakdowns is None or not new:
        return []
    every = wording.every_words(outcome.state.scenario, new, frame.look_of(outcome.state))
    if "offer_period" not in outcome.changes:
        return [f"The log shows no interval, so today's service stays {every}."]
    if old == new:
        return [f"Today's service is the log's: {every}."]
    was = f", in place of every {look.period(old)}" if old else ""
    return [f"Today's service becomes the log's, {every}{was}."]


def _rate(outcome: Applied, before: State) -> list[str]:
    old, new = before.optional("stated_breakdowns"), outcome.logged_breakdowns
    if old is None or new is None or number_text(old, 2) == number_text(new, 2):
        return []
    return [f"The log's {number_text(new, 2)} breakdowns a year replace {number_text(old, 2)}."]


def _conversions(fit: Fit, outcome: Applied, look: Look) -> list[str]:
    scenario, said = outcome.state.scenario, []
    if fit.history.dated and scenario.working_share < 1:
        said.append(
            f"Of each week in the log, the line's {number_text(scenario.hours_per_week)} hours "
            "count as running."
        )
        if fit.repair or fit.pm:
            said.append("A stop from a start to an end may include idle hours.")
    if fit.repair and not outcome.refusal and (stop := wording.stop_words(scenario, look)):
        said.append(f"The log's downtime holds the wait for a technician, so {stop}.")
    if fit.currency not in ("", look.currency, currency_of(look.currency)):
        said.append(
            f"The log's costs are in {fit.currency}. They go in as {look.currency}, unconverted."
        )
    return said


def inputs(outcome: Applied, look: Look) -> None:
    """Every input with its source, folded away under their count."""
    by_key, scenario = _sources(outcome.state.lease), outcome.state.scenario
    number = Counter(by_key.values())
    names = {"This log": "from the log", "You": "yours", "An example": "still an example's"}
    counts = [f"{number[source]} {name}" for source, name in names.items() if number[source]]
    with show.fold(f"Inputs: {list_text(counts)}"):
        rows = [
            (PARAMETERS[key].label, source, look.value_text(scenario, key, 3))
            for key, source in by_key.items()
        ]
        show.table(Table("Inputs", [("Input", None), ("From", None), ("Value", None)], rows))


def advice(fit: Fit, outcome: Applied, look: Look) -> None:
    """The interval that is best over all that the log leaves open, and what it saves.

    Where the log shows no wear, it goes on to the terms that still pay.
    """
    state = outcome.state
    if not state.lease.is_complete:
        frame.link("Your lease", "For advice from this log, finish describing your lease", state)
        return
    frame.need_plant()
    look, unknown_side = frame.look_of(state), blind(state)
    today = state.optional("offer_period"), state.optional("offer_buffer")
    deal = _advised(state.scenario, *today, unknown_side)
    contradiction = _contradiction(outcome, deal)
    if unknown_side:
        show.say(f"The best interval for both sides needs the {unknown_side}'s prices.")
    else:
        said = [contradiction or _saving(fit, deal, state, look)]
        if any(state.lease.source_of(key) == "preset" for key in _PRICES if state.value(key)):
            said.append("Some prices are still an example's: enter yours before you quote this.")
        show.say(" ".join(said).strip(), lead=_interval_advice(deal, look))
    if fit.findings.no_wear and not contradiction:
        _what_still_pays(deal, state, look)


def _interval_advice(deal: Settlement, look: Look) -> str:
    after = deal.proposal.costs.after
    schedule = wording.schedule_words(deal.terms, after, look)
    if deal.trial:
        return trial_words(deal, look)
    if not deal.changes_nothing:
        return f"Best on average: {schedule}."
    return f"Keep {schedule}." if after.visits else f"Keep to {schedule}."


def _contradiction(outcome: Applied, deal: Settlement) -> str:
    """Why no saving can be counted on: the lease's today is not the log's. Empty if it is."""
    logged = outcome.logged_breakdowns
    implied = 12 * breakdown_rate(outcome.state.scenario, deal.proposal.costs.before.period)
    if logged and abs(implied - logged) > _MOST_APART * logged:
        return (
            f"Today's interval would give {number_text(implied, 2)} breakdowns a year, and the log "
            f"has {number_text(logged, 2)}, so check it before you count on a saving."
        )
    if outcome.refusal:
        return "The lease's stops are not the log's, so check them before you count on a saving."
    return ""


def _saving(fit: Fit, deal: Settlement, state: State, look: Look) -> str:
    if deal.changes_nothing:
        return ""
    costs = deal.proposal.costs
    against = "today" if state.optional("offer_period") else "the lessor's own choice"
    amount = look.about(costs.gain, deal.gain_range, costs.gain_error)
    saving = f"Against {against}, that saves the two sides {amount} over the lease."
    if fit.findings.no_wear and costs.after.period < costs.before.period:
        return f"{saving} It rests on wear that the log leaves possible but does not show."
    return saving


def _what_still_pays(deal: Settlement, state: State, look: Look) -> None:
    """The best terms to add to the advice, and the way to Negotiate with this fit in the lease."""
    loans = bool(state.value("loan_possible"))
    steps = jobs.run("Pricing each step", worthwhile_steps, deal.proposal, state.side, loans)
    if steps is None:
        return
    named = []
    for step in [step for step in steps if step.changes][:_MOST_STEPS]:
        amount = look.cost.text(significant(step.worth, 2))
        named.append(f"{phrases.step_name(deal.proposal, step, look)} (about {amount} a month)")
    further = "Negotiate also prices the buffer and a guarantee."
    if named:
        show.say(f"{list_text(named)}. {further}", lead="What still pays:")
    else:
        show.say(
            "no faster response, longer cover or larger store is worth a change in this lease. "
            f"{further}",
            lead="Besides the interval,",
        )
    if _is_the_same_lease(session.current(), state):  # `offer` then has the link
        return
    if st.button("Use this fit and see what to ask for", type="tertiary", icon=":material/east:"):
        frame.go_to("Negotiate", state)
