"""What the page says first."""

import pytest

from leasepm_ui.state.links import State
from tests.ui.running import run, text

from .leases import PRESS, QUARTERLY

EXAMPLE = State()


@pytest.mark.parametrize(
    ("state", "options", "title", "said"),
    [
        (
            EXAMPLE,
            {},
            "Service every 8.5 days of running, and the lessee pays the lessor $381,554: each "
            "side saves $311,009",
            ["$622,018", "$70,546 to $692,563", "$765.35 for each PM"],
        ),
        (EXAMPLE, {"power": 1}, "Service", ["lessor $692,563", "lessee is as well off as today"]),
        (EXAMPLE, {"pm_mean": 0}, "Leave things as they are", ["no term sheet"]),
        (EXAMPLE, {"pm_fixed_cost": 0, "pm_variable_cost": 0}, "Enter today's period", []),
        (EXAMPLE, {"new_payment": 0}, "The lessor loses $70,546", []),
        (EXAMPLE, {"offer_period": 0.3, "new_period": 0.28}, "Not worth a change", ["$304,552"]),
        (EXAMPLE, {"new_uptime_target": 0.9}, "These inputs give no deal", ["model"]),
        (EXAMPLE, {"offer_buffer": 500}, "These inputs give no deal", ["today's period"]),
        (EXAMPLE, {"machine": "شركة"}, "Service", ["cannot print Machine “شركة”", "HTML sheet"]),
        (QUARTERLY, {"new_rent": 6600}, "The lessee loses €4,", []),
        (
            PRESS,
            {"offer_period": 2, "new_uptime_target": 0.98},
            "No joint gain: set “Guaranteed uptime” to 98% and raise the rent to €6,508",
            ["each side is as well off as today", "It enforces itself"],
        ),
    ],
)
def test_the_first_sentence(state, options, title, said):
    page = run("pages/negotiate.py", state.changed(options).query())
    assert page.title[0].value.replace("\\", "").startswith(title)
    assert all(words in text(page).replace("\\", "") for words in said), text(page)
