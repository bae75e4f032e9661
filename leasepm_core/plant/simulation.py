"""Many independent leases on the plant, one by one, and the limits on that work."""

from dataclasses import dataclass, field, replace

import numpy as np

from ..lease.costs import CostTerms
from ..lease.credits import credit_share, is_missed
from ..lease.doubt import PRICES_IN_DOUBT, spread_of, z_at
from ..lease.parameters import Parameter
from ..lease.scenario import PARAMETERS, Scenario
from ..support.arrays import Array, Mask, Progress, no_progress
from ..support.errors import ScenarioError
from ..support.units import number_text
from .engine.batches import BATCH_EVENTS
from .engine.kernel import layout
from .engine.line import MOST_EVENTS_A_LEASE, SimulatedLine, too_many_events
from .limits import check_buffer, check_period

MOST_EVENTS = 300_000_000
MOST_WINDOWS_KEPT = 20_000_000
LEASES = Parameter(
    "Leases", "How many leases to simulate.", key="leases", limits=(1, 1_000_000), whole=True
)
SEED = Parameter(
    "Seed",
    "Picks the random numbers. The same seed gives the same result.",
    key="seed",
    limits=(0, 2**53 - 1),
    whole=True,
)


@dataclass(frozen=True)
class Runs:
    """The result of `simulate`: arrays with one entry for each lease.

    Costs are present values when there is a discount rate. They are for the whole fleet, and counts
    are for one machine. Each lease draws its own value for each uncertain input.
    """

    terms: CostTerms[Array]
    failures: Array
    visits: Array
    short_visits: Array
    """PMs during which the buffer ran out."""
    repair_shortage_cost: Array
    """The part of the shortage cost that fell during repairs."""
    fill_rate: Array
    """The share of demand that was met."""
    availability: Array
    """The share of the lease during which the machine ran."""
    missed: Array = field(default_factory=lambda: np.zeros(0))
    """The share of the guarantee's windows that fell below the target."""
    exits: Mask = field(default_factory=lambda: np.zeros(0, bool))
    """Whether the right to leave arose. Like `missed`, it is for one machine or one pool."""
    loans: Array = field(default_factory=lambda: np.zeros(0))

    @property
    def credits(self) -> Array:
        """What the guarantee cost the lessor."""
        return self.terms.uptime

    @property
    def lessor_cost(self) -> Array:
        """The lessor's cost over each lease."""
        return self.terms.lessor

    @property
    def lessee_cost(self) -> Array:
        """The lessee's cost over each lease."""
        return self.terms.lessee

    @property
    def total_cost(self) -> Array:
        """The two sides' cost together over each lease."""
        return self.terms.total


def events_a_lease(scenario: Scenario, period: float) -> float:
    """About how many stops one lease has, over its fleet. A guarantee's windows count a little."""
    line = SimulatedLine(scenario)
    return line.machines * _events(line, period)


def _events(line: SimulatedLine, period: float) -> float:
    return float(line.work(np.array([period]), lumped=False)[0]) - 1


def check_work(scenario: Scenario, period: float, leases: float) -> None:
    """Refuse work past the limits, with the largest count that would fit."""
    _checked_line(scenario, period, leases, 0)


def _checked_line(scenario: Scenario, period: float, leases: float, seed: int) -> SimulatedLine:
    period = check_period(scenario, period)
    line = SimulatedLine(scenario, int(SEED.check_number(seed)))
    events = _events(line, period)
    if events > MOST_EVENTS_A_LEASE:
        raise too_many_events(period)
    events *= line.machines
    fits = min(int(MOST_EVENTS / events), int(LEASES.limits[1]))
    if isinstance(leases, int | float) and leases > fits:
        smaller_fleet = f", or lower {PARAMETERS['machines'].name}" if line.machines > 1 else ""
        raise ScenarioError(
            f"Too many leases: each has about {number_text(events)} events, and the limits are "
            f"{MOST_EVENTS:,} events and {number_text(LEASES.limits[1])} leases a run. "
            f"Set {LEASES.name} to at most {fits:,}{smaller_fleet}."
        )
    LEASES.check_number(leases)
    return line


def simulate(
    scenario: Scenario,
    period: float,
    buffer: float,
    leases: int = 10_000,
    seed: int = 0,
    *,
    progress: Progress = no_progress,
) -> Runs:
    """Play one policy through many independent leases, stop by stop, whatever `model` says.

    Parameters
    ----------
    scenario : Scenario
        The lease. Each simulated one draws its own value for each uncertain input.
    period : float
        The interval between services, on the clock of the schedule. [months]
    buffer : float
        The stock that is built up against stops, from 0 to `max_buffer`. [units]
    leases : int, default 10,000
        How many leases to play.
    seed : int, default 0
        Picks the random numbers. The same seed gives the same result.
    progress : callable, optional
        Called now and then with the share of the work that is done.

    Returns
    -------
    Runs
        Arrays with one entry for each lease:

        * `lessor_cost`, `lessee_cost`, `total_cost`, `credits`: discounted, for the fleet. [money]
        * `failures`, `visits`, `loans`: one machine's breakdowns, services and loan machines.
        * `fill_rate`, `availability`: the demand met, and the time running. [share of 1]
        * `missed`: the share of the guarantee's periods that were below the target.
        * `exits`: whether the right to leave arose.

    Raises
    ------
    ScenarioError
        If the interval does not fit the lease, the buffer does not fit the store, or the run is
        past the limits on work.

    Examples
    --------
    >>> simulate(Scenario(), period=0.3, buffer=2160, leases=50).lessor_cost.shape
    (50,)
    """
    line = _checked_line(scenario, period, leases, seed)
    return _runs(line, float(period), check_buffer(scenario, buffer), int(leases), progress)


def run_leases(
    scenario: Scenario,
    period: float,
    buffer: Array | float,
    leases: int,
    luck: np.random.SeedSequence,
    progress: Progress = no_progress,
) -> Runs:
    """Simulate without checking the arguments.

    A column of buffers gives a row of results for each, on the same luck.
    """
    line = SimulatedLine(scenario, tuple(luck.generate_state(4).tolist()))
    rows = [_runs(line, period, float(each), leases, progress) for each in np.ravel(buffer)]
    if np.ndim(buffer) < 2:
        return rows[0]

    terms = replace(
        rows[0].terms,
        holding=np.array([row.terms.holding for row in rows]),
        shortage=np.array([row.terms.shortage for row in rows]),
    )
    by_buffer = ("short_visits", "repair_shortage_cost", "fill_rate")
    more = {name: np.array([getattr(row, name) for row in rows]) for name in by_buffer}
    return replace(rows[0], terms=terms, **more)


def _batches(line: SimulatedLine, period: float, leases: int) -> list[tuple[int, int]]:
    """Split the leases into batches: the first lease of each, and how many it has."""
    size = int(BATCH_EVENTS / line.machines / _events(line, period)) + 1
    return [(first, min(size, leases - first)) for first in range(0, leases, size)]


def _runs(
    line: SimulatedLine, period: float, buffer: float, leases: int, progress: Progress
) -> Runs:
    parts = []
    for first, count in _batches(line, period, leases):
        progress(first / leases)
        parts.append(line.records(period, buffer, first, count)[0])
    out = np.hstack(parts) if len(parts) > 1 else parts[0]
    if line.machines > 1:
        out[: layout.MISSED] /= line.machines
    factors = _price_factors(line, leases)
    shortage = line.machines * line.working.shortage_cost * factors.get("shortage_cost", 1.0)
    return Runs(
        line.prices.terms(out, factors),
        failures=out[layout.FAILURES],
        visits=out[layout.VISITS],
        short_visits=out[layout.SHORT_VISITS],
        repair_shortage_cost=shortage * out[layout.REPAIR_SHORT],
        fill_rate=np.maximum(1 - out[layout.LOST] / line.demand, 0),
        availability=np.maximum(1 - out[layout.DOWNTIME] / line.rules.length, 0),
        missed=out[layout.MISSED],
        exits=out[layout.EXITS] > 0,
        loans=out[layout.LOANS_MADE],
    )


def _price_factors(line: SimulatedLine, leases: int) -> dict[str, Array]:
    """Each lease's own prices, as multiples of those that are stated and in doubt."""
    if not line.prices.in_doubt:
        return {}
    chances = np.random.default_rng(line.seed).random((leases, len(PRICES_IN_DOUBT)))
    return {
        key: np.exp(spread_of(factor) * z_at(chances[:, PRICES_IN_DOUBT.index(key)]))
        for key, factor in line.prices.in_doubt.items()
    }


def window_uptime(
    scenario: Scenario, period: float, leases: int, seed: int = 0
) -> tuple[Array, Array, Array]:
    """`simulate`'s leases by window: their availability, then the windows' lengths in calendar
    months and their discounts. The target plays no part.

    A lease has one row, or one for each machine of a fleet that is not pooled.
    """
    line = _checked_line(scenario.replace(uptime_target=1, uptime_tiers=()), period, leases, seed)
    windows = line.guarantee.windows
    each = windows.size * line.machines // int(line.rules.pool)
    if leases * each > MOST_WINDOWS_KEPT:
        raise ScenarioError(
            f"Too many leases: each has {each:,} uptime periods, and the limit is "
            f"{MOST_WINDOWS_KEPT:,}. Set {LEASES.name} to at most {MOST_WINDOWS_KEPT // each:,}."
        )
    batches = _batches(line, period, int(leases))
    down = np.vstack([line.records(float(period), 0.0, *batch, each=True)[1] for batch in batches])
    lengths = windows["length"]
    return np.maximum(1 - down / lengths, 0), lengths / scenario.working_share, windows["discount"]


def window_credits(scenario: Scenario, availability: Array) -> tuple[Array, Mask]:
    """The discounted credit for each window of `window_uptime`, and whether it is missed."""
    if not scenario.uptime_target:
        return np.zeros_like(availability), np.zeros(availability.shape, bool)
    line = SimulatedLine(scenario)
    windows = line.guarantee.windows
    rent = line.rules.pool * line.prices.rent * windows["length"] * windows["discount"]
    return rent * credit_share(scenario, availability), is_missed(scenario, availability)
