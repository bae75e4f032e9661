"""The advice in a table, and what it rests on."""

from functools import lru_cache

from leasepm_core import Policy, Scenario
from leasepm_core.advice.solver import solve_joint
from leasepm_core.deal.proposal import Proposal
from leasepm_core.deal.settlement import Settlement
from leasepm_core.deal.steps import Step
from leasepm_core.lease.consistency import idle_terms
from leasepm_core.lease.scenario import PARAMETERS
from leasepm_core.lease.sides import OTHER_SIDE
from leasepm_core.plain.form import unasked_inputs
from leasepm_core.plant.guarantee import Price, Windows
from leasepm_core.support.units import percent_text

from ..cached import ENTRIES
from ..deals import phrases
from ..display.look import Look, Measure
from ..display.tables import Amount, Cell, Table
from ..display.wording import capital, every_words, window_name
from ..state.links import State

_MOST_STEPS = 3
_SHARE = Measure("%", 100, 2, most_digits=2)


def in_short(deal: Settlement, look: Look) -> str:
    """The advice and its saving, for a phone's top line. Empty where the headline serves."""
    if deal.changes_nothing or deal.blind or deal.trial:
        return ""
    costs = deal.proposal.costs
    verdict = {"safe": "Safe", "bet": "A bet", "leave": "Not worth a change"}[deal.verdict]
    saving = look.about(costs.gain, deal.gain_range, costs.gain_error)
    return f"{verdict}: {phrases.changes(deal.proposal, look)} saves the two sides {saving}"


@lru_cache(maxsize=ENTRIES)
def _guarantee(scenario: Scenario, period: float) -> Price:
    return Windows(scenario, period).price(scenario.uptime_target)


def today_and_advised(deal: Settlement, look: Look) -> Table:
    """A column for today's service, and one for the advised if that is another."""
    proposal = deal.proposal
    contracts = {"Today": (proposal.today, proposal.costs.before)}
    if not deal.changes_nothing:
        contracts["Advised"] = proposal.terms, proposal.costs.after
    own = OTHER_SIDE.get(deal.blind, "total")

    def column(scenario: Scenario, policy: Policy) -> dict[str, Cell | Amount]:
        every = every_words(scenario, policy.period, look)
        cells: dict[str, Cell | Amount] = {"Service": every if policy.visits else "none"}
        if scenario.stores and deal.blind != "lessee":
            cells["Buffer"] = Amount(policy.buffer, look.stock(policy))
        cost = Amount(getattr(policy, f"{own}_cost"), look.costs_of(policy))
        cells[f"{look.cost_name(own)} over the lease"] = cost
        if target := scenario.uptime_target:
            record = _guarantee(scenario, policy.period)
            label = f"{capital(window_name(scenario))}s below {percent_text(target, 7)}"
            cells[label] = Amount(record.missed.value, _SHARE)
            if record.exits:
                cells["Right to leave arises"] = Amount(record.exits.value, _SHARE)
        return cells

    columns = [column(*contract) for contract in contracts.values()]
    rows: list[list[Cell | Amount]] = [[n, *(cells[n] for cells in columns)] for n in columns[0]]
    return Table("Today and the advice", [(title, None) for title in ("", *contracts)], rows)


def worth_table(today: Proposal, steps: list[Step], look: Look) -> Table:
    """What each of the best few steps is worth: to the two, or to the side that is known."""
    side = OTHER_SIDE.get(today.blind, "both")
    rows: list[list[Cell | Amount]] = []
    for step in steps[:_MOST_STEPS]:
        saving = look.about(step.worth, step.ranges.get(side), step.error)
        rows.append([capital(phrases.step_name(today, step, look)), saving])
    whom = "the two sides" if side == "both" else look.whom(side)
    worth = f"Worth to {whom}, {phrases.a_month(today.terms)}"
    return Table("What each step is worth", [("Step", None), (worth, None)], rows)


def cautions(state: State, deal: Settlement) -> list[str]:
    """What is left out of the answers and decides the result."""
    scenario, advised = deal.proposal.today, deal.proposal.costs.after
    said = idle_terms(scenario)
    if state.value("offer_period") is None:
        said.append("There is no interval for today, so this starts from the lessor's own choice.")
    if deal.proposal.period_moves and not advised.visits:
        said.append("This puts no price on safety.")
        if not scenario.age_cost:
            said.append("Nor does it price the state in which the machine goes back.")
    if not deal.blind and solve_joint(scenario).at_edge:
        said.append(
            "Services are so cheap that more always pays, so this is only the shortest interval "
            "that we try. Check what a service costs and takes."
        )
    promises = scenario.uptime_target or scenario.late_repair_penalty
    if promises and scenario.repair_mean and not scenario.repair_duration.cv:
        said.append(
            "Every repair takes the same time, and it is the long ones that break a promise. "
            "Enter how much they vary."
        )
    is_free = not scenario.holding_cost and scenario.max_buffer is None
    if is_free and scenario.shortage_cost and deal.blind != "lessee":
        said.append("The buffer is free and has no limit. Enter its holding cost, or the store.")
    return said


def left_out(state: State, look: Look) -> str:
    """What the link has or lacks, and the form has no place for."""
    scenario, text = state.scenario, ""
    if terms := [
        f"{PARAMETERS[key].label}: {look.value_text(scenario, key, 4)}"
        for key in unasked_inputs(scenario)
    ]:
        text += f" Also priced, from the other pages' sidebar: {'; '.join(terms)}."
    if any(key.startswith("new_") or key == "theirs" for key in state.options):
        text += " This advice leaves aside the proposal that is open on Negotiate."
    if scenario.model != "plant":
        text += " The link uses the paper's formulas. An edit here moves it to the simulation."
    return text
