"""The line under the answer: how sure the total is, the mean stop, and the limits that bind."""

from functools import lru_cache

from leasepm_core import Policy, Scenario
from leasepm_core.advice import curves, doubt
from leasepm_core.deal.odds import span
from leasepm_core.lease.evidence import is_untried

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
    "ceiling": "The machine has too little spare capacity to build a larger buffer.",
    "pinched": "The interval can be no longer: repairs use up all the stock that is built.",
    "floor": "The buffer only just covers the repairs.",
    "store": "The buffer fills the store.",
    "major": "The interval is as long as it can be: a major service is due that often.",
    "longest": "The interval is the whole lease: services during it do not pay.",
}
_ONWARD = ":material/arrow_forward:"


@lru_cache(maxsize=cached.ENTRIES)
def _total_range(scenario: Scenario, policy: Policy) -> Range:
    return span(doubt.costs_by_world(scenario, policy.period, policy.buffer).total)


def _faster_build(optima: Optima, look: Look) -> str:
    scenario, joint = optima.scenario, optima.advised
    saving = cached.faster_build_saving(scenario, joint, optima.step)
    if saving <= 1e-9 * joint.total_cost:
        return "A tenth more spare capacity would not lower the total."
    return f"With a tenth more to spare, the total would fall by {look.money(saving)}."


def _limits(optima: Optima, look: Look) -> list[str]:
    """The limits that the advice touches. With uncertain inputs, only those on the interval."""
    binding = set(curves.binding_limits(optima.scenario, optima.advised))
    if look.in_doubt or not optima.scenario.stores:
        binding &= {"longest", "major"}
    words = [text for limit, text in _LIMITS.items() if limit in binding]
    if binding & {"ceiling", "pinched"}:
        words.append(_faster_build(optima, look))
    return words


def section(state: State, optima: Optima, look: Look) -> None:
    """The remarks that apply to this lease, and a link to the page that comes next."""
    scenario, words = optima.scenario, []
    if scenario.period_seen and is_untried(scenario, optima.advised.period):
        tried = look.period(scenario.period_seen)
        words.append(f"This is a trial: the machine has never gone over {tried} unserviced.")
    if optima.blind:
        words.append(f"Enter {look.whose(optima.blind)} prices to see what is best for both.")
        show.say(" ".join(words))
        frame.link("Negotiate", "See what each change is worth in rent", state, _ONWARD)
        return
    if optima.advised.at_edge:
        show.warn(_EDGE)
    if optima.step:
        words.append(f"Only multiples of {look.period(optima.step)} were tried.")
    if look.in_doubt:
        likely = look.span(*_total_range(scenario, optima.advised))
        words.append(f"Four times in five, the total is {likely}.")
    if stop := stop_words(scenario, look):
        words.append(f"{capital(stop)}.")
    words += _limits(optima, look)
    if words:
        show.say(" ".join(words))
    if scenario.uptime_target:
        frame.link("Risk", "What the guarantee costs", state, _ONWARD)
    elif preset_name(scenario) and not state.lease.is_example:
        frame.link("Your lease", "Enter your own lease", state, _ONWARD)
