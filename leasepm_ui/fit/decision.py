"""The fit in the lease: what it advises, how sure that is, and where each input comes from."""

from dataclasses import dataclass, replace
from functools import lru_cache

from leasepm_core import ScenarioError
from leasepm_core.deal.settlement import advised
from leasepm_core.lease.parameters import Value
from leasepm_core.lease.scenario import DOUBT, PARAMETERS
from leasepm_core.lease.shifts import period_share
from leasepm_core.logs.estimate.glance import breakdowns_a_year, calendar_unit, todays_period
from leasepm_core.logs.estimate.result import Fit
from leasepm_core.logs.values.amounts import currency_of
from leasepm_core.plain.cycle import breakdown_rate
from leasepm_core.support.units import list_text, number_text

from .. import frame
from ..deals.pricing import blind
from ..display import show, words
from ..display.look import Look
from ..display.tables import Table
from ..inputs import controls
from ..inputs.notices import MOST_APART
from ..inputs.presets import PRESETS
from ..state import session
from ..state.links import State

_LOG, _IMPLIED, _OWN = "This log", "Follows from the fit", "You"
_PRICES = ("repair_cost", "pm_fixed_cost", "holding_cost", "shortage_cost")
_advised = lru_cache(maxsize=32)(advised)


@dataclass(frozen=True)
class Applied:
    """What putting a fit into the scenario would do."""

    changes: dict[str, Value | None]
    """Of inputs and options."""
    state: State
    """With those changes."""
    sources: dict[str, str]
    """For each input that counts, where its value then comes from."""
    refusal: str = ""
    """Why the log's repair time is left out, if it is."""


def applied(fit: Fit, state: State) -> Applied:
    """The machine with its doubt, and the interval and the breakdowns of the log as today's."""
    refusal = ""
    try:
        inputs = fit.changes(state.scenario, doubt=True)
    except ScenarioError as error:
        refusal, fit = str(error), replace(fit, repair=None)
        inputs = fit.changes(state.scenario, doubt=True)
    changes: dict[str, Value | None] = {**inputs, "model": "plant"}
    fitted = state.scenario.replace(**changes)
    if period := todays_period(fit, fitted):
        changes["offer_period"] = period
        # The unit in which the earlier interval was typed does not suit this one.
        units = {key: unit for key, unit in state.units.items() if key != "offer_period"}
        if fitted.schedule == "calendar" and calendar_unit(period) == "days":
            units["offer_period"] = "days"
        changes["units"] = ",".join(map(":".join, units.items()))
    if (rate := breakdowns_a_year(fit, fitted)) is not None:
        changes["stated_breakdowns"] = rate
    after = state.changed(changes)
    logged = {*fit.inputs(), *("weibull_shape", "weibull_scale") * bool(fit.posterior)}
    sources = {key: _LOG if key in logged else _IMPLIED for key in inputs}
    return Applied(changes if inputs else {}, after, _with_the_rest(sources, after), refusal)


def _with_the_rest(sources: dict[str, str], after: State) -> dict[str, str]:
    given = after.scenario.to_dict()
    name, example = max(
        ((name, preset.scenario.to_dict()) for name, preset in PRESETS.items()),
        key=lambda pair: sum(given[key] == value for key, value in pair[1].items()),
    )
    changed = after.scenario.changes()
    for key, value in given.items():
        counts = value and (key in changed or not PARAMETERS[key].plant_only)
        if key not in (*sources, "model") and after.scenario.uses(key) and counts:
            sources[key] = name if value == example[key] else _OWN
    return {key: source for key, source in sources.items() if PARAMETERS[key].group != DOUBT}


def offer(fit: Fit, found: Applied, state: State, look: Look) -> None:
    """The button that puts the fit into the scenario, and what it does besides."""
    after, earlier, look = found.state, look, _look_of(found.state, look)
    if found.refusal:
        show.warn(f"{found.refusal} The lease keeps its own repair time.")
    if after == state:
        label = "The scenario uses this fit. See what to ask for"
        frame.link("Negotiate", label, state, ":material/check:")
    else:
        label = "Put the fit into the scenario"
        controls.button(label, session.change, found.changes, type="primary")
    if said := _today(found, state, earlier) + _rate(found, state) + _conversions(fit, found, look):
        show.caption(" ".join(said))


def _look_of(state: State, look: Look) -> Look:
    return Look.of_lease(state.scenario, look.currency, look.time_unit, look.side, state.units)


def _today(found: Applied, before: State, look: Look) -> list[str]:
    old, new = (each.optional("offer_period") for each in (before, found.state))
    if "stated_breakdowns" not in found.changes or not new:
        return []
    every = words.every_words(found.state.scenario, new, _look_of(found.state, look))
    if "offer_period" not in found.changes:
        return [f"The log shows no interval, so today's service stays {every}."]
    if old == new:
        return [f"Today's service is the log's: {every}."]
    was = f", in place of every {look.period(old)}" if old else ""
    return [f"Today's service becomes the log's, {every}{was}."]


def _rate(found: Applied, before: State) -> list[str]:
    old, new = (each.optional("stated_breakdowns") for each in (before, found.state))
    if old is None or new is None or number_text(old, 2) == number_text(new, 2):
        return []
    return [f"The log's {number_text(new, 2)} breakdowns a year replace {number_text(old, 2)}."]


def _conversions(fit: Fit, found: Applied, look: Look) -> list[str]:
    scenario, said = found.state.scenario, []
    if fit.history.dated and scenario.working_share < 1:
        said.append(
            f"Of each week in the log, the line's {number_text(scenario.hours_per_week)} hours "
            "count as running."
            + " A stop from a start to an end may include idle hours."
            * bool(fit.repair or fit.pm)
        )
    if fit.repair and not found.refusal and (stop := words.stop_words(scenario, look)):
        said.append(f"The log's downtime holds the wait for a technician, so {stop}.")
    if fit.currency not in ("", look.currency, currency_of(look.currency)):
        said.append(
            f"The log's costs are in {fit.currency}. They go in as {look.currency}, unconverted."
        )
    return said


def inputs(found: Applied, look: Look) -> None:
    """Every input with its source, folded away under their count."""
    sources, scenario = list(found.sources.values()), found.state.scenario
    own, logged = sources.count(_OWN), sources.count(_LOG) + sources.count(_IMPLIED)
    examples = len(sources) - own - logged
    counts = [f"{logged} from the log", *[f"{own} yours"] * bool(own)]
    counts += [f"{examples} still an example's"] * bool(examples)
    with show.fold(f"Inputs: {list_text(counts)}"):
        rows = [
            (PARAMETERS[key].label, source, look.value_text(scenario, key, 3))
            for key, source in found.sources.items()
        ]
        show.table(Table("Inputs", [("Input", None), ("From", None), ("Value", None)], rows))


def advice(fit: Fit, found: Applied, look: Look) -> None:
    """The interval that is best over all that the log leaves open, and what it saves."""
    state, scenario = found.state, found.state.scenario
    if side := blind(state):
        show.say(f"The best interval for both sides needs the {side}'s prices.")
        return
    frame.need_plant()
    look, today = _look_of(state, look), state.optional("offer_period")
    deal = _advised(scenario, today, state.optional("offer_buffer"))
    costs = deal.proposal.costs
    schedule = words.schedule_words(scenario, costs.after, look)
    lead, logged = f"Best on average: {schedule}.", state.optional("stated_breakdowns")
    implied = 12 * breakdown_rate(scenario, costs.before.period)
    if logged and abs(implied - logged) > MOST_APART * logged:
        said = [
            f"Today's interval would give {number_text(implied, 2)} breakdowns a year, and the log "
            f"has {number_text(logged, 2)}, so check it before you count on a saving."
        ]
    elif found.refusal:
        said = ["The lease's stops are not the log's, so check them before you count on a saving."]
    elif deal.changes_nothing:
        lead, said = f"Keep {'to ' * (not costs.after.visits)}{schedule}.", []
    else:
        against = "today" if today else "the lessor's own choice"
        saving = look.about(costs.gain, deal.gain_range, costs.gain_error)
        said = [f"Against {against}, that saves the two sides {saving} over the lease."]
    longest = fit.working_scale(float(fit.history.cycle_lengths.max()), scenario)
    if costs.after.period * period_share(scenario) > 1.5 * longest:
        said.append("The log has no run that long without a service.")
    made_up = {found.sources.get(key, _OWN) for key in _PRICES} - {_LOG, _OWN}
    if made_up:
        said.append("Some prices are still an example's: enter yours before you quote this.")
    show.say(" ".join(said), lead=lead)
