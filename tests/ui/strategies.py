"""Any state of the dashboard."""

from datetime import date

from hypothesis import strategies as st

from leasepm_ui.state.links import Offer, State
from leasepm_ui.state.options import OPTION_DEFAULTS, OPTIONS, Text
from leasepm_ui.state.options.negotiate import KEPT
from leasepm_ui.state.options.offer import Day, Packed
from tests.strategies import scenarios, values

NAMES = st.text(st.characters(categories=["L", "N", "P", "S"]), min_size=1, max_size=12)


CHOSEN = {
    key: NAMES if isinstance(option, Text) else values(option, OPTION_DEFAULTS[key])
    for key, option in OPTIONS.items()
} | {key: st.dates(date(1900, 1, 1)).map(str) for key, o in OPTIONS.items() if isinstance(o, Day)}
CHOSEN |= {key: st.just("") for key, option in OPTIONS.items() if isinstance(option, Packed)}
CHOSEN["unknown"] = st.lists(st.sampled_from(OPTIONS["unknown"].choices), max_size=3).map(",".join)
CHOSEN["units"] = st.sampled_from(["lease_length:years", "offer_period:weeks,pm_mean:minutes"])


_PROPOSED = st.fixed_dictionaries({}, optional={key: CHOSEN[key] for key in KEPT})


def _offer(name, scenario, options):
    state = State(scenario).changed(options)
    return Offer(name, state.scenario, state.options)


OFFERS = st.lists(st.builds(_offer, NAMES, scenarios, _PROPOSED), max_size=5).map(tuple)


def states(*keys, offers=False, scenarios=scenarios):
    return st.builds(
        lambda scenario, options, kept: State(scenario, offers=kept).changed(options),
        scenarios,
        st.fixed_dictionaries({}, optional={key: CHOSEN[key] for key in (*keys, "time_unit")}),
        OFFERS if offers else st.just(()),
    )
