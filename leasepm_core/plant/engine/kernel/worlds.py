"""The machine that a lease of an estimate is played on, and how much that lease counts."""

import math

import numpy as np

from ....support.arrays import Array
from .compiler import helper, inlined
from .layout import WIDE, WIDE_Z_TABLE, Rules, Tables
from .machine import Machine, course, machine_at, world_of

LUMPS = 500
"""Repairs that take no time stop nothing, so past this many a lease one draw stands for several."""


@inlined
def is_drawn(rules: Rules, tables: Tables, worlds: Array) -> bool:
    """Whether each lease draws a world: there is doubt, and no worlds are given."""
    in_doubt = rules.shape_spread > 0 or rules.wear_spread > 0 or len(tables.levels) > 1
    return in_doubt and len(worlds) == 0


@helper
def given_machine(rules: Rules, worlds: Array, trial: int) -> Machine:
    """The machine in one row of `worlds`, which holds the arguments of `machine_at`.

    With no rows, it is the machine as stated.
    """
    if not len(worlds):
        return machine_at(rules, 0.0, 0.0, 0)
    return machine_at(rules, worlds[trial, 0], worlds[trial, 1], int(worlds[trial, 2]))


@helper
def drawn_machine(
    rules: Rules, tables: Tables, key: np.uint64, place: np.uint64
) -> tuple[Machine, float]:
    """A lease's machine and its weight. Far worlds are drawn too often, and weighted down."""
    z_shape, z_wear, level = world_of(tables, WIDE_Z_TABLE, key, place)
    far = z_shape**2 * (rules.shape_spread > 0) + z_wear**2 * (rules.wear_spread > 0)
    return machine_at(rules, z_shape, z_wear, level), math.exp(far * (1 / WIDE**2 - 1) / 2)


@inlined
def lump_of(rules: Rules, tables: Tables, machine: Machine, period: float) -> float:
    """The failures that one draw stands for."""
    if tables.quantiles[-1, -1]:
        return 1.0
    return max(course(rules, machine, period)[1] / LUMPS, 1.0)
