"""The process that runs one heavy job: a pickled call comes in, pickled messages go out."""

import os
import pickle
import sys
import time

from leasepm_core import LogError, ScenarioError

_REPORT_EVERY = 0.1  # seconds


def main() -> None:
    """Send `("progress", share)` now and then, and at last `result` or `refusal`.

    After each report it waits for one byte, the server's word to go on.
    """
    function, arguments = pickle.load(sys.stdin.buffer)
    reported = time.monotonic()

    def send(kind: str, content: object) -> None:
        pickle.dump((kind, content), sys.stdout.buffer)
        sys.stdout.buffer.flush()

    def progress(done: float) -> None:
        nonlocal reported
        if time.monotonic() - reported > _REPORT_EVERY:
            send("progress", done)
            sys.stdin.buffer.read(1)
            reported = time.monotonic()

    try:
        send("result", function(*arguments, progress=progress))
    except (ScenarioError, LogError) as refusal:
        send("refusal", refusal)
    except BrokenPipeError:  # the server has ended, and nobody waits for the result
        os._exit(1)


if __name__ == "__main__":
    main()
