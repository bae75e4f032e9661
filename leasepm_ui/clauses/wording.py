"""A contract's terms as the rows of a term sheet, with a function for each clause.

They read nothing but the terms, so no fact or price can reach them.
"""

from leasepm_core import Scenario
from leasepm_core.deal.offer import Contract
from leasepm_core.lease.cycle import is_serviced
from leasepm_core.lease.stops import waiting_week, working_days
from leasepm_core.support.units import MONTHS_IN, number_text

from ..display.measures import is_round
from .draft import Draft, Rows, Wording
from .formal import (
    amount,
    day,
    hours,
    percent,
    span,
    weekdays,
)


def _pays(value: float, draft: Draft) -> str:
    """Who pays whom how much, for a sum that is positive from the lessee."""
    who = "The lessee pays the lessor" if value > 0 else "The lessor pays the lessee"
    return f"{who} {amount(abs(value), draft.code)}"


def lease(draft: Draft) -> Rows:
    """How long the terms run."""
    start = f", from {day(draft.start)}" if draft.start else ""
    text = f"These terms run for {span(draft.terms.lease_length)}{start}."
    if (terms := draft.terms).lease_gone and (terms.major_every or terms.overhaul_every):
        text += f" By then, the lease has run for {span(terms.lease_gone)}."
    return {"Lease": Wording(text)}


def machines(draft: Draft) -> Rows:
    """The clause on how many machines are leased."""
    if (count := draft.terms.machines) == 1:
        return {"Machines": Wording("There is one machine.", silent=True)}
    text = f"There are {number_text(count)} identical machines. Each clause holds for each of them."
    return {"Machines": Wording(text)}


def week(draft: Draft) -> Rows:
    """When the line works."""
    terms = draft.terms
    if terms.working_share == 1:
        return {"Working time": Wording("The line works round the clock, on every day.")}
    week = hours(terms.hours_per_week * MONTHS_IN["hours"])
    text = f"The line works {week} a week, {weekdays(working_days(terms))}."
    return {"Working time": Wording(f"{text} Only these hours are working time.")}


def _interval(terms: Scenario, period: float | None) -> str:
    on_calendar = terms.schedule == "calendar"
    if period is None:
        clock = "by the calendar" if on_calendar else "by its running time"
        return f"The lessor chooses when to service the machine, {clock}."
    if not is_serviced(terms, period):
        return "There is no scheduled service."
    if on_calendar:
        each = span(period).removeprefix("1 ")
        counted = "" if terms.interval_gone else ", counted from the start"
        return f"The lessor services the machine every {each}{counted}."
    weeks = period / MONTHS_IN["hours"] / terms.hours_per_week
    beside = f" (about {round(weeks):,} weeks of work)" if weeks >= 2 else ""
    return f"The lessor services the machine after every {hours(period)} of running time{beside}."


def _first_service(terms: Scenario, period: float | None) -> Wording:
    if not terms.interval_gone or (period is not None and not is_serviced(terms, period)):
        return Wording("The first interval counts from the start.", silent=True)
    return Wording(
        f"At the start, {hours(terms.interval_gone)} of running already count toward the first "
        "service. If that fills the interval, it is due at once."
    )


def _review(months: float | None) -> Wording:
    if months is None:
        return Wording("No such clause.", silent=True)
    return Wording(
        f"The longer interval is a trial. After {span(months)}, either side may return to today's "
        "interval and rent."
    )


def service(draft: Draft) -> Rows:
    """The interval, its review, when services are done, and any buffer."""
    terms, period, buffer = draft.terms, draft.contract.period, draft.contract.buffer
    apart = "outside working time" if terms.working_share < 1 else "when no output is needed"
    when = {
        0.0: "Services are done in working time, and stop the machine.",
        1.0: f"Services are done {apart}.",
    }.get(terms.pm_off_shift, f"{percent(terms.pm_off_shift)} of each service is done {apart}.")
    stock = Wording("The lessee chooses its buffer stock.", silent=True)
    if buffer is not None:
        kept = f"builds and keeps a buffer stock of {number_text(buffer, 6)} units"
        stock = Wording(f"The lessee {kept if buffer else 'keeps no buffer stock'}.")
    return {
        "Service": Wording(_interval(terms, period)),
        "Review": _review(draft.contract.review),
        "First service": _first_service(terms, period),
        "Service hours": Wording(
            when, silent=period is not None and not is_serviced(terms, period)
        ),
        "Buffer": stock,
    }


def rent(draft: Draft) -> Rows:
    """The rent, and a payment that is made once."""
    payment = draft.contract.payment
    monthly = f"{_pays(draft.terms.rent, draft)} a month{_for_each_machine(draft)}."
    once = f"{_pays(payment, draft)} once"
    if draft.terms.machines > 1:
        once += ", for all machines together"
    return {
        "Rent": Wording.if_any(draft.terms.rent, monthly),
        "Payment": Wording.if_any(payment, f"{once}, when these terms start."),
    }


def _for_each_machine(draft: Draft) -> str:
    return " for each machine" if draft.terms.machines > 1 else ""


def rent_rise(draft: Draft) -> Rows:
    """The rise at each anniversary."""
    rise = draft.terms.rent_rise
    moves = f"{'rises' if rise > 0 else 'falls'} by {percent(abs(rise))}"
    text = f"The rent {moves} at each anniversary of the lease."
    if rise and draft.terms.lease_gone:
        text += f" The next is {span(12 - draft.terms.lease_gone % 12)} after these terms start."
    return {"Rent rise": Wording.if_any(rise, text)}


def upfront(draft: Draft) -> Rows:
    """What is paid at signing."""
    paid = draft.terms.upfront
    text = f"{_pays(paid, draft)}{_for_each_machine(draft)} at the start."
    return {"Up-front payment": Wording.if_any(paid, text)}


def buyout(draft: Draft) -> Rows:
    """The price at which the machine can change hands."""
    price = draft.terms.buyout
    machine = "each machine" if draft.terms.machines > 1 else "the machine"
    text = f"At the end, the lessee may buy {machine} for {amount(price or 0.0, draft.code)}."
    return {"Buyout": Wording.if_any(price is not None, text)}


def _larger_service(terms: Scenario, name: str, every: float | None) -> Wording:
    if every is None:
        return Wording.if_any(False, "")
    if terms.schedule == "calendar":
        due = f"every {span(every).removeprefix('1 ')}"
    else:
        due = f"after every {hours(every)} of running time"
    return Wording(
        f"{name} falls due {due}, counted from the start of the lease. It takes the place of the "
        "nearest service."
    )


def major(draft: Draft) -> Rows:
    """How often there is a major service."""
    terms = draft.terms
    return {"Major service": _larger_service(terms, "A major service", terms.major_every)}


def overhaul(draft: Draft) -> Rows:
    """How often there is an overhaul."""
    terms = draft.terms
    return {"Overhaul": _larger_service(terms, "An overhaul", terms.overhaul_every)}


def fee(draft: Draft) -> Rows:
    """What is paid for each service."""
    each = draft.terms.pm_fee
    return {"Service fee": Wording.if_any(each, f"{_pays(-each, draft)} for each service.")}


def cover(draft: Draft) -> Rows:
    """When technicians work, and how soon they come."""
    terms = draft.terms
    always = terms.cover_days == 7 and terms.cover_hours == 24
    daily = hours(terms.cover_hours * MONTHS_IN["hours"])
    when = "round the clock" if terms.cover_hours == 24 else f"for {daily} a day"
    given = f"The lessor's technicians give cover {when}, {weekdays(terms.cover_days)}."
    if terms.response_time:
        clock = "" if always else " of cover"
        response = f"A repair starts within {hours(terms.response_time)}{clock} after a breakdown."
    else:
        response = f"A repair starts {'at once' if always else 'as soon as there is cover'}."
    silent = always and not terms.response_time
    return {"Cover": Wording(given, silent=silent), "Response": Wording(response, silent=silent)}


def loan(draft: Draft) -> Rows:
    """When a loan machine runs."""
    after = draft.terms.loan_after
    when = f"once a stop has lasted {hours(after)}" if after else "as soon as there is a breakdown"
    text = f"The lessor has a loan machine running, at its own cost, {when}."
    return {"Loan machine": Wording.if_any(after is not None, text)}


def penalties(draft: Draft) -> Rows:
    """The penalties for a breakdown and for a late repair."""
    terms = draft.terms

    def penalty(value: float, for_what: str) -> Wording:
        due = f"{amount(value, draft.code)} for each {for_what}"
        if terms.penalties_to_lessee:
            return Wording.if_any(value, f"The lessor pays the lessee {due}.")
        text = f"The lessor bears a penalty of {due}. It does not go to the lessee."
        return Wording.if_any(value, text)

    rate, limit = terms.late_repair_penalty, terms.repair_time_limit
    count = next((n for n in (1, 24, 730) if is_round(rate * n * MONTHS_IN["hours"], 5)), 1)
    each = hours(count * MONTHS_IN["hours"]).removeprefix("1 ")
    late = f"by which a stop passes {hours(limit)}" if limit else "of a stop"
    return {
        "Breakdowns": penalty(terms.failure_penalty, "breakdown"),
        "Late repairs": penalty(rate * count * MONTHS_IN["hours"], f"{each} {late}, pro rata"),
    }


def definitions(contracts: list[Contract]) -> dict[str, str]:
    """Each clock and measure that these contracts' clauses use."""
    leases = [Draft(contract).terms for contract in contracts]
    waits, loans = any(map(waiting_week, leases)), any(t.loan_after is not None for t in leases)
    runs = "the machine or a loan machine" if loans else "the machine"
    guaranteed = any(terms.uptime_target for terms in leases)
    terms_used = {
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
            f"The working time from a breakdown until {runs} "
            "runs again, any wait for a technician included.",
        ),
        "Uptime": (
            guaranteed,
            "The share of working time that is not downtime. The measuring periods run back to "
            "back from the start of these terms.",
        ),
    }
    calendar = {"Calendar": "Days, weeks, months and quarters are those of the calendar."}
    return {name: text for name, (used, text) in terms_used.items() if used} | calendar
