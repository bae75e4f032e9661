"""A contract's terms as clauses in plain words.

They read only what both sides know: the keys of `proposal.NEGOTIABLE`, the rent and the schedule.
"""

from leasepm_core import Policy, Scenario
from leasepm_core.support.units import MONTHS_IN, number_text, percent_text

from .formal import amount, is_round, period, span


def service(scenario: Scenario, policy: Policy) -> str:
    """When the machine is serviced."""
    if not policy.visits:
        return "There is no preventive maintenance."
    each = period(scenario, policy.period).removeprefix("1 ")
    if scenario.schedule == "calendar":
        return f"The lessor services the machine every {each}, from the start of the lease."
    if policy.period >= MONTHS_IN["days"] and "hour" not in each:
        each += f" (about {number_text(policy.period / MONTHS_IN['hours'])} hours)"
    return f"The lessor services the machine after every {each} of running time."


def buffer(policy: Policy) -> str:
    """The stock that covers its stops."""
    if not policy.buffer:
        return "The lessee keeps no buffer stock."
    return f"The lessee builds and keeps a buffer stock of {number_text(policy.buffer)} units."


def pays(value: float, code: str) -> str:
    """Who pays whom how much, for a sum that is positive from the lessee."""
    who = "The lessee pays the lessor" if value > 0 else "The lessor pays the lessee"
    return f"{who} {amount(abs(value), code)}"


def _penalty(scenario: Scenario, penalty: str) -> str:
    if scenario.penalties_to_lessee:
        return f"The lessor pays the lessee {penalty}."
    return f"The lessor bears a penalty of {penalty}. It does not go to the lessee."


def _late_repairs(scenario: Scenario, code: str) -> str:
    rates = {
        unit: scenario.late_repair_penalty * MONTHS_IN[unit] for unit in ("hours", "days", "months")
    }
    unit = next((unit for unit, rate in rates.items() if is_round(rate, 5)), "hours")
    limit = scenario.repair_time_limit
    late = f"by which a repair passes {span(limit)}" if limit else "that a repair takes"
    return _penalty(scenario, f"{amount(rates[unit], code, 6)} for each {unit[:-1]} {late}")


def _guarantee(scenario: Scenario) -> str:
    counted = "Repairs and services count" if scenario.uptime_counts_pm else "Only repairs count"
    window = span(scenario.uptime_window).removeprefix("1 ")
    promise = (
        f"The machine is up for at least {percent_text(scenario.uptime_target, 9)} of the working "
        f"time in every {window}. {counted} as downtime."
    )
    if not (scenario.uptime_credit and scenario.uptime_credit_cap):
        return f"{promise} No credit is due for a shortfall."
    return (
        f"{promise} For each percentage point short, pro rata, the lessor credits "
        f"{percent_text(scenario.uptime_credit, 9)} of the rent for that time, up to "
        f"{percent_text(scenario.uptime_credit_cap, 9)}."
    )


def terms(scenario: Scenario, code: str) -> dict[str, str | None]:
    """Each clause by its name. None where the contract has no such term."""
    fee, penalty, rent = scenario.pm_fee, scenario.failure_penalty, scenario.rent
    failures = _penalty(scenario, f"{amount(penalty, code)} for each failure")
    return {
        "Service fee": f"{pays(-fee, code)} for each service." if fee else None,
        "Failures": failures if penalty else None,
        "Late repairs": _late_repairs(scenario, code) if scenario.late_repair_penalty else None,
        "Uptime": _guarantee(scenario) if scenario.uptime_target else None,
        "Rent": f"{pays(rent, code)} a month." if rent else None,
    }
