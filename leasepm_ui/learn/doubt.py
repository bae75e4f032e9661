"""The step on doubt. The paper has none, so it is on the press and the real line."""

from functools import lru_cache

import numpy as np
import streamlit as st

from leasepm_core import Scenario, negotiate
from leasepm_core.advice.doubt import savings_by_world
from leasepm_core.deal.negotiation import Deal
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
def _deal(breakdowns: int) -> tuple[Deal, Array]:
    """The move from today to the best policy, and its gain in each world."""
    press = press_after(breakdowns)
    deal = negotiate(press, period=_TODAY)
    before, after = ((press, each.period, each.buffer) for each in (deal.status_quo, deal.joint))
    return deal, savings_by_world(before, after).gain


def doubt() -> Picture:
    """Step 6."""
    show.title("6. A saving can be a bet")
    show.say(
        "Nobody knows β or θ. This press is serviced quarterly, and a few failures fit many "
        "machines. The advice is the best on average over them."
    )
    breakdowns = st.slider("Failures on record (it has 5 a year)", 5, 150, 15, 5)
    frame.need_plant()
    press, (deal, gains) = press_after(breakdowns), _deal(breakdowns)
    look = Look.of_lease(press, _PRESS.text("currency"))
    saving = look.about(deal.gain, deal.gain_range, deal.gain_error)
    show.say(
        f"A PM {every_words(press, deal.joint.period, look)} saves {saving}, and loses on "
        f"{np.mean(gains < 0):.0%} of those machines.",
        lead="Safe for both." if deal.safe else "A bet.",
    )
    show.say(
        "The record says nothing of ages that the machine never reached: a service that does its "
        "job leaves failures that look random. So LeasePM lengthens an interval by at most a "
        "quarter, and calls that a trial.",
        lead="A longer interval is never called safe.",
    )
    equation(
        r"\text{truth} = \text{stated} \times f^{\,z/1.28} \qquad f \approx e^{1.28/\sqrt{n}}",
        "With n failures on record and z a standard normal, the truth is within the factor f four "
        "times in five. A deal is safe if at some rent each side gains nine times in ten. This is "
        "doubt about the machine; the luck of one lease comes on top.",
    )
    return charts.gains(gains, look), "The saving, over the machines that fit the record"
