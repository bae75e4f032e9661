"""The uptime guarantee and the right to leave, each shape in a contract's words."""

import math

from leasepm_core import Scenario
from leasepm_core.support.units import number_text

from .draft import Draft, Rows, Wording
from .formal import hours, percent, span

_WINDOWS = {"1 week": "week", "1 month": "month", "3 months": "quarter", "12 months": "year"}
_A_POINT = 0.01


def _window(terms: Scenario, ending: str = "") -> str:
    length = span(terms.uptime_window)
    return _WINDOWS[length] + ending if length in _WINDOWS else f"period{ending} of {length}"


def _rent(terms: Scenario) -> str:
    return f"the {_WINDOWS.get(span(terms.uptime_window), 'period')}'s rent"


def _promise(terms: Scenario) -> str:
    if terms.uptime_target == 1:
        promise = f"All downtime counts against the lessor, {_window(terms)} by {_window(terms)}."
    else:
        promise = f"Uptime is at least {percent(terms.uptime_target)} in each {_window(terms)}."
    if terms.machines == 1:
        return promise
    if terms.uptime_pooled:
        return f"{promise} It is the mean over all machines, and credits are on their whole rent."
    return f"{promise} Each machine's uptime and credits are its own."


def _downtime(terms: Scenario) -> str:
    services = "So do services in working time." if terms.uptime_counts_pm else "Services do not."
    grace = f", but for the first {hours(terms.uptime_grace).removeprefix('1 ')} of each"
    return f"Stops count as downtime{grace if terms.uptime_grace else ''}. {services}"


def _share(level: float, step: float, credit: float) -> str:
    short = "of downtime" if level == 1 else f"below {percent(level)}"
    if not credit:
        return percent(step)
    by_the_point = f"{percent(credit)} for each point {short}"
    return f"{percent(step)}, plus {by_the_point}" if step else by_the_point


def _single_row(terms: Scenario) -> str:
    target, step, credit = terms.uptime_target, terms.uptime_step, terms.uptime_credit
    window = _window(terms)
    if math.isclose(credit, _A_POINT) and math.isclose(step, 1 - target, abs_tol=1e-12):
        if target == 1:
            return "No rent is due for time down."
        return f"In a {window} below {percent(target)}, no rent is due for any of the time down."
    if math.isclose(credit, _A_POINT) and not step:
        return f"No rent is due for time down beyond {percent(1 - target)} of the working time."
    missed = "with any downtime" if target == 1 else f"below {percent(target)}"
    point = "percentage point " + ("of downtime" if target == 1 else "short")
    slope = f"for each {point}, pro rata"
    if not step:
        return f"The lessor credits {percent(credit)} of {_rent(terms)} {slope}."
    further = f", plus {percent(credit)} {slope}" if credit else ""
    return f"In a {window} {missed}, the lessor credits {percent(step)} of its rent{further}."


def _credits(terms: Scenario) -> Wording:
    rows = ((terms.uptime_target, terms.uptime_step, terms.uptime_credit), *terms.uptime_tiers)
    cap = terms.uptime_credit_cap
    if not (cap and any(step or credit for _, step, credit in rows)):
        return Wording("No credit is due for a shortfall.")
    most = max(step + 100 * credit * level for level, step, credit in rows)
    limit = ""
    if cap != 1 or most > 1 + 1e-9:
        limit = f" The credit is at most {percent(cap)} of {_rent(terms)}."
    if len(rows) == 1:
        return Wording(_single_row(terms) + limit)
    pro_rata = ", and points count pro rata" if any(row[2] for row in rows) else ""
    text = (
        f"The lessor credits a share of {_rent(terms)}. Of the rows that apply, only the one "
        f"for the lowest uptime counts{pro_rata}.{limit}"
    )
    lines = [(f"Below {percent(row[0])}", _share(*row)) for row in rows]
    return Wording(text, (("Uptime", "Credit"), *lines))


def uptime(draft: Draft) -> Rows:
    """The promise, what counts against it, the credits and the bonus."""
    terms = draft.terms
    target = terms.uptime_target
    bonus = (
        f"The lessee pays a further {percent(terms.uptime_bonus)} of {_rent(terms)} "
        f"for each percentage point above {percent(target)}, pro rata."
    )
    return {
        "Guarantee": Wording.if_any(target, _promise(terms)),
        "Downtime": Wording.if_any(target, _downtime(terms)),
        "Credits": _credits(terms) if target else Wording.if_any(False, ""),
        "Bonus": Wording.if_any(terms.uptime_bonus and terms.uses("uptime_bonus"), bonus),
    }


def right_to_leave(draft: Draft) -> Rows:
    """The clause on the lessee's right to leave after the guarantee is missed."""
    terms = draft.terms
    misses, among = map(number_text, (terms.exit_misses, terms.exit_windows))
    when = f"{misses} of any {among} {_window(terms, 's')} in a row"
    if misses == among:
        when = f"any {_window(terms)}" if misses == "1" else when.partition(" of any ")[2]
    alone = terms.machines > 1 and not terms.uptime_pooled
    what = "a machine's lease if its" if alone else "the lease if the"
    text = f"The lessee may end {what} guarantee is missed in {when}."
    return {"Right to leave": Wording.if_any(terms.exit_misses and terms.uptime_target, text)}
