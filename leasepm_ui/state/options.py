"""Everything that a link holds beside the scenario. Like its defaults, these are frozen."""

from dataclasses import dataclass, replace

from leasepm_core import ScenarioError, paper
from leasepm_core.negotiation import POWER
from leasepm_core.parameters import Parameter, Value
from leasepm_core.plant.optimum import FILL_FLOOR
from leasepm_core.plant.simulation import LEASES, SEED
from leasepm_core.policy import BUFFER, PERIOD
from leasepm_core.scenario import NUMERIC
from leasepm_core.sensitivity import OUTCOMES, SPREAD
from leasepm_core.solver import STEP
from leasepm_core.units import MONTHS_IN


@dataclass(frozen=True)
class Text(Parameter):
    """A line of the user's own words."""

    longest: int = 60

    def check(self, value: object) -> Value:
        text = " ".join(str(value).split())
        if len(text) > self.longest or any(c < " " or c in "\x7f\ufffe\uffff" for c in text):
            raise ScenarioError(
                f"{self.name} must be at most {self.longest} characters of plain text."
            )
        return text

    def parse(self, text: str) -> Value:
        return self.check(text)


def _choice(key: str, label: str, help: str, *choices: str) -> Parameter:
    return Parameter(label, help, key=key, kind="choice", choices=choices)


def _end(key: str, label: str) -> Parameter:
    return Parameter(label, "An end of the input's range.", key=key, limits=(-1e18, 1e18))


_RUNS = "The machine's running time from the end of one PM to the start of the next."
_BLANK = "Leave it empty, and the lessee picks its best buffer for the period."

# fmt: off
_DECLARED: list[tuple[Parameter, Value | None]] = [
    (_choice("time_unit", "Time unit", "Automatic gives each time the unit that reads best. "
             "A month is 730 hours.", "automatic", *list(MONTHS_IN)[1:]), "automatic"),
    (Text("Currency sign", "Such as €, £ or CHF. It labels the amounts, and converts nothing.",
          key="currency", longest=12), "$"),
    (Text("Name of this scenario", "It heads the term sheet and names a kept offer.", key="name"),
     ""),
    (Parameter("Use the paper's grid", "The paper tries only multiples of a step. Off, any "
               "period is allowed, which gives the exact optimum.", key="grid", kind="switch"),
     False),
    (replace(STEP, symbol="ΔT"), paper.STEP),
    (replace(PERIOD, key="try_period", label="Your period", symbol="T", help=_RUNS), None),
    (replace(BUFFER, key="try_buffer", label="Your buffer", symbol="S", help=_BLANK), None),

    (replace(PERIOD, key="offer_period", label="Offered period", symbol="T",
             help=f"{_RUNS} Leave it empty to start from the lessor's own choice."), None),
    (replace(BUFFER, key="offer_buffer", label="Offered buffer", symbol="S", help=_BLANK), None),
    (POWER, 0.5),
    (Parameter("Include the plant's figures", "Simulates the joint policy on the real line, and "
               "adds the result to the term sheet and the workbook.", key="with_plant",
               kind="switch"), False),

    (SEED, 0.0),
    (replace(LEASES, limits=(100, LEASES.limits[1])), 2000.0),
    (Parameter("Lease shown", "Which lease the time line shows.", key="lease_number",
               limits=(1, 1e15), whole=True), 1.0),
    (FILL_FLOOR, None),

    (_choice("view", "Analysis", "Which analysis the sensitivity page shows.",
             "tornado", "sweep", "map", "regret", *paper.STUDIES), "tornado"),
    (replace(SPREAD, slider=SPREAD.limits), 0.2),
    (_choice("outcome", "Effect on", "What the chart measures, at the joint optimum.", *OUTCOMES),
     "total_cost"),
    (_choice("vary", "Input", "The input that varies.", *NUMERIC), "repair_cost"),
    (_end("vary_from", "From"), None),
    (_end("vary_to", "To"), None),
    (_choice("vary2", "Second input", "The input on the map's upright axis.", *NUMERIC),
     "shortage_cost"),
    (_end("vary2_from", "Second from"), None),
    (_end("vary2_to", "Second to"), None),
]
# fmt: on
OPTIONS = {option.key: option for option, _ in _DECLARED}
OPTION_DEFAULTS = {option.key: default for option, default in _DECLARED}
