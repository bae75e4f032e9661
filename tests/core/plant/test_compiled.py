"""Where the compiled code is kept, and who has to wait for it."""

import os
import shutil
import subprocess
import sys

import pytest

from leasepm_core.plant.engine import loading
from tests.harness import ROOT


def printed(code, folder=ROOT, **environment):
    inherited = {key: value for key, value in os.environ.items() if not key.startswith("NUMBA")}
    command = [sys.executable, "-c", f"import sys; from leasepm_core import *; {code}"]
    return subprocess.check_output(command, cwd=folder, env=inherited | environment, text=True)


@pytest.mark.slow
def test_the_formulas_never_load_the_compiler():
    assert printed("negotiate(Scenario()); print('numba' in sys.modules)") == "False\n"


@pytest.mark.slow
def test_a_second_start_compiles_nothing():
    loading.prepare()
    code = (
        "solve(Scenario(model='plant')); simulate(Scenario(), 1, 0, 1);"
        "from leasepm_core.plant.engine.kernel.means import means;"
        "from leasepm_core.plant.engine.kernel.records import records;"
        "print(len(means.stats.cache_misses) + len(records.stats.cache_misses))"
    )
    kept = {key: value for key, value in os.environ.items() if key.startswith("NUMBA")}
    assert printed(code, **kept) == "0\n"


@pytest.mark.slow
def test_it_works_where_nothing_can_be_written(tmp_path):
    # A file in each folder's place stops even root.
    package = tmp_path / "leasepm_core"
    shutil.copytree(ROOT / "leasepm_core", package, ignore=shutil.ignore_patterns("__pycache__"))
    (blocked := package / "plant" / "engine" / "kernel" / "__pycache__").touch()
    code = (
        "from leasepm_core.plant.engine import line as engine; import numpy;"
        "from leasepm_core.plant.engine.kernel.machine import courses;"
        "print(engine.Line(Scenario(schedule='calendar')).course(numpy.array([0.5]))[0],"
        "courses.stats.cache_path)"
    )
    nowhere = {"HOME": str(blocked), "XDG_CACHE_HOME": str(blocked), "PYTHONPATH": str(tmp_path)}
    assert printed(code, tmp_path, **nowhere) == "[120.] None\n"
