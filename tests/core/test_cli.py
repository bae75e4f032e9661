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


def test_solve_follows_the_model_and_gives_visits_and_error(tmp_path, capsys):
    (file := tmp_path / "s.json").write_text('{"version": 1, "model": "plant"}')
    assert main(["solve", str(file)]) == 0
    joint = json.loads(capsys.readouterr().out)["joint"]
    assert joint["total_cost"] == pytest.approx(317_200, rel=0.01) and joint["error"] > 0
    assert joint["visits"] == pytest.approx(60 / (joint["period"] + 0.04), rel=0.02)


@pytest.mark.parametrize(
    ("arguments", "key", "value"),
    [
        ("two_files_breakdowns.csv two_files_preventive.csv", "failures", 48),
        ("two_sheets.xlsx --sheet Breakdowns", "pm_mean", None),
        ("partial_renewal_60.csv --imperfect", "pm_effectiveness", pytest.approx(0.55644, 1e-4)),
        ("status_approval_codes.csv --statuses COMP=undone CLOSE=undone APPR=done", "failures", 0),
        ("ticket_dates.csv --columns end= --outliers keep", "failures", 32),
        ("costs_euro.csv --where Maschine=Press1 Maschine=Press2 Maschine=Lathe4", "failures", 31),
    ],
)
def test_fit_takes_several_files_and_the_options(arguments, key, value, monkeypatch, capsys):
    monkeypatch.chdir(DATA / "logs" / "exports")
    assert main(["fit", *arguments.split()]) == 0
    assert json.loads(capsys.readouterr().out)[key] == value


def test_the_plant_starts_loading_before_the_server_does(monkeypatch):
    order = []
    monkeypatch.setattr("leasepm_core.plant.engine.loading.start", lambda: order.append("plant"))
    monkeypatch.setattr("runpy.run_module", lambda name, **_: order.append(name))
    monkeypatch.setattr("sys.argv", [])
    assert main([]) == 0 and order == ["plant", "streamlit"]
