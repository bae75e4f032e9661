"""Scenario files: a JSON object of the scenario's keys and a format version."""

import json
from typing import Any

from ..support.decoding import decode
from ..support.errors import ScenarioError, quoted
from ..support.units import list_text
from .scenario import PARAMETERS, Scenario

VERSION = 1
MOST_BYTES = 100_000
THE_REST = "link"
"""The key under which a saved lease holds the other keys of its link, as text."""


def dump_scenario(scenario: Scenario) -> str:
    """The text of a scenario file, with every key."""
    return json.dumps({"version": VERSION, **scenario.to_dict()}, indent=2) + "\n"


def load_scenario(data: bytes) -> Scenario:
    """The scenario in a file's bytes. A key that is left out takes its default.

    >>> load_scenario(b'{"version": 1, "repair_cost": 5000}').repair_cost
    5000.0
    """
    inputs = file_inputs(data)
    blank = [key for key, value in inputs.items() if value is None and key in PARAMETERS]
    if needed := [PARAMETERS[key].name for key in blank if not _may_be_null(key)]:
        raise ScenarioError(f"The file leaves out {list_text(needed)}. Enter each, and save again.")
    return Scenario(**inputs)


def _may_be_null(key: str) -> bool:
    return PARAMETERS[key].optional or PARAMETERS[key].kind == "table"


def file_inputs(data: bytes) -> dict[str, Any]:
    """The scenario's keys and values in a file, before `Scenario` has checked them."""
    return {key: value for key, value in file_contents(data).items() if key != THE_REST}


def file_contents(data: bytes) -> dict[str, Any]:
    """The scenario's keys and values in a file, and under `THE_REST` its link's other keys."""
    if len(data) > MOST_BYTES:
        raise ScenarioError(
            f"The file is too large for a saved lease, whose limit is {MOST_BYTES // 1000} kB. "
            "Choose the .json file that LeasePM saved."
        )
    try:
        text = decode(data)[0].replace("\xa0", " ")
        values = json.loads(text, object_pairs_hook=_without_repeats, parse_int=float)
    except json.JSONDecodeError as error:
        if not text.strip():
            raise ScenarioError("The file is empty. Save the lease again.") from None
        raise ScenarioError(
            f"The file is not valid JSON at line {error.lineno}, column {error.colno}: "
            f"{error.msg}. Check the commas and straight quotes there, or save it again."
        ) from None
    except (UnicodeError, RecursionError):
        values = None
    if not isinstance(values, dict):
        raise ScenarioError(
            "This is not a saved lease, which is a JSON object such as "
            '{"version": 1, "repair_cost": 5000}. Choose the .json file that LeasePM saved.'
        )
    if "version" not in values:
        raise ScenarioError(f'The file has no version. Add "version": {VERSION} to it.')
    check_version(values.pop("version"))
    for key, value in values.items():
        if key in PARAMETERS and isinstance(value, str):
            values[key] = PARAMETERS[key].read(value)
    return values


def check_version(version: object) -> None:
    """Refuse a file or link in a format that this release does not know."""
    text = str(version).strip().removesuffix(".0")
    if text.isascii() and text.isdigit() and float(text) > VERSION:
        raise ScenarioError(
            f"This is version {text[:20]} of the format, from a newer LeasePM; this one reads "
            f"version {VERSION}. Update LeasePM to open it."
        )
    if text != str(VERSION):
        raise ScenarioError(f"The version must be {VERSION}, not {quoted(text)}.")


def _without_repeats(pairs: list[tuple[str, object]]) -> dict[str, object]:
    values: dict[str, object] = {}
    for key, value in pairs:
        if values.setdefault(key, value) is not value and values[key] != value:
            raise ScenarioError(f"The file gives {quoted(key)} twice. Keep one of the two.")
    return values
