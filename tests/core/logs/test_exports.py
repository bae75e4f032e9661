"""The made-up exports in `data/logs/exports`, each with one fault and its right answer."""

import pytest

from leasepm_core import LogError, fit_log
from tests.reference import DATA, cases

CASES = [*cases("logs/exports/expected.json"), *cases("logs/exports/expected_extras.json")]
ANSWERS = {"ticket_dates": {"columns": {"end": None}}, "unsaved_formulas": None}
"""The two that are asked about, and what settles each, if anything can."""


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_an_export_gives_its_right_answer(case):
    files, options = [DATA / "logs" / "exports" / name for name in case["files"]], case["options"]
    if case["name"] in ANSWERS:
        with pytest.raises(LogError) as asked:
            fit_log(files, **options)
        assert case["may_ask"] and all(word in asked.value.message for word in case["cause"])
        if (options := ANSWERS[case["name"]]) is None:
            return
    fit = fit_log(files, **options)
    for key, right in case["right"].items():
        assert getattr(fit, key) == (right and pytest.approx(right, rel=1e-4)), key
