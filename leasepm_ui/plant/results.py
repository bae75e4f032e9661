"""The simulation's results in sentences and tables."""

import math
from dataclasses import replace

from leasepm_core import Scenario
from leasepm_core.advice.plant_optimum import PlantOptimum
from leasepm_core.advice.risk import Risk
from leasepm_core.lease.costs import COST_TERMS, TERM_LABELS, TRANSFERS
from leasepm_core.plant.estimates import Estimate

from ..display.look import PERCENT, PLAIN, Look, Measure
from ..display.tables import Amount, Cell, Table
from ..display.wording import policy_words
from .contract import SimulatedContract

SERVICE_NOTES = {
    "Fill rate": "of demand is met",
    "Availability": "of working time, after all stops",
    "Breakdowns": "per machine over the lease",
    "Buffer runs out": "of the services",
}
_FIGURES = {"mean": "Mean", "percentile": "1 in 20 is over", "worst_mean": "Mean of the worst 5%"}
_DOWNTIME = (
    "the formulas spread average cycles over the lease, while in the simulation repairs take time "
    "too, and only the stops that start within the lease are charged"
)
_WHY = {
    "holding": "the formulas start each cycle with an empty buffer and draw it down in full, "
    "while in the simulation stock carries over and is refilled after each repair",
    "shortage": "the formulas assume that the buffer, less the mean repairs, is there at every "
    "service and that no repair runs it dry, while in the simulation each stop finds whatever "
    "stock earlier stops have left",
}


def estimate(figure: Estimate, measure: Measure) -> str:
    """A figure with its standard error."""
    return measure.estimate(figure.value, figure.error)


def known_measure(figure: Estimate, measure: Measure, digits: int = 4) -> Measure:
    """The measure for a figure: the digits that its standard error leaves, and at most so many.

    A share near the whole keeps what tells it from the whole.
    """
    if measure == PERCENT and figure.value > 0.9:
        digits += int(-math.log10(max(1 - figure.value, 1e-4))) - 1
    most = digits if figure.error else None
    shown = measure.digits if measure.sign else 6
    return replace(measure, error=figure.error, most_digits=most, digits=shown)


def known_text(figure: Estimate, measure: Measure, digits: int = 4) -> str:
    """A figure to the digits that its standard error leaves, and at most so many."""
    return known_measure(figure, measure, digits).text(figure.value)


def chance_text(figure: Estimate, look: Look) -> str:
    """A chance, which has a digit fewer if inputs are uncertain."""
    return known_text(figure, PERCENT, 2 if look.in_doubt else 3)


def costs_table(contract: SimulatedContract, risk: Risk, look: Look) -> Table:
    """Each side's mean and tail."""
    rows = [
        [look.cost_name(side)]
        + [estimate(getattr(risk.costs[side], figure), look.cost) for figure in _FIGURES]
        for side in _totals_last(contract)
    ]
    return Table("Simulated costs", [(t, None) for t in ("Cost", *_FIGURES.values())], rows)


def _totals_last(contract: SimulatedContract) -> list[str]:
    return sorted(contract.sides, key=lambda side: side == "total")


def service(contract: SimulatedContract, risk: Risk) -> dict[str, tuple[Estimate, Measure]]:
    """How well the line was supplied: each figure with its measure, by its label."""
    figures = {"Fill rate": (risk.fill_rate, PERCENT)} if contract.has_buffer else {}
    figures |= {"Availability": (risk.availability, PERCENT), "Breakdowns": (risk.failures, PLAIN)}
    if risk.pm_shortage and risk.pm_shortage.value and contract.has_buffer:
        figures["Buffer runs out"] = risk.pm_shortage, PERCENT
    return figures


def numbers_table(contract: SimulatedContract, risk: Risk, look: Look) -> Table:
    """Every estimate and its error, as numbers."""
    figures = {
        f"{look.cost_name(side)}, {title.lower()}": (getattr(risk.costs[side], figure), look.cost)
        for side in _totals_last(contract)
        for figure, title in _FIGURES.items()
    }
    rows: list[list[Cell | Amount]] = [
        [name, Amount(each.value, measure), Amount(each.error, measure), measure.unit]
        for name, (each, measure) in (figures | service(contract, risk)).items()
    ]
    rows += [["Leases", risk.leases, None, None], ["Seed", risk.seed, None, None]]
    titles = ("Figure", "Estimate", "Standard error", "Unit")
    return Table("Risk", [(title, None) for title in titles], rows)


def _known_terms(
    contract: SimulatedContract, risk: Risk, look: Look
) -> dict[str, tuple[str, Estimate]]:
    """By label, the key and the simulated mean of each cost term and sum that is known."""
    terms = {
        term.label: (key, risk.terms[key])
        for key, term in COST_TERMS.items()
        if not contract.blind or contract.sides[0] in (term.payer, term.receiver)
    }
    for side in _totals_last(contract):
        terms[look.cost_name(side)] = side, risk.costs[side].mean
    return terms


def _difference(simulated: Estimate, formula: float | None, look: Look) -> str | None:
    if formula is None:
        return None
    if not simulated.differs_from(formula):
        return "within noise"
    return look.costs(simulated.error).change(simulated.value - formula)


def terms_table(contract: SimulatedContract, risk: Risk, look: Look) -> Table:
    """The cost terms that arise and are known, beside those of the formulas if they have any."""
    rows: list[list[Cell]] = []
    for name, (key, simulated) in _known_terms(contract, risk, look).items():
        formula = getattr(risk.formula, key) if risk.formula else None
        if simulated.value < 0 and key in TRANSFERS:
            name = f"{name}, paid by the lessee"
            simulated = replace(simulated, value=-simulated.value)
            formula = formula and -formula
        if simulated.value or formula or key in contract.sides:
            gap = _difference(simulated, formula, look)
            rows.append([name, formula, estimate(simulated, look.cost), gap])
    columns = [
        ("Term", None),
        ("Paper's formulas", look.cost),
        ("Simulation", None),
        ("Difference", None),
    ]
    if risk.formula is None or contract.blind:
        return Table("Costs by term", columns[::2], [row[::2] for row in rows])
    return Table("The formulas beside the simulation", columns, rows)


def where_the_models_differ(scenario: Scenario, risk: Risk, look: Look) -> str:
    """The cost term on which the formulas and the simulation differ most, and why."""
    gaps = risk.gaps()
    if not gaps:
        return "The formulas and the simulation agree on every term, within sampling noise."
    term, gap = next(iter(gaps.items()))
    words = (
        f"The paper's formulas are furthest off on “{TERM_LABELS[term]}”, which is "
        f"{look.money(abs(gap), risk.terms[term].error)} {'higher' if gap > 0 else 'lower'} in the "
        f"simulation: {_WHY.get(term, _DOWNTIME)}."
    )
    if risk.repair_shortage_cost.value and scenario.shortage_cost:
        words += (
            " Shortages during repairs, which the formulas leave out, cost "
            f"{estimate(risk.repair_shortage_cost, look.cost)}."
        )
    return words


def cheapest_policy(scenario: Scenario, best: PlantOptimum, floor: float | None, look: Look) -> str:
    """The simulation's best policy, called better than the formulas' only if so beyond noise."""
    lead = "In the simulation the cheapest policy, before any rounding,"
    if floor:
        lead = f"The cheapest policy that meets {Measure('%', 100, 6).text(floor)} of demand"
    total = look.money(look.three_costs(best)["total"])
    words = f"{lead} is {policy_words(best, look, scenario)}. It costs {total} in total."
    if scenario.stores:
        words += f" Its fill rate is {known_text(best.fill_rate, PERCENT)}."
    if best.at_edge:
        words += " The search tries no shorter interval."
    if best.saving is None:
        return words
    gap = look.money(abs(best.saving.value), best.saving.error)
    if best.is_better:
        return f"{words} It saves {gap} against the formulas' optimum."
    if best.saving.differs_from(0):
        return f"{words} That costs {gap} more than the formulas' optimum."
    return f"{words} The formulas' optimum is as good."
