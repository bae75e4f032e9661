"""Boxes for a policy."""

import streamlit as st

from leasepm_core import Scenario, ScenarioError
from leasepm_core.units import natural_unit

from .. import cached
from ..display.look import Look
from . import controls


def policy_controls(prefix: str, scenario: Scenario, look: Look, without: str) -> None:
    """Boxes for a period and a buffer. `without` says what holds while the period is empty."""
    try:
        typical = cached.solve(scenario, None).joint.period
    except ScenarioError:
        typical = scenario.weibull_scale
    left, right = st.columns(2)
    with left:
        controls.option(f"{prefix}_period", look, time_unit=natural_unit(typical), empty=without)
    with right:
        controls.option(f"{prefix}_buffer", look, empty="The lessee's best")
