"""The `leasepm` command."""

import argparse
import json
import runpy
import sys
from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path
from typing import Any

from .advice.solver import solve
from .lease.scenario import PARAMETERS
from .plain.form import QUESTIONS
from .plain.saved import load_lease, read_saved
from .plain.stated import StatedLease
from .plant.engine import loading
from .statement.clocks import hour_in
from .statement.periods import A_CENTURY
from .support.errors import LogError, ScenarioError
from .support.units import MONTHS_IN, list_text

_NEEDED_TO_CHECK = ("week", "uptime", "credit")
"""The questions that a statement cannot leave open. It needs no prices, wear or demand."""


def main(arguments: list[str] | None = None) -> int:
    """Run `solve`, `fit` or `check`; with none, start the dashboard and pass the flags on."""
    arguments = sys.argv[1:] if arguments is None else arguments
    if not arguments or (arguments[0].startswith("--") and arguments[0] != "--help"):
        _start_dashboard(arguments)
        return 0
    options = vars(_parser().parse_args(arguments))
    try:
        result = options.pop("run")(**options)
    except LogError as error:
        flag = f" Pass --{error.argument.replace('_', '-')}." if error.argument else ""
        print(f"leasepm: {error.message}{flag}", file=sys.stderr)
    except ScenarioError as error:
        print(f"leasepm: {error}", file=sys.stderr)
    except OSError as error:
        print(f"leasepm: cannot read {error.filename}: {error.strerror}.", file=sys.stderr)
    else:
        print(json.dumps(result, indent=2, allow_nan=False))
        return 0
    return 2


def _start_dashboard(flags: list[str]) -> None:
    """Start Streamlit on the dashboard's script, with these flags.

    A wheel carries the script inside this package, and a checkout has it one level up.
    """
    package = Path(__file__).resolve().parent
    script = package / "dashboard" / "app.py"
    script = script if script.exists() else package.parent / "app.py"
    loading.start()  # so that the plant is ready before its first user is
    sys.argv = ["streamlit", "run", str(script), *flags]
    runpy.run_module("streamlit", run_name="__main__")


def _solve(file: Path, step: float | None) -> dict[str, Any]:
    lease = load_lease(file)
    _refuse_open_answers(lease, lease.missing)
    if lease.unknown:
        prices = list_text([PARAMETERS[key].name for key in lease.unknown])
        raise ScenarioError(
            f"The file leaves out {prices}, and the best interval depends on both sides' prices. "
            "Enter each, as a range if need be, and save again."
        )
    return asdict(solve(lease.scenario, step))


def _refuse_open_answers(lease: StatedLease, missing: Sequence[str]) -> None:
    """Refuse a saved lease with an answer that was not understood, or with these blanks."""
    cure = "Open it in the dashboard, finish it under Your lease, and save again."
    for name, problem in lease.problems.items():
        raise ScenarioError(f"In the file, {QUESTIONS[name].label}: {problem} {cure}")
    if missing:
        labels = list_text([f"“{QUESTIONS[name].label}”" for name in missing])
        raise ScenarioError(f"The lease in the file has no answer for {labels}. {cure}")


def _fit(log: list[Path], **flags: Any) -> dict[str, Any]:
    from .logs.fit import fit_log  # loads pandas

    return fit_log(log, **_reading(flags)).summary()


def _check(lease: Path, log: list[Path], **flags: Any) -> dict[str, Any]:
    from .statement.check import check_lease  # loads pandas

    stated, link = read_saved(lease)
    _refuse_open_answers(stated, [name for name in stated.missing if name in _NEEDED_TO_CHECK])
    terms = stated.derived.scenario
    if "length" in stated.missing:
        terms = terms.replace(lease_length=A_CENTURY)  # then the lease has not ended

    for name, value in _saved_calendar(stated, link).items():
        if flags[name] is None:
            flags[name] = value
    if flags["start"] is None:
        raise ScenarioError("The file does not say when the lease began. Pass --start.")
    flags["excluded"] = _by_header(flags["excluded"])
    return check_lease(terms, log, **_reading(flags)).summary()


def _saved_calendar(lease: StatedLease, link: dict[str, str]) -> dict[str, Any]:
    """The dates and hours that a saved lease holds, by the argument of `check_lease`."""
    calendar: dict[str, Any] = {
        "start": link.get("first_day"),
        "until": link.get("last_day"),
        "work_from": link.get("work_from"),
        "cover_from": link.get("cover_from"),
    }
    for name, week in (("day_starts", lease.week), ("cover_starts", lease.cover)):
        if link.get(name):
            calendar[name] = hour_in(link[name])
        elif week.exact and week.starts is not None:
            calendar[name] = week.starts % 24
    if link.get("holidays"):
        calendar["holidays"] = link["holidays"].split(", ")
    return calendar


def _reading(flags: dict[str, Any]) -> dict[str, Any]:
    """The flags, with those that say how to read a log in the form that the library takes."""
    options = flags | {"where": _by_header(flags["where"])}
    for name in ("codes", "columns", "statuses", "names", "repeated"):
        options[name] = {key: value or None for key, value in flags[name]}
    for name in ("services", "breakdowns"):
        options[name] = _selection(flags[name])
    return options


def _selection(words: list[str] | None) -> Any:
    """Read the words of --services or --breakdowns: `all`, some hours, or HEADER=VALUE pairs."""
    if not words or not all("=" in word for word in words):
        return _number_or_word(" ".join(words)) if words else None
    return _by_header([_pair(word) for word in words])


def _by_header(pairs: list[tuple[str, str]]) -> dict[str, list[str]]:
    return {header: [value for other, value in pairs if other == header] for header, _ in pairs}


def _number_or_word(text: str) -> float | str:
    try:
        return float(text)
    except ValueError:
        return text


def _pair(text: str) -> tuple[str, str]:
    name, sign, value = text.partition("=")
    if not sign:
        raise argparse.ArgumentTypeError(f"write NAME=VALUE, not {text!r}")
    return name, value


def _hour(text: str) -> float:
    try:
        return hour_in(text)
    except ScenarioError as error:
        raise argparse.ArgumentTypeError(str(error)) from None


_PAIRS: dict[str, Any] = {"type": _pair, "nargs": "+", "action": "extend", "default": []}


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="leasepm",
        description="With no command, starts the dashboard and passes Streamlit's flags on, "
        "such as --server.port 8600. Times in the output are months.",
    )
    commands = parser.add_subparsers(required=True)
    command = commands.add_parser("solve", help="print the three optima of a saved lease")
    command.set_defaults(run=_solve)
    command.add_argument("file", type=Path)
    command.add_argument("--step", type=float, help="try multiples of this period, in months")

    command = commands.add_parser("fit", help="print the machine fitted to a maintenance log")
    command.set_defaults(run=_fit)
    _add_log(command)
    add = command.add_argument
    add("--per-hour", type=float, help="the miles, km or cycles of a meter in a running hour")
    add("--meter-from", choices=["zero", "first"], help="the reading from which it was watched")
    add("--silence", choices=["running", "unobserved"], help="a long time without records")
    add("--meter-falls", choices=["new", "unsorted"], help="why a reading falls")
    add("--since", metavar="YYYY-MM-DD", help="the date on which the machines were new")
    add("--imperfect", action="store_true", help="fit the PM's effectiveness too")

    command = commands.add_parser("check", help="print what a log shows that the contract owes")
    command.set_defaults(run=_check)
    add = command.add_argument
    add("lease", type=Path, help="a saved lease, whose dates and hours hold unless a flag differs")
    add("--start", metavar="YYYY-MM-DD", help="the lease's first day, if not in the file")
    add("--day-starts", type=_hour, metavar="HH:MM", help="when a working day begins")
    add("--cover-starts", type=_hour, metavar="HH:MM", help="when a day's cover begins")
    add("--work-from", metavar="WEEKDAY", help="the week's first working day, if not Monday")
    add("--cover-from", metavar="WEEKDAY", help="the week's first day of cover, if not Monday")
    add("--holidays", nargs="+", action="extend", metavar="YYYY-MM-DD", help="no work or cover")
    add("--excluded", **_PAIRS, metavar="HEADER=VALUE", help="stops that count as up")
    add("--unfinished", choices=["down", "unknown"], help="a last breakdown that has no end")
    _add_log(command)
    return parser


def _add_log(command: argparse.ArgumentParser) -> None:
    """Add the log's argument to a command, with the flags that say how to read it."""
    add = command.add_argument
    add("log", type=Path, nargs="+", help="one file, or several that make one log")
    units = [*MONTHS_IN, "miles", "km", "cycles"]
    add("--unit", choices=units, help="of bare numbers; it wins over a header's")
    add("--date-order", choices=["dmy", "mdy", "ymd"], help="for dates such as 02/01/2025")
    add("--decimal", choices=["point", "comma"], help="for numbers such as 1.250")
    add("--codes", **_PAIRS, metavar="CODE=KIND", help="KIND is failure, pm, end or ignore")
    add("--columns", **_PAIRS, metavar="ROLE=HEADER", help="such as start=Opened")
    add("--statuses", **_PAIRS, metavar="STATUS=STATE", help="STATE is done or undone")
    add("--names", **_PAIRS, metavar="NAME=MACHINE", help="MACHINE is another, each, or none")
    add("--outliers", choices=["keep", "drop"], help="for single rows that would decide the fit")
    for jobs in ("--services", "--breakdowns"):
        add(jobs, nargs="+", metavar="WHICH", help="all, the least hours, or HEADER=VALUE …")
    add("--stops", type=_number_or_word, help="apart, or the minutes within which rows are one")
    add("--same-day", choices=["renews", "repair"], help="a service on the day of a breakdown")
    add("--each-row", choices=["job", "state", "machine"], help="what one row of the log is")
    add("--pauses", choices=["running", "down"], help="the time between the rows of one order")
    add("--repeated", **_PAIRS, metavar="ROLE=HOW", help="such as cost=once or duration=add")
    add("--sheet", action="append", help="the workbook's sheet; repeat it for several")
    add("--rows", choices=["all", "visible"], help="of a sheet that is filtered")
    add("--encoding", help="the code page of text that is not Unicode, such as cp1250")
    add("--until", metavar="YYYY-MM-DD", help="the last day of observation")
    add("--machines", nargs="+", action="extend", metavar="NAME", help="read only these")
    add("--where", **_PAIRS, metavar="HEADER=VALUE", help="read only such machines, as in Model=X2")
