"""The manual says what the product does. Its Python examples run as doctests."""

import inspect
import re

import pytest

import leasepm_core
from leasepm_core import fit_log
from scripts import reference
from tests.harness import ROOT

DOCS = ROOT / "docs"
REFERENCE = DOCS / "reference"
MANUAL = sorted([ROOT / "README.md", *DOCS.rglob("*.md")])
GUIDE = sorted((DOCS / "guide").glob("*.md"))


@pytest.mark.parametrize("name", reference.PAGES)
def test_a_generated_page_is_current(name):
    page = (REFERENCE / name).read_text("utf-8")
    assert page == reference.PAGES[name](), "run `make docs`"


def test_the_sample_logs_are_read():
    logs = re.findall(r"```csv\n(.*?)```", (REFERENCE / "logs.md").read_text("utf-8"), re.DOTALL)
    assert [fit_log(log.encode()).failures for log in logs] == [1, 1]


def anchors(page):
    """The fragment that each of a page's headings has in a link."""
    headings = re.findall(r"^#+ (.+)", page.read_text("utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", MANUAL, ids=lambda page: page.name)
def test_links_between_pages_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / path if path else page
        assert target.exists(), path
        assert not anchor or anchor in anchors(target), f"{path}#{anchor}"


@pytest.mark.parametrize("page", GUIDE, ids=lambda page: page.name)
def test_the_guide_names_only_what_the_dashboard_has(page):
    """In the guide, bold words are those of a page, a button or a box."""
    sources = [
        path for top in ("leasepm_ui", "leasepm_core") for path in (ROOT / top).rglob("*.py")
    ]
    code = "".join(path.read_text("utf-8") for path in sources if "_retired" not in path.parts)
    names = re.findall(r"\*\*(.+?)\*\*", " ".join(page.read_text("utf-8").split()))
    assert names and [name for name in names if f'"{name}"' not in code] == []


def test_the_api_page_lists_just_the_public_names():
    table = (REFERENCE / "api.md").read_text("utf-8").split("\n## ")[1]
    first_cells = "".join(re.findall(r"^\| (`.+?) \|", table, re.MULTILINE))
    assert sorted(re.findall(r"`(\w+)`", first_cells)) == sorted(leasepm_core.__all__)


@pytest.mark.parametrize("name", [name for name in leasepm_core.__all__ if name.islower()])
def test_a_public_function_documents_its_arguments_its_result_and_an_example(name):
    function = getattr(leasepm_core, name)
    arguments, rest = inspect.getdoc(function).split("\nReturns\n")
    documented = re.findall(r"\w+", " ".join(re.findall(r"^\S[^:\n]*", arguments, re.MULTILINE)))
    assert set(inspect.signature(function).parameters) <= set(documented)
    assert ">>> " in rest
