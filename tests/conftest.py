"""Property tests are seeded and quick. `--hypothesis-profile thorough` searches far longer."""

import gc
import importlib
import pkgutil

from hypothesis import HealthCheck, Phase, settings

import leasepm_core
import leasepm_ui

# Hypothesis mixes in constants from the modules that are loaded. With all of them loaded first, a
# test's examples do not depend on which tests ran before it.
for package in (leasepm_core, leasepm_ui):
    for module in pkgutil.walk_packages(package.__path__, f"{package.__name__}."):
        importlib.import_module(module.name)

settings.register_profile(
    "quick",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
    phases=[Phase.explicit, Phase.generate],  # shrinking a failure takes minutes
)
settings.register_profile(
    "thorough",
    settings.get_profile("quick"),
    derandomize=False,
    max_examples=3000,
    phases=list(Phase),
)
settings.load_profile("quick")


def pytest_collection_finish():
    """The collector would otherwise walk all the libraries and tests again and again."""
    gc.freeze()
    gc.set_threshold(20_000, 20, 100)
