import json

import pytest

from leasepm_core.cli import main
from tests.reference import DATA, cases


def test_solve_prints_json(tmp_path, capsys):
    (file := tmp_path / "s.json").write_text('{"version": 1, "repair_cost": 5000}')
    assert main(["solve", str(file), "--step", "0.1"]) == 0
    assert json.loads(capsys.readouterr().out)["joint"]["total_cost"] == pytest.approx(
        416_496, 1e-5
    )


def test_fit_names_the_flag_that_it_needs_and_then_prints_json(capsys):
    log = str(DATA / "logs" / "ask_unknown_codes.csv")
    assert main(["fit", log]) == 2
    assert "--codes" in capsys.readouterr().err
    assert main(["fit", log, "--codes", "PM01=failure", "PM03=pm"]) == 0
    printed, expected = json.loads(capsys.readouterr().out), cases("logs/expected.json")
    assert {key: printed[key] for key in expected} == pytest.approx(expected)


def test_a_missing_file_is_one_line(capsys):
    assert main(["solve", "missing.json"]) == 2
    assert capsys.readouterr().err.startswith("leasepm: cannot read missing.json")
