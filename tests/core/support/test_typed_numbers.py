import subprocess
import sys

import pytest

from leasepm_core.support.typed_numbers import read_number
from leasepm_core.support.units import number_text

RIGHT = {
    2.5: ["2,5", "2.5", " 2,50 ", "+2.5", "2,5 %", "２．５", "٢٫٥", "25e-1", "\u200e2.5"],
    0.125: ["0,125", "0.125", ",125", ".125", "$0.125", "$.125"],
    1.2: ["1.200", "1,2", "1,2000"],
    2500: ["2,500", "2 500", "2\xa0500", "2\u202f500", "2\u2009500", "2'500", "2’500", "2.5k"],
    1200.5: ["1.200,50", "1,200.50", "1 200,5", "€1.200,50", "1.200,50 EUR", "R$ 1.200,50"],
    1200: ["1.200,-", "CHF 1'200.–", "Fr. 1200", "1200 kr", "1200kr.", "1 200 zł", "$1,200"],
    10_000: ["10k", "10 K", "10k€", "10 kEUR", "USD 10k", "1e4", "1E+4", "10000."],
    1100: ["1.1k", "1,1k"],
    120_000: ["1,20,000", "Rs. 1,20,000", "₹120,000"],
    1_500_000: ["1.500.000", "1,500,000", "1.5M", "1,5 Mio. €", "1.5 million"],
    97: ["97%", "97 %"],
    -765.35: ["−765.35", "-765,35", "–765.35", "-$765.35", "$-765.35", "(765.35)", "- 765.35"],
    0: ["0", "-0", "0,000"],
}


@pytest.mark.parametrize("value", RIGHT)
def test_a_number_is_read_however_it_is_typed(value):
    assert {text: read_number(text) for text in RIGHT[value]} == dict.fromkeys(RIGHT[value], value)


@pytest.mark.parametrize(
    "text",
    [
        *("", " ", "abc", "nan", "inf", "1e999", "1,2,3", "1.2.3", "1 2", "2-3", "--2", "1/2"),
        *("10²", "1½", "5 min", "5m", "3 hrs", "1,23.4", "€", "0x10", "1e3k", "9" * 500, "€1.200"),
    ],
)
def test_what_is_not_one_number_is_refused_with_the_cure(text):
    with pytest.raises(ValueError, match="Type "):
        read_number(text)


@pytest.mark.parametrize("value", [2500, 0.125, 1.25, 303_059, -1250, 1.5e-9, 1_234_567, 2e15])
def test_what_the_dashboard_writes_is_read_back(value):
    assert read_number(number_text(value)) == value


def test_pandas_is_not_loaded():
    code = "import sys, leasepm_core.typed; sys.exit('pandas' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
