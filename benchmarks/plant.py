"""The plant's search against the paper's procedure, and its simulation against a plain loop."""

from collections.abc import Callable
from functools import partial

from leasepm_core import Scenario, negotiate, optimize_plant, simulate, solve
from leasepm_core.lease.consistency import MOST_POOLED
from leasepm_core.plant.engine import loading
from leasepm_core.plant.engine.line import PLAYED
from leasepm_core.plant.model import plant_of
from leasepm_core.plant.simulation import events_a_lease
from tests.leases import IN_DOUBT, WITH_TERMS, realistic, with_doubt, with_service_terms
from tests.reference import LEASES, OPTIMA

from .baselines import event_loop, paper_procedure
from .model import EXAMPLE, PLAIN, against
from .timing import medians, ms, peak_megabytes, report, report_cases

RANDOM = {f"random lease {seed}": realistic(seed) for seed in range(40)}


def _afresh(function: Callable[[Scenario], object], lease: Scenario) -> None:
    plant_of.cache_clear()
    PLAYED.clear()
    function(lease)


def _search(
    function: Callable[[Scenario], object],
    which: str,
    leases: dict[str, Scenario],
    least: tuple[float, float],
) -> None:
    calls = {name: partial(_afresh, function, lease) for name, lease in leases.items()}
    ratios = against(paper_procedure, calls, 1)
    report_cases(f"paper's procedure / {function.__name__}, {which}", ratios, least=least)


def search() -> None:
    """Over the reference leases, random ones, and both with doubt or service terms. Then fleets."""
    loading.prepare()
    for function, least in ((solve, (3, 1)), (negotiate, (2, 0.7)), (optimize_plant, (3, 1))):
        _search(function, "reference leases", LEASES | WITH_TERMS, least)
    _search(solve, "random leases", RANDOM, (7.5, 2))
    some = [*LEASES.items(), *list(RANDOM.items())[:14]]
    doubted = {f"{name}, in doubt": with_doubt(lease, at) for at, (name, lease) in enumerate(some)}
    _search(solve, "in doubt", IN_DOUBT | doubted, (5, 0.7))
    others = {f"random lease {seed}": with_doubt(realistic(seed), seed) for seed in range(300, 340)}
    _search(solve, "other random leases in doubt", others, (5, 0.7))
    served = {name: with_service_terms(lease, at) for at, (name, lease) in enumerate(some[-14:])}
    _search(solve, "with terms of service", WITH_TERMS | served, (5, 1))

    fleets = [(1, False), (100, False), (10, True), (MOST_POOLED, True)]
    six = WITH_TERMS["six compressors"]
    leases = (six.replace(machines=count, uptime_pooled=pooled) for count, pooled in fleets)
    one, apart, few, most = medians(*(partial(_afresh, solve, lease) for lease in leases))
    report("100 machines, not pooled / one", apart / one, ms(apart, one), most=1.15)
    report(f"{MOST_POOLED} pooled / 10 pooled", most / few, ms(most, few), most=MOST_POOLED / 10)


def simulation() -> None:
    """10,000 leases at the joint policy."""
    loading.prepare()
    ratios, few = {}, {}
    for name in PLAIN:
        lease, known = LEASES[name], OPTIMA[name]["optima"]["joint"]
        run = lease, known["period"], known["buffer"], 10_000
        loop, ours = medians(
            partial(event_loop, *run), partial(simulate, *run), rounds=3, repeat=(1, 5)
        )
        # With hardly an event, the time goes on the twenty figures that `simulate` gives for a
        # lease, against the loop's one.
        (ratios if events_a_lease(*run[:2]) >= 5 else few)[name] = loop / ours
    for name, ratio in few.items():
        report("event loop / simulate, with hardly an event", ratio, name, least=10)
    report("event loop / simulate, the paper's example", ratios[PLAIN[0]], least=50)
    report_cases("event loop / simulate", ratios, least=(50, 20))
    some, many = medians(*(partial(simulate, EXAMPLE, 0.3, 2160, n) for n in (10_000, 100_000)))
    report("ten times the leases", many / some, ms(many, some), most=12)
    code = "import leasepm_core as c; c.simulate(c.Scenario(), 0.3, 2160, 100_000)"
    report("MB for 100,000 leases", peak_megabytes(code), most=500)
