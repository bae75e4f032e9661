"""A contract's terms as clauses in plain words. Each term is worded by the clause that it declares.

They read nothing but the terms, so no fact or price can reach them.
"""

from collections.abc import Callable
from dataclasses import replace

from leasepm_core import Scenario
from leasepm_core.deal.offer import TERMS, Contract, Heading
from leasepm_core.lease import scenario as declared
from leasepm_core.lease.cycle import is_serviced
from leasepm_core.lease.stops import waiting_week, working_days
from leasepm_core.support.units import MONTHS_IN, number_text

from ...display.measures import is_round
from . import guarantee
from .draft import Clause, Draft, Rows
from .formal import (
    amount,
    currency_code,
    day,
    hours,
    percent,
    span,
    unmistakable,
    weekdays,
)


def _pays(value: float, draft: Draft) -> str:
    """Who pays whom how much, for a sum that is positive from the lessee."""
    who = "The lessee pays the lessor" if value > 0 else "The lessor pays the lessee"
    return f"{who} {amount(abs(value), draft.code)}"


def _lease(draft: Draft) -> Rows:
    start = f", from {day(draft.start)}" if draft.start else ""
    return {"Lease": Clause(f"These terms run for {span(draft.terms.lease_length)}{start}.")}


def _machines(draft: Draft) -> Rows:
    if (count := draft.terms.machines) == 1:
        return {"Machines": Clause("There is one machine.", silent=True)}
    text = f"There are {number_text(count)} identical machines. Each clause holds for each of them."
    return {"Machines": Clause(text)}


def _week(draft: Draft) -> Rows:
    terms = draft.terms
    if terms.working_share == 1:
        return {"Working time": Clause("The line works round the clock, on every day.")}
    week = hours(terms.hours_per_week * MONTHS_IN["hours"])
    text = f"The line works {week} a week, {weekdays(working_days(terms))}."
    return {"Working time": Clause(f"{text} Only these hours are working time.")}


def _interval(terms: Scenario, period: float | None) -> str:
    on_calendar = terms.schedule == "calendar"
    if period is None:
        clock = "by the calendar" if on_calendar else "by its running time"
        return f"The lessor chooses when to service the machine, {clock}."
    if not is_serviced(terms, period):
        return "There is no scheduled service."
    if on_calendar:
        each = span(period).removeprefix("1 ")
        counted = ", counted from the start" * (not terms.interval_gone)
        return f"The lessor services the machine every {each}{counted}."
    weeks = period / MONTHS_IN["hours"] / terms.hours_per_week
    beside = f" (about {round(weeks):,} weeks of work)" * (weeks >= 2)
    return f"The lessor services the machine after every {hours(period)} of running time{beside}."


def _first_service(terms: Scenario, period: float | None) -> Clause:
    if not terms.interval_gone or (period is not None and not is_serviced(terms, period)):
        return Clause("The first interval counts from the start.", silent=True)
    return Clause(
        f"At the start, {hours(terms.interval_gone)} of running already count toward the first "
        "service. If that fills the interval, it is due at once."
    )


def _review(months: float | None) -> Clause:
    if months is None:
        return Clause("No such clause.", silent=True)
    return Clause(
        f"The longer interval is a trial. After {span(months)}, either side may return to today's "
        "interval and rent."
    )


def _service(draft: Draft) -> Rows:
    terms, period, buffer = draft.terms, draft.contract.period, draft.contract.buffer
    apart = "outside working time" if terms.working_share < 1 else "when no output is needed"
    when = {
        0.0: "Services are done in working time, and stop the machine.",
        1.0: f"Services are done {apart}.",
    }.get(terms.pm_off_shift, f"{percent(terms.pm_off_shift)} of each service is done {apart}.")
    stock = Clause("The lessee chooses its buffer stock.", silent=True)
    if buffer is not None:
        kept = f"builds and keeps a buffer stock of {number_text(buffer, 6)} units"
        stock = Clause(f"The lessee {kept if buffer else 'keeps no buffer stock'}.")
    return {
        "Service": Clause(_interval(terms, period)),
        "Review": _review(draft.contract.review),
        "First service": _first_service(terms, period),
        "Service hours": Clause(when, silent=period is not None and not is_serviced(terms, period)),
        "Buffer": stock,
    }


def _rent(draft: Draft) -> Rows:
    rent, payment, fleet = draft.terms.rent, draft.contract.payment, draft.terms.machines > 1
    monthly = f"{_pays(rent, draft)} a month{' for each machine' * fleet}."
    once = f"{_pays(payment, draft)} once{', for all machines together' * fleet}"
    return {
        "Rent": Clause.if_any(rent, monthly),
        "Payment": Clause.if_any(payment, f"{once}, when these terms start."),
    }


def _fee(draft: Draft) -> Rows:
    fee = draft.terms.pm_fee
    return {"Service fee": Clause.if_any(fee, f"{_pays(-fee, draft)} for each service.")}


def _cover(draft: Draft) -> Rows:
    terms = draft.terms
    always = terms.cover_days == 7 and terms.cover_hours == 24
    daily = hours(terms.cover_hours * MONTHS_IN["hours"])
    when = "round the clock" if terms.cover_hours == 24 else f"for {daily} a day"
    cover = f"The lessor's technicians give cover {when}, {weekdays(terms.cover_days)}."
    if terms.response_time:
        clock = "" if always else " of cover"
        response = f"A repair starts within {hours(terms.response_time)}{clock} after a breakdown."
    else:
        response = f"A repair starts {'at once' if always else 'as soon as there is cover'}."
    silent = always and not terms.response_time
    return {"Cover": Clause(cover, silent=silent), "Response": Clause(response, silent=silent)}


def _loan(draft: Draft) -> Rows:
    after = draft.terms.loan_after
    when = f"once a stop has lasted {hours(after)}" if after else "as soon as there is a breakdown"
    text = f"The lessor has a loan machine running, at its own cost, {when}."
    return {"Loan machine": Clause.if_any(after is not None, text)}


def _penalties(draft: Draft) -> Rows:
    terms = draft.terms

    def penalty(value: float, for_what: str) -> Clause:
        due = f"{amount(value, draft.code)} for each {for_what}"
        if terms.penalties_to_lessee:
            return Clause.if_any(value, f"The lessor pays the lessee {due}.")
        text = f"The lessor bears a penalty of {due}. It does not go to the lessee."
        return Clause.if_any(value, text)

    rate, limit = terms.late_repair_penalty, terms.repair_time_limit
    count = next((n for n in (1, 24, 730) if is_round(rate * n * MONTHS_IN["hours"], 5)), 1)
    each = hours(count * MONTHS_IN["hours"]).removeprefix("1 ")
    late = f"by which a stop passes {hours(limit)}" if limit else "of a stop"
    return {
        "Breakdowns": penalty(terms.failure_penalty, "breakdown"),
        "Late repairs": penalty(rate * count * MONTHS_IN["hours"], f"{each} {late}, pro rata"),
    }


WORDING: dict[str, Callable[[Draft], Rows]] = {
    declared.LEASE: _lease,
    declared.MACHINES: _machines,
    declared.WEEK: _week,
    declared.SERVICE: _service,
    declared.RENT: _rent,
    declared.FEE: _fee,
    declared.COVER: _cover,
    declared.LOAN: _loan,
    declared.PENALTIES: _penalties,
    declared.UPTIME: guarantee.uptime,
    declared.EXIT: guarantee.right_to_leave,
}
KEYS = {
    clause: keys
    for clause in declared.CLAUSES
    if clause in WORDING
    if (keys := [key for key in TERMS if declared.PARAMETERS[key].clause == clause])
}
"""The terms of each clause that has any, in the sheet's order."""


def worded(contract: Contract, heading: Heading, *only: str) -> Rows:
    """Every row of the contract, or those of some clauses, by name."""
    draft = Draft(contract, currency_code(heading.currency), heading.start)
    rows = [row for clause in only or KEYS for row in WORDING[clause](draft).items()]
    return {
        name: replace(
            clause,
            text=unmistakable(clause.text),
            table=tuple(tuple(map(unmistakable, line)) for line in clause.table),
        )
        for name, clause in rows
    }


def definitions(contracts: list[Contract]) -> dict[str, str]:
    """Each clock and measure that these contracts' clauses use."""
    leases = [Draft(contract).terms for contract in contracts]
    waits, loans = any(map(waiting_week, leases)), any(t.loan_after is not None for t in leases)
    guaranteed = any(terms.uptime_target for terms in leases)
    found = {
        "Running time": (
            any(terms.schedule == "running" for terms in leases),
            "The hours in which the machine runs: working time less stops and services. The count "
            "starts again after each service.",
        ),
        "Hours of cover": (
            waits or any(terms.cover_days * terms.cover_hours < 168 for terms in leases),
            "The hours in which technicians work. A repair goes on in hours that are both covered "
            "and worked. Each day's hours of cover, and of work, count as one block around noon.",
        ),
        "Stop": (
            loans or guaranteed or any(terms.late_repair_penalty for terms in leases),
            f"The working time from a breakdown until the machine{' or a loan machine' * loans} "
            "runs again, any wait for a technician included.",
        ),
        "Uptime": (
            guaranteed,
            "The share of working time that is not downtime. The times over which it is measured "
            "follow each other from the start.",
        ),
    }
    calendar = {"Calendar": "Days, weeks, months and quarters are those of the calendar."}
    return {name: text for name, (used, text) in found.items() if used} | calendar
