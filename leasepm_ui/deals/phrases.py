"""The parts of a deal, each as part of a sentence: its changes, its price and its chances."""

import math
from collections.abc import Collection
from fractions import Fraction

from leasepm_core import Policy, Scenario
from leasepm_core.deal.intervals import significant
from leasepm_core.deal.proposal import Proposal
from leasepm_core.deal.settlement import Settlement
from leasepm_core.deal.steps import Step
from leasepm_core.lease.evidence import is_trial
from leasepm_core.lease.scenario import COVER, EXIT, HOURS_A_WEEK, PARAMETERS, PENALTIES, UPTIME
from leasepm_core.support.units import count_text, list_text, number_text

from ..clauses.lines import cover_hours
from ..display.look import Look, Measure
from ..display.wording import in_sentence

_MOST_NAMED = 3
_WITH_A_VALUE = {
    "response_time": "a response within {}",
    "loan_after": "a loan machine after {}",
    "pm_off_shift": "{} of each service outside working hours",
    "max_buffer": "a store of {}",
    "uptime_target": "a guarantee of {}",
}
_SPECIAL_VALUES: dict[tuple[str, object], str] = {
    ("response_time", 0): "a response at once",
    ("loan_after", None): "no loan machine",
    ("pm_off_shift", 0): "service in working hours",
    ("pm_off_shift", 1): "service outside working hours",
    ("max_buffer", 0): "no store",
    ("max_buffer", None): "a larger store",
    ("pm_fee", 0): "no service fee",
    ("uptime_target", 0): "no guarantee",
    ("penalties_to_lessee", False): "penalties that go to nobody",
}
_PROVIDED = {"cover_cost": "the cover", "loan_cost": "the loans"}
_SEVERAL = {UPTIME: "another guarantee", PENALTIES: "other penalties"}


def prices(look: Look) -> Measure:
    """Money that is agreed, and so has all its digits."""
    return Measure(look.currency, sign=look.currency, digits=12)


def rounded_month(amount: float) -> float:
    """A whole price or a break-even rent, to the digits that every page gives it."""
    return significant(amount, 4 if abs(amount) >= 10_000 else 3)


def whole_month(amount: float, look: Look) -> str:
    """`rounded_month` as an amount of money."""
    return look.money(rounded_month(amount))


def chance(share: float) -> str:
    """A share of the worlds as people bet on it, which is about as finely as it is known.

    >>> chance(0.834), chance(0.31), chance(0.02)
    ('5 times in 6', '3 times in 10', 'under 1 time in 20')
    """
    if not 0.05 <= share <= 0.95:
        return "over 19 times in 20" if share > 0.5 else "under 1 time in 20"
    plain = [Fraction(times, out_of) for out_of in (3, 4, 5, 6, 20) for times in (1, out_of - 1)]
    plain += [Fraction(tenths, 10) for tenths in range(1, 10)]
    nearest = min(plain, key=lambda each: abs(each - share))
    return f"{count_text(nearest.numerator, 'time')} in {nearest.denominator}"


def service(terms: Scenario, policy: Policy, look: Look) -> str:
    """How often, without the calendar time and the visits that a table has room for."""
    if not policy.visits:
        return "no service"
    every = look.on(terms).period(policy.period).removeprefix("1 ")
    if terms.schedule == "running":
        every = every.replace("hour", "running hour") if "hour" in every else f"{every} of running"
    return f"a service every {every}"


def interval_change(old: float, new: float, look: Look) -> str:
    """A new interval beside the old one, which repeats the unit only if it has another.

    >>> interval_change(2000 / 730, 2500 / 730, Look())
    '2,500 hours in place of 2,000'
    """
    before, after = look.period(old), look.period(new)
    if look.period_unit(old) == look.period_unit(new):
        before = look.periods(old).number(old)
    return f"{after} in place of {before}"


def told_apart(today: float, limit: float) -> tuple[str, str]:
    """Two rates with the fewest digits that show their difference. The limit is rounded down.

    >>> told_apart(9.0, 11.4), told_apart(9.0, 9.27), told_apart(1.5, 1.556)
    (('9', '11'), ('9', '9.2'), ('1.5', '1.55'))
    """
    for digits in range(2, 6):
        now, most = significant(today, digits), significant(limit, digits, math.floor)
        if abs((most - now) - (limit - today)) <= abs(limit - today) / 3:
            break
    return number_text(now, digits), number_text(most, digits)


def fee(amount: float, look: Look) -> str:
    """A service fee with who gets it, in place of a sign."""
    return f"{prices(look).text(abs(amount))} to {look.whom('lessee' if amount > 0 else 'lessor')}"


def term(terms: Scenario, key: str, look: Look) -> str:
    """One of a contract's terms as a thing to ask for, such as “a response within 2 hours”."""
    value, parameter = getattr(terms, key), PARAMETERS[key]
    text, label = look.input_text(parameter, value), in_sentence(parameter.label)
    if key in ("cover_days", "cover_hours"):
        is_always = terms.cover_days * terms.cover_hours == HOURS_A_WEEK
        return "round-the-clock cover" if is_always else f"cover for {cover_hours(terms)}"
    if parameter.clause == EXIT:
        return _right_to_leave(terms.exit_misses)
    if (key, value) in _SPECIAL_VALUES:
        return _SPECIAL_VALUES[key, value]
    if key == "pm_fee":
        return f"a service fee of {fee(value, look)}"
    if key == "penalties_to_lessee":
        return f"penalties that go to {look.whom('lessee')}"
    if key in _WITH_A_VALUE:
        return _WITH_A_VALUE[key].format(text)
    if parameter.clause == PENALTIES:
        return f"a {label} of {text.removesuffix(' per breakdown')}" if value else f"no {label}"
    return _SEVERAL.get(parameter.clause, f"another {label}")


def _right_to_leave(misses: float) -> str:
    if not misses:
        return "no right to leave"
    return f"a right to leave after {misses:g} {'miss' if misses == 1 else 'misses'}"


def terms_changed(today: Scenario, terms: Scenario, keys: Collection[str], look: Look) -> list[str]:
    """A phrase for each changed term. A clause that changes in several ways is named once."""
    stated = [key for key in keys if PARAMETERS[key].known_by != "lessor"]
    if terms.uptime_tiers == today.varied(uptime_target=terms.uptime_target).uptime_tiers:
        stated = [key for key in stated if key != "uptime_tiers"]
    named = []
    for key in sorted(stated, key=lambda key: PARAMETERS[key].clause != COVER):
        clause = PARAMETERS[key].clause
        several = sum(PARAMETERS[other].clause == clause for other in stated) > 1
        whole = several and clause in _SEVERAL and (clause != UPTIME or today.uptime_target)
        if whole or not (several and clause == UPTIME and key != "uptime_target"):
            named.append(_SEVERAL[clause] if whole else term(terms, key, look))
    return list(dict.fromkeys(named))


def changes(proposal: Proposal, look: Look) -> str:
    """All that a proposal changes but its price. Empty if nothing."""
    terms, after = proposal.terms, proposal.costs.after
    named = terms_changed(proposal.today, terms, proposal.changed_terms, look)
    if proposal.period_moves:
        named.insert(min(len(named), _MOST_NAMED - 2), service(terms, after, look))
    elif proposal.moves and not named and terms.stores and proposal.blind != "lessee":
        named.append(f"a buffer of {look.stock(after).text(after.buffer)}")
    if len(named) > _MOST_NAMED:
        named[_MOST_NAMED - 1 :] = [f"{len(named) - _MOST_NAMED + 1} more changes"]
    return list_text(named)


def step_name(start: Proposal, step: Step, look: Look) -> str:
    """What a step on top of this proposal asks for."""
    if step.changes:
        return term(start.terms.replace(**step.changes), next(iter(step.changes)), look)
    asked = service(start.terms, step.policy, look)
    if is_trial(start.terms, start.costs.before.period, step.policy.period):
        return f"a trial of {asked}"
    return asked


def a_month(terms: Scenario) -> str:
    """The unit of a rent."""
    return "a month each" if terms.machines > 1 else "a month"


def payment(amount: float, look: Look) -> str:
    """A payment with its direction, in place of a sign."""
    return f"{prices(look).text(abs(amount))} {direction(amount, look)}"


def direction(amount: float, look: Look) -> str:
    """Who pays whom, for a payment that is positive from the lessee."""
    payer, payee = ("lessee", "lessor") if amount >= 0 else ("lessor", "lessee")
    if look.side == "both":
        return f"from {payer} to {payee}"
    return "from you" if payer == look.side else "to you"


def price(deal: Settlement, look: Look) -> str:
    """The rent, the payment, or both."""
    rent = f"at {prices(look).text(deal.rent)} {a_month(deal.terms)}"
    if not deal.payment:
        return rent if deal.rent else "for no payment"
    paid = payment(deal.payment, look)
    return f"for {paid}" if deal.rent == deal.proposal.today.rent else f"{rent} and {paid}"


def pays(deal: Settlement, side: str) -> bool:
    """Whether this side's limit is one on what it pays, and not on what it takes."""
    return (side == "lessee") == (deal.as_rent or deal.limit(side) >= 0)


def limit(deal: Settlement, side: str, look: Look) -> str:
    """Where a side stops gaining, as advice to it."""
    bound = deal.limit(side)
    if deal.as_rent and bound <= 0:
        return "no rent makes up for it" if side == "lessee" else "any rent would do"
    advice = "pay at most" if pays(deal, side) else "take at least"
    if look.side == "both":
        advice = f"the {side} should {advice}"
    amount = prices(look).text(abs(bound))
    return f"{advice} {amount} {a_month(deal.terms)}" if deal.as_rent else f"{advice} {amount}"


def unpriced(deal: Settlement) -> str:
    """What the deal asks of the lessor that nobody has put a cost on. Empty if nothing."""
    asked = [_PROVIDED[key] for key in deal.proposal.unpriced]
    if deal.terms.pm_off_shift > deal.proposal.today.pm_off_shift:
        asked.append("work outside hours")
    return list_text(asked)
