"""Caches on a server, where users must neither wait for each other nor leave memory behind."""

import gc
import threading
import weakref

from leasepm_core.plant.model import Plant
from leasepm_core.support.memo import cached_property
from tests.leases import IN_DOUBT


def test_one_objects_slow_figure_does_not_hold_up_anothers():
    both_at_work, results = threading.Barrier(2, timeout=30), []

    class Deal:
        @cached_property
        def figure(self):
            return both_at_work.wait()

    deals = Deal(), Deal()
    threads = [threading.Thread(target=lambda d=d: results.append(d.figure)) for d in deals]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert sorted(results) == sorted(deal.figure for deal in deals) == [0, 1]


def test_a_simulated_model_is_freed_without_the_collector():
    plant = Plant(IN_DOUBT["press"])
    plant.optima(3, None)  # which may load the compiled code
    gc.disable()
    try:
        plant.coordinating_fee(plant.optima(3, None)[0])
        plant.worth_of_knowing()
        line = weakref.ref(plant.line)
        del plant
        assert line() is None
    finally:
        gc.enable()
