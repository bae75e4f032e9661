"""The plant's results in sentences and tables."""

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
from .trial import Trial

SERVICE_NOTES = {
    "Fill rate": "of demand is met",
    "Availability": "services count as down",
    "Breakdowns": "a machine and lease",
    "Buffer runs out": "of the services",
}
_FIGURES = {"mean": "Mean", "percentile": "95th percentile", "worst_mean": "Mean of the worst 5%"}
_DOWNTIME = (
    "the formula spreads mean cycles over the lease and counts the last one in part, while on the "
    "line repairs take time too and only the stops that start within the lease are charged"
)
_WHY = {
    "holding": "the formula starts each cycle with an empty buffer and draws it down in full, "
    "while on the line stock carries over and is refilled after each repair",
    "shortage": "the formula assumes that the buffer, less the mean repairs, is there at every "
    "service and that no repair runs it dry, while on the line the stock at each stop is whatever "
    "earlier stops have left",
}


def estimate(found: Estimate, measure: Measure) -> str:
    """A figure with its standard error."""
    return measure.estimate(found.value, found.error)


def known_text(found: Estimate, measure: Measure, digits: int = 4) -> str:
    """A figure to the digits that its standard error leaves, and at most so many.

    A share near the whole keeps what tells it from the whole.
    """
    if measure == PERCENT and found.value > 0.9:
        digits += int(-math.log10(max(1 - found.value, 1e-4))) - 1
    most = digits if found.error else None
    shown = measure.digits if measure.sign else 6
    return replace(measure, error=found.error, most_digits=most, digits=shown).text(found.value)


def chance_text(found: Estimate, look: Look) -> str:
    """A chance, which has a digit fewer under doubt."""
    return known_text(found, PERCENT, 2 if look.in_doubt else 3)


def costs_table(trial: Trial, risk: Risk, look: Look) -> Table:
    """Each side's mean and tail."""
    rows = [
        [look.cost_name(side)]
        + [estimate(getattr(risk.costs[side], figure), look.cost) for figure in _FIGURES]
        for side in _totals_last(trial)
    ]
    return Table("Costs on the plant", [(t, None) for t in ("Cost", *_FIGURES.values())], rows)


def _totals_last(trial: Trial) -> list[str]:
    return sorted(trial.sides, key=lambda side: side == "total")


def service(trial: Trial, risk: Risk) -> dict[str, tuple[Estimate, Measure]]:
    """How the line fared."""
    found = {"Fill rate": (risk.fill_rate, PERCENT)} if trial.has_buffer else {}
    found |= {"Availability": (risk.availability, PERCENT), "Breakdowns": (risk.failures, PLAIN)}
    if risk.pm_shortage and risk.pm_shortage.value and trial.has_buffer:
        found["Buffer runs out"] = risk.pm_shortage, PERCENT
    return found


def numbers_table(trial: Trial, risk: Risk, look: Look) -> Table:
    """Every estimate and its error, as numbers."""
    figures = {
        f"{look.cost_name(side)}, {title.lower()}": (getattr(risk.costs[side], figure), look.cost)
        for side in _totals_last(trial)
        for figure, title in _FIGURES.items()
    }
    rows: list[list[Cell | Amount]] = [
        [name, Amount(found.value, measure), Amount(found.error, measure), measure.unit]
        for name, (found, measure) in (figures | service(trial, risk)).items()
    ]
    rows += [["Leases", risk.leases, None, None], ["Seed", risk.seed, None, None]]
    titles = ("Figure", "Estimate", "Standard error", "Unit")
    return Table("Plant", [(title, None) for title in titles], rows)


def terms_table(trial: Trial, risk: Risk, look: Look) -> Table:
    """The terms that arise and are known, with the formulas' beside them if they have any."""
    found = {
        term.label: (name, risk.terms[name])
        for name, term in COST_TERMS.items()
        if not trial.blind or trial.sides[0] in (term.payer, term.receiver)
    }
    found |= {look.cost_name(side): (side, risk.costs[side].mean) for side in _totals_last(trial)}
    rows: list[list[Cell]] = []
    for name, (term, plant) in found.items():
        formula = getattr(risk.formula, term) if risk.formula else None
        if plant.value < 0 and term in TRANSFERS:
            name, plant = f"{name}, paid by the lessee", replace(plant, value=-plant.value)
            formula = formula and -formula
        if plant.value or formula or term in trial.sides:
            gap = None if formula is None else "within noise"
            if formula is not None and plant.differs_from(formula):
                gap = look.cost.change(plant.value - formula)
            rows.append([name, formula, estimate(plant, look.cost), gap])
    columns = [("Term", None), ("Formulas", look.cost), ("Real line", None), ("Difference", None)]
    if risk.formula is None or trial.blind:
        return Table("Costs by term", columns[::2], [row[::2] for row in rows])
    return Table("The formulas beside the real line", columns, rows)


def parting(scenario: Scenario, risk: Risk, look: Look) -> str:
    """Where formula and plant part, and why."""
    gaps = risk.gaps()
    if not gaps:
        return "The formulas and the real line agree on every term, within sampling noise."
    term, gap = next(iter(gaps.items()))
    words = (
        f"They part most on “{TERM_LABELS[term]}”, which is {look.money(abs(gap))} "
        f"{'higher' if gap > 0 else 'lower'} on the real line: {_WHY.get(term, _DOWNTIME)}."
    )
    if risk.repair_shortage_cost.value and scenario.shortage_cost:
        words += (
            " Shortages during repairs, which the formula leaves out, cost "
            f"{estimate(risk.repair_shortage_cost, look.cost)}."
        )
    return words


def verdict(scenario: Scenario, best: PlantOptimum, floor: float | None, look: Look) -> str:
    """The plant's best policy, called better than the formula's only if it is so beyond noise."""
    meets = f" that fills {Measure('%', 100, 6).text(floor)} of demand" if floor else ""
    lead = "The cheapest" if floor else "Before any rounding, the cheapest"
    words = f"{lead}{meets} is {policy_words(best, look, scenario)}."
    if scenario.stores:
        words += f" Its fill rate is {known_text(best.fill_rate, PERCENT)}."
    if best.at_edge:
        words += " The search tries no shorter period."
    if best.saving is None:
        return words
    gap = look.money(abs(best.saving.value), best.saving.error)
    if best.is_better:
        return f"{words} It saves {gap} against the formulas' optimum."
    if best.saving.differs_from(0):
        return f"{words} That costs {gap} more than the formulas' optimum."
    return f"{words} The formulas' optimum is as good."
