"""A deal in sentences and tables, for the page, the term sheet and the workbook alike."""

from leasepm_core import Scenario
from leasepm_core.money import monthly
from leasepm_core.negotiation import Deal
from leasepm_core.scenario import PARAMETERS
from leasepm_core.units import percent_text

from ..display.look import COST_NAMES, Look, named, word
from ..display.tables import Amount, Cell, Table, policy_table
from ..display.words import policy_words


def pays(amount: float) -> str:
    """Who pays whom, for a payment that is positive from the lessee."""
    return "the lessee pays the lessor" if amount >= 0 else "the lessor pays the lessee"


def over_time(scenario: Scenario, amount: float, look: Look) -> str:
    """An amount over the lease, and the same a month."""
    lump, level = (look.money(abs(each)) for each in (amount, monthly(scenario, amount)))
    if scenario.discount_rate:
        return f"{lump} in present value ({level} a month as an annuity)"
    return f"{lump} over the lease ({level} a month)"


def gains(saving: float, look: Look) -> str:
    """A side's saving as a verb and an amount."""
    return f"{'saves' if saving >= 0 else 'loses'} {look.money(abs(saving))}"


def _both(deal: Deal, costs: tuple[float, float], look: Look) -> str:
    lessor, lessee = (gains(saving, look) for saving in deal.savings(costs))
    return f"the lessor {lessor} and the lessee {lessee}"


def move(deal: Deal, look: Look) -> str:
    """What going from the status quo to the joint policy does to each side."""
    start = f"The status quo is {policy_words(deal.status_quo, look)}."
    if not deal.gain:
        return f"{start} No policy costs less in total, so nothing is to be gained by a payment."
    return (
        f"{start} The joint policy is {policy_words(deal.joint, look)}, and costs "
        f"{look.money(deal.gain)} less in total. With no payment, "
        f"{_both(deal, deal.after(0), look)}."
    )


def payment(scenario: Scenario, deal: Deal, power: float, look: Look) -> str:
    """The range of the side payment, and the bargain."""
    if not deal.gain:
        return "No payment is needed, since nothing is to be gained."
    low, high = deal.min_payment, deal.max_payment
    near, far = (over_time(scenario, end, look) for end in sorted((low, high), key=abs))
    if low < 0 < high:
        span = (
            f"with no payment, and stay so if {pays(high)} up to "
            f"{over_time(scenario, high, look)}, or {pays(low)} up to "
            f"{over_time(scenario, low, look)}"
        )
    else:
        span = f"if {pays(low + high)} from {near} to {far}"
    return (
        f"Both are better off {span}. In the Nash bargain, with {percent_text(power)} of the gain "
        f"to the lessor, {pays(deal.payment)} {over_time(scenario, deal.payment, look)}. Then "
        f"{_both(deal, deal.after(deal.payment), look)}."
    )


def fee(scenario: Scenario, deal: Deal, look: Look) -> str:
    """The coordinating fee, each side's cost under it, and the payment that restores the split."""
    amount, under, fixed = deal.coordinating_fee, deal.under_fee, deal.fixed_payment
    if amount is None or under is None or fixed is None or deal.fees is None:
        return (
            "No fee makes the joint period the lessor's own best: whatever the fee, another "
            "period costs the lessor no more. Write the period into the contract instead."
        )
    if amount == scenario.pm_fee:
        return "No change of fee is needed: the lessor's own best period is already the joint one."
    instead = f", in place of today's fee of {look.money(scenario.pm_fee)}" * bool(scenario.pm_fee)
    return (
        f"If {pays(-amount)} {look.money(abs(amount))} for each PM{instead}, the lessor's own best "
        f"period is the joint one, {look.time(under.period)}; solving again confirms it. The fees "
        f"come to {over_time(scenario, deal.fees, look)}. Under the fee alone the lessor's cost "
        f"is {look.money(under.lessor_cost)} and the lessee's {look.money(under.lessee_cost)}: "
        f"against the status quo, {_both(deal, (under.lessor_cost, under.lessee_cost), look)}. To "
        f"restore the agreed split, {pays(fixed)} a fixed {over_time(scenario, fixed, look)}."
    )


def cases(deal: Deal) -> dict[str, tuple[float, float]]:
    """Each side's net cost, from the status quo to the bargain."""
    return {
        "Status quo": (deal.status_quo.lessor_cost, deal.status_quo.lessee_cost),
        "Joint policy, no payment": deal.after(0),
        "Joint policy, with the payment": deal.after(deal.payment),
    }


def split_table(deal: Deal, look: Look) -> Table:
    """Each side's cost and saving in each case."""
    found = cases(deal)
    if deal.under_fee:
        found["Joint policy, the fee alone"] = (
            deal.under_fee.lessor_cost,
            deal.under_fee.lessee_cost,
        )
    titles = [*COST_NAMES.values(), "Lessor saves", "Lessee saves"]
    totals = [deal.status_quo.total_cost] + 3 * [deal.joint.total_cost]
    rows: list[list[Cell]] = [
        [name, *costs, total, *deal.savings(costs)]
        for (name, costs), total in zip(found.items(), totals, strict=False)
    ]
    return Table("Split", [("Case", None), *((title, look.cost) for title in titles)], rows)


def policies_table(deal: Deal, look: Look) -> Table:
    """The joint policy, the status quo, and each side's own choice."""
    policies = {"Joint best": deal.joint, "Status quo": deal.status_quo}
    policies |= {"Lessor alone": deal.best.lessor, "Lessee alone": deal.best.lessee}
    return policy_table("Policies", policies, look)


def payments_table(scenario: Scenario, deal: Deal, look: Look) -> Table:
    """The deal's amounts as numbers."""
    amounts = {
        "Gain from the joint policy": deal.gain,
        "Least payment, lessee to lessor": deal.min_payment,
        "Most payment, lessee to lessor": deal.max_payment,
        "Agreed payment, lessee to lessor": deal.payment,
        "Coordinating fees, lessor to lessee": deal.fees,
        "Fixed payment beside the fees, lessee to lessor": deal.fixed_payment,
    }
    rows: list[list[Cell]] = [
        [name, amount, amount and monthly(scenario, amount), None]
        for name, amount in amounts.items()
    ]
    rows[4][3] = deal.coordinating_fee
    whole = "Present value" if scenario.discount_rate else "Over the lease"
    columns = [(title, look.cost) for title in (whole, "A month", "For each PM")]
    return Table("Payments", [("Amount", None), *columns], rows)


def input_cell(scenario: Scenario, key: str, look: Look) -> Amount | str:
    """An input's value for a table."""
    parameter, value = PARAMETERS[key], getattr(scenario, key)
    return Amount(value, look.of(parameter)) if parameter.kind == "number" else word(value)


def inputs_table(scenario: Scenario, look: Look) -> Table:
    """Every input, with its unit and its key in links and files."""
    rows = [
        [named(parameter), input_cell(scenario, key, look), look.of(parameter).unit, key]
        for key, parameter in PARAMETERS.items()
    ]
    return Table("Inputs", [(title, None) for title in ("Input", "Value", "Unit", "Key")], rows)
