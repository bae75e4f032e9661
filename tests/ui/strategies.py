"""Any state of the dashboard."""

from datetime import date

from hypothesis import strategies as st

from leasepm_ui.state.links import State
from leasepm_ui.state.options import OPTION_DEFAULTS, OPTIONS, Text
from leasepm_ui.state.options.offer import Day, Packed
from tests.strategies import scenarios, values

NAMES = st.text(st.characters(categories=["L", "N", "P", "S"]), min_size=1, max_size=12)


CHOSEN = {
    key: NAMES if isinstance(option, Text) else values(option, OPTION_DEFAULTS[key])
    for key, option in OPTIONS.items()
} | {key: st.dates(date(1900, 1, 1)).map(str) for key, o in OPTIONS.items() if isinstance(o, Day)}
CHOSEN |= {key: st.just("") for key, option in OPTIONS.items() if isinstance(option, Packed)}
CHOSEN["unknown"] = st.lists(st.sampled_from(OPTIONS["unknown"].choices), max_size=3).map(",".join)
CHOSEN["clause_costs"] = st.sampled_from(["cover_cost:7/24/0:1459", "loan_cost::900"])
CHOSEN["holidays"] = st.just("2026-12-25")
CHOSEN["day_starts"] = CHOSEN["cover_starts"] = st.just("06:00")
CHOSEN["units"] = st.sampled_from(["lease_length:years", "offer_period:weeks,pm_mean:minutes"])


def states(*keys, scenarios=scenarios):
    """The states of links that have a scenario's keys, and any of these others."""
    options = {key: CHOSEN[key] for key in (*keys, "time_unit")}
    return st.builds(State.of, scenarios, st.fixed_dictionaries({}, optional=options))
