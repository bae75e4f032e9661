"""What to do about the doubt: a smaller step that is safe, and what to find out first."""

from leasepm_core.deal.proposal import changed_terms
from leasepm_core.deal.settlement import Settlement
from leasepm_core.lease.doubt import PRICES_IN_DOUBT
from leasepm_core.lease.scenario import PARAMETERS
from leasepm_core.support.units import list_text
from leasepm_core.talks.table import PROPOSABLE

from ..deals import phrases, verdicts
from ..deals.pricing import suggestion_as_options
from ..display.look import Look, tidy
from ..display.wording import in_sentence
from ..inputs import fields
from ..inputs.fields import Field
from ..state import session
from ..state.links import State
from ..state.options.negotiate import proposed
from . import pricing

_NAMES = {
    "weibull_shape": "how fast the machine wears",
    "weibull_scale": "how often it breaks down",
}
_TRIFLE = 0.001  # of today's total


def draw(state: State, deal: Settlement, look: Look) -> None:
    """A line for each, if there is something to say."""
    if state.standing.is_final:
        return
    if lines := [*_safer(state, deal, look), *_to_find_out(state, deal, look)]:
        fields.draw("advice", lines)


def _safer(state: State, deal: Settlement, look: Look) -> list[Field]:
    """At another price if one is safe, or else as `safe_step` has it."""
    if deal.verdict != "bet":
        return []
    open_price = {"new_rent": None, "new_payment": None}
    if deal.safe_prices:
        price = min(max(deal.price, deal.safe_prices[0]), deal.safe_prices[1])
        priced = suggestion_as_options(state)
        priced["new_rent" if deal.as_rent else "new_payment"] = price
        money = phrases.prices(look).text(price) if deal.as_rent else phrases.payment(price, look)
        said = f"It is safe for both at {money}."
        return [fields.line("safer", said, {"Take that price": lambda: session.change(priced)})]
    loans = bool(state.value("loan_possible"))
    if not (step := pricing.safe_step(deal, state.number("power"), loans=loans)):
        return []
    costs, added = step.proposal.costs, changed_terms(deal.terms, step.terms)
    change = suggestion_as_options(state) | open_price
    change |= {proposed(key): getattr(step.terms, key) for key in added if key in PROPOSABLE}
    change["new_period"] = costs.after.period
    what = phrases.changes(step.proposal, look)
    said = (
        f"{'Another' if added else 'A smaller'} step is safe for both{verdicts.proviso(step)}: "
        f"{what}{' alone' * (not step.proposal.period_moves)} saves "
        f"{look.about(costs.gain, step.gain_range, costs.gain_error)}."
    )
    return [fields.line("safer", said, {"Take the safe step": lambda: session.change(change)})]


def _to_find_out(state: State, deal: Settlement, look: Look) -> list[Field]:
    if deal.blind:
        keys = [key for key in PRICES_IN_DOUBT if key in state.unknown and deal.terms.uses(key)]
        names = list_text([in_sentence(PARAMETERS[key].label) for key in keys])
        said = f"{look.whose(deal.blind)} {names}. A range would show what price suits both."
    elif not (worths := pricing.worth_of_knowing(deal.proposal.terms)):
        return []
    elif worths[0].amount < _TRIFLE * deal.proposal.costs.before.total_cost:
        return [
            fields.line("first", "No one input, if known, would change the best interval much.")
        ]
    else:
        first = worths[0]
        name = _NAMES.get(first.key, f"the {in_sentence(PARAMETERS[first.key].label)}")
        said = f"{name}, which is worth about {look.cost.text(tidy(first.amount, 2))} to know."
        if first.breakdowns:
            said += f" A log of some {first.breakdowns:,} breakdowns would halve that doubt."
    return [fields.line("first", f"Find out first: {said}")]
