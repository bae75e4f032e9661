"""How far the evidence about a machine reaches, and so how long an interval may be advised.

A count of breakdowns says nothing of ages that the machine never reached. So an interval is
lengthened by a quarter at a time, as a trial that either side may end at a review. Nor is
it ever longer than that of a major service or an overhaul.
"""

from .majors import larger_services
from .scenario import Scenario
from .shifts import longest_period, period_share

LONGEST_STEP = 1.25
"""The advice goes up to this multiple of the longest interval that has been tried."""
SAME_INTERVAL = 1.02
"""Up to this multiple, an interval counts as the one that has been tried."""
REVIEW_MONTHS = 12.0
_LAST_SERVICE = 1 - 1e-4  # of the lease: the longest period that still brings a service


def unserviced_run(scenario: Scenario, period: float) -> float:
    """The longest time without a service under this period, on the clock of the schedule.

    With no service at all, it is the rest of the lease and the time since the last service.
    """
    whole_lease = longest_period(scenario)
    if period < whole_lease:
        return period
    return whole_lease + scenario.interval_gone / period_share(scenario)


def longest_advised(scenario: Scenario) -> float:
    """The longest period that the evidence supports. The whole lease stands for no service.

    >>> longest_advised(Scenario(period_seen=2)), longest_advised(Scenario())
    (2.5, 60.0)
    """
    whole_lease = longest_period(scenario)
    if scenario.period_seen is None:
        return whole_lease
    limit = LONGEST_STEP * scenario.period_seen
    if limit >= unserviced_run(scenario, whole_lease):
        return whole_lease
    return min(limit, whole_lease * _LAST_SERVICE)


def longest_between_majors(scenario: Scenario) -> float:
    """The longest period that leaves a visit for each major service and overhaul."""
    whole_lease = longest = longest_period(scenario)
    for service in larger_services(scenario):
        if service.falls_due_before(whole_lease):
            longest = min(longest, whole_lease * _LAST_SERVICE)
        longest = min(longest, service.every)
    return longest


def longest_searched(scenario: Scenario) -> float:
    """The longest period that a search or a rounding may return.

    It is limited both by the evidence and by the intervals of major services and overhauls.

    >>> longest_searched(Scenario(period_seen=6, major_every=4))
    4.0
    """
    return min(longest_advised(scenario), longest_between_majors(scenario))


def is_beyond_majors(scenario: Scenario, period: float) -> bool:
    """Whether this period is longer than the interval of a major service or an overhaul."""
    return min(period, longest_period(scenario)) > longest_between_majors(scenario) * (1 + 1e-9)


def is_untried(scenario: Scenario, period: float) -> bool:
    """Whether this period takes the machine past the ages at which its breakdowns are known."""
    if scenario.period_seen is None:
        return False
    return unserviced_run(scenario, period) > SAME_INTERVAL * scenario.period_seen


def is_beyond_advice(scenario: Scenario, period: float) -> bool:
    """Whether this period is longer than even a trial would be, so that its cost is a guess."""
    return min(period, longest_period(scenario)) > longest_advised(scenario) * (1 + 1e-9)


def is_trial(scenario: Scenario, todays_period: float, new_period: float) -> bool:
    """Whether a move lengthens the interval to one that is untried."""
    whole_lease = longest_period(scenario)
    lengthens = min(new_period, whole_lease) > min(todays_period, whole_lease) * (1 + 1e-6)
    return lengthens and is_untried(scenario, new_period)


def review_after(scenario: Scenario) -> float:
    """The calendar months after which either side may end a trial."""
    return min(REVIEW_MONTHS, scenario.lease_length / 2)
