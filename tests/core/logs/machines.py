"""Meter logs from a plain simulation, of machines that wear, differ or suffer by a service."""

import numpy as np

from leasepm_core.logs.events.history import History

HEADER = "asset,running hours,event"


def power_law(count, shape):
    """A cycle's breakdowns, for a machine that has so many by 1,000 hours."""

    def ages(rng, length):
        number = rng.poisson(count * (length / 1000) ** shape)
        return length * rng.random(number) ** (1 / shape)

    return ages


def harmed_by_service(count, share=0.3):
    """No wear, but this share of the breakdowns follow a service by 50 hours on average."""

    def ages(rng, length):
        early = rng.exponential(50, rng.poisson(share * count))
        return np.append(early[early < length], power_law((1 - share) * count, 1)(rng, length))

    return ages


def in_bursts(count):
    """No wear, and each breakdown brings two more on average within some hours."""

    def ages(rng, length):
        firsts = rng.uniform(-100, length, rng.poisson(count / 3 * (length + 100) / 1000))
        more = firsts.repeat(rng.poisson(2, firsts.size))
        every = np.append(firsts, more + rng.exponential(8, more.size))
        return every[(every > 0) & (every < length)]

    return ages


def meter_log(seed, machines, hours=20_000, scatter=0.1):
    """Each machine is its breakdowns and its interval in hours. They are M1, M2 and so on."""
    rng, lines = np.random.default_rng(seed), [HEADER]
    for number, (breakdowns, interval) in enumerate(machines, 1):
        clock = 0.0
        while clock < hours:
            length = interval * rng.uniform(1 - scatter, 1 + scatter)
            ages = np.sort(breakdowns(rng, length))
            lines += [f"M{number},{clock + age:.4f},failure" for age in ages]
            clock += length
            lines.append(f"M{number},{clock:.4f},pm")
    return "\n".join(lines).encode()


def history(rng, machines, cycles):
    """So many cycles of each machine, each from a service to the next, without a file to read."""
    lengths = np.array([every * rng.uniform(0.9, 1.1, cycles) for _, every in machines]).ravel()
    owners = np.arange(len(machines)).repeat(cycles)
    ages = [machines[owner][0](rng, length) for owner, length in zip(owners, lengths, strict=True)]
    counts, none = np.array([each.size for each in ages]), np.empty(0)
    return History(
        *(np.concatenate(ages), lengths, counts, owners, none, none),
        service_gaps=lengths,
        after_service=lengths > 0,
    )


UNLIKE_COUNTS = np.geomspace(0.1, 45, 12)
"""Each machine's breakdowns by 1,000 hours."""
UNLIKE_INTERVALS = np.geomspace(3000, 300, 12)


def unlike_fleet(seed, **more):
    """Twelve machines of shape 2, of which the worse ones are serviced more often."""
    machines = zip(UNLIKE_COUNTS, UNLIKE_INTERVALS, strict=True)
    return meter_log(seed, [(power_law(count, 2), every) for count, every in machines], **more)
