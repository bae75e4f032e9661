"""The step on uncertain inputs. The paper has none, so it simulates the press of the presets."""

from functools import lru_cache

import numpy as np
import streamlit as st

from leasepm_core import Scenario
from leasepm_core.deal.settlement import Settlement, advised
from leasepm_core.lease.doubt import UNKNOWN_WEAR, Z_90, counted_doubt, spread_of
from leasepm_core.plain.doubts import known_running_time
from leasepm_core.support.arrays import Array

from .. import frame
from ..display import show
from ..display.look import Look
from ..display.wording import every_words
from ..inputs.presets import PRESETS
from . import charts
from .lesson import Picture, equation

_PRESS = PRESETS["Press with a guarantee"]
_TODAY, _A_YEAR = _PRESS.number("offer_period"), _PRESS.number("stated_breakdowns")


def press_after(breakdowns: int) -> Scenario:
    """The press, with the doubt that so many logged breakdowns leave of “Don't know”.

    Each adds about one to the precision of the shape's logarithm.
    """
    precision = spread_of(UNKNOWN_WEAR["weibull_shape_doubt"]) ** -2 + breakdowns
    return _PRESS.scenario.replace(
        weibull_shape_doubt=float(np.exp(Z_90 / np.sqrt(precision))),
        breakdowns_doubt=counted_doubt(breakdowns),
        breakdowns_age=known_running_time(_PRESS.scenario, _TODAY, _A_YEAR / 12),
    )


@lru_cache(maxsize=64)
def _deal(breakdowns: int) -> tuple[Settlement, Array]:
    """The deal that Negotiate would advise, and its saving in each equally likely case."""
    press = press_after(breakdowns)
    deal = advised(press, _TODAY)
    saved = deal.by_world()
    return deal, saved["lessor"] + saved["lessee"]


def doubt() -> Picture:
    """Step 6: a longer record of breakdowns narrows the range of a saving."""
    show.title("6. A saving can be a bet")
    show.say(
        "Nobody knows exactly how a machine wears. This press is serviced quarterly, and its "
        "short record fits many rates of wear. The advice is the best on average over them."
    )
    breakdowns = st.slider("Breakdowns on record (it has 5 a year)", 5, 150, 15, 5)
    frame.need_plant()
    press, (deal, gains) = press_after(breakdowns), _deal(breakdowns)
    look = Look.of_lease(press, _PRESS.text("currency"))
    costs = deal.proposal.costs
    period, saving = costs.after.period, look.about(costs.gain, deal.gain_range, costs.gain_error)
    show.say(
        f"A service {every_words(press, period, look)} saves {saving}. The chance that it loses "
        f"money is {np.mean(gains < 0):.0%}.",
        lead="Safe for both." if deal.safe_prices else "A bet.",
    )
    show.say(
        "The record says nothing of ages that the machine never reached. So LeasePM lengthens an "
        "interval by at most a quarter, and calls that a trial.",
        lead="A longer interval is never called safe.",
    )
    equation(
        r"\text{truth} = \text{stated} \times f^{\,z/1.28} \qquad f \approx e^{1.28/\sqrt{n}}",
        "With n breakdowns on record and z a standard normal, the truth is within the factor f "
        "four times in five. A deal is safe if at some rent each side gains nine times in ten. "
        "This is uncertainty about the machine; the luck of one lease comes on top.",
    )
    return charts.gains(gains, look), "The chance of each saving, given the record"
