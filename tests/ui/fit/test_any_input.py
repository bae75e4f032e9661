"""Without a browser, over the whole valid range of the inputs."""

from hypothesis import given

from tests.strategies import fewer, logs
from tests.ui.running import assert_drawn, run


@fewer(10)
@given(logs)
def test_the_log_page(data):
    page = run("pages/fit.py", {})
    page.text_area[0].set_value(data.decode(errors="replace") + " \n1").run()
    assert_drawn(page)
    assert page.error or page.warning or "The fit to" in page.header[0].value
