import json

import pytest

from leasepm_core import StatedLease, solve
from leasepm_core.cli import main
from leasepm_ui.state.files import dump_state
from leasepm_ui.state.links import State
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


COMPRESSOR = {
    "side": "both",
    "stores": "no",
    "length": "3 years",
    "rent": "$5,000",
    "week": "Mon-Fri 6:00-22:00",
    "interval": "quarterly",
    "breakdowns": "6 in two years",
    "repair_time": "9 hours",
    "service_time": "3 hours",
    "hour_cost": "$500",
    "repair_cost": "$1,000",
    "service_cost": "$800",
}


def saved(folder, options=None, **answers):
    """The lease with these answers, and the path of the file that the dashboard's Save makes."""
    lease = StatedLease().answered(**answers)
    (file := folder / "lease.json").write_text(dump_state(State(lease, options or {})), "utf-8")
    return lease, str(file)


def test_solve_reads_a_lease_that_the_dashboard_saved(tmp_path, capsys):
    lease, file = saved(tmp_path, **COMPRESSOR)
    assert main(["solve", file]) == 0
    printed, joint = json.loads(capsys.readouterr().out)["joint"], solve(lease.scenario).joint
    assert (printed["period"], printed["total_cost"]) == pytest.approx(
        (joint.period, joint.total_cost)
    )


@pytest.mark.parametrize(
    ("answers", "named"),
    [
        ({"interval": ""}, "no answer for “Today's interval”."),
        ({"side": "lessee", "repair_cost": ""}, "leaves out Repair cost (repair_cost),"),
        ({"rent": "banana"}, "Rent: "),
    ],
)
def test_solve_names_what_a_saved_lease_lacks(answers, named, tmp_path, capsys):
    assert main(["solve", saved(tmp_path, **COMPRESSOR | answers)[1]]) == 2
    printed = capsys.readouterr()
    assert named in printed.err and not printed.out


def test_check_needs_only_the_terms_and_takes_the_saved_calendar(tmp_path, capsys):
    calendar = {"first_day": "2025-04-01", "holidays": "2025-04-18 to 2025-04-21"}
    terms = {"rent": "$5,000", "uptime": "97% each month", "credit": "2% a point"}
    _, file = saved(tmp_path, calendar, week="Mon-Fri 6:00-22:00", **terms)
    log = tmp_path / "log.csv"
    log.write_text("Type,Start,End\nBreakdown,2025-04-04 18:00,2025-04-07 16:00")
    assert main(["check", file, str(log), "--until", "2025-04-30"]) == 0
    # 20 working days of 16 hours. The stop has 4 hours on Friday and 10 on Monday.
    short = 100 * (0.97 - (1 - 14 / 320))
    assert json.loads(capsys.readouterr().out)["credits"] == pytest.approx(5000 * 0.02 * short)

    assert main(["check", saved(tmp_path, calendar, **terms)[1], str(log)]) == 2
    assert "Working week" in capsys.readouterr().err
