"""`python -m benchmarks [NAME …]`: each figure beside its target. Exits with 1 on a miss."""

import sys

from . import classroom, compare, fleets, logs, model, negotiate, plant, slider, statement, timing

ALL = {
    "solver": model.solver,
    "plant": plant.search,
    "simulate": plant.simulation,
    "logs": logs.logs,
    "statement": statement.statement,
    "slider": slider.slider,
    "negotiate": negotiate.negotiate,
    "compare": compare.compare,
    "classroom": classroom.classroom,
    "estimates": classroom.estimates,
    "capacity": classroom.capacity,
    "memory": classroom.memory,
    "fleets": fleets.fleets,
}
if unknown := set(sys.argv[1:]) - ALL.keys():
    sys.exit(f"No benchmark is called {unknown.pop()}. Choose from: {' '.join(ALL)}")
for name in sys.argv[1:] or ALL:
    ALL[name]()
sys.exit(bool(timing.misses))
