"""Regret: sign today's policy, and let an input turn out different."""

from leasepm_core import Scenario, ScenarioError
from leasepm_core.advice import sensitivity
from leasepm_core.advice.sensitivity import Regret, Rule
from leasepm_core.advice.solver import solve_joint
from leasepm_core.support.arrays import Progress

from .. import jobs
from ..display import show
from ..display.look import Look
from ..display.tables import Amount, Cell, Table
from ..display.wording import basis
from . import charts
from .subject import Subject
from .varied import POINTS, Varied, ask

_STATUS = {
    "ok": "",
    "capped": "Only part of the signed buffer can be built or stored, and that part is priced",
    "uncovered": "The signed buffer no longer covers the repairs",
    "outside": "The signed policy no longer fits the lease",
}


def _regrets(scenario: Scenario, varied: Varied, rule: Rule, progress: Progress) -> list[Regret]:
    return sensitivity.regret(scenario, varied.key, varied.values, progress, rule=rule)


def section(subject: Subject) -> str | None:
    """The controls, the chart and its table. Returns the worst case in words."""
    scenario, look = subject.scenario, subject.look
    if subject.blind:
        raise ScenarioError(
            f"This starts from the joint best, which needs {look.whose(subject.blind)} prices too. "
            "Enter them in the sidebar; a range will do."
        )
    varied = ask(subject, "vary", POINTS)
    found = jobs.run("Pricing", _regrets, scenario, varied, subject.rule)
    if found is None:
        return None
    signed = solve_joint(scenario)
    show.say("You sign for the joint best, and the input then turns out different.")
    for status, sentence in _STATUS.items():
        if sentence and (hit := [each.value for each in found if each.status == status]):
            show.warn(f"{sentence}: from {varied.text(hit[0])} to {varied.text(hit[-1])}.")
    show.chart(charts.regret(varied, found, look), f"The loss if {varied.label} is different")
    show.caption(basis(scenario, look))
    show.table_with_csv("regret", _table(varied, found, look))
    priced = [each for each in found if each.loss is not None]
    if not priced:
        return None
    worst = max(priced, key=lambda each: each.loss or 0.0)
    where = "Where the policy still works" if len(priced) < len(found) else "In this range"
    loss, at = worst.loss or 0.0, varied.text(worst.value)
    if not (money := look.costs_of(signed)).known(loss) and loss <= 2 * signed.error:
        return f"{where}, being wrong costs next to nothing"
    if worst.loss_range:
        most = look.about(loss, worst.loss_range, signed.error)
        return f"Being wrong costs {most} at the worst value, {at}"
    return f"{where}, being wrong costs at most {money.text(loss)}, at {at}"


def _table(varied: Varied, found: list[Regret], look: Look) -> Table:
    rows: list[list[Cell | Amount]] = []
    ranges = ("Could be as low as", "Or as high as") * any(each.loss_range for each in found)
    for each in found:
        money = look.costs_of(each.hindsight) if each.hindsight else look.cost
        totals = [policy.total_cost if policy else None for policy in (each.signed, each.hindsight)]
        amounts = [None if cost is None else Amount(cost, money) for cost in (*totals, each.loss)]
        within, rough = each.loss_range, look.doubted(each.loss_range)
        ends = [Amount(within[at], rough) if within else None for at in range(len(ranges))]
        rows.append([each.value, *amounts, *ends, _STATUS[each.status]])
    titles = ("Total as signed", "Total had you known", "Loss", *ranges)
    costs = [(title, look.cost) for title in titles]
    return Table("The loss from being wrong", [varied.column, *costs, ("Note", None)], rows)
