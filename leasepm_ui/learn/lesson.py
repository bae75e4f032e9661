"""How a step is laid out, and the five steps on the paper's example. None edits the lease."""

from collections.abc import Callable
from pathlib import Path

import streamlit as st

from leasepm_core import Scenario
from leasepm_core.advice.ageing import intensity_path
from leasepm_core.formulas import lesson
from leasepm_core.support.units import MONTHS_IN, number_text

from .. import cached
from ..display import show
from ..display.charts import cost_against_period, sides
from ..display.look import STOCK, Look
from ..display.style import Figure
from ..display.wording import extra_words, gains, policy_words
from ..state import session
from . import charts

Picture = tuple[Figure, str]
EXAMPLE, LOOK = Scenario(), Look.of_lease(Scenario())
_STYLE = Path(__file__).with_suffix(".css").read_text("utf-8")
_HOUR = MONTHS_IN["hours"]
_INTERVAL = "Service interval T (months)"


def style() -> None:
    """Add the lesson's style, with type that can be read from the back of a room."""
    st.html(f"<style>{_STYLE}</style>")


@st.fragment
def step(words: Callable[[], Picture], following: str) -> None:
    """A step's words and sliders, the way to the `following` one, and beside them its picture."""
    left, right = st.columns([2, 3], gap="large")
    with left:
        figure, alt = words()
        with st.container(horizontal=True, vertical_alignment="center", key="onward"):
            goes_on = st.button("Next", type="primary")
            goes_to_exercises = st.button("Try the exercises", type="tertiary")
    if goes_on or goes_to_exercises:
        session.change({"lesson": following if goes_on else "exercises"})
        st.rerun()
    with right, st.container(key="picture"):
        show.chart(charts.projected(figure), alt, height="stretch")


def equation(latex: str, words: str) -> None:
    """A formula and its symbols, folded away."""
    with st.expander("The equation"):
        st.latex(latex)
        show.say(words)


def wear() -> Picture:
    """Step 1: breakdowns grow with age, and a service undoes that."""
    show.title("1. A machine wears")
    show.say(
        "The longer it runs, the more often it breaks down. A repair leaves it as worn as it was. "
        "Only a service (preventive maintenance, or PM) makes it as good as new."
    )
    shape = st.slider("Wear shape β (1 is no wear)", 1.0, 3.0, 2.0, 0.1, "%.1f")
    period = st.slider(_INTERVAL, 0.1, 1.0, 0.5, 0.05)
    machine = EXAMPLE.replace(weibull_shape=shape, pm_mean=0, lease_length=2)
    never = machine.lease_length
    figure = charts.wear(intensity_path(machine, period), intensity_path(machine, never), LOOK)
    picture = figure, "The rate of breakdowns, with and without services"
    serviced = number_text(lesson.failures_a_month(machine, period))
    neglected = number_text(lesson.failures_a_month(machine, never))
    show.say(
        f"With these services it breaks down {serviced} times a month. With none in these two "
        f"months, it breaks down {neglected} times a month."
    )
    equation(
        r"\Lambda(t) = \left(\frac{t}{\theta}\right)^{\beta} \qquad \lambda(t) = \Lambda'(t)",
        "Λ(t) is the number of breakdowns expected by age t, and λ is the curve in the chart. The "
        "wear scale θ is the age by which one breakdown is expected.",
    )
    return picture


def buffer() -> Picture:
    """Step 2: the stock through one service cycle."""
    show.title("2. A buffer keeps the line going")
    show.say(
        "Spare output fills a buffer (a safety stock), which feeds the line during repairs and "
        "services. Once it is empty, sales are lost. But holding stock costs money."
    )
    stock = st.slider("Buffer S (units)", 200, 3400, 1200, 100)
    hours = st.slider("Service time (hours)", 5, 100, 45, 5)
    cycle = lesson.one_cycle(EXAMPLE, 0.5, stock, hours * _HOUR)
    picture = (charts.cycle(cycle, (0.67, 3400), LOOK), "The stock through one cycle")
    outcome = f"{STOCK.text(cycle.lost)} are lost" if cycle.lost else "nothing is lost"
    show.say(f"The stock lasts {Look().time(cycle.cover)} into the service, so {outcome}.")
    equation(
        r"R = S - \Lambda(T)\,\alpha\,\mathrm{MTTR} \qquad "
        r"\text{lost} = \alpha\,(Z - R/\alpha)^{+}",
        "R is what the repairs leave of the buffer S. The line takes α units a month, a repair "
        "lasts MTTR on average, and the service lasts Z.",
    )
    return picture


def conflict() -> Picture:
    """Step 3: each side's cost against the interval."""
    show.title("3. The two sides want different intervals")
    show.say(
        "The lessor pays for repairs, so it wants frequent services. The lessee runs the line, "
        "which each service stops, so it wants few."
    )
    policy = cached.evaluate(EXAMPLE, st.slider(_INTERVAL, 0.05, 2.0, 0.15, 0.05))
    curve = cached.cost_curve(EXAMPLE, cached.solve(EXAMPLE, None), ())
    picture = (charts.two_sides(curve, policy, LOOK), "Each side's cost against the interval")
    show.say(
        f"Over five years the lessor pays {LOOK.money(policy.lessor_cost)} and the lessee "
        f"{LOOK.money(policy.lessee_cost)}."
    )
    equation(
        r"\begin{aligned}\text{lessor} &= n\,(C_f\,\Lambda(T) + a + b\,\lambda(T) + "
        r"\text{penalties})\\ \text{lessee} &= n\,(h \cdot \text{stock held} + \pi \cdot "
        r"\text{units lost})\end{aligned}",
        "The lease has n cycles. A repair costs Cf, and a service a + b·λ(T). Holding a unit for a "
        "month costs h, and losing one costs π.",
    )
    return picture


def guess() -> Picture:
    """Step 4: the student's guess against the optimum."""
    show.title("4. Guess the best interval")
    show.say("Which interval makes the sum of the two costs smallest? Guess, then look.")
    policy = cached.evaluate(EXAMPLE, st.slider("Your guess (months)", 0.06, 2.0, 0.7, 0.02))
    best = cached.solve(EXAMPLE, None)
    curve = cached.cost_curve(EXAMPLE, best, ())
    words = f"Your guess costs {LOOK.money(policy.total_cost)} in total"
    if st.toggle("Show the optimum"):
        extra = extra_words(cached.against(EXAMPLE, policy, best.joint), LOOK)
        near = [cached.near_best(EXAMPLE, best.joint)]
        picture = (
            cost_against_period(EXAMPLE, curve, best, near, policy, LOOK),
            "The total and its optimum",
        )
        show.say(
            f"{words}, {extra}. The optimum is "
            f"{policy_words(best.joint, LOOK)}, at {LOOK.money(best.joint.total_cost)}."
        )
    else:
        picture = (charts.two_sides(curve, policy, LOOK), "Each side's cost at your guess")
        show.say(f"{words}.")
    equation(
        r"\min_{T}\ \text{lessor}(T) + \min_{D \le S \le \omega T} \text{lessee}(T, S)",
        "The buffer must cover what repairs take, D, and cannot pass what the machine can build "
        "in one interval, ωT.",
    )
    return picture


def payment() -> Picture:
    """Step 5: the payments at which both sides gain."""
    deal = cached.negotiate(EXAMPLE)
    show.title("5. The best policy still needs a payment")
    show.say(
        f"Left alone, the lessor would service every {LOOK.period(deal.status_quo.period)}. "
        "The joint best costs it more, so the lessee must share its saving."
    )
    amount = st.slider("The lessee pays the lessor ($)", 0, 800_000, 0, 10_000, "%,d")
    before = deal.status_quo.lessor_cost, deal.status_quo.lessee_cost
    rows = [("Lessor alone", before), ("Joint best, with the payment", deal.after(amount))]
    picture = (sides(rows, LOOK), "Each side's cost before and after the deal")
    lessor, lessee = deal.savings(deal.after(amount))
    verdict = "Both sign."
    if lessor < 0:
        verdict = "The lessor refuses."
    elif lessee < 0:
        verdict = "The lessee refuses."
    show.say(
        f"The lessor {gains(lessor, LOOK)} and the lessee {gains(lessee, LOOK)}.",
        lead=verdict,
    )
    equation(
        r"\text{lessor's added cost} \le \text{payment} \le \text{lessee's saving}",
        f"Here that is from {LOOK.money(deal.min_payment)} to {LOOK.money(deal.max_payment)}. A "
        f"payment of {LOOK.money(deal.payment)} splits the saving evenly (the Nash bargain).",
    )
    return picture
