"""The front end's folders import only what lies below them."""

import ast

import pytest

from tests.harness import ROOT

PAGES = {"start", "optimum", "negotiate", "plant", "sensitivity", "fit", "learn"}
ABOVE = dict.fromkeys(PAGES, PAGES) | {
    "inputs": PAGES | {"frame"},
    "state": PAGES | {"frame", "inputs"},
    "display": PAGES | {"frame", "inputs", "state"},
}


@pytest.mark.parametrize("folder", sorted(ABOVE))
def test_a_folder_imports_no_page_and_nothing_above_it(folder):
    used = set()
    for path in (top := ROOT / "leasepm_ui").glob(f"{folder}/**/*.py"):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.level == len(path.relative_to(top).parts):
                used |= {node.module.split(".")[0]} if node.module else {n.name for n in node.names}
    assert not used & ABOVE[folder] - {folder}
    assert used or folder not in PAGES
