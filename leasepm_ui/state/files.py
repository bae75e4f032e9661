"""Save and Open as JSON: the scenario's inputs, and under `THE_REST` the link's other keys."""

import json

from leasepm_core import ScenarioError
from leasepm_core.lease.files import THE_REST, dump_scenario
from leasepm_core.lease.parameters import spell
from leasepm_core.lease.scenario import PARAMETERS
from leasepm_core.plain.saved import saved_keys

from .links import State, read_query


def dump_state(state: State) -> str:
    """The file's text. An input that is left out, or still blank, is `null`."""
    query = state.query()
    blank = [key for key in query.get("blank", "").split(",") if key in PARAMETERS]
    inputs = json.loads(dump_scenario(state.scenario)) | dict.fromkeys((*state.unknown, *blank))
    rest = {key: text for key, text in query.items() if key not in PARAMETERS}
    return json.dumps(inputs | {THE_REST: rest}, indent=2, ensure_ascii=False) + "\n"


def load_state(data: bytes) -> State:
    """The whole state in a file. Raises `ScenarioError` unless all of it can be used."""
    inputs, others = saved_keys(data)
    query = others | {key: spell(value) for key, value in inputs.items()}
    state, problems = read_query(list(query.items()))
    if problems:
        raise ScenarioError(" ".join(problems[:3]))
    return state
