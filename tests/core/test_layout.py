"""The library's imports point one way, never by a released path, and make no cycle."""

import ast
import graphlib
from importlib.util import resolve_name

import pytest

from leasepm_core._released import HOMES
from tests.harness import ROOT

DOWNWARD = [
    "talks",
    "quotes",
    "plain",
    "statement",
    "logs",
    "deal",
    "advice",
    "formulas",
    "plant",
    "lease",
    "support",
]
CORE = "leasepm_core."


def module_name(path):
    return ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")


def imports(path):
    """The library's modules that a file imports, at its top or inside a function."""
    package, found = ".".join(path.relative_to(ROOT).parts[:-1]), set()
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.ImportFrom):
            source = resolve_name("." * node.level + (node.module or ""), package)
            named = {f"{source}.{alias.name}" for alias in node.names}
            found |= {name if name in MODULES or name in OLD else source for name in named}
    return {name.removeprefix(CORE) for name in found if name.startswith(CORE)}


FILES = {module_name(path): path for path in (ROOT / "leasepm_core").rglob("*.py")}
MODULES = set(FILES)
OLD = {CORE + name for name in HOMES}
GRAPH = {name.removeprefix(CORE): imports(path) for name, path in FILES.items()}


def used_by(folder):
    return {used for name in GRAPH if f"{name}.".startswith(f"{folder}.") for used in GRAPH[name]}


@pytest.mark.parametrize("folder", DOWNWARD)
def test_a_folder_imports_only_what_lies_below_it(folder):
    assert {name.split(".")[0] for name in used_by(folder)} <= {*DOWNWARD[DOWNWARD.index(folder) :]}
    assert (ROOT / "tests" / "core" / folder).is_dir()


def test_the_engine_knows_nothing_of_the_plant_above_it():
    assert all(
        name.startswith(("plant.engine", "lease", "support")) for name in used_by("plant.engine")
    )


def test_no_import_makes_a_cycle():
    assert len(list(graphlib.TopologicalSorter(GRAPH).static_order())) >= len(GRAPH)


def test_the_product_uses_no_released_path():
    files = [*FILES.values(), *(ROOT / "leasepm_ui").rglob("*.py"), *ROOT.glob("pages/*.py")]
    gone = {name.removeprefix(CORE) for name in OLD - MODULES}
    assert {path.name: used for path in files if (used := imports(path) & gone)} == {}
