"""Inputs for the property tests, over the whole of their valid ranges and beyond."""

import math
import re

from hypothesis import given, settings
from hypothesis import strategies as st

from leasepm_core import Scenario, ScenarioError
from leasepm_core.lease.scenario import DEFAULTS, PARAMETERS
from leasepm_core.logs.samples import made_up_log

NOT_A_NUMBER = re.compile(r"\b(nan|inf|None)\b")


def fewer(times):
    """The settings for a slow property."""
    return settings(max_examples=settings().max_examples // times)


def for_most(share, *strategies, times=1):
    """`given`, for a test that may end in a clear refusal if this share run to their end."""

    def decorate(test):
        def run():
            ended = []

            @fewer(times)
            @given(st.tuples(*strategies))
            def example(arguments):
                try:
                    test(*arguments)
                except ScenarioError as error:
                    assert not NOT_A_NUMBER.search(str(error)), error
                    ended.append(False)
                else:
                    ended.append(True)

            example()
            assert sum(ended) >= share * len(ended), f"only {sum(ended)} of {len(ended)} ended"

        return run

    return decorate


def values(parameter, usual=1.0):
    """Any valid value, the limits themselves, every order of magnitude, and everyday ones."""
    if parameter.kind == "table":
        rows = st.lists(
            st.tuples(*(values(column, 0.1) for column in parameter.columns)), max_size=3
        )
        return rows.map(lambda found: tuple(sorted(found, reverse=True)))
    if parameter.kind != "number":
        return st.sampled_from(parameter.choices) if parameter.choices else st.booleans()
    low, high = parameter.limits
    sizes = st.floats(math.log(max(low, 1e-20)), math.log(high)).map(math.exp)
    everyday = st.floats(-3, 3).map(lambda power: (usual or 0.1) * math.exp(power))
    found = st.one_of(everyday, sizes, st.sampled_from([low, high]), st.floats(low, high))
    return found.map(lambda value: min(max(round(value) if parameter.whole else value, low), high))


def _scenarios(model):
    inputs = {
        key: values(parameter, DEFAULTS[key])
        for key, parameter in PARAMETERS.items()
        if key != "model" and (model == "plant" or not parameter.plant_only)
    }
    some = st.lists(st.sampled_from(list(inputs)), max_size=6, unique=True).flatmap(
        lambda keys: st.fixed_dictionaries({key: inputs[key] for key in keys})
    )
    return st.one_of(some, st.fixed_dictionaries({}, optional=inputs)).map(
        lambda chosen: Scenario(model=model, **chosen)
    )


def _fitting_together(scenario):
    """Terms of service that contradict each other are refused, and then nothing is tested."""
    target, shapes = scenario.uptime_target, ("uptime_step", "uptime_tiers", "uptime_bonus")
    tiers = {row[0]: row for row in scenario.uptime_tiers if row[0] < target}
    days = scenario.working_days and max(scenario.working_days, -(-scenario.hours_per_week // 24))
    larger = {key: getattr(scenario, key) for key in ("major_every", "overhaul_every")}
    return scenario.replace(
        **{key: every and max(every, scenario.lease_length / 50) for key, every in larger.items()},
        uptime_tiers=list(tiers.values()),
        rent=scenario.rent or 1000 * any(getattr(scenario, key) for key in shapes),
        exit_windows=max(scenario.exit_windows, scenario.exit_misses),
        working_days=days,
    )


scenarios = _scenarios("paper")
plant_scenarios = _scenarios("plant").map(_fitting_together)
junk = st.one_of(
    st.text(max_size=20),
    st.floats().map(str),
    st.sampled_from(["", "1,5", "1e999", "-0", "1_000", "true", "9" * 500, "\0", "٣", "[a](b)"]),
)


@st.composite
def damaged(draw, data):
    """The bytes, with a few stretches cut out or overwritten."""
    marks = [b'"', b",", b";", b"\n", b"\r", b"\0", b"-", b"9999", b"e400", b"\xff", b" ", b""]
    for _ in range(draw(st.integers(0, 4))):
        at = draw(st.integers(0, len(data)))
        patch = draw(st.sampled_from(marks) | st.binary(max_size=5))
        data = data[:at] + patch + data[at + draw(st.integers(0, 30)) :]
    return data


_HEADERS = ["asset", "type", "start", "end", "duration", "hours", "meter (h)", "status", "time", ""]
_DATES = st.datetimes() | st.integers(0, 9).map(lambda day: f"2025-01-1{day} 08:00")
_CELLS = st.one_of(
    st.sampled_from(["A", "pm", "failure", "end", "cancelled", "0", "2:30", "1e300", "3/4/25"]),
    _DATES.map(str),
    junk,
)
_TABLES = st.builds(
    lambda header, rows, separator: "\n".join(map(separator.join, [header, *rows])).encode(),
    st.lists(st.sampled_from(_HEADERS), min_size=1, max_size=6),
    st.lists(st.lists(_CELLS, max_size=6), max_size=12),
    st.sampled_from(",;\t"),
)
_AMOUNTS = st.sampled_from([0, 1, 1 + 1e-15, 5e-324]) | st.floats(0, 1e9)
_METERS = st.lists(
    st.tuples(st.sampled_from("AB"), st.sampled_from(["failure", "pm", "end"]), _AMOUNTS, _AMOUNTS)
).map(
    lambda rows: "\n".join(
        ",".join(map(str, row)) for row in [("asset", "type", "meter", "duration"), *rows]
    ).encode()
)
logs = st.one_of(damaged(made_up_log(assets=1)[:1500].encode()), _TABLES, _METERS, st.binary())
