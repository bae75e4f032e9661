"""What ageing and interest do over the lease."""

from leasepm_core import Policy, Scenario
from leasepm_core.advice import ageing
from leasepm_core.advice.solver import solve_joint
from leasepm_core.support.units import percent_text

from .. import cached
from ..display import show
from ..display.look import Look
from . import charts
from .optima import Optima, saving_range


def section(optima: Optima, look: Look) -> None:
    """A fold on the years of the lease, if the machine ages or the costs are discounted."""
    scenario, policy = optima.scenario, optima.advised
    if not ageing.in_use(scenario):
        return
    fold = show.opened_fold("Ageing, year by year")
    if not fold:
        return
    left, right = fold.columns(2, gap="medium")
    with left:
        path = ageing.intensity_path(scenario, policy.period)
        show.chart(charts.intensity(*path, look), "The rate of breakdowns over the lease")
    with right:
        years = ageing.yearly_costs(scenario, policy)
        show.chart(charts.yearly(*years, optima.blind, look), "The costs year by year")
    if not optima.blind:
        with fold:
            _worth(scenario, cached.solve(scenario, optima.step).joint, optima.step, look)


def _worth(scenario: Scenario, joint: Policy, step: float | None, look: Look) -> None:
    def amount(saving: float, **change: float) -> str:
        if not look.in_doubt:
            return look.costs_of(joint).text(abs(saving))
        other = scenario.replace(**change)
        dearer, cheaper = (scenario, joint), (other, solve_joint(other))
        if saving < 0:
            dearer, cheaper = cheaper, dearer
        return look.about(abs(saving), saving_range(dearer, cheaper))

    worth = cached.worth(scenario, joint, step)
    if (extra := worth.used_over_new) is not None:
        show.say(
            f"After {look.value_text(scenario, 'initial_age', 3)} of running, the machine costs "
            f"{amount(extra, initial_age=0)} {'more' if extra >= 0 else 'less'} than a new one.",
            lead="The wear at the start.",
        )
    if (saving := worth.better_pm_saves) is not None:
        better = worth.better_effectiveness
        show.say(
            f"One that undoes {percent_text(better)} of the wear instead of "
            f"{percent_text(scenario.pm_effectiveness)} would {'save' if saving >= 0 else 'add'} "
            f"{amount(saving, pm_effectiveness=better)}.",
            lead="A better service.",
        )
