"""How the benchmarks time, measure memory and report."""

import statistics
import subprocess
import sys
import time
from collections.abc import Callable

misses: list[str] = []


def medians(
    *calls: Callable[[], object], rounds: int = 5, repeat: tuple[int, ...] = ()
) -> list[float]:
    """Each call's median seconds. The calls take turns, so that they share the machine's moods."""
    times: list[list[float]] = [[] for _ in calls]
    for _ in range(rounds):
        for call, found, count in zip(calls, times, repeat or [1] * len(calls), strict=True):
            for _ in range(count):
                start = time.perf_counter()
                call()
                found.append(time.perf_counter() - start)
    return [statistics.median(found) for found in times]


def peak_megabytes(code: str) -> float:
    """The peak memory of a fresh Python that runs `code`. Linux only."""
    probe = "\nprint(open('/proc/self/status').read().split('VmHWM:')[1].split()[0])"
    return int(subprocess.check_output([sys.executable, "-c", code + probe])) / 1024


def report(
    name: str,
    value: float,
    detail: str = "",
    *,
    least: float | None = None,
    most: float | None = None,
) -> None:
    """Print a figure beside its target."""
    target = f"at least {least:g}" if least is not None else f"at most {most:g}"
    met = value >= least if least is not None else most is not None and value <= most
    if not met:
        misses.append(name)
    print(f"{'ok  ' if met else 'MISS'} {name}: {value:.3g} ({target}) {detail}", flush=True)


def report_cases(
    name: str,
    ratios: dict[str, float],
    *,
    least: tuple[float, float] | None = None,
    most: tuple[float, float] | None = None,
) -> None:
    """`report` the median and the worst of a ratio by case, each against its own target."""
    worst = (min if least else max)(ratios, key=ratios.__getitem__)
    figures = ("median", statistics.median(ratios.values()), ""), ("worst", ratios[worst], worst)
    for at, (which, value, case) in enumerate(figures):
        targets = {"least": least[at]} if least else {"most": most[at]}
        report(f"{name}, {which}", value, case, **targets)


def ms(*seconds: float) -> str:
    """Times for `report`'s detail."""
    return " against ".join(f"{1000 * each:,.1f} ms" for each in seconds)
