"""The figures printed in Tables 1-3 of doi:10.3926/jiem.2578, beside ours."""

from dataclasses import dataclass

from ..lease.results import Policy
from ..lease.scenario import Scenario
from .optima import optima
from .pricing import evaluate

STEP = 0.1
"""The paper's ΔT, in months."""

_TABLE_1 = (  # T, S, total, lessor, lessee
    (0.1, 720, 642529, 92679.4, 549849.6),
    (0.2, 1440, 337959, 125545, 212414.0),
    (0.3, 2160, 304552, 169020, 135532.0),
    (0.4, 2880, 340540, 215871, 124669.0),
    (0.5, 2758.36, 398935, 264223, 134712.0),
    (0.6, 2076.96, 449821, 313371, 136450.0),
    (0.7, 1758.46, 497404, 362994, 134410.0),
    (0.8, 1607.52, 544364, 412921, 131443.0),
    (0.9, 1492.23, 591476, 463056, 128420.0),
    (1.0, 1419.4, 639024, 513339, 125685.0),
    (1.1, 1378.7, 687117, 563730, 123387.0),
    (1.2, 1364.07, 735787, 614203, 121584.0),
    (1.3, 1371.62, 785034, 664741, 120293.0),
    (1.4, 1398.69, 834846, 715923, 118923.0),
    (1.5, 1443.37, 885205, 765958, 119247.0),
    (1.6, 1504.24, 936090, 816621, 119469.0),
    (1.7, 1580.22, 987480, 867310, 120170.0),
    (1.8, 1670.45, 1039360, 918023, 121337.0),
    (1.9, 1774.26, 1091710, 968756, 122954.0),
    (2.0, 1891.1, 1144510, 1019510, 125000.0),
)
_TABLE_2 = (  # repair cost, T, S, total
    (100, 0.4, 2880, 176041),
    (500, 0.4, 2880, 203456),
    (1000, 0.3, 2160, 229711),
    (2500, 0.3, 2160, 304552),
    (5000, 0.2, 1440, 416496),
)
_TABLE_3 = (  # shortage cost, T, S, total
    (1, 0.2, 1440, 254140),
    (2, 0.3, 2160, 304552),
    (5, 0.4, 2880, 381733),
    (10, 0.5, 3600, 449717),
    (15, 0.5, 3600, 480737),
)
STUDIES = {"repair_cost": _TABLE_2, "shortage_cost": _TABLE_3}


@dataclass(frozen=True)
class Row:
    """A printed row. `value` is T in Table 1, and the input that varies in the other two."""

    value: float
    printed: dict[str, float]
    computed: Policy

    def is_misprint(self, field: str) -> bool:
        """Whether a figure is further off than the paper's rounding and solver explain."""
        printed = self.printed[field]
        allowed = 0.5 if field == "buffer" else 1e-4 * printed
        return bool(abs(getattr(self.computed, field) - printed) > allowed)


def study_values(key: str) -> list[float]:
    """The values of an input that the paper tries."""
    return [float(row[0]) for row in STUDIES[key]]


def recomputed_tables() -> dict[str, list[Row]]:
    """The three tables, by what varies in each: `period`, `repair_cost` and `shortage_cost`."""
    fields = ("buffer", "total_cost", "lessor_cost", "lessee_cost")
    tables = {
        "period": [
            Row(period, dict(zip(fields, figures, strict=True)), evaluate(Scenario(), period))
            for period, *figures in _TABLE_1
        ]
    }
    for key, table in STUDIES.items():
        tables[key] = [
            Row(
                value,
                {"period": period, "buffer": buffer, "total_cost": total},
                optima(Scenario().replace(**{key: value}), STEP, 1)[0],
            )
            for value, period, buffer, total in table
        ]
    return tables
