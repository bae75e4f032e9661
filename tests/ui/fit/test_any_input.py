"""Without a browser, over the whole valid range of the inputs."""

import pytest
from hypothesis import given

from leasepm_core.logs.options import Options
from leasepm_core.logs.survey import survey
from tests.core.logs.logbook import LOGS
from tests.strategies import fewer, logs
from tests.ui.running import assert_drawn, run


@fewer(10)
@given(logs)
def test_the_log_page(data):
    page = run("pages/fit.py", {})
    page.text_area[0].set_value(data.decode(errors="replace") + " \n1").run()
    assert_drawn(page)
    assert page.error or page.warning or "The fit to" in page.title[0].value


@pytest.mark.parametrize("name", ["web_page_as_xls.xls", "old_workbook.xls", "costs_euro.csv"])
def test_reading_stops_when_its_user_leaves(name):
    def leave(_):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        survey((LOGS / "exports" / name).read_bytes(), Options(), leave)
