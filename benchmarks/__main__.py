"""`python -m benchmarks [NAME …]`: each figure beside its target. Exits with 1 on a miss."""

import sys

from . import classroom, model, slider, timing

ALL = {
    "solver": model.solver,
    "plant": model.plant,
    "logs": model.logs,
    "slider": slider.slider,
    "classroom": classroom.classroom,
    "memory": classroom.memory,
}
if unknown := set(sys.argv[1:]) - ALL.keys():
    sys.exit(f"No benchmark is called {unknown.pop()}. Choose from: {' '.join(ALL)}")
for name in sys.argv[1:] or ALL:
    ALL[name]()
sys.exit(bool(timing.misses))
