"""All 30 rows of Tables 1-3 in doi:10.3926/jiem.2578."""

import csv

import pytest

from leasepm_core import Scenario, evaluate, solve
from leasepm_core.advice.sensitivity import sweep
from leasepm_core.formulas import printed_tables
from tests.reference import DATA, costs

# At T = 0.7 the printed S has two digits swapped. So has the lessor's cost at T = 1.4, and the
# lessee's cost, which is the total less the lessor's, inherits that slip.
MISPRINTS = {(0.7, "buffer"): 1785.5, (1.4, "lessor_cost"): 715_329, (1.4, "lessee_cost"): 119_517}


def table(number):
    with (DATA / f"table{number}.csv").open() as stream:
        return [{key: float(cell) for key, cell in row.items()} for row in csv.DictReader(stream)]


def assert_matches(policy, row):
    for field in row.keys() & vars(policy).keys():
        expected = MISPRINTS.get((row["period"], field), row[field])
        tolerance = {"abs": 0.3} if field == "buffer" else {"rel": 5e-5}
        assert getattr(policy, field) == pytest.approx(expected, **tolerance), field


@pytest.mark.parametrize("row", table(1), ids=lambda row: str(row["period"]))
def test_table_1(row):
    assert_matches(evaluate(Scenario(), row["period"]), row)


@pytest.mark.parametrize(("number", "key"), [(2, "repair_cost"), (3, "shortage_cost")])
def test_tables_2_and_3_by_solving_and_by_sweeping(number, key):
    rows = table(number)
    swept = sweep(Scenario(), key, [row[key] for row in rows], step=0.1)
    assert len(rows) == 5
    for row, policy in zip(rows, swept, strict=True):
        assert_matches(policy, row)
        assert_matches(solve(Scenario(**{key: row[key]}), step=0.1).joint, row)


def test_the_corrections_hold_in_the_plain_model():
    buffers, _, lessee = costs(Scenario(), 0.7, range(1700, 1900))
    assert buffers[lessee.argmin()] == pytest.approx(1785.5, abs=1)
    assert costs(Scenario(), 1.4)[1] == pytest.approx(715_329, abs=1)


def test_on_the_grid_the_lessee_picks_1_5_and_not_the_printed_1_4():
    best = solve(Scenario(), step=0.1)
    assert [policy.period for policy in best.by_side().values()] == [0.3, 0.1, 1.5]
    assert best.lessee.lessee_cost == pytest.approx(119_247, abs=1)


def test_the_lesson_shows_the_printed_tables_and_flags_just_the_misprints():
    tables = printed_tables.recomputed_tables()
    for number, (key, rows) in enumerate(tables.items(), start=1):
        assert [{key: row.value, **row.printed} for row in rows] == table(number)
    flagged = {
        (row.value, field)
        for rows in tables.values()
        for row in rows
        for field in row.printed
        if row.is_misprint(field)
    }
    assert flagged == MISPRINTS.keys()
