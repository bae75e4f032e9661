"""Both pages, each opened by its own link on a server that nobody has visited."""

import csv
import io

import pytest

from tests.harness import Server
from tests.reference import DATA


def downloaded(user):
    return list(csv.DictReader(io.StringIO(user.download("The table").decode("utf-8-sig"))))


def test_the_tornado_opens_cold_and_its_choices_are_in_the_link(new_user):
    with Server() as cold:
        user = new_user(cold.url).open("/sensitivity", repair_cost=5000)
        assert "depends most on Wear scale" in user.text
        assert list(user.charts()[0]) == ["Input lower", "Input higher"]
        user.choose("Effect on", "Buffer S")
        user.type("Spread", "10")
        assert user.query == {"repair_cost": "5000", "outcome": "buffer", "spread": "0.1"}
        rows = {row["Input"]: row for row in downloaded(user)}
        assert rows["Repair cost ($ per failure)"]["Higher"] == "5500.0"
        assert "At zero" in rows["PM fee ($ per PM)"]["Note"]


@pytest.mark.parametrize(("study", "table"), [("repair", "table2"), ("shortage", "table3")])
def test_one_click_gives_each_of_the_papers_studies(user, study, table):
    user.open("/sensitivity").click(f"Paper: {study} cost")
    ours = [float(row["Total cost ($)"]) for row in downloaded(user) if row["Method"] == "grid"]
    printed = csv.DictReader((DATA / f"{table}.csv").read_text().splitlines())
    assert ours == pytest.approx([float(row["total_cost"]) for row in printed], rel=1e-4)


def test_a_sweep_follows_its_input_and_range(user):
    user.open("/sensitivity").click("Sweep")
    user.choose("Input", "Holding cost")
    user.type("From", "1")
    assert user.query == {"view": "sweep", "vary": "holding_cost", "vary_from": "1"}
    assert float(downloaded(user)[0]["Total cost ($)"]) == pytest.approx(303_059, abs=1)


def test_the_map_marks_cells_that_are_not_feasible(user):
    user.open("/sensitivity", view="map", vary="initial_age", vary_from=0, vary_to=20)
    user.wait_for("no policy is feasible")
    traces = user.charts()[0]
    cells = [cell for row in traces[""]["z"] for cell in row]
    assert 0 < cells.count(None) == len(traces["Not feasible"]["x"]) and 0 not in cells


def test_regret_says_where_the_buffer_stops_covering(user):
    user.open("/sensitivity", view="regret", vary="repair_mean", vary_from=0.005, vary_to=0.5)
    assert "The signed buffer no longer covers the repairs: from" in user.text
    assert float(downloaded(user)[0]["Loss ($)"]) == pytest.approx(0, abs=1e-3)


def test_the_lesson_opens_cold_and_leaves_the_scenario_alone(new_user):
    with Server() as cold:
        user = new_user(cold.url).open("/learn", repair_cost=5000)
        assert len(user.charts()) == 5
        assert "printed as 715,923; the right figure is 715,329" in user.text
        user.slide("Wear shape")
        assert "$303,059" not in user.text
        user.click("Show the optimum")
        assert "2,013 units, at $303,059" in user.text
        assert "The lessor refuses." in user.text
        user.slide("The lessee pays", "PageUp")
        assert "Both sign." in user.text
        user.go("Optimum")
        assert user.query == {"repair_cost": "5000"}
