"""Every import path and name of an earlier release, in one table. LeasePM itself uses none.

Python imports an old path as a module that looks each name up in its new homes. A path that still
exists gains that look-up for the names that it has lost.
"""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder
from importlib.util import find_spec
from types import ModuleType

_TOP = "leasepm_core."
HOMES = {
    "advice.ageing": "advice.ageing",
    "ageing": "advice.ageing",
    "arrays": "support.arrays",
    "buffer": "formulas.buffer",
    "contract": "lease.consistency",
    "costs": "lease.costs formulas.cycle_costs",
    "curves": "advice.curves",
    "cycles": "formulas.cycles lease.periods",
    "deal.proposal": "deal.proposal _retired.proposal",
    "durations": "lease.durations",
    "errors": "support.errors",
    "feasibility": "formulas.feasibility lease.periods",
    "files": "lease.files",
    "lease.stops": "lease.stops",
    "lesson": "formulas.lesson",
    "logs": "",
    "logs.amounts": "logs.values.amounts",
    "logs.assets": "logs.columns.machine_column",
    "logs.bootstrap": "_retired.log_bootstrap",
    "logs.cells": "logs.files.cells",
    "logs.columns": "logs.columns.roles",
    "logs.columns.contents": "logs.columns.contents",
    "logs.columns.guess": "logs.columns.guess",
    "logs.comparison": "logs.estimate.comparison _retired.log_comparison",
    "logs.contents": "logs.columns.contents",
    "logs.date_shapes": "logs.values.date_shapes",
    "logs.dates": "logs.values.dates",
    "logs.doubts": "logs.estimate.cautions",
    "logs.ends": "_retired.interval_ends",
    "logs.estimate.bootstrap": "_retired.log_bootstrap",
    "logs.estimate.comparison": "logs.estimate.comparison _retired.log_comparison",
    "logs.events": "logs.events.rows",
    "logs.files": "logs.files.opening",
    "logs.files.table": "logs.files.table",
    "logs.fit": "logs.estimate.result",
    "logs.guess": "logs.columns.guess",
    "logs.history": "logs.events.history",
    "logs.kinds": "logs.events.kinds",
    "logs.language.words": "logs.language.meanings",
    "logs.machines": "logs.events.machines",
    "logs.markup": "logs.files.markup",
    "logs.options": "logs.options",
    "logs.parts": "logs.columns.reading_plan",
    "logs.pieces": "logs.columns.split_columns",
    "logs.renewal": "logs.estimate.renewal",
    "logs.repeats": "logs.events.repeats",
    "logs.rivals.evidence": "logs.rivals.evidence",
    "logs.rivals.groups": "_retired.log_rivals",
    "logs.rivals.roles": "_retired.log_rivals",
    "logs.rivals.timing": "_retired.log_rivals",
    "logs.shapes": "logs.values.shapes",
    "logs.sheets": "logs.files.sheets",
    "logs.slips": "logs.events.slips",
    "logs.statistics": "logs.estimate.statistics",
    "logs.table": "logs.files.table _retired.log_table",
    "logs.texts": "logs.files.cell_buffer",
    "logs.times": "logs.values.job_times",
    "logs.timing": "logs.columns.time_columns",
    "logs.vocabulary": "logs.language.vocabulary",
    "logs.words": "logs.language.meanings",
    "logs.workbook": "logs.files.workbook",
    "logs.workbook_child": "logs.files.workbook_child",
    "memo": "support.memo",
    "models": "advice.models",
    "money": "lease.discounting",
    "negotiation": "deal.negotiation",
    "paper": "formulas.printed_tables",
    "parameters": "lease.parameters",
    "plain": "",
    "plain.advice": "_retired.plain.advice _retired.plain.todays_service",
    "plain.cycle": "lease.cycle",
    "plain.describing": "_retired.plain.answered_lease",
    "plain.guesses": "_retired.plain.guesses",
    "plain.inputs": "_retired.plain.all_answers",
    "plain.lease": "_retired.plain.answered_lease _retired.plain.lease",
    "plain.questions": "_retired.plain.questions",
    "plain.reading": "_retired.plain.reading",
    "plant": "",
    "plant.buffers": "plant.search.buffers",
    "plant.draws": "_retired.draws",
    "plant.fee": "plant.search.fee",
    "plant.floor": "plant.fill_rate",
    "plant.loading": "plant.engine.loading",
    "plant.optimum": "advice.plant_optimum",
    "plant.process": "_retired.process",
    "plant.race": "plant.search.race",
    "plant.risk": "advice.risk plant.estimates",
    "plant.search": "plant.search.survey",
    "plant.search.race": "plant.search.race",
    "plant.teeth": "plant.search.teeth",
    "policy": "advice.evaluation",
    "proposal": "deal.proposal _retired.proposal",
    "rent": "deal.rent",
    "results": "lease.results",
    "scenario": "lease.scenario",
    "search": "formulas.search",
    "sensitivity": "advice.sensitivity",
    "settlement": "deal.settlement",
    "shifts": "lease.shifts",
    "solver": "advice.solver",
    "support.quantities.words": "support.quantities.known_words",
    "support.typed_numbers": "support.typed_numbers",
    "text": "support.decoding",
    "typed": "support.typed_numbers",
    "units": "support.units",
    "wear": "lease.wear",
}
"""For each released module, the modules that now hold its names."""
RENAMED = {
    "advice.ageing": {"Worth": "AgeingWorth"},
    "ageing": {"Worth": "AgeingWorth"},
    "costs": {"Terms": "CostTerms"},
    "lease.stops": {"Week": "RepairWeek"},
    "logs.columns.contents": {"Sample": "ColumnSample"},
    "logs.columns.guess": {"Guess": "RoleGuess"},
    "logs.comparison": {"Comparison": "FittedCurve"},
    "logs.contents": {"Sample": "ColumnSample"},
    "logs.estimate.comparison": {"Comparison": "FittedCurve"},
    "logs.files.table": {"Table": "LogTable"},
    "logs.guess": {"Guess": "RoleGuess"},
    "logs.options": {"Question": "LogQuestion", "Reading": "LogReading"},
    "logs.rivals.evidence": {"Timeline": "StopTimeline"},
    "logs.table": {"Table": "LogTable"},
    "negotiation": {"Choice": "Position"},
    "plant.buffers": {"Choice": "BestBuffers"},
    "plant.race": {"Trial": "PricedPeriod"},
    "plant.search.race": {"Trial": "PricedPeriod"},
    "proposal": {"Choice": "PartialPolicy"},
    "support.typed_numbers": {"Amount": "TypedNumber"},
    "typed": {"Amount": "TypedNumber"},
}


def released_name(module: str, name: str) -> object:
    """What `module.name` meant in a release: something in its new homes, or a module under it."""
    old = module.removeprefix(_TOP)
    if name.isidentifier() and not name.startswith("__"):
        if "__path__" in vars(sys.modules[module]) and find_spec(f"{module}.{name}"):
            return import_module(f"{module}.{name}")
        new = RENAMED.get(old, {}).get(name, name)
        for home in _homes(old):  # a module that only renamed something is its own home
            if new in vars(home) or (home.__name__ != module and hasattr(home, new)):
                return getattr(home, new)
    if name == "__all__" and (homes := _homes(old)):
        names = {each for home in homes for each in vars(home) if not each.startswith("_")}
        return sorted(names | RENAMED.get(old, {}).keys())
    raise AttributeError(f"module {module!r} has no attribute {name!r}")


def _homes(old: str) -> list[ModuleType]:
    return [import_module(_TOP + home) for home in HOMES.get(old, "").split()]


class _OldPath(Loader):
    """Runs the module's own code, if it still has any, and adds the look-up."""

    def __init__(self, own: Loader | None) -> None:
        self._own = own

    def exec_module(self, module: ModuleType) -> None:
        if self._own and module.__spec__:
            module.__loader__ = module.__spec__.loader = self._own
            self._own.exec_module(module)
        vars(module)["__getattr__"] = lambda name: released_name(module.__name__, name)


class _Finder(MetaPathFinder):
    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if not name.startswith(_TOP) or name.removeprefix(_TOP) not in HOMES:
            return None
        spec = PathFinder.find_spec(name, path) or ModuleSpec(name, None)
        spec.loader = _OldPath(spec.loader)
        return spec


sys.meta_path.insert(0, _Finder())
