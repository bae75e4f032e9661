"""The fit in the scenario: what it advises, how sure that is, and where each input comes from."""

from leasepm_core import Scenario
from leasepm_core.lease.scenario import PARAMETERS
from leasepm_core.logs.estimate.interval_ends import Stakes, stakes
from leasepm_core.logs.estimate.result import Fit
from leasepm_core.logs.values.amounts import currency_of
from leasepm_core.support.units import list_text, number_text, percent_text

from .. import frame, jobs
from ..display import show, words
from ..display.look import Look
from ..display.tables import Amount, Cell, Table
from ..inputs import controls
from ..inputs.presets import PRESETS
from ..state import session
from ..state.links import State
from .source import Log

_LOG, _IMPLIED, _OWN = "This log", "Follows from the fit", "You"


def offer(state: State, fit: Fit, look: Look) -> None:
    """The button that puts the fit into the scenario, and what the fit does not settle."""
    scenario, fitted = state.scenario, fit.apply(state.scenario)
    if fitted == scenario:
        frame.link(
            "Optimum", "The scenario uses this fit. See its optimum", state, ":material/check:"
        )
    else:
        controls.button(
            "Put the fit into the scenario", session.change, fitted.to_dict(), type="primary"
        )
    sources = _sources(fit, scenario)
    examples = sum(source not in (_LOG, _IMPLIED, _OWN) for source in sources.values())
    own = sum(source == _OWN for source in sources.values())
    counts = [f"{len(fit.changes(scenario))} from the log", *[f"{own} yours"] * bool(own)]
    counts += [f"{examples} still an example's"] * bool(examples)
    with show.fold(f"Inputs: {list_text(counts)}"):
        rows = [
            (
                PARAMETERS[key].label,
                source,
                look.input_text(PARAMETERS[key], getattr(fitted, key), 3),
            )
            for key, source in sources.items()
        ]
        show.table(Table("Inputs", [("Input", None), ("From", None), ("Value", None)], rows))
    if fit.history.dated and scenario.working_share < 1:
        show.caption(_shifts(fit, scenario, look))
    if fit.currency not in ("", look.currency, currency_of(look.currency)):
        show.caption(
            f"The log's costs are in {fit.currency}. They go in as {look.currency}, unconverted."
        )


def _sources(fit: Fit, scenario: Scenario) -> dict[str, str]:
    """For each input that counts, where its value comes from once the fit is applied."""
    fitted, given = fit.apply(scenario), scenario.to_dict()
    name, example = max(
        ((name, preset.scenario.to_dict()) for name, preset in PRESETS.items()),
        key=lambda pair: sum(given[key] == value for key, value in pair[1].items()),
    )
    sources = dict.fromkeys(fit.changes(scenario), _IMPLIED) | dict.fromkeys(fit.inputs(), _LOG)
    for key, value in given.items():
        if key not in (*sources, "model") and fitted.uses(key) and value:
            sources[key] = name if value == example[key] else _OWN
    return sources


def _shifts(fit: Fit, scenario: Scenario, look: Look) -> str:
    said = []
    if fit.wear:
        said.append(
            f"The log runs on the calendar, and the line {number_text(scenario.hours_per_week)} "
            f"hours a week, so θ becomes {look.time(fit.working_scale(fit.wear.scale, scenario))} "
            "of work."
        )
    if fit.repair or fit.pm:
        said.append("A duration from a start and an end may include idle hours.")
    return " ".join(said)


def judge(log: Log, fit: Fit, scenario: Scenario) -> Stakes | None:
    """The best policy, and its fate at the intervals' ends. None if the user stopped the work."""
    arguments = fit.apply(scenario), fit
    if arguments not in log.judged:
        frame.need_plant()
        about = log.key, arguments
        found = jobs.run("Finding the best period", stakes, *arguments, keep=False, about=about)
        if not found:
            return None
        log.judged = {arguments: found}
    known: Stakes = log.judged[arguments]
    return known


def advice(found: Stakes, scenario: Scenario, look: Look) -> None:
    """The advised period, the range of best periods, and the most that being wrong may cost."""
    policy = found.policy
    show.header(f"Best: {words.schedule_words(scenario, policy, look)}")
    shortest, longest = (
        look.outcome_text(end, "period", policy.period) for end in (found.best[0], found.best[-1])
    )
    span = shortest if shortest == longest else f"{shortest} to {longest}"
    loss, extra = look.costs_of(policy).known(found.worst_loss), "nothing"
    if loss > 0 and policy.total_cost > 0:
        extra = f"up to {look.money(loss)} ({percent_text(loss / policy.total_cost, 2)})"
    show.say(
        f"The best period may be {span}; this one would then cost {extra} extra."
        + " The log has no run that long between PMs." * found.beyond_log,
        lead="What the doubt means.",
    )


def ends(found: Stakes, look: Look) -> None:
    """Each end's own best period, and what the advised policy costs there."""
    money, rows = look.costs_of(found.policy), list[list[Cell | Amount]]()
    for name, end in found.ends.items():
        if end.hindsight and end.signed and end.loss is not None:
            best = look.outcome_text(end.hindsight, "period", found.policy.period)
            rows.append([name, best, end.signed.total_cost, end.loss])
    titles = [("If the truth is", None), ("Best period", None)]
    with show.fold("At the intervals' ends"):
        show.table(
            Table(
                "The ends", [*titles, ("Advised policy", money), ("Beyond the best", money)], rows
            )
        )
