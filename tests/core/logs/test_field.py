"""The made-up logs in `data/logs/field`, whose rows or columns are not what they seem."""

import pickle

import pytest

from leasepm_core import fit_log
from leasepm_core.logs.options import Options
from leasepm_core.logs.survey import survey
from tests.reference import cases

from .fleets import asked
from .logbook import LOGS, assert_fits

CLICKS = {
    "other_stops": [1, 1],
    "minor_pms": [1],
    "component_pms": [1],
    "breakdown_flag": [1],
    "shared_names": [1],
    "mistyped_reading": [0],
    "created_date": [0],
    "suspension_word": [{"codes": {"Suspension": "failure"}}],
    "two_code_columns": [0, {"codes": {"ZB1": "failure", "ZV1": "pm"}}],
}
"""For those that are asked about, the reading that is chosen each time, or the answer."""


@pytest.mark.parametrize("case", cases("logs/field/expected.json"), ids=lambda case: case["name"])
def test_a_field_log_gives_its_right_answer_or_asks_for_the_cause(case):
    path, options = LOGS / "field" / case["files"][0], Options(**case["options"])
    if clicks := CLICKS.get(case["name"], []):
        message = asked(path, **case["options"]).message
        assert case["may_ask"] and any(word in message for word in case["cause"])
    for click in clicks:
        question = survey(path.read_bytes(), options).error
        options = options.answered(
            click if type(click) is dict else question.readings[click].answer
        )
    fit = fit_log(path, **vars(options))
    assert_fits(fit, case["right"]) if case["right"] else None
    assert fit.failures > 10 or case["name"] == "total_of_durations"


def test_a_question_shows_both_results_and_each_answer_gives_its_result():
    path = LOGS / "field" / "field_14.csv"
    question = pickle.loads(
        pickle.dumps(asked(path, "By “Created on”, it shows no sign that more"))
    )
    assert "By “Basic start date”, it wears steeply" in question.message
    for reading in question.readings:
        assert fit_log(path, **reading.answer).weibull_shape == reading.fit.weibull_shape


def test_the_survey_lists_the_columns_that_sort_the_jobs():
    splits = survey((LOGS / "field" / "field_01.csv").read_bytes(), Options()).splits
    assert splits["breakdowns"] == {
        "Reason": {"Breakdown": 40, "No material": 17, "No operator": 15}
    }
