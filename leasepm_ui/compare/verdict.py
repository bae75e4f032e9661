"""What a ranking of quotes comes to, for the page and for its summary."""

from leasepm_core.deal.intervals import significant
from leasepm_core.lease.evidence import is_untried
from leasepm_core.lease.scenario import HAND_BACK, MACHINES, SERVICE, WEEK
from leasepm_core.quotes.comparison import PricedQuote, Ranking
from leasepm_core.support.units import list_text, percent_text, time_text

from ..clauses.records import CLAUSES
from ..deals import phrases
from ..display.look import Look
from ..display.style import COLOURS
from ..display.wording import every_words

PARTS = {
    "rent": ("Rent", COLOURS["lessor"]),
    "payments": ("Up front, less any gain on the buyout", "#56b4e9"),
    "maintenance": ("Maintenance", "#e69f00"),
    "downtime": ("Downtime less credits", COLOURS["lessee"]),
    "other costs": ("Other costs", COLOURS["neutral"]),
}
"""For each part of the whole price, its name and its colour."""
_A_TIE = 0.003  # of the month: the simulation cannot tell such quotes apart


def monthly(each: PricedQuote) -> float:
    """A quote's cost a month, to the four digits that are known."""
    return phrases.rounded_month(each.price.monthly)


def _more(ranking: Ranking, each: PricedQuote, look: Look) -> str:
    return look.money(monthly(each) - monthly(ranking.priced[0]))


def heading(ranking: Ranking, look: Look) -> str:
    """The cheapest, all in, and by how much."""
    best, *others = ranking.priced
    unit = f"{phrases.a_month(best.price.scenario)} all in"
    amount = f"{look.money(monthly(best))} {unit}"
    if not others:
        return f"{best.quote.name} comes to {amount}"
    second, *rest = others
    if second.price.monthly - best.price.monthly <= _A_TIE * abs(best.price.monthly):
        lead = f"{best.quote.name} and {second.quote.name} cost about the same, at {amount}."
        dearer = [f"{each.quote.name} is {_more(ranking, each, look)} more" for each in rest]
    else:
        lead = f"{best.quote.name} is cheapest, at {amount}."
        dearer = [f"{second.quote.name} is {_more(ranking, second, look)} more"]
        dearer += [f"{each.quote.name} {_more(ranking, each, look)} more" for each in rest]
    return f"{lead} {list_text(dearer)}." if dearer else lead


def caveats(ranking: Ranking, look: Look) -> list[str]:
    """How sure the choice is, and what makes the quotes unlike."""
    said = []
    if len(ranking.priced) > 1 and ranking.in_doubt:
        name, chance = ranking.priced[0].quote.name, phrases.chance(ranking.chances[0])
        said.append(f"Given what is uncertain, {name} is the cheapest {chance}.")
    elif len(ranking.priced) > 1:
        said.append("The inputs are taken as exact.")
    if ranking.lengths_differ:
        lengths = [
            f"{time_text(each.price.scenario.lease_length, 'years')} for {each.quote.name}"
            for each in ranking.priced
        ]
        said.append(
            f"The leases differ in length: {list_text(lengths)}. Each is spread over its own "
            "months, so a longer one ties you for longer."
        )
    for each in ranking.priced:
        terms = each.price.scenario
        larger = (terms.major_every, terms.major_time), (terms.overhaul_every, terms.overhaul_time)
        if any(every and takes is None for every, takes in larger):
            said.append(f"The major services of {each.quote.name} are timed as ordinary ones.")
        if is_untried(each.price.scenario, each.price.policy.period):
            said.append(
                f"The interval of {each.quote.name} is untried, so its downtime is a guess."
            )
    return said


def rows(ranking: Ranking, look: Look) -> list[list[str]]:
    """The cost, the rent at which each loser would tie, and the terms that differ."""
    others = ranking.priced[1:]
    listed = [["All in, a month", *(look.money(monthly(each)) for each in ranking.priced)]]
    if others:
        ties = [ranking.rent_to_tie(each) for each in others]
        texts = ["no rent would" if r is None else look.money(significant(r, 3)) for r in ties]
        listed.append(["Would tie at a rent of", "–", *texts])
    if others and ranking.in_doubt:
        shares = [percent_text(round(chance * 20) / 20) for chance in ranking.chances]
        listed.append(["Chance of being cheapest", *shares])
    downtime = [round(each.price.parts["downtime"], -1) for each in ranking.priced]
    listed.append([PARTS["downtime"][0], *(look.money(amount) for amount in downtime)])
    terms = [_terms(each, look.on(each.price.scenario)) for each in ranking.priced]
    for name in terms[0]:
        texts = [each[name] for each in terms]
        if len(set(texts)) > 1 or (
            not others and name not in (MACHINES, WEEK) and texts != ["none"]
        ):
            listed.append([name, *texts])
    return listed


def _terms(each: PricedQuote, look: Look) -> dict[str, str]:
    scenario, policy = each.price.scenario, each.price.policy
    terms = {n: clause.words(scenario, look) for n, clause in CLAUSES.items() if n != HAND_BACK}
    every = every_words(scenario, policy.period, look) if policy.visits else "none"
    takes = look.value_text(scenario, "pm_mean", 3)
    terms[SERVICE] = f"{every}, {takes} {terms[SERVICE]}" if policy.visits else every
    terms["Maintenance"] = "not included" if each.quote.own_maintenance else "included"
    other_costs = look.value_text(scenario, "other_costs") if scenario.other_costs else "none"
    terms["Other running costs"] = other_costs
    return terms
