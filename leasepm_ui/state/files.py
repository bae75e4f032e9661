"""A scenario file, as the dashboard saves and loads it. A price that is left out is `null`."""

import json

from leasepm_core import Scenario
from leasepm_core.lease.files import dump_scenario, file_inputs
from leasepm_core.lease.parameters import Value

from .links import State
from .options import OPTIONS


def dump_state(state: State) -> str:
    """The file's text."""
    inputs = json.loads(dump_scenario(state.scenario)) | dict.fromkeys(state.unknown)
    return json.dumps(inputs, indent=2) + "\n"


def load_inputs(data: bytes) -> dict[str, Value | None]:
    """The changes that put a file's lease in place of another, whose stated breakdowns end."""
    inputs = file_inputs(data)
    unknown = [key for key in OPTIONS["unknown"].choices if inputs.get(key, 0) is None]
    scenario = Scenario().replace(**(inputs | dict.fromkeys(unknown, 0.0)))
    return scenario.to_dict() | {"unknown": ",".join(unknown), "stated_breakdowns": None}
