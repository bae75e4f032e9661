"""The line under the answer: how sure the total is, the mean stop, and the limits that bind."""

from functools import lru_cache

from leasepm_core import Policy, Scenario
from leasepm_core.advice import curves, doubt
from leasepm_core.deal.odds import span
from leasepm_core.lease.evidence import is_untried
from leasepm_core.lease.scenario import PARAMETERS

from .. import cached, frame
from ..display import show
from ..display.look import Look
from ..display.measures import Range
from ..display.wording import capital, stop_words
from ..inputs.presets import preset_name
from ..state.links import State
from .optima import Optima

_EDGE = (
    "This interval is at the edge of the search, and not at a low point: with these inputs it is "
    "cheapest to be in service nearly all the time. Check the service's cost and time, and the "
    "shortage cost."
)
_LIMITS = {
    "ceiling": "The buffer is held back by the build rate.",
    "pinched": "The interval is at the edge of what is feasible: repairs take all that is built.",
    "floor": "The buffer only just covers the repairs.",
    "store": "The buffer fills the store.",
    "major": "The interval is as long as it can be: a major service is due that often.",
    "longest": "The interval is the whole lease: services during it do not pay.",
}
_ONWARD = ":material/arrow_forward:"


@lru_cache(maxsize=cached.ENTRIES)
def _total_range(scenario: Scenario, policy: Policy) -> Range:
    return span(doubt.costs_by_world(scenario, policy.period, policy.buffer).total)


def _faster_build(found: Optima, look: Look) -> str:
    scenario, joint = found.scenario, found.advised
    saving = cached.faster_build_saving(scenario, joint, found.step)
    if saving <= 1e-9 * joint.total_cost:
        return "A build rate a tenth higher would not lower the total."
    rate = look.input_text(PARAMETERS["build_rate"], scenario.build_rate * curves.RELAXED, 3)
    return f"A tenth more, {rate}, would save {look.money(saving)}."


def _limits(found: Optima, look: Look) -> list[str]:
    """A full store is plain from the buffer's chart, so it gives way to the doubt."""
    binding = set(curves.binding_limits(found.scenario, found.advised))
    if look.in_doubt or not found.scenario.stores:
        binding &= {"longest", "major"}
    words = [text for limit, text in _LIMITS.items() if limit in binding]
    return words + ([_faster_build(found, look)] if binding & {"ceiling", "pinched"} else [])


def section(state: State, found: Optima, look: Look) -> None:
    """Only what applies."""
    scenario, words = found.scenario, []
    if scenario.period_seen and is_untried(scenario, found.advised.period):
        tried = look.period(scenario.period_seen)
        words.append(f"It is a trial: no interval over {tried} has been run.")
    if found.blind:
        words.append(f"Without {look.whose(found.blind)} prices there is no joint best.")
        show.say(" ".join(words))
        frame.link("Negotiate", "What each step is worth in rent", state, _ONWARD)
        return
    if found.advised.at_edge:
        show.warn(_EDGE)
    if found.step:
        words.append(f"The best of the multiples of {look.time(found.step)}.")
    if look.in_doubt:
        words.append(f"The total could be {look.span(*_total_range(scenario, found.advised))}.")
    if stop := stop_words(scenario, look):
        words.append(f"{capital(stop)}.")
    if words := words + _limits(found, look):
        show.say(" ".join(words))
    if scenario.uptime_target:
        frame.link("Risk", "What the guarantee costs", state, _ONWARD)
    elif preset_name(scenario):
        frame.link("Your lease", "New here? Describe your own lease", state, _ONWARD)
