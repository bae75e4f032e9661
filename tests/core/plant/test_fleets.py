"""Large fleets: right, within bounds on work and memory, and easy to stop."""

import threading
import tracemalloc

import numpy as np
import pytest
from scipy import stats

from leasepm_core import Scenario, ScenarioError, evaluate, simulate, solve
from leasepm_core.advice.evaluation import breakdown
from leasepm_core.advice.solver import solve_joint
from leasepm_core.plant.engine import batches
from leasepm_core.plant.engine.line import PLAYED
from leasepm_core.plant.guarantee import Windows
from leasepm_core.plant.model import Plant
from leasepm_core.plant.timeline import one_lease
from tests.leases import HOUR, IN_DOUBT

PRESS, BLOWER, _ = IN_DOUBT.values()
POOL = {"machines": 500, "uptime_pooled": True}
RANDOM = Scenario(
    model="plant", lease_length=1, weibull_shape=1, weibull_scale=0.5, repair_dist="fixed",
    repair_mean=1e-4, rent=1000,
)  # fmt: skip
"""With no service, a machine has two breakdowns in its one window, by Poisson's law."""


@pytest.fixture
def watch():
    yield batches.watch
    batches.watch(None)


@pytest.mark.parametrize("lease", [PRESS, BLOWER], ids=["press", "blower"])
def test_a_pools_joint_policy_is_one_machines(lease):
    one, pool = solve_joint(lease), solve_joint(lease.replace(**POOL))
    assert (pool.period, pool.buffer) == pytest.approx((one.period, one.buffer))
    assert pool.total_cost == pytest.approx(500 * one.total_cost, rel=0.005)


@pytest.mark.parametrize("allowed", [300, 950, 1000, 1050, 4000])
@pytest.mark.parametrize("terms", [{"uptime_credit": 50}, {"uptime_step": 0.3, "uptime_bonus": 9}])
def test_a_pools_credits_by_poissons_law(allowed, terms):
    """The pool has 1,000 breakdowns on average, and the target allows so many and a half."""
    target = 1 - (allowed + 0.5) * 1e-4 / 500
    lease = RANDOM.replace(**POOL, uptime_target=target, **terms)
    counts = np.arange(3000)
    points = 100 * (target - (1 - counts * 1e-4 / 500))
    missed = np.minimum(lease.uptime_step + lease.uptime_credit * points, 1)
    shares = np.where(points > 0, missed, lease.uptime_bonus * points)
    expected = 500_000 * stats.poisson.pmf(counts, 1000) @ shares
    policy = evaluate(lease, 1, 0)
    assert breakdown(lease, 1, 0).uptime == pytest.approx(expected, abs=0.005 * policy.total_cost)


def test_a_pools_credits_in_doubt_are_those_of_plain_leases():
    lease = BLOWER.replace(machines=200, uptime_pooled=True)
    plain = simulate(lease, 2, 0, 1500).credits
    assert breakdown(lease, 2, 0).uptime == pytest.approx(plain.mean(), rel=0.1)


def test_a_pool_past_the_limit_is_refused_before_any_pool_is_played(watch):
    calls = []
    watch(lambda: calls.append(1))
    with pytest.raises(ScenarioError, match="limit on work"):
        solve(
            PRESS.replace(**POOL, lease_length=600, repair_mean=HOUR / 4, weibull_scale=0.0105,
                          weibull_shape=1, weibull_shape_doubt=1)
        )  # fmt: skip
    assert not calls


def test_pricing_a_pool_can_be_stopped_and_then_starts_afresh(watch):
    lease, calls = BLOWER.replace(**POOL), []

    def leave():
        calls.append(1)
        if len(calls) == 3:
            raise KeyboardInterrupt

    PLAYED.clear()
    whole = Plant(lease).priced(2, 0).means
    PLAYED.clear()
    watch(leave)
    plant = Plant(lease)
    with pytest.raises(KeyboardInterrupt):
        plant.priced(2, 0)
    assert plant.priced(2, 0).means == whole


def test_batches_cover_each_cell_once_and_are_short():
    events, runs, lock = np.random.default_rng(0).uniform(1, 90_000, 300), [], threading.Lock()

    def play(first, last):
        with lock:
            runs.append((first, last))

    batches.in_batches(play, events)
    assert sorted(cell for run in runs for cell in range(*run)) == list(range(300))
    assert max(events[first:last].sum() for first, last in runs) < 1.25 * batches.BATCH_EVENTS


def test_one_core_gives_the_same_answer_as_two(monkeypatch):
    answers = []
    for cores in (1, 2):
        monkeypatch.setattr(batches, "_CORES", cores)
        PLAYED.clear()
        answers.append(Plant(BLOWER).optima(1, None))
    assert answers[0] == answers[1]


@pytest.mark.parametrize("machines", [450, 10_000])
def test_machines_that_are_not_pooled_are_so_many_single_ones(machines):
    daily = BLOWER.replace(uptime_window=0.0328767)
    one = Windows(daily, 2).price(0.98)
    tracemalloc.start()
    fleet = Windows(daily.replace(machines=machines), 2).price(0.98)
    one_lease(daily.replace(machines=machines), 2, 0)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 80e6
    assert fleet.credits.value / machines == pytest.approx(one.credits.value, rel=0.1)
    assert fleet.missed.value == pytest.approx(one.missed.value, rel=0.1)


@pytest.mark.parametrize("doubt", [1, 1.5])
def test_a_large_fleets_unlucky_lease_has_its_worlds_spread_and_little_luck(doubt):
    """Each breakdown gives back 0.1, so the fleet's credits are a tenth of a Poisson count."""
    lease = RANDOM.replace(
        machines=2000, uptime_target=1, uptime_credit=0.01, uptime_window=0.01,
        breakdowns_doubt=doubt,
    )  # fmt: skip
    worst = stats.poisson.ppf(0.95, 4000) if doubt == 1 else 4000 * doubt ** (1.633 / 1.2816)
    bad = Windows(lease, 1).price(1).bad_credits
    assert bad.value == pytest.approx(worst / 10, abs=3 * bad.error)
    assert bad.error < 0.06 * bad.value
