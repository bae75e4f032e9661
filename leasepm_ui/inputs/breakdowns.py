"""Three ways to say how often the machine breaks down, each of which takes a range."""

from dataclasses import replace
from functools import partial

from leasepm_core import Scenario, ScenarioError
from leasepm_core.lease import cycle
from leasepm_core.lease.doubt import MOST_DOUBT
from leasepm_core.lease.parameters import Value
from leasepm_core.lease.scenario import PARAMETERS
from leasepm_core.lease.wear import mean_life_factor
from leasepm_core.plain.doubts import known_running_time
from leasepm_core.support.units import number_text

from ..display.look import Look
from ..display.words import every_words
from ..state import session
from ..state.links import KEYS, State
from . import fields, lease
from .fields import Field

_SCALE = lease.in_doubt(PARAMETERS["weibull_scale"])
_MEAN_LIFE = lease.in_doubt(
    replace(
        _SCALE,
        key="mean_life",
        label="Mean time to a breakdown",
        symbol="MTTF",
        help="A new machine's mean running time to its first breakdown. It is another way to "
        "enter the wear scale, so set the wear shape first.",
    )
)
_A_YEAR = lease.in_doubt(
    replace(
        KEYS["stated_breakdowns"],
        key="breakdowns",
        help="How often one machine breaks down under today's service. It sets the wear scale.",
        limits=(1e-9, 1e6),
        slider=(0, 25),
    )
)


def all_three(state: State, look: Look) -> list[Field]:
    """The breakdowns a year, if there is a today; the wear scale; and the mean life."""
    scenario, today = state.scenario, state.optional("offer_period")
    found = [_a_year(scenario, today, look)] if today else []
    shape, (low, high) = scenario.weibull_shape, _SCALE.limits
    doubt = scenario.breakdowns_doubt ** (1 / shape)
    for parameter, factor in ((_SCALE, 1.0), (_MEAN_LIFE, mean_life_factor(shape))):
        save = partial(_save_scale, parameter is _MEAN_LIFE)
        limited = replace(parameter, limits=(low * factor, high * factor))
        more = {"slider": True, "save": save, "save_range": save, "doubt": doubt}
        found.append(
            lease.quantity(limited, scenario.weibull_scale * factor, scenario, look, **more)
        )
    held = scenario.weibull_scale, scenario.breakdowns_doubt
    return [replace(each, value=held) for each in found if each]


def _save_scale(as_life: bool, value: float, doubt: float | None = None) -> None:
    """At the stated shape β, a factor f on the wear scale is f^β on the breakdowns."""
    shape = session.current().scenario.weibull_shape
    changes = {"weibull_scale": value / mean_life_factor(shape) if as_life else value}
    if doubt is not None:
        if doubt > (most := MOST_DOUBT ** (1 / shape)):
            raise ScenarioError(
                f"At this wear, the top of the range may be at most {number_text(most**2)} times "
                "its bottom. Narrow it."
            )
        changes["breakdowns_doubt"] = min(doubt**shape, MOST_DOUBT)
    session.change(changes)


def _a_year(scenario: Scenario, today: float, look: Look) -> Field | None:
    try:
        rate = 12 * cycle.breakdown_rate(scenario, today)
        note = f"if serviced {every_words(scenario, today, look)}"
    except ScenarioError:  # terms that do not go together, which the page names
        return None
    if not _A_YEAR.limits[0] <= rate <= _A_YEAR.limits[1]:
        return None
    return fields.number(
        _A_YEAR,
        float(f"{rate:.3g}") if scenario.breakdowns_doubt == 1 else rate,
        look,
        slider=True,
        note=note,
        doubt=scenario.breakdowns_doubt,
        save=partial(state_rate, today),
        save_range=partial(state_rate, today),
    )


def state_rate(today: float, a_year: float, doubt: float | None = None) -> None:
    """Give the machine the wear scale at which it has these breakdowns under today's service."""
    scenario, rate = session.current().scenario, a_year / 12
    scale = cycle.wear_scale(scenario, today, rate)
    if not _SCALE.limits[0] <= scale <= _SCALE.limits[1]:
        raise ScenarioError(
            f"{number_text(a_year)} breakdowns a year do not fit today's service and these stops. "
            "Check the breakdowns and the repair time."
        )
    changes: dict[str, Value | None] = {"weibull_scale": scale, "stated_breakdowns": a_year}
    if doubt is not None:
        changes["breakdowns_doubt"] = doubt
    if scenario.weibull_shape_doubt > 1 or scenario.breakdowns_age:
        changes["breakdowns_age"] = known_running_time(scenario, today, rate)
    session.change(changes)
