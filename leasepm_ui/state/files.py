"""Save and Open as JSON: the scenario's inputs, and under `THE_REST` the link's other keys.

Two kinds of input are saved as `null`. A price that is *left out* is one that the user does not
know. A *blank* is a question of an unfinished lease that has no answer yet; `THE_REST` lists those.
"""

import json

from leasepm_core import Scenario, ScenarioError
from leasepm_core.lease.files import THE_REST, dump_scenario, file_contents
from leasepm_core.lease.parameters import spell
from leasepm_core.lease.scenario import PARAMETERS
from leasepm_core.plain.facts import PRICE_KEYS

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
    inputs = file_contents(data)
    rest = inputs.pop(THE_REST, {})
    if not isinstance(rest, dict) or not all(isinstance(text, str) for text in rest.values()):
        raise ScenarioError(f"The file's “{THE_REST}” must hold a link's keys, each with its text.")
    blank = rest.get("blank", "").split(",")
    left_out = [key for key in PRICE_KEYS if inputs.get(key, 0) is None and key not in blank]
    given = {key: value for key, value in inputs.items() if key not in (*blank, *left_out)}
    query = {key: spell(value) for key, value in Scenario(**given).changes().items()}
    if "period_seen" in given and "stated_breakdowns" in rest:
        # A link omits a default, but an omitted `period_seen` would follow today's interval.
        query.setdefault("period_seen", "none")
    state, problems = read_query(
        [*query.items(), *(rest | {"unknown": ",".join(left_out)}).items()]
    )
    if problems:
        raise ScenarioError(" ".join(problems[:3]))
    return state
