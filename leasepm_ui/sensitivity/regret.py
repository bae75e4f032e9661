"""What it costs to sign for the best policy, if an input then turns out different."""

from leasepm_core import Policy, Scenario, ScenarioError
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
            f"This starts from the policy that is best for both, so it needs "
            f"{look.whose(subject.blind)} prices too. Enter them in the sidebar; a range will do."
        )
    varied = ask(subject, "vary", POINTS)
    regrets = jobs.run("Pricing", _regrets, scenario, varied, subject.rule)
    if regrets is None:
        return None
    signed = solve_joint(scenario)
    show.say("Suppose that you sign for the best policy, and the input then turns out different.")
    _figures(varied, regrets, signed, look)
    for status, sentence in _STATUS.items():
        hit = [each.value for each in regrets if each.status == status]
        if sentence and hit:
            show.warn(f"{sentence}: from {varied.text(hit[0])} to {varied.text(hit[-1])}.")
    show.chart(charts.regret(varied, regrets, look), f"The loss if {varied.label} is different")
    show.caption(basis(scenario, look))
    show.table_with_csv("regret", _table(varied, regrets, look))
    priced = [each for each in regrets if each.loss is not None]
    if not priced:
        return None
    worst = max(priced, key=lambda each: each.loss or 0.0)
    where = "Where the policy still works" if len(priced) < len(regrets) else "In this range"
    loss, at = worst.loss or 0.0, varied.text(worst.value)
    money = look.costs_of(signed)
    if not money.known(loss) and loss <= 2 * signed.error:
        return f"{where}, being wrong costs next to nothing"
    if worst.loss_range:
        most = look.about(loss, worst.loss_range, signed.error)
        return f"Being wrong costs {most} at the worst value, {at}"
    return f"{where}, being wrong costs at most {money.text(loss)}, at {at}"


def _figures(varied: Varied, regrets: list[Regret], signed: Policy, look: Look) -> None:
    """The loss at the lowest, the middle and the highest value."""
    figures, notes = {}, {}
    for each in (regrets[0], regrets[len(regrets) // 2], regrets[-1]):
        label = f"Loss at {varied.text(each.value)}"
        if each.loss is None:
            figures[label], notes[label] = "–", "the signed policy no longer works"
        elif each.loss_range:
            figures[label], notes[label] = look.apart(each.loss, each.loss_range, signed.error)
        else:
            figures[label] = look.costs_of(signed).text(each.loss)
    show.metrics(figures, notes)


def _table(varied: Varied, regrets: list[Regret], look: Look) -> Table:
    rows: list[list[Cell | Amount]] = []
    has_ranges = any(each.loss_range for each in regrets)
    ranges = ("Likely range from", "Likely range to") if has_ranges else ()
    for each in regrets:
        money = look.costs_of(each.hindsight) if each.hindsight else look.cost
        totals = [policy.total_cost if policy else None for policy in (each.signed, each.hindsight)]
        amounts = [None if cost is None else Amount(cost, money) for cost in (*totals, each.loss)]
        within, rough = each.loss_range, look.doubted(each.loss_range)
        ends = [Amount(within[at], rough) if within else None for at in range(len(ranges))]
        rows.append([each.value, *amounts, *ends, _STATUS[each.status]])
    titles = ("Total as signed", "Total if you had known", "Loss", *ranges)
    costs = [(title, look.cost) for title in titles]
    return Table("The loss from being wrong", [varied.column, *costs, ("Note", None)], rows)
