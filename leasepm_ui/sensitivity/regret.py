"""Regret: sign today's policy, and let an input turn out different."""

from leasepm_core.advice import sensitivity
from leasepm_core.advice.sensitivity import Regret
from leasepm_core.advice.solver import solve_joint

from .. import jobs
from ..display import show
from ..display.look import Look
from ..display.tables import Amount, Cell, Table
from ..display.words import basis, policy_words
from ..state.links import State
from . import charts
from .varied import POINTS, Varied, ask

_STATUS = {
    "ok": "",
    "capped": "Only part of the signed buffer can be built or stored, and that part is priced",
    "uncovered": "The signed buffer no longer covers the repairs",
    "outside": "The signed period no longer fits the lease",
}


def section(state: State, look: Look) -> str | None:
    """The controls, the chart and its table. Returns the worst case in words."""
    scenario, varied = state.scenario, ask(state, "vary", POINTS, look)
    found = jobs.run("Pricing", sensitivity.regret, scenario, varied.key, varied.values)
    if found is None:
        return None
    signed = solve_joint(scenario)
    show.say(f"You sign {policy_words(signed, look, scenario)}; the input turns out different.")
    for status, sentence in _STATUS.items():
        if sentence and (hit := [each.value for each in found if each.status == status]):
            show.warn(f"{sentence}: from {varied.text(hit[0])} to {varied.text(hit[-1])}.")
    show.chart(charts.regret(varied, found, look), f"The loss if {varied.label} is different")
    show.caption(basis(scenario, look))
    show.table_with_csv("regret", _table(varied, found, look))
    priced = [(each.loss, each.value) for each in found if each.loss is not None]
    if not priced:
        return None
    loss, value = max(priced)
    where = "Where the policy still works" if len(priced) < len(found) else "In this range"
    most = look.costs_of(signed).text(loss)
    return f"{where}, being wrong costs at most {most}, at {varied.text(value)}"


def _table(varied: Varied, found: list[Regret], look: Look) -> Table:
    rows: list[list[Cell | Amount]] = []
    for each in found:
        money = look.costs_of(each.hindsight) if each.hindsight else look.cost
        totals = [policy.total_cost if policy else None for policy in (each.signed, each.hindsight)]
        amounts = [None if cost is None else Amount(cost, money) for cost in (*totals, each.loss)]
        rows.append([each.value, *amounts, _STATUS[each.status]])
    costs = [(title, look.cost) for title in ("Total as signed", "Total had you known", "Loss")]
    return Table("Regret", [varied.column, *costs, ("Note", None)], rows)
