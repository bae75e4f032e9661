"""Edits that cross with our own updates on their way to the browser."""

from tests.ui.running import run


def stepped():
    page = run("app.py", {})
    return page.slider(key="repair_cost:slider").set_value(2550.0).run()


def test_values_that_the_browser_has_not_replaced_yet_do_not_undo_a_step():
    page = stepped()
    page.slider(key="repair_cost:slider").set_value(2600.0)
    page.number_input(key="repair_cost:box").set_value(2500.0)
    page.selectbox(key="preset").set_value("The paper's example").run()
    assert page.session_state["state"].scenario.repair_cost == 2600
    assert page.number_input(key="repair_cost:box").value == 2600


def test_typing_the_old_value_again_is_an_edit():
    page = stepped().number_input(key="repair_cost:box").set_value(2500.0).run()
    assert page.session_state["state"].scenario.repair_cost == 2500
    assert page.slider(key="repair_cost:slider").value == 2500
