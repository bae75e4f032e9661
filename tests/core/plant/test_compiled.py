"""Where the compiled code is kept, and who has to wait for it."""

import ast
import sys

import numpy as np
import pytest
from scipy import stats

from leasepm_core import Scenario
from leasepm_core.plant.engine import loading
from leasepm_core.plant.engine.kernel import layout
from leasepm_core.plant.engine.line import SimulatedLine
from tests.core.plant.copies import Copy
from tests.harness import ROOT

pytestmark = pytest.mark.slow
CYCLES = """
import numpy
from leasepm_core.plant.engine.line import SimulatedLine
from leasepm_core.plant.engine.kernel.machine import courses
cycles = SimulatedLine(Scenario(schedule="calendar")).course(numpy.array([0.5]))[0]
print(cycles, "compiled" if courses.stats.cache_misses else "loaded")
"""
PREPARED = """
import subprocess
from leasepm_core.plant.engine import loading
subprocess.run = lambda *command, **how: exit(print("a child compiles"))
loading.prepare()
from leasepm_core.plant.engine.kernel.means import machine_sums
print("compiled" if machine_sums.stats.cache_misses else "loaded")
"""


def test_the_formulas_never_load_the_compiler(tmp_path):
    code = "import sys; negotiate(Scenario()); print('numba' in sys.modules)"
    assert Copy(tmp_path).printed(code) == "False\n"


def test_loading_agrees_with_numba_after_a_reinstall_and_after_an_upgrade(tmp_path):
    loading.prepare()
    copy = Copy(tmp_path, compiled=True)
    assert copy.printed(PREPARED) == "loaded\n"
    upgrade = "import numba; numba.__version__ += '.1'"
    assert copy.printed(upgrade + PREPARED) == "a child compiles\n"


def test_a_constant_of_another_file_renews_the_cache(tmp_path):
    loading.prepare()
    copy = Copy(tmp_path, compiled=True)
    code = (
        "from leasepm_core.plant.engine.line import SimulatedLine;"
        "print(SimulatedLine(Scenario()).history(0.3, 0)['length'].sum())"
    )
    before = float(copy.printed(code))
    copy.edit("layout.py", "PIECE_BITS = 36, 6", "PIECE_BITS = 36, 7")
    after = float(copy.printed(code))
    assert after != before and after == pytest.approx(before, rel=1e-3)


def test_the_kernel_compiles_in_nothing_from_outside_its_folder():
    for path in (ROOT / "leasepm_core/plant/engine/kernel").glob("*.py"):
        for node in ast.walk(ast.parse(path.read_text())):
            if isinstance(node, ast.ImportFrom) and node.level > 1:
                assert {alias.name for alias in node.names} <= {"Array", "Index"}, path


@pytest.mark.parametrize("kind", ["nbc", "nbi"])
def test_a_file_that_a_power_cut_emptied_is_compiled_again(tmp_path, kind):
    loading.prepare()
    copy = Copy(tmp_path, compiled=True)
    (path,) = copy.kernel.glob(f"__pycache__/*courses*.{kind}")
    path.write_bytes(b"")
    assert [copy.printed(CYCLES) for _ in range(2)] == ["[120.] compiled\n", "[120.] loaded\n"]


@pytest.mark.skipif(sys.platform == "win32", reason="it has no limit on a file's size")
def test_it_runs_from_memory_when_the_disk_is_full(tmp_path):
    full = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))"
    assert Copy(tmp_path).printed(full + CYCLES) == "[120.] compiled\n"


@pytest.mark.skipif(sys.platform == "win32", reason="it has no limit on a file's size")
def test_no_child_compiles_what_a_full_disk_could_not_keep(tmp_path):
    code = """
import resource, subprocess
from leasepm_core.plant.engine import loading
from leasepm_core.plant.engine.line import SimulatedLine
resource.setrlimit(resource.RLIMIT_FSIZE, (100_000, 100_000))
subprocess.run = lambda *command, **how: print("a child compiles")
loading._run_once = lambda: SimulatedLine(Scenario()).flow(0.0, 0.0, 0.0, 0.0, 0.0)
loading.prepare()
print(loading.is_ready())
"""
    assert Copy(tmp_path).printed(code) == "True\n"


def test_the_plant_has_one_loader():
    assert loading.start() is loading.start()
    loading.start().join()
    assert loading.is_ready()


def test_it_works_where_nothing_can_be_written(tmp_path):
    copy = Copy(tmp_path)
    (blocked := copy.kernel / "__pycache__").touch()  # a file in a folder's place stops even root
    nowhere = {"HOME": str(blocked), "XDG_CACHE_HOME": str(blocked)}
    assert copy.printed(CYCLES, **nowhere) == "[120.] compiled\n"


def test_gaps_repairs_services_and_machines_have_unrelated_luck():
    from leasepm_core.plant.engine.kernel import draws

    streams = draws.GAPS, draws.REPAIRS, draws.PMS, draws.WORLD, draws.FLEET
    with np.errstate(over="ignore"):
        plain = {**draws.bits_of.py_func.__globals__, "_mix": draws._mix.py_func}
        bits_of = type(draws.bits_of.py_func)(draws.bits_of.py_func.__code__, plain)
        bits = {bits_of(np.uint64(7), stream, count) for stream in streams for count in range(500)}
    assert len(bits) == 500 * len(streams)

    history = SimulatedLine(Scenario(weibull_shape=1, weibull_scale=0.1, lease_length=600)).history(
        0.1, 0
    )
    repairs, visits = (history["drawn"][history["kind"] == k] for k in (layout.FAILURE, layout.PM))
    for lag in range(-3, 4):
        assert abs(stats.spearmanr(repairs[3:3003], visits[3 + lag : 3003 + lag])[0]) < 0.07
