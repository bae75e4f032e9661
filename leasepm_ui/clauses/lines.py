"""Each clause in a few words, for a table or a closed fold."""

from collections.abc import Callable

from leasepm_core import Scenario
from leasepm_core.lease.scenario import HOURS_A_WEEK
from leasepm_core.lease.stops import working_days
from leasepm_core.support.units import count_text, number_text, percent_text

from ..display.look import Look
from ..display.wording import every_words, guarantee_words, window_name


def of_key(key: str) -> Callable[[Scenario, Look], str]:
    """The line of a clause that is one input."""
    return lambda terms, look: look.value_text(terms, key)


def lease(terms: Scenario, look: Look) -> str:
    """The time that is priced."""
    length = look.value_text(terms, "lease_length", 3)
    return f"{length} left, after {look.time(terms.lease_gone)}" if terms.lease_gone else length


def machines(terms: Scenario, look: Look) -> str:
    """How many machines are leased."""
    return count_text(int(terms.machines), "machine")


def week(terms: Scenario, look: Look) -> str:
    """When the line works."""
    if terms.hours_per_week == HOURS_A_WEEK:
        return "round the clock"
    days = count_text(int(working_days(terms)), "day")
    return f"{number_text(terms.hours_per_week, 4)} hours on {days}"


def service_hours(terms: Scenario, look: Look) -> str:
    """When services are done. How often is the policy's, and no term of a scenario."""
    whole = {0.0: "in working hours", 1.0: "outside working hours"}
    when = whole.get(
        terms.pm_off_shift, f"{percent_text(terms.pm_off_shift)} outside working hours"
    )
    if terms.interval_gone:
        return f"{when}, the last {number_text(terms.interval_gone * 730)} running hours ago"
    return when


def major(terms: Scenario, look: Look) -> str:
    """How often there is a major service."""
    return every_words(terms, terms.major_every or 0.0, look)


def overhaul(terms: Scenario, look: Look) -> str:
    """How often there is an overhaul."""
    return every_words(terms, terms.overhaul_every or 0.0, look)


def rent_rise(terms: Scenario, look: Look) -> str:
    """How much the rent rises at each anniversary."""
    return f"{percent_text(terms.rent_rise, 6)} a year"


def cover_hours(terms: Scenario) -> str:
    """When technicians work."""
    if terms.cover_days * terms.cover_hours == HOURS_A_WEEK:
        return "round the clock"
    return f"{number_text(terms.cover_hours)} hours on {count_text(int(terms.cover_days), 'day')}"


def cover(terms: Scenario, look: Look) -> str:
    """How soon a technician comes, and when technicians work."""
    if not terms.response_time:
        return f"at once; cover {cover_hours(terms)}"
    return f"within {look.value_text(terms, 'response_time', 3)}; cover {cover_hours(terms)}"


def loan(terms: Scenario, look: Look) -> str:
    """When a loan machine runs."""
    return f"after {look.value_text(terms, 'loan_after', 3)}"


def penalties(terms: Scenario, look: Look) -> str:
    """What the lessor pays for a breakdown, and for a late repair."""
    parts = []
    if terms.failure_penalty:
        parts.append(look.value_text(terms, "failure_penalty", 4))
    if terms.late_repair_penalty:
        limit = look.value_text(terms, "repair_time_limit", 3)
        parts.append(f"{look.value_text(terms, 'late_repair_penalty', 4)} after {limit}")
    if not terms.penalties_to_lessee:
        parts.append("not paid to the lessee")
    return "; ".join(parts)


def uptime(terms: Scenario, look: Look) -> str:
    """The guarantee, its credits, and what counts against it."""
    parts = [guarantee_words(terms)]
    if terms.uptime_counts_pm:
        parts.append("services count as downtime")
    if terms.uptime_grace:
        parts.append(f"{look.value_text(terms, 'uptime_grace', 3)} free per breakdown")
    return "; ".join(parts)


def right_to_leave(terms: Scenario, look: Look) -> str:
    """After how many missed guarantees the lessee may leave."""
    among = count_text(int(terms.exit_windows), window_name(terms))
    return f"{terms.exit_misses:g} missed in {among}"
