"""The `leasepm` command."""

import argparse
import json
import runpy
import sys
from dataclasses import asdict
from pathlib import Path
from typing import Any

from .advice.solver import solve
from .lease.files import MOST_BYTES, load_scenario
from .plant.engine import loading
from .support.errors import LogError, ScenarioError
from .support.units import MONTHS_IN


def main(arguments: list[str] | None = None) -> int:
    """Run `solve` or `fit`; with neither, start the dashboard and pass the flags on."""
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
    """A wheel carries the dashboard inside this package; a checkout has it one level up."""
    package = Path(__file__).resolve().parent
    script = package / "dashboard" / "app.py"
    script = script if script.exists() else package.parent / "app.py"
    loading.start()  # so that the plant is ready before its first user is
    sys.argv = ["streamlit", "run", str(script), *flags]
    runpy.run_module("streamlit", run_name="__main__")


def _solve(file: Path, step: float | None) -> dict[str, Any]:
    with file.open("rb") as stream:
        return asdict(solve(load_scenario(stream.read(MOST_BYTES + 1)), step))


def _fit(log: list[Path], where: list[tuple[str, str]], **options: Any) -> dict[str, Any]:
    from .logs.fit import fit_log  # loads pandas

    for name in ("codes", "columns", "statuses", "names"):
        options[name] = {key: value or None for key, value in options[name]}
    for name in ("services", "breakdowns"):
        options[name] = _selection(options[name])
    return fit_log(log, where=_by_header(where), **options).summary()


def _selection(words: list[str] | None) -> Any:
    """`all`, a number of hours, or any number of HEADER=VALUE."""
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


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="leasepm",
        description="With no command, starts the dashboard and passes Streamlit's flags on, "
        "such as --server.port 8600. Times in the output are months.",
    )
    commands = parser.add_subparsers(required=True)
    command = commands.add_parser("solve", help="print the three optima of a scenario file")
    command.set_defaults(run=_solve)
    command.add_argument("file", type=Path)
    command.add_argument("--step", type=float, help="try multiples of this period, in months")

    command = commands.add_parser("fit", help="print the machine fitted to a maintenance log")
    command.set_defaults(run=_fit)
    add = command.add_argument
    pairs: dict[str, Any] = {"type": _pair, "nargs": "+", "action": "extend", "default": []}
    add("log", type=Path, nargs="+", help="one file, or several that make one log")
    units = [*MONTHS_IN, "miles", "km", "cycles"]
    add("--unit", choices=units, help="for bare numbers whose header names none")
    add("--per-hour", type=float, help="the miles, km or cycles of a meter in a running hour")
    add("--date-order", choices=["dmy", "mdy", "ymd"], help="for dates such as 02/01/2025")
    add("--decimal", choices=["point", "comma"], help="for numbers such as 1.250")
    add("--codes", **pairs, metavar="CODE=KIND", help="KIND is failure, pm, end or ignore")
    add("--columns", **pairs, metavar="ROLE=HEADER", help="such as start=Opened")
    add("--statuses", **pairs, metavar="STATUS=STATE", help="STATE is done or undone")
    add("--names", **pairs, metavar="NAME=MACHINE", help="the machine that a name means, if any")
    add("--outliers", choices=["keep", "drop"], help="for single rows that would decide the fit")
    for jobs in ("--services", "--breakdowns"):
        add(jobs, nargs="+", metavar="WHICH", help="all, the least hours, or HEADER=VALUE …")
    add("--stops", type=_number_or_word, help="apart, or the minutes within which rows are one")
    add("--same-day", choices=["renews", "repair"], help="a service on the day of a breakdown")
    add("--meter-from", choices=["zero", "first"], help="the reading from which it was watched")
    add("--meter-falls", choices=["new", "unsorted"], help="why a reading falls")
    add("--sheet", action="append", help="the workbook's sheet; repeat it for several")
    add("--rows", choices=["all", "visible"], help="of a sheet that is filtered")
    add("--encoding", help="the code page of text that is not Unicode, such as cp1250")
    add("--since", metavar="YYYY-MM-DD", help="the date on which the machines were new")
    add("--until", metavar="YYYY-MM-DD", help="the last day of observation")
    add("--machines", nargs="+", action="extend", metavar="NAME", help="fit only these")
    add("--where", **pairs, metavar="HEADER=VALUE", help="fit only such machines, as in Model=X2")
    add("--imperfect", action="store_true", help="fit the PM's effectiveness too")
    return parser
