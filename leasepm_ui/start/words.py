"""What was understood, in a paragraph, and the advice in sentences and tables."""

from collections.abc import Mapping

from leasepm_core import Policy, Scenario
from leasepm_core.advice.curves import CALENDAR
from leasepm_core.lease.consistency import idle_terms
from leasepm_core.lease.scenario import PARAMETERS
from leasepm_core.plain.advice import Advice, Check, Option
from leasepm_core.plain.guesses import Guess
from leasepm_core.plain.lease import unasked_terms
from leasepm_core.plain.questions import OF_VALUE, Answers
from leasepm_core.support.units import number_text, percent_text

from ..display.look import Look, Measure, word
from ..display.tables import Amount, Cell, Table
from ..display.words import period_words
from .form import choice_words


class _Said:
    """The answers as phrases. One that is zero or not given is empty."""

    def __init__(self, answers: Answers, look: Look) -> None:
        self.answers, self.look = answers, look

    def __getitem__(self, name: str) -> str:
        number, unit = self.answers[name].number, self.answers[name].unit
        if not number:
            return ""
        if unit.startswith("{money}"):
            return self.look.money(number) + unit.removeprefix("{money}")
        return Measure(unit, digits=4).text(number).replace(" %", "%")

    def either(self, name: str, given: str, absent: str = "") -> str:
        """One of two phrases, whose `{name}` stands for an answer."""
        return (given if self[name] else absent).format_map(self)


def read_back(answers: Answers, scenario: Scenario, look: Look) -> str:
    """The lease as it was understood, with what is absent from it."""
    said = _Said(answers, look)
    wear = choice_words("wear", scenario.weibull_shape, look).lower()
    spread = f"{word(scenario.repair_dist)}, varying by {number_text(scenario.repair_duration.cv)}"
    when = {0.0: "in working hours", 1.0: "outside working hours"}.get(
        scenario.pm_off_shift, f"({percent_text(scenario.pm_off_shift)} outside working hours)"
    )
    takes = "always {repair_time}" if scenario.repair_dist == "fixed" else "about {repair_time}"
    takes += f" ({spread})" * (scenario.repair_dist != "fixed")
    worth = " is worth {value} and" * (answers["holding"].unit == OF_VALUE)
    parts = [
        said.either("rent", "The lease runs {length} at {rent}.", "The lease runs {length}."),
        said.either("hours", " The line works {hours} a week.", " The line works all hours."),
        f" The machine can make {said['capacity'].replace(' ', ' parts ', 1)},",
        f" and {said['demand']} are needed.",
        said.either("interval", " Serviced every {interval},", " With no service,"),
        f" it has {said['breakdowns'].replace(' a ', ' breakdowns a ')}, and it wears {wear}.",
        said.either("repair_time", f" A repair takes {takes}", " A repair takes no time"),
        said.either("repair_cost", " and costs {repair_cost}.", " and costs nothing."),
        said.either(
            "service_time", " A service takes {service_time} " + when, " A service takes no time"
        ),
        said.either("service_cost", " and costs {service_cost}.", " and costs nothing."),
        said.either(
            "holding", f" A part{worth} costs {{holding}} to hold;", " Stock is free to hold;"
        ),
        said.either(
            "shortage", " a missing one costs {shortage}.", " a missing part costs nothing."
        ),
        "" if scenario.max_buffer is None else f" The store holds {said['store'] or 'nothing'}.",
        _guarantee(said, scenario, look),
        _penalties(said, scenario),
    ]
    return "".join(parts).replace(" 1 breakdowns", " 1 breakdown")


def _guarantee(said: _Said, scenario: Scenario, look: Look) -> str:
    if not scenario.uptime_target:
        return " There is no uptime guarantee."
    window = choice_words("window", scenario.uptime_window, look).lower()
    counted = ", services counted" * scenario.uptime_counts_pm
    credit = said.either(
        "credit",
        ", and credits {credit} of the rent for each point short, up to "
        f"{percent_text(scenario.uptime_credit_cap, 4)}.",
        ", with no credit for a miss.",
    )
    return f" The lessor guarantees {said['uptime']} uptime {window}{counted}{credit}"


def _penalties(said: _Said, scenario: Scenario) -> str:
    late = said.either("late_after", "once a repair passes {late_after}", "during repairs")
    paid = [
        said.either("late_penalty", "{late_penalty} " + late),
        said.either("failure_penalty", "{failure_penalty} for each breakdown"),
    ]
    if not any(paid):
        return " There are no penalties."
    to = "the lessee " * scenario.penalties_to_lessee
    return f" The lessor pays {to}{', and '.join(filter(None, paid))}."


def other_terms(scenario: Scenario, look: Look) -> str:
    """The terms of the link that the form has no place for, if any."""
    terms = [
        f"{PARAMETERS[key].label}: {look.input_text(PARAMETERS[key], getattr(scenario, key), 4)}"
        for key in unasked_terms(scenario)
    ]
    return "; ".join(terms)


def check_words(check: Check) -> str:
    """The plant's breakdowns beside those stated."""
    simulated = Measure(error=check.error).text(check.simulated)
    found = f"With today's service the model gives {simulated}"
    stated = number_text(check.stated)
    if check.agrees:
        return f"{found} breakdowns a year, against the {stated} stated."
    return (
        f"{found} breakdowns a year, not the {stated} stated. Those are for whole intervals "
        "between services, and this lease ends part of the way through one."
    )


def doubts(scenario: Scenario, advice: Advice) -> list[str]:
    """What is left out of the answers and decides the result."""
    found, best = idle_terms(scenario), advice.best.policy
    if advice.move.worthwhile and not best.visits:
        found.append(
            "This puts no price on safety, or on the state in which the machine goes back."
        )
    if best.at_edge:
        found.append(
            "Services are so cheap that more always pays, so this is only the shortest interval "
            "that we try. Check what a service costs and takes."
        )
    promises = scenario.uptime_target or scenario.late_repair_penalty
    if promises and not scenario.repair_mean:
        found.append("Repairs take no time, so none can break a promise. Enter how long they take.")
    elif promises and not scenario.repair_duration.cv:
        found.append(
            "Every repair takes the same time, and it is the long ones that break a promise. "
            "Enter how much they vary."
        )
    if scenario.shortage_cost and not scenario.holding_cost and scenario.max_buffer is None:
        found.append("Stock is free and has no limit. Enter what holding it costs, or the store.")
    return found


def interval_words(scenario: Scenario, policy: Policy, look: Look) -> str:
    """How often the machine is serviced."""
    if not policy.visits:
        return "never"
    words = period_words(scenario, policy.period, look).removesuffix(" by the calendar")
    return f"every {words.removeprefix('1 ')}"


def headline(scenario: Scenario, advice: Advice, look: Look, *, today_given: bool) -> str:
    """The answer. It claims no saving against an interval that we filled in."""
    best, move = advice.best.policy, advice.move
    if best.at_edge:
        return "No best interval: shorter is always cheaper"
    if not today_given:
        return (
            f"Service {interval_words(scenario, best, look)}" if best.visits else "No service pays"
        )
    if not move.worthwhile:
        return "Keep today's service: no change is worth it"
    act = f"Service {interval_words(scenario, best, look)}" if best.visits else "Stop servicing"
    return f"{act}, and save {look.money(move.gain, move.gain_error)}"


def options_table(scenario: Scenario, advice: Advice, look: Look) -> Table:
    """Today's service beside the best."""

    def row(name: str, option: Option) -> list[Cell | Amount]:
        policy, price = option.policy, option.guarantee
        cells: list[Cell | Amount] = [
            name,
            f"{policy.visits:,.0f}",
            number_text(look.stock(policy).known(policy.buffer)),
            Amount(policy.total_cost, look.costs_of(policy)),
        ]
        if price:
            cells.append(Amount(price.credits.value, look.costs(price.credits.error)))
            cells.append(Amount(price.missed.value, Measure("%", 100, error=price.missed.error)))
        return cells

    rows = [
        row(f"{name}: {interval_words(scenario, option.policy, look)}", option)
        for name, option in (("Today", advice.today), ("Best", advice.best))
    ]
    if plain := advice.plain:
        names = {months: name.lower() for name, months in CALENDAR.items()}
        rows.append(row(f"Or {names[plain.policy.period]}", plain))
    titles = ("Service", "Visits", "Buffer", "Total", "Credits", "Windows missed")
    return Table("Today and the best", [(title, None) for title in titles[: len(rows[0])]], rows)


def guesses_table(scenario: Scenario, guesses: Mapping[float, Guess], look: Look) -> Table:
    """What each choice of wear would advise, and what following ours would then waste."""
    rows: list[list[Cell | Amount]] = [
        [
            choice_words("wear", shape, look),
            interval_words(scenario, guess.best, look),
            number_text(look.stock(guess.best).known(guess.best.buffer)),
            "your guess"
            if shape == scenario.weibull_shape
            else Amount(guess.regret, look.costs_of(guess.advised)),
        ]
        for shape, guess in guesses.items()
    ]
    titles = ("If it really wears", "Best service", "Buffer", "A wrong guess costs")
    return Table("If the wear is different", [(title, None) for title in titles], rows)
