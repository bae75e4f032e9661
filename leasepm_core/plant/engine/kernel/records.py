"""Independent leases, played with no variance reduction. `means` is tested against them."""

import math

import numpy as np

from ....support.arrays import Array
from . import layout
from .compiler import entry
from .draws import bits_of
from .layout import FAILURE, MAJOR, PM, STOP, Z_TABLE, GuaranteeRules, Rules, Tables
from .machine import machine_at, new_cycles, stops, unit_key, world_of
from .stock import step_of, walk
from .uptime import add_downtime, credits, misses


@entry()
def records(
    rules: Rules,
    tables: Tables,
    guarantee: GuaranteeRules,
    period: float,
    buffer: float,
    seed: np.uint64,
    first: int,
    machines: int,
    most_stops: int,
    down: Array,
    out: Array,
) -> bool:
    """Play the leases from number `first` on. False if one has over `most_stops` stops.

    `out` (RECORDS, leases) starts at zero, and gets the sums over each lease's machines; but
    `MISSED` and `EXITS` are those of its first pool. `down` (rows, windows) gets each pool's
    downtime in turn, starting again from its first row when it is full.
    """
    windows, tiers = guarantee
    history, cycles = np.empty(most_stops, STOP), new_cycles(rules, period)
    rounding, at_end = 2e-15 * rules.length * rules.demand, math.exp(-rules.force * rules.length)
    in_doubt = rules.shape_spread or rules.wear_spread or len(tables.levels) > 1
    machine, place, pool = machine_at(rules, 0.0, 0.0, 0), np.uint64(0), int(rules.pool)
    pools, pooled = 0, down[0]
    for lease in range(out.shape[1]):
        key, members = bits_of(seed, 0, first + lease), 0
        if in_doubt:
            z_shape, z_wear, level = world_of(tables, Z_TABLE, key, place)
            machine = machine_at(rules, z_shape, z_wear, level)
        for unit in range(machines):
            own = unit_key(key, unit)
            rows, age = stops(
                rules, machine, tables.quantiles, period, 1.0, own, place, cycles, history
            )
            if not rows:
                return False
            stock = clock = held = short = lost = downtime = late = removed = repair_short = 0.0
            failures = paid_failures = loans = paid_loans = 0.0
            visits = ordinary = short_visits = 0.0
            discount = 1.0
            for row in range(rows):
                stop = history[row]
                step = step_of(rules, clock, discount, stop.start, stop.length)
                top, fall, more, less = walk(rules, step, step.interest, stock, buffer)
                stock, clock, discount = top - fall, stop.start + stop.length, step.at_end
                held, short, lost = held + more, short + max(less, 0.0), lost + (step.wanted - fall)
                downtime += min(stop.length, rules.length - stop.start)
                # The next kind of stop can't be foreseen, so factors are quicker than branches.
                failure, pm = 1.0 * (stop.kind == FAILURE), 1.0 * (stop.kind >= PM)
                loan = failure * (stop.drawn > rules.loan_after)
                failures, paid_failures = failures + failure, paid_failures + failure * step.at_stop
                visits, ordinary = visits + pm, ordinary + (stop.kind == PM) * step.at_stop
                if stop.kind > PM:
                    paid = layout.PAID_MAJORS if stop.kind == MAJOR else layout.PAID_OVERHAULS
                    out[paid, lease] += step.at_stop
                loans, paid_loans = loans + loan, paid_loans + loan * step.at_stop
                late += failure * step.at_stop * max(stop.length - rules.repair_limit, 0.0)
                removed += step.at_stop * stop.removed
                repair_short += failure * max(less, 0.0)
                short_visits += pm * (step.wanted - fall > rounding)
            out[layout.HELD, lease] += held
            out[layout.SHORT, lease] += short
            out[layout.LOST, lease] += lost
            out[layout.DOWNTIME, lease] += downtime
            out[layout.FAILURES, lease] += failures
            out[layout.PAID_FAILURES, lease] += paid_failures
            out[layout.VISITS, lease] += visits
            out[layout.PAID_ORDINARY, lease] += ordinary
            out[layout.LOANS_MADE, lease] += loans
            out[layout.LOANS, lease] += paid_loans
            out[layout.LATE, lease] += late
            out[layout.REMOVED, lease] += removed
            out[layout.REPAIR_SHORT, lease] += repair_short
            out[layout.SHORT_VISITS, lease] += short_visits
            out[layout.AGE, lease] += at_end * age
            if not len(windows):
                continue
            if not members:
                pooled = down[pools % len(down)]
                pooled.fill(0.0)
            add_downtime(rules, windows, history, rows, pooled)
            if (members := members + 1) == pool:
                out[layout.CREDITS, lease] += pool * credits(rules, windows, tiers, pooled)
                if unit < pool:
                    missed, exits = misses(rules, windows, tiers[0].level, pooled)
                    out[layout.MISSED, lease], out[layout.EXITS, lease] = missed, exits
                pools, members = pools + 1, 0
    return True
