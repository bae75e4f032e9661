"""Three ways to say how often the machine breaks down. A lease has one, and shows all three."""

from dataclasses import replace
from functools import partial

from leasepm_core import ScenarioError
from leasepm_core.lease.doubt import MOST_DOUBT
from leasepm_core.lease.scenario import PARAMETERS
from leasepm_core.lease.wear import mean_life_factor
from leasepm_core.plain.facts import FACTS
from leasepm_core.support.units import number_text

from ..display.look import Look
from ..display.wording import every_words
from ..state import session
from ..state.links import State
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
_A_YEAR = lease.in_doubt(replace(FACTS["stated_breakdowns"], key="breakdowns", limits=(1e-9, 1e6)))


def all_three(state: State, look: Look) -> list[Field]:
    """The breakdowns a year, if there is a today; the wear scale; and the mean life."""
    scenario, boxes = state.scenario, []
    if state.lease.today or "weibull_scale" not in state.lease.values:
        boxes.append(_a_year(state, look))
    if not state.lease.is_complete and "weibull_scale" not in state.lease.values:
        return boxes
    shape, (low, high) = scenario.weibull_shape, _SCALE.limits
    doubt = scenario.breakdowns_doubt ** (1 / shape)
    for parameter, factor in ((_SCALE, 1.0), (_MEAN_LIFE, mean_life_factor(shape))):
        save = partial(_save_scale, parameter is _MEAN_LIFE)
        limited = replace(parameter, limits=(low * factor, high * factor))
        more = {"slider": True, "save": save, "save_range": save, "doubt": doubt}
        boxes.append(
            lease.quantity(limited, scenario.weibull_scale * factor, scenario, look, **more)
        )
    held = scenario.weibull_scale, scenario.breakdowns_doubt
    return [replace(each, value=held) for each in boxes]


def _save_scale(as_life: bool, value: float, doubt: float | None = None) -> None:
    """At the stated shape β, a factor f on the wear scale is f^β on the breakdowns."""
    shape = session.current().scenario.weibull_shape
    changes = {"weibull_scale": value / mean_life_factor(shape) if as_life else value}
    if doubt is not None:
        most = MOST_DOUBT ** (1 / shape)
        if doubt > most:
            raise ScenarioError(
                f"At this wear, the top of the range may be at most {number_text(most**2)} times "
                "its bottom. Narrow it."
            )
        changes["breakdowns_doubt"] = min(doubt**shape, MOST_DOUBT)
    session.change(changes)


def _a_year(state: State, look: Look) -> Field:
    scenario, today, a_year = state.scenario, state.lease.today, state.lease.breakdowns_a_year
    if a_year and not _A_YEAR.limits[0] <= a_year <= _A_YEAR.limits[1]:
        a_year = None
    if a_year and "weibull_scale" in state.lease.values and scenario.breakdowns_doubt == 1:
        a_year = float(f"{a_year:.3g}")
    return fields.number(
        _A_YEAR,
        a_year,
        look,
        slider=a_year is not None,
        note=f"if serviced {every_words(scenario, today, look)}" if today else "",
        doubt=scenario.breakdowns_doubt,
        save=_save_a_year,
        save_range=_save_a_year,
    )


def _save_a_year(a_year: float, doubt: float | None = None) -> None:
    """A slider, which gives no doubt, moves the range as a whole."""
    if doubt is None:
        doubt = session.current().scenario.breakdowns_doubt
    session.change({"stated_breakdowns": a_year, "breakdowns_doubt": doubt})
