"""The plant's results in sentences and tables."""

from dataclasses import replace

from leasepm_core import Scenario
from leasepm_core.advice.plant_optimum import PlantOptimum
from leasepm_core.advice.risk import Risk
from leasepm_core.lease.costs import TERM_LABELS, TRANSFERS
from leasepm_core.plant.estimates import Estimate

from ..display.look import COST_NAMES, PERCENT, PLAIN, Look, Measure
from ..display.tables import Amount, Cell, Table
from ..display.words import policy_words

_FIGURES = {"mean": "Mean", "percentile": "95th percentile", "worst_mean": "Mean of the worst 5%"}
_DOWNTIME = (
    "the formula spreads mean cycles over the lease and counts the last one in part, while on the "
    "plant repairs take time too and only the stops that start within the lease are charged"
)
_WHY = {
    "holding": "the formula starts each cycle with an empty buffer and draws it down in full, "
    "while on the plant stock carries over and is refilled after each repair",
    "shortage": "the formula assumes that the buffer, less the mean repairs, is there at every PM "
    "and that no repair runs it dry, while on the plant the stock at each stop is whatever earlier "
    "stops have left",
}


def estimate(found: Estimate, measure: Measure) -> str:
    """A figure with its standard error."""
    return measure.estimate(found.value, found.error)


def known_text(found: Estimate, measure: Measure) -> str:
    """A figure to the digits that its standard error leaves."""
    most = 4 if measure.sign and found.error else None
    digits = measure.digits if measure.sign else 6
    return replace(measure, error=found.error, most_digits=most, digits=digits).text(found.value)


def costs_table(risk: Risk, look: Look) -> Table:
    """Each side's mean and tail."""
    rows = [
        [name, *(estimate(getattr(risk.costs[side], figure), look.cost) for figure in _FIGURES)]
        for side, name in COST_NAMES.items()
    ]
    return Table("Costs on the plant", [(t, None) for t in ("Cost", *_FIGURES.values())], rows)


def service(risk: Risk) -> dict[str, tuple[Estimate, Measure]]:
    """How the line fared."""
    found = {
        "Fill rate": (risk.fill_rate, PERCENT),
        "Availability": (risk.availability, PERCENT),
        "Failures a lease": (risk.failures, PLAIN),
    }
    return found | (
        {"PMs with a shortage": (risk.pm_shortage, PERCENT)} if risk.pm_shortage else {}
    )


def numbers_table(risk: Risk, look: Look) -> Table:
    """Every estimate and its error, as numbers."""
    figures = {
        f"{name}, {title.lower()}": (getattr(risk.costs[side], figure), look.cost)
        for side, name in COST_NAMES.items()
        for figure, title in _FIGURES.items()
    }
    rows: list[list[Cell | Amount]] = [
        [name, Amount(found.value, measure), Amount(found.error, measure), measure.unit]
        for name, (found, measure) in (figures | service(risk)).items()
    ]
    rows += [["Leases", risk.leases, None, None], ["Seed", risk.seed, None, None]]
    titles = ("Figure", "Estimate", "Standard error", "Unit")
    return Table("Plant", [(title, None) for title in titles], rows)


def terms_table(risk: Risk, look: Look) -> Table:
    """Formula beside plant."""
    found = {TERM_LABELS[term]: (term, each) for term, each in risk.terms.items()}
    found |= {name: (side, risk.costs[side].mean) for side, name in COST_NAMES.items()}
    rows: list[list[Cell]] = []
    for name, (term, plant) in found.items():
        formula = getattr(risk.formula, term) if risk.formula else None
        if plant.value or formula or term not in TRANSFERS:
            gap = None if formula is None else "within noise"
            if formula is not None and plant.differs_from(formula):
                gap = look.cost.change(plant.value - formula)
            rows.append([name, formula, estimate(plant, look.cost), gap])
    columns = [("Term", None), ("Formula", look.cost), ("Plant", None), ("Difference", None)]
    if risk.formula is None:
        return Table("Costs by term", columns[::2], [row[::2] for row in rows])
    return Table("Formula beside plant", columns, rows)


def parting(scenario: Scenario, risk: Risk, look: Look) -> str:
    """Where formula and plant part, and why."""
    gaps = risk.gaps()
    if not gaps:
        return "Formula and plant agree on every term, within sampling noise."
    term, gap = next(iter(gaps.items()))
    words = (
        f"They part most on “{TERM_LABELS[term]}”, which is {look.money(abs(gap))} "
        f"{'higher' if gap > 0 else 'lower'} on the plant: {_WHY.get(term, _DOWNTIME)}."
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
    words = (
        f"The cheapest{meets} is {policy_words(best, look, scenario)}. Its fill rate is "
        f"{known_text(best.fill_rate, PERCENT)}."
    )
    if best.at_edge:
        words += " The search tries no shorter period."
    if best.saving is None:
        return words
    gap = look.money(abs(best.saving.value), best.saving.error)
    if best.is_better:
        return f"{words} It saves {gap} against the formula's optimum."
    if best.saving.differs_from(0):
        return f"{words} That costs {gap} more than the formula's optimum."
    return f"{words} The formula's optimum is as good."
