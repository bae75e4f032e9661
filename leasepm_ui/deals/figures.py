"""The three or four figures under a deal's heading."""

from typing import TypeAlias

from leasepm_core.deal.odds import span
from leasepm_core.deal.settlement import Settlement
from leasepm_core.lease.results import NOISE
from leasepm_core.lease.sides import OTHER_SIDE

from ..display.look import Look
from ..display.wording import capital
from . import phrases, savings

Figures: TypeAlias = dict[str, tuple[str, str]]
"""By label, a figure and the note under it."""


def deal_figures(deal: Settlement, look: Look) -> Figures:
    """What each side saves and what the two do, then a limit or the prices that suit both."""
    if deal.changes_nothing or (deal.proposal.lessees_own and not deal.transfer):
        return {}
    if deal.proposal.only_moves_money and not any(deal.savings.values()):
        return _money_moved(deal, look)
    figures = _sides_savings(deal, look)
    if not deal.blind and not deal.proposal.only_moves_money:
        figures |= _joint_saving(deal, look)
    mine = OTHER_SIDE.get(deal.blind, look.side)
    if mine in OTHER_SIDE:
        return figures | _limit(deal, mine, look)
    if deal.lowest <= deal.highest:
        return figures | _prices_that_suit_both(deal, look)
    return figures


def saving_label(side: str, saving: float, look: Look) -> str:
    """The label of a side's saving, such as “You save” or “They probably lose”."""
    verb = "lose" if saving < 0 else "save"
    return capital(look.does(side, f"probably {verb}" if look.who(side) == "they" else verb))


def _note(basis: savings.Basis, spread: str) -> str:
    return f"{basis.words} ({spread})" if spread else basis.words


def _money_moved(deal: Settlement, look: Look) -> Figures:
    """For a term that only shifts money: how much it shifts, and the rent that offsets it."""
    moved, basis = deal.proposal.odds.lessee, savings.basis_of(deal)
    mean, within = float(moved.mean()), span(moved) if deal.in_doubt else None
    text, spread = savings.size_of(mean, within, deal.error, basis, look)
    payee = look.whom("lessee" if mean >= 0 else "lessor")
    figures = {f"It brings {payee}": (text, _note(basis, spread))}
    if deal.as_rent:
        rent = phrases.prices(look).text(deal.rent)
        figures["The rent that makes up for it"] = rent, phrases.a_month(deal.terms)
    return figures


def _sides_savings(deal: Settlement, look: Look) -> Figures:
    """The user's own comes first, and is the only one with its range."""
    figures, basis = Figures(), savings.basis_of(deal)
    for side in sorted(deal.sides, key=lambda side: side != look.side):
        text, spread = savings.saving_of(deal, side, look)
        note = _note(basis, spread) if side == look.side or deal.blind else basis.words
        if side == "lessor" and deal.savings[side] > 0 and deal.proposal.unpriced:
            note += f", before the cost of {phrases.unpriced(deal)}"
        figures[saving_label(side, deal.savings[side], look)] = text, note
    return figures


def _joint_saving(deal: Settlement, look: Look) -> Figures:
    """What the two sides save together. Other pages quote it, so it is for the whole lease."""
    costs, basis = deal.proposal.costs, savings.over_the_lease(deal.terms)
    gain = costs.gain if abs(costs.gain) > NOISE * costs.gain_error else 0.0
    text, spread = savings.size_of(gain, deal.gain_range, costs.gain_error, basis, look)
    note = _note(basis, spread) if look.side == "both" else basis.words
    return {"Joint loss" if gain < 0 else "Joint saving": (text, note)}


def _limit(deal: Settlement, side: str, look: Look) -> Figures:
    """The price at which this side stops gaining on average, and the last that is safe for it."""
    money, pays = phrases.prices(look), phrases.pays(deal, side)
    bound, safe = deal.limit(side), deal.limit(side, safe=True)
    who = look.who(side)
    label = f"The most {who} can pay" if pays else f"The least {who} can take"
    if deal.as_rent and bound <= 0:
        return {label: ("no rent", "")}
    note = phrases.a_month(deal.terms) if deal.as_rent else "once"
    has_safe_limit = deal.in_doubt and safe != bound and not deal.trial
    if has_safe_limit and (safe > 0 or not deal.as_rent):
        price = money.text(abs(safe)) if safe * bound > 0 else phrases.payment(safe, look)
        note += f"; {price} to gain nine times in ten"
    return {label: (money.text(abs(bound)), note)}


def _prices_that_suit_both(deal: Settlement, look: Look) -> Figures:
    """The range of rents, or of payments in the direction of the one that is proposed."""
    low, high = deal.safe_prices or (deal.lowest, deal.highest)
    if deal.trial:
        label = "Both gain, if the trial goes well"
    elif not deal.in_doubt:
        label = "Both gain at"
    elif deal.safe_prices:
        label = "Both gain nine times in ten at"
    else:
        label = "Both gain on average at"
    if deal.as_rent:
        return {label: (phrases.prices(look).span(low, high), phrases.a_month(deal.terms))}
    if low < 0 < high:
        return {label: (f"{phrases.payment(low, look)} to {phrases.payment(high, look)}", "once")}
    sizes = sorted((abs(low), abs(high)))
    return {label: (phrases.prices(look).span(*sizes), f"once, {phrases.direction(high, look)}")}
