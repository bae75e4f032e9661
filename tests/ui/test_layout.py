"""The front end's folders import only what lies below them."""

import ast

import pytest

from tests.harness import ROOT

PAGES = {
    "start",
    "optimum",
    "compare",
    "negotiate",
    "plant",
    "sensitivity",
    "fit",
    "statement",
    "learn",
}
LAYERS = [
    "offers",
    "documents",
    "deals",
    "frame",
    "opening",
    "uploads",
    "inputs",
    "clauses",
    "state",
    "display",
]
ABOVE = dict.fromkeys(PAGES, PAGES) | {
    layer: PAGES | set(LAYERS[:at]) for at, layer in enumerate(LAYERS)
}


@pytest.mark.parametrize("folder", sorted(ABOVE))
def test_a_folder_imports_no_page_and_nothing_above_it(folder):
    used = set()
    for path in (top := ROOT / "leasepm_ui").rglob("*.py"):
        if path.relative_to(top).with_suffix("").parts[0] != folder:
            continue
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.level == len(path.relative_to(top).parts):
                used |= {node.module.split(".")[0]} if node.module else {n.name for n in node.names}
    assert not used & ABOVE[folder] - {folder}
    assert used or folder not in PAGES
