"""The lesson's five steps. They use the paper's example, and never touch the user's scenario."""

import streamlit as st

from leasepm_core import Scenario, lesson
from leasepm_core.ageing import intensity_path
from leasepm_core.units import MONTHS_IN, number_text

from .. import cached
from ..display import show
from ..display.look import STOCK, Look
from ..display.style import Figure
from ..display.words import extra_words, policy_words
from ..negotiate import words as deal_words
from ..negotiate.charts import sides
from ..optimum.charts import cost_against_period
from . import charts

EXAMPLE, LOOK = Scenario(), Look()
_DAY, _HOUR = MONTHS_IN["days"], MONTHS_IN["hours"]


def _picture(figure: Figure, alt: str) -> None:
    show.chart(charts.projected(figure), alt)


def _equation(latex: str, words: str) -> None:
    with st.expander("The equation"):
        st.latex(latex)
        show.say(words)


@st.fragment
def wear() -> None:
    """Step 1."""
    show.header("1. A machine wears")
    show.say(
        "The longer it runs, the more often it fails. A minimal repair gets it going again but "
        "leaves it as worn as it was, so the curve goes on climbing. Only a preventive maintenance "
        "(PM) visit makes it as new."
    )
    left, right = st.columns(2, gap="large")
    shape = left.slider("Wear shape β (1 is no wear)", 1.0, 3.0, 2.0, 0.1, "%.1f")
    period = right.slider("Days between PMs", 3, 30, 15) * _DAY
    machine = EXAMPLE.replace(weibull_shape=shape, pm_mean=0, lease_length=2)
    paths = (intensity_path(machine, each) for each in (period, machine.lease_length))
    _picture(
        charts.wear(next(paths), next(paths), LOOK), "The failure intensity, with and without PMs"
    )
    rates = (lesson.failures_a_month(machine, each) for each in (period, machine.lease_length))
    show.say(
        "With these PMs it fails {} times a month. With none in these two months, {} times.".format(
            *map(number_text, rates)
        )
    )
    _equation(
        r"\Lambda(t) = \left(\frac{t}{\theta}\right)^{\beta} \qquad \lambda(t) = \Lambda'(t)",
        "Λ(t) is the number of failures expected by age t, and λ is the curve above. The scale θ "
        "is the age by which one failure is expected.",
    )


@st.fragment
def buffer() -> None:
    """Step 2."""
    show.header("2. A buffer keeps the line going")
    show.say(
        "The machine makes a little more than the line needs, and the extra fills a buffer. "
        "Repairs nibble at it. During the PM the line lives on it, and once it is empty, sales "
        "are lost. More stock means fewer shortages, but costs money to hold."
    )
    left, right = st.columns(2, gap="large")
    stock = left.slider("Buffer S (units)", 200, 3400, 1200, 100)
    hours = right.slider("Hours that this PM takes", 5, 100, 45, 5)
    cycle = lesson.one_cycle(EXAMPLE, 15 * _DAY, stock, hours * _HOUR)
    _picture(charts.cycle(cycle, (20 * _DAY, 3400), LOOK), "The stock through one cycle")
    outcome = f"{STOCK.text(cycle.lost)} are lost" if cycle.lost else "nothing is lost"
    show.say(f"The stock lasts {LOOK.time(cycle.cover)} into the PM, so {outcome}.")
    _equation(
        r"R = S - \Lambda(T)\,\alpha\,\mathrm{MTTR} \qquad "
        r"\text{lost} = \alpha\,(Z - R/\alpha)^{+}",
        "R is what the repairs leave of the buffer S. The line takes α units a month, a repair "
        "lasts MTTR on average, and the PM lasts Z.",
    )


@st.fragment
def conflict() -> None:
    """Step 3."""
    show.header("3. The two sides want different periods")
    show.say(
        "The lessor owns the machine and pays for repairs, so it likes frequent PMs, which keep "
        "failures rare. The lessee runs the line. Each PM stops it, and short periods leave no "
        "time to fill the buffer, so it likes long ones."
    )
    policy = cached.evaluate(EXAMPLE, st.slider("Period T (days)", 2, 60, 4) * _DAY)
    curve = cached.cost_curve(EXAMPLE, cached.solve(EXAMPLE, None), ())
    _picture(charts.two_sides(curve, policy, LOOK), "Each side's cost against the period")
    show.say(
        f"Over five years the lessor pays {LOOK.money(policy.lessor_cost)} and the lessee "
        f"{LOOK.money(policy.lessee_cost)}."
    )
    _equation(
        r"\begin{aligned}\text{lessor} &= n\,(C_f\,\Lambda(T) + a + b\,\lambda(T) + "
        r"\text{penalties})\\ \text{lessee} &= n\,(h \cdot \text{stock held} + \pi \cdot "
        r"\text{units lost})\end{aligned}",
        "The lease has n cycles. A repair costs Cf, and a PM a + b·λ(T). Holding a unit for a "
        "month costs h, and losing one costs π.",
    )


@st.fragment
def guess() -> None:
    """Step 4."""
    show.header("4. Guess the best period")
    show.say("Which period makes the sum of the two costs smallest? Guess, then look.")
    left, right = st.columns([3, 1], gap="large", vertical_alignment="center")
    policy = cached.evaluate(
        EXAMPLE, left.slider("Your guess (days)", 2.0, 60.0, 20.0, 0.5, "%g") * _DAY
    )
    best = cached.solve(EXAMPLE, None)
    curve = cached.cost_curve(EXAMPLE, best, ())
    words = f"Your guess costs {LOOK.money(policy.total_cost)} in total"
    if right.toggle("Show the optimum"):
        near = cached.near_best(EXAMPLE, best.joint)
        _picture(cost_against_period(curve, best, near, policy, LOOK), "The total and its optimum")
        show.say(
            f"{words}, {extra_words(policy, best.joint, LOOK)}. The optimum is "
            f"{policy_words(best.joint, LOOK)}, at {LOOK.money(best.joint.total_cost)}."
        )
    else:
        _picture(charts.two_sides(curve, policy, LOOK), "Each side's cost at your guess")
        show.say(f"{words}.")
    _equation(
        r"\min_{T}\ \text{lessor}(T) + \min_{D \le S \le \omega T} \text{lessee}(T, S)",
        "The buffer must cover what repairs take, D, and cannot pass what the machine can build "
        "in one period, ωT.",
    )


@st.fragment
def payment() -> None:
    """Step 5."""
    deal = cached.negotiate(EXAMPLE)
    show.header("5. The best policy still needs a payment")
    show.say(
        f"Left alone, the lessor would maintain every {LOOK.time(deal.status_quo.period)}. The "
        "joint policy costs far less in total, but more for the lessor, who would refuse it. So "
        "the lessee must share its saving."
    )
    amount = st.slider("The lessee pays the lessor ($)", 0, 800_000, 0, 10_000, "%,d")
    before = deal.status_quo.lessor_cost, deal.status_quo.lessee_cost
    rows = [("Lessor alone", before), ("Joint policy, with the payment", deal.after(amount))]
    _picture(sides(rows, LOOK), "Each side's cost before and after the deal")
    lessor, lessee = deal.savings(deal.after(amount))
    verdict = (
        "Both sign."
        if min(lessor, lessee) >= 0
        else f"The {'lessor' if lessor < 0 else 'lessee'} refuses."
    )
    show.say(
        f"The lessor {deal_words.gains(lessor, LOOK)} and the lessee "
        f"{deal_words.gains(lessee, LOOK)}.",
        lead=verdict,
    )
    _equation(
        r"\text{lessor's added cost} \le \text{payment} \le \text{lessee's saving}",
        f"Here that is from {LOOK.money(deal.min_payment)} to {LOOK.money(deal.max_payment)}. The "
        f"Nash bargain splits the gain evenly, at {LOOK.money(deal.payment)}.",
    )
