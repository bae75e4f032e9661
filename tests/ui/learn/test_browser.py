"""The lesson, opened by its own link on a server that nobody has visited."""

from tests.harness import Server


def test_each_step_fits_a_projector_and_the_scenario_is_left_alone(new_user):
    with Server() as cold:
        user = new_user(cold.url).open("/learn", model="plant", lesson=4)
        assert "$303,059" not in user.text
        user.click("Show the optimum")
        assert "2,013 units, at $303,059" in user.text
        for step in ("1. Wear", "2. The buffer", "3. Two sides", "4. The best period"):
            user.click(step)
            assert user.in_first_screen(".js-plotly-plot, summary") == 2, step
        user.click("5. The payment")
        assert "The lessor refuses." in user.text
        user.slide("The lessee pays", "PageUp")
        assert "Both sign." in user.text and user.in_first_screen(".js-plotly-plot, summary") == 2
        user.click("The paper's tables")
        assert "printed as 715,923; the right figure is 715,329" in user.text
        assert user.query == {"model": "plant", "lesson": "tables"}
