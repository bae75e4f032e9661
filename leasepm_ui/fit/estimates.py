"""What the statistics make of a log: the wear with its doubt, the two fits, and their pictures."""

import math

import numpy as np

from leasepm_core.lease.doubt import MOST_DOUBT
from leasepm_core.lease.parameters import Parameter
from leasepm_core.logs.estimate.cautions import FEWEST_FOR_WEAR, NO_WEAR_SHOWN
from leasepm_core.logs.estimate.comparison import compare_durations
from leasepm_core.logs.estimate.rates import rates_by_age
from leasepm_core.logs.estimate.result import Fit
from leasepm_core.logs.estimate.statistics import DurationFit
from leasepm_core.plain.doubts import WEAR
from leasepm_core.support.units import count_text, list_text, number_text

from ..display import show
from ..display.look import PERCENT, PLAIN, Look, Measure, word
from ..display.tables import Table
from ..inputs import controls
from . import charts
from .figures import HOURS
from .source import Log

_SHARE = Measure("%", 100, 2)
_RENEWAL = Parameter("Take a serviced machine as", "", key="renewal")
_FITS = {"perfect": "As new", "imperfect": "Partly renewed"}
_OWN_RATE = Parameter("Use the breakdown rate of", "", key="own_rate")
_WHOLE_FLEET = "fleet:"
_MOST_MACHINES = 2000


def chosen(log: Log, fit: Fit) -> Fit:
    """The user's choice of the two fits, or else the one that the log supports."""
    if not (fit.renewal and fit.perfect):
        return fit
    if fit.differences:
        return fit if fit.age_removed < 1 else fit.perfect
    imperfect = fit.renewal.rules_out_perfect if log.imperfect is None else log.imperfect
    return fit if imperfect else fit.perfect


def for_the_lease(log: Log, fit: Fit) -> Fit:
    """The fit of the one machine that the user chose, or else the fleet's."""
    if fit.differences and log.machine in fit.breakdowns_by_machine:
        return fit.for_machine(log.machine)
    return fit


def _interval(measure: Measure, ends: tuple[float, float]) -> str:
    low, high = (number_text(end * measure.scale, min(measure.digits, 3)) for end in ends)
    return f"{low} to {high}"


def wear_words(fit: Fit) -> str:
    """How the machine wears, as far as the log shows."""
    if not (wear := fit.posterior) or not fit.failures:
        return "The log says nothing about the wear"
    low, high = wear.shape / wear.shape_doubt, wear.shape * wear.shape_doubt
    if fit.findings.no_wear or fit.wear is None:
        return NO_WEAR_SHOWN
    grades = [(shape, name.lower()) for name, shape in WEAR.items() if shape > 1]
    ends = (min(grades, key=lambda grade: abs(math.log(grade[0] / end)))[1] for end in (low, high))
    return f"It wears {' to '.join(dict.fromkeys(ends))}"


def shape_range(fit: Fit) -> str:
    """Where the wear shape lies, four times in five."""
    if not (wear := fit.posterior):
        return ""
    doubt = wear.shape_doubt
    return Measure(digits=2 if doubt > 1.05 else 3).span(wear.shape / doubt, wear.shape * doubt)


def wear(fit: Fit) -> None:
    """The wear in words, its range, and what is taken as known."""
    if not (posterior := fit.posterior):
        return
    show.header(wear_words(fit))
    shapes = shape_range(fit)
    said = f"Four times in five, the wear shape is {shapes}; at 1, a service prevents nothing."
    if not fit.failures:
        said = f"With no breakdown of known age, we assume a wear shape of {shapes}."
    elif fit.failures < FEWEST_FOR_WEAR:
        said = (
            f"So few breakdowns cannot show wear, and the wear shape of {shapes} that we use is "
            "mostly an assumption."
        )
    if posterior.breakdowns_doubt == MOST_DOUBT:
        said += " The rate of breakdowns has the widest doubt that a lease can hold."
    does = "makes the machine as new"
    if fit.renewal:
        does = f"removes {_SHARE.text(fit.age_removed)} of the machine's age"
    show.caption(f"{said} That a service {does} is taken as known.")


def own_rate(log: Log, fit: Fit) -> None:
    """Say that the machines differ, if they do, and offer each one's own rate of breakdowns."""
    if not fit.differences:
        return

    def save(choice: str) -> None:
        log.machine = machines.get(choice, "")

    counts = fit.breakdowns_by_machine
    listed = sorted(counts, key=counts.__getitem__, reverse=True)[:_MOST_MACHINES]
    machines = {f"machine:{name}": name for name in listed}
    labels = {_WHOLE_FLEET: "The fleet's average machine"}
    for choice, name in machines.items():
        labels[choice] = f"{name} ({count_text(counts[name], 'breakdown')})"
    in_use = f"machine:{log.machine}" if log.machine in listed else _WHOLE_FLEET
    show.say(fit.findings.machines_differ)
    controls.pick(_OWN_RATE, in_use, labels, save, note="The wear shape stays the whole fleet's.")


def breakdown_rates(fit: Fit, look: Look) -> None:
    """How often the machines break down as the time since a service grows, and any cluster."""
    rates, ages = rates_by_age(fit), _ages(fit, look)
    if rates is None:
        return
    across = "Time since the last service" if fit.history.has_services else "Age"
    if fit.history.dated:
        up, months = "Breakdowns a year", 12.0
    else:
        up, months = "Breakdowns in 1,000 hours", 1000 / HOURS.scale
    figure = charts.breakdown_rates(rates, ages, (across, up), months)
    show.chart(figure, "The rate of breakdowns against the time since the last service")
    if fit.findings.early_breakdowns:
        show.note(fit.findings.early_breakdowns)
    if fit.differences:
        show.caption("The bars allow for each machine's own rate, since pooling them hides wear.")
    elif fit.wear and fit.failures >= FEWEST_FOR_WEAR:
        show.caption(
            f"The closest fit has the wear shape β {PLAIN.text(fit.wear.shape)} and the wear scale "
            f"θ {ages.text(fit.wear.scale)}. Their 95% intervals are "
            f"{_interval(Measure(digits=2), fit.wear.shape_interval)} and "
            f"{_interval(ages, fit.wear.scale_interval)}."
        )


def _ages(fit: Fit, look: Look) -> Measure:
    """A meter counts hours of running. A dated log's ages are on the calendar."""
    if fit.history.dated:
        return look.times(float(np.median(fit.history.cycle_lengths)))
    return HOURS


def more(log: Log, pair: Fit, fit: Fit, look: Look) -> None:
    """One fold for what a service renews and how long stops take. With no wear, it is no fold.

    `pair` holds the two fits that `chosen` chooses between, and `fit` is the one in use.
    """
    if not fit.wear:
        _durations(fit, look)
        return
    if not (fit.repair or fit.pm or (pair.renewal and not pair.differences)):
        return
    if place := show.opened_fold("What a service renews, and how long stops take"):
        with place:
            _both(log, pair, look)
            _durations(fit, look)


def _both(log: Log, fit: Fit, look: Look) -> None:
    """The fit with services that renew beside the one with their effectiveness, to choose from.

    Both pool the machines, so neither is shown where those differ.
    """
    renewal, perfect = fit.renewal, fit.perfect.wear if fit.perfect else None
    if not (renewal and perfect) or fit.differences:
        return

    def save(name: str) -> None:
        log.imperfect = name == "imperfect"

    share = f"{_SHARE.text(renewal.effectiveness)} ({_interval(_SHARE, renewal.interval)})"
    titles: list[tuple[str, Measure | None]] = [("After a service", None), ("Age removed", None)]
    titles += [("Wear shape", PLAIN), ("Wear scale", _ages(fit, look))]
    rows = [
        (_FITS["perfect"], PERCENT.text(1), perfect.shape, perfect.scale),
        (_FITS["imperfect"], share, renewal.wear.shape, renewal.wear.scale),
    ]
    verdict = "does not" if renewal.rules_out_perfect else "may well"
    show.say("", lead=f"A service {verdict} make the machine as new.")
    show.table(Table("The two fits", titles, rows))
    in_use = "imperfect" if chosen(log, fit) is fit else "perfect"
    controls.pick(_RENEWAL, in_use, _FITS, save, segments=True)


def _durations(fit: Fit, look: Look) -> None:
    """The stops' times against their fitted distributions."""
    history = fit.history
    stops = (("Repair", fit.repair, history.repair_times), ("Service", fit.pm, history.pm_times))
    for name, fitted, times in stops:
        if fitted and fitted.mean:
            figure = charts.durations(name, compare_durations(times, fitted), look)
            show.chart(figure, f"{name} times, in the log and fitted")
            show.caption(_family(fitted))


def _family(fitted: DurationFit) -> str:
    """Which distribution the times were given, and why."""
    name = word(fitted.distribution).capitalize()
    if fitted.distribution == "fixed" and not fitted.aic:
        return "The times hardly vary, so they are taken as fixed."
    if not fitted.aic:
        return f"{name} times are assumed, since the log has {count_text(fitted.count, 'time')}."
    said = f"{name} fits best, with a spread of {number_text(fitted.cv, 2)}."
    best = fitted.aic[fitted.distribution]
    close = [
        word(k) for k, aic in fitted.aic.items() if k != fitted.distribution and aic < best + 2
    ]
    return f"{said} About as good: {list_text(close)}." if close else said
