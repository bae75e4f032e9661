"""The lesson, opened by its own link on a server that nobody has visited."""

from tests.harness import PHONE, Server


def test_each_step_fits_a_projector_and_the_scenario_is_left_alone(new_user):
    with Server() as cold:
        user = new_user(cold.url).open("/learn", model="plant", lesson=4)
        assert "$303,059" not in user.text
        user.click("Show the optimum")
        assert "2,013 units, at $303,059" in user.text
        user.click("1. Wear")
        for step in "2345":
            assert user.in_first_screen(".js-plotly-plot, .st-key-onward") == 2
            user.click("Next")
            assert user.query["lesson"] == step
        assert "The lessor refuses." in user.text
        user.slide("The lessee pays", "PageUp")
        assert "Both sign." in user.text and user.in_first_screen(".js-plotly-plot, summary") == 2
        user.click("Try the exercises")
        link = user.page.get_by_role("link", name="Open it").first.evaluate("link => link.href")
        assert link.startswith(f"{cold.url}/?repair_cost=5000")
        user.click("The paper's tables")
        assert "printed as 715,923; the right figure is 715,329" in user.text
        assert user.query == {"model": "plant", "lesson": "tables"}


def test_on_a_phone_the_chart_stays_in_view_of_its_sliders(user):
    user.page.set_viewport_size(PHONE | {"height": 620})
    user.open("/learn", lesson=2)
    for slider in user.page.get_by_test_id("stSlider").all():
        slider.evaluate("slider => slider.scrollIntoView({block: 'end'})")
        chart, knob = user.page.locator(".js-plotly-plot").bounding_box(), slider.bounding_box()
        assert chart["y"] >= 0 and chart["height"] > 200
        assert chart["y"] + chart["height"] <= knob["y"] <= 620 - knob["height"] + 1
