"""The made-up leases as states, with and without doubt, and a page's figures without a browser."""

import json
import re
from html import unescape

from leasepm_ui.inputs.presets import PRESETS
from tests.reference import DATA
from tests.ui.running import text

BLOWER, COMPRESSORS = PRESETS["Bottle blower (made up)"], PRESETS["Six compressors (made up)"]
PRESS_CASE, BLOWER_CASE, _ = json.loads((DATA / "doubt.json").read_bytes())
PRESS = PRESETS["Press with a guarantee"]
DOUBTED_PRESS = PRESS.changed(PRESS_CASE["scenario"])
DOUBTED_BLOWER = BLOWER.changed(BLOWER_CASE["scenario"] | {"side": "lessee"})
BLIND_BLOWER = DOUBTED_BLOWER.leaving_out("repair_cost", "pm_fixed_cost")


def words(page):
    """All its text, with the headings and what the charts hold."""
    more = [each.value for each in page.header] + [c.proto.spec for c in page.get("plotly_chart")]
    return " ".join([re.sub(r"<style>.*?</style>", "", text(page), flags=re.S), *more]).replace(
        "\\", ""
    )


def figures(page):
    """The numbers in each headline figure and its note, by its label."""
    pairs = re.findall(r"<dt>(.*?)</dt><dd>(.*?)</dd>", text(page))
    return {unescape(label): numbers(shown) for label, shown in pairs}


def heading(page):
    return page.title[0].value.replace("\\", "")


def numbers(shown):
    spelled = re.findall(r"−?[$€£]?\d[\d,]*(?:\.\d+)?", unescape(shown))
    return [float(re.sub("[$€£,]", "", each).replace("−", "-")) for each in spelled]


def traces(page, at):
    return {
        trace["name"]: trace
        for trace in json.loads(page.get("plotly_chart")[at].proto.spec)["data"]
    }
