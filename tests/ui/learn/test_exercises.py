"""Each exercise's answer is what the page behind its link shows."""

import re
from urllib.parse import parse_qsl, urlsplit

import numpy as np
import pytest

from leasepm_ui.deals import deal_of
from leasepm_ui.state.links import read_query
from tests.harness import ROOT
from tests.ui.optimum.leases import figures, heading, numbers, words
from tests.ui.running import run

EXERCISES = (ROOT / "docs" / "exercises.md").read_text("utf-8").split("\n## ")[1:]


def link(number):
    return urlsplit(re.search(r"\]\((http.*?)\)", EXERCISES[number - 1])[1])


def answers(number):
    """What the exercise's answer has in bold."""
    return re.findall(r"\*\*(.*?)\*\*", EXERCISES[number - 1].split("<details>")[1], re.S)


def page_of(number):
    """The page behind the link, with any fold that the question names open."""
    route, question = link(number).path.strip("/"), EXERCISES[number - 1].split("<details>")[0]
    folds = re.findall("“(.*?)”", question)
    page = run(
        f"pages/{route}.py" if route else "app.py", dict(parse_qsl(link(number).query)), folds
    )
    assert not page.warning and not page.error
    assert set(folds) <= {fold.label for fold in page.expander}
    return page


def deal_in(number):
    state, problems = read_query(parse_qsl(link(number).query))
    assert link(number).path == "/negotiate" and not problems
    return deal_of(state)


def test_there_is_a_test_here_for_every_exercise():
    assert len(EXERCISES) == 6


@pytest.mark.parametrize("number", [1, 2, 3])
def test_the_interval_and_the_buffer_are_those_of_the_main_pages_heading(number):
    page = page_of(number)
    for answer in answers(number):
        if answer.startswith("$"):
            assert figures(page)["Total cost"][:1] == numbers(answer)[:1]
        else:
            assert f" {answer}" in heading(page)


def test_the_interval_by_hand_is_the_closed_form():
    assert numbers(answers(3)[0]) == [round(0.5642 * (100 / 2500) ** 0.5, 3)]


def test_a_weak_lessor_gets_its_added_cost_and_a_quarter_of_the_saving():
    deal, (added_cost, saving) = deal_in(4), numbers(EXERCISES[3].split("[Open")[0])[1:]
    assert (deal.lowest, deal.proposal.costs.gain) == pytest.approx((added_cost, saving), abs=1)
    assert numbers(answers(4)[0]) == [deal.payment]
    assert deal.payment == pytest.approx(added_cost + saving / 4, abs=1)


def test_the_formulas_are_furthest_off_on_the_term_that_the_answer_names():
    assert f"furthest off on “{answers(5)[0]}”" in words(page_of(5))


def test_the_bet_has_no_safe_rent_and_the_figures_of_the_lessons_last_step():
    deal, (saving, odds) = deal_in(6), answers(6)
    assert deal.verdict == "bet" and deal.safe_prices is None
    assert deal.proposal.costs.after.period == 2
    assert numbers(saving) == [round(deal.proposal.costs.gain, -2)]
    losses = sum(deal.by_world().values()) < 0
    assert odds == "one time in five" and np.mean(losses) == pytest.approx(1 / 5, abs=0.02)
    assert f"saves about {saving}" in words(run("pages/learn.py", {"lesson": "6"}))
