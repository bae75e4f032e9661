"""The manual says what the product does. Its Python examples run as doctests."""

import re
from urllib.parse import parse_qsl, urlsplit

import pytest

from leasepm_core import fit_log
from scripts import reference
from tests.harness import ROOT
from tests.ui.running import run, text

DOCS = ROOT / "docs"
EXERCISES = (DOCS / "exercises.md").read_text("utf-8").split("\n## ")[1:]


@pytest.mark.parametrize("name", reference.PAGES)
def test_a_generated_page_is_current(name):
    assert (DOCS / name).read_text("utf-8") == reference.PAGES[name](), "run `make docs`"


@pytest.mark.parametrize("exercise", EXERCISES, ids=lambda exercise: exercise[0])
def test_an_exercises_link_shows_its_answer(exercise):
    link = urlsplit(re.search(r"\((http://localhost.*?)\)", exercise)[1])
    script = "app.py" if link.path == "/" else f"pages{link.path}.py"
    shown = text(run(script, dict(parse_qsl(link.query)))).replace("\\", "")
    answers = re.findall(r"\*\*(.+?)\*\*", exercise)
    assert answers and [answer for answer in answers if answer not in shown] == []


def test_the_sample_logs_are_read():
    logs = re.findall(r"```csv\n(.*?)```", (DOCS / "logs.md").read_text("utf-8"), re.DOTALL)
    assert [fit_log(log.encode()).failures for log in logs] == [1, 1]


@pytest.mark.parametrize(
    "page", sorted([ROOT / "README.md", *DOCS.glob("*.md")]), ids=lambda p: p.name
)
def test_links_between_pages_lead_somewhere(page):
    targets = re.findall(r"\]\((?!http)([^)#]+)", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
