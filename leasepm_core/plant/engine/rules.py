"""A scenario as the kernel takes it."""

import math

import numpy as np

from ...lease.credits import credit_rows
from ...lease.discounting import force_of_interest
from ...lease.doubt import known_age, spread_of
from ...lease.majors import MAJOR, OVERHAUL, larger_services
from ...lease.scenario import PARAMETERS, Scenario
from ...lease.shifts import period_share, round_the_clock
from ...support.errors import ScenarioError
from .kernel.layout import AS_ORDINARY, NEVER, TIER, WINDOW, GuaranteeRules, Rules
from .lengths import StopLength, mean_and_cv

MOST_WINDOWS = 20_000
NO_GUARANTEE = GuaranteeRules(np.empty(0, WINDOW), np.empty(0, TIER))


def rules_of(scenario: Scenario, repair: StopLength, pm: StopLength) -> Rules:
    """The kernel's `Rules` for a scenario in working time.

    What has no effect is left out, so that scenarios can share their simulated leases.
    """
    working = round_the_clock(scenario)
    major_due, major_every, major_stop = _larger(scenario, MAJOR, working.major_time)
    overhaul_due, overhaul_every, overhaul_stop = _larger(scenario, OVERHAUL, working.overhaul_time)
    loan_after = NEVER if working.loan_after is None else working.loan_after
    repair_stop, repair_cv = mean_and_cv(repair, min(working.lease_length, loan_after))
    return Rules(
        length=working.lease_length,
        force=force_of_interest(working),
        calendar=float(working.schedule == "calendar"),
        interval_gone=working.interval_gone,
        shape=working.weibull_shape,
        scale=working.weibull_scale,
        age=working.initial_age,
        age_kept=1 - working.pm_effectiveness,
        known_age=known_age(working),
        shape_spread=spread_of(working.weibull_shape_doubt),
        wear_spread=spread_of(working.breakdowns_doubt),
        repair_stop=repair_stop,
        repair_cv=repair_cv,
        pm_stop=mean_and_cv(pm, working.lease_length)[0],
        repair_limit=working.repair_time_limit,
        loan_after=loan_after,
        major_due=major_due,
        major_every=major_every,
        major_stop=major_stop,
        overhaul_due=overhaul_due,
        overhaul_every=overhaul_every,
        overhaul_stop=overhaul_stop,
        build=working.build_rate,
        demand=working.demand_rate,
        window=working.uptime_window,
        counts_pm=float(working.uptime_counts_pm),
        grace=working.uptime_grace,
        cap=working.uptime_credit_cap,
        bonus=100 * working.uptime_bonus,
        pool=working.machines if working.uptime_pooled and working.uptime_target else 1.0,
        exit_misses=working.exit_misses,
        exit_windows=working.exit_windows,
    )


def _larger(scenario: Scenario, kind: str, stop: float | None) -> tuple[float, float, float]:
    """When the next service of this kind is due, its interval, and its stop."""
    share = period_share(scenario)
    for service in larger_services(scenario):
        if service.kind == kind:
            length = AS_ORDINARY if stop is None else stop
            return service.first_due * share, service.every * share, length
    return NEVER, NEVER, AS_ORDINARY


def guarantee_of(working: Scenario) -> GuaranteeRules:
    """The guarantee for the kernel: its windows, the last perhaps shorter, and its tiers."""
    if not working.uptime_target:
        return NO_GUARANTEE
    count = math.ceil(working.lease_length / working.uptime_window * (1 - 1e-9))
    if count > MOST_WINDOWS:
        raise ScenarioError(
            f"The lease has more than {MOST_WINDOWS:,} uptime periods, which is the limit on work. "
            f"Raise {PARAMETERS['uptime_window'].name}."
        )
    windows = np.empty(count, WINDOW)
    ends = np.append(np.arange(1, count) * working.uptime_window, working.lease_length)
    windows["end"], windows["length"] = ends, np.diff(ends, prepend=0)
    windows["discount"] = np.exp(-force_of_interest(working) * ends)
    tiers = [(level, step, 100 * credit) for level, step, credit in credit_rows(working)]
    return GuaranteeRules(windows, np.array(tiers, TIER))
