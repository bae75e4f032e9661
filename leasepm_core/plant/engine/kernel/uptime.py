"""The guarantee: downtime by window, and the credits and misses that follow."""

from ....support.arrays import Array
from .compiler import helper, inlined
from .layout import FAILURE, Rows, Rules

_ROUNDING = 1e-14  # of the lease: downtime that only seems to pass a level


@helper
def add_downtime(rules: Rules, windows: Rows, history: Rows, rows: int, down: Array) -> None:
    """Add one machine's share of the counted downtime to `down`, which has an entry a window."""
    for row in range(rows):
        stop = history[row]
        if stop.kind == FAILURE or rules.counts_pm:
            free = rules.grace * (stop.kind == FAILURE)
            start, left = stop.start + free, stop.length - free
            window = int(min(start * (1 / rules.window), len(windows) - 1))
            while left > 0 and window < len(windows):  # a stop is split where a window ends
                inside = min(left, max(windows[window].end - start, 0.0))
                down[window] += inside * (1 / rules.pool)
                start, left, window = windows[window].end, left - inside, window + 1


@inlined
def is_missed(rules: Rules, level: float, down: float, length: float) -> bool:
    """Whether a window with so much downtime is below a level of uptime."""
    return down - (1 - level) * length > _ROUNDING * rules.length


@inlined
def credit(rules: Rules, tiers: Rows, down: float, length: float) -> float:
    """The months of rent that a window gives back. The last tier that is missed says how many."""
    owed = rules.bonus * min(down - (1 - tiers[0].level) * length, 0.0)
    for row in range(len(tiers)):
        tier = tiers[row]
        own = tier.step * length + tier.slope * (down - (1 - tier.level) * length)
        owed = own if is_missed(rules, tier.level, down, length) else owed
    return float(min(owed, rules.cap * length))


@helper
def credits(rules: Rules, windows: Rows, tiers: Rows, down: Array) -> float:
    """The discounted `credit` of all windows."""
    total = 0.0
    for at in range(len(windows)):
        total += windows[at].discount * credit(rules, tiers, down[at], windows[at].length)
    return total


@helper
def misses(rules: Rules, windows: Rows, target: float, down: Array) -> tuple[float, bool]:
    """The share of the windows that were missed, and whether the right to leave arose."""
    missed = recent = most = 0
    for at in range(len(windows)):
        if is_missed(rules, target, down[at], windows[at].length):
            missed, recent = missed + 1, recent + 1
        old = at - int(rules.exit_windows)
        if old >= 0 and is_missed(rules, target, down[old], windows[old].length):
            recent -= 1
        most = max(most, recent)
    return missed / len(windows), 0 < rules.exit_misses <= most
