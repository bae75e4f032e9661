"""What to do about uncertain inputs: a safer price or step, and what to find out first."""

from leasepm_core.deal.bargain import moved_into
from leasepm_core.deal.proposal import changed_terms
from leasepm_core.deal.settlement import Settlement
from leasepm_core.lease.doubt import PRICES_IN_DOUBT
from leasepm_core.lease.scenario import PARAMETERS
from leasepm_core.support.units import count_text, list_text
from leasepm_core.talks.table import PROPOSABLE

from ..deals import phrases, savings, verdicts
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


def safer_price(state: State, deal: Settlement, look: Look) -> None:
    """Where the price leaves a side at risk and another would not, a button that takes that one."""
    if deal.verdict != "bet" or not deal.safe_prices or state.standing.is_closed:
        return
    price = moved_into(deal.price, deal.safe_prices)
    priced = suggestion_as_options(state)
    priced["new_rent" if deal.as_rent else "new_payment"] = price
    money = phrases.prices(look).text(price) if deal.as_rent else phrases.payment(price, look)
    said = f"At {money}, each side gains nine times in ten."
    take = {"Take that price": lambda: session.change(priced)}
    fields.draw("safer-price", [fields.line("safer", said, take)])


def draw(state: State, deal: Settlement, look: Look) -> None:
    """A safer step and what to find out first, each if there is one. Both take work."""
    if lines := [*_safer_step(state, deal, look), *_to_find_out(state, deal, look)]:
        fields.draw("advice", lines)


def _safer_step(state: State, deal: Settlement, look: Look) -> list[Field]:
    loans = bool(state.value("loan_possible"))
    if not (step := pricing.safe_step(deal, state.number("power"), loans=loans)):
        return []
    costs, added = step.proposal.costs, changed_terms(deal.terms, step.terms)
    change = suggestion_as_options(state) | {"new_rent": None, "new_payment": None}
    change |= {proposed(key): getattr(step.terms, key) for key in added if key in PROPOSABLE}
    change["new_period"] = costs.after.period
    basis = savings.over_the_lease(step.terms)
    saved = savings.size_of(costs.gain, step.gain_range, costs.gain_error, basis, look)[0]
    said = (
        f"{'Another' if added else 'A smaller'} step is safe for both{verdicts.proviso(step)}: "
        f"{phrases.changes(step.proposal, look)} saves the two sides {saved} {basis.words}."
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
        amount = look.cost.text(tidy(first.amount, 2))
        said = f"{name}. Knowing it would save about {amount} over the lease."
        if first.breakdowns:
            said += (
                f" A log with {count_text(first.breakdowns, 'breakdown')} would halve its range."
            )
    return [fields.line("first", f"Find out first: {said}")]
