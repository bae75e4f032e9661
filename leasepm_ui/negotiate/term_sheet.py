"""The term sheet: one page of HTML that needs nothing but a browser."""

from html import escape
from pathlib import Path
from string import Template

from leasepm_core.negotiation import Deal
from leasepm_core.plant.risk import Risk
from leasepm_core.scenario import PARAMETERS

from ..display.look import Look, named
from ..display.style import COLOURS
from ..display.words import basis, policy_words
from ..plant import words as plant_words
from ..state.links import State
from . import words as deal_words

_BAR_ROOM, _BAR_START, _ROW = 300, 230, 36  # in the chart's own units


def term_sheet(state: State, deal: Deal, risk: Risk | None, link: str, look: Look) -> str:
    """The inputs, the policy, the split, the payment, a chart, the assumptions and the link."""
    scenario = state.scenario
    texts = {
        "title": state.text("name") or "Lease maintenance and buffer",
        "policy": policy_words(deal.joint, look),
        "basis": basis(scenario, look),
        "move": deal_words.move(deal, look),
        "payment": deal_words.payment(scenario, deal, state.number("power"), look),
        "fee": deal_words.fee(scenario, deal, look),
        "link": link,
        "href": link if link.startswith(("http://", "https://")) else "#",
    }
    inputs = [
        f"<li>{escape(named(parameter))}: "
        f"<b>{escape(look.input_text(parameter, getattr(scenario, key)))}</b></li>"
        for key, parameter in PARAMETERS.items()
        if scenario.uses(key)
    ]
    plant = ""
    if risk:
        plant = (
            f"<h2>The joint policy on the simulated plant</h2><p>Before any payment. "
            f"{escape(plant_words.summary(risk, look))}</p>"
            + plant_words.costs_table(risk, look).html()
        )
    return Template(Path(__file__).with_suffix(".html").read_text("utf-8")).substitute(
        {name: escape(text) for name, text in texts.items()},
        split=deal_words.split_table(deal, look).html(),
        chart=_chart(deal, look),
        inputs="".join(inputs),
        plant=plant,
    )


def _chart(deal: Deal, look: Look) -> str:
    """Bars as inline SVG. Plotly's would need megabytes of script, or a browser to render it."""
    cases = deal_words.cases(deal)
    costs = [0.0, *(cost for pair in cases.values() for cost in pair)]
    span = (max(costs) - min(costs)) or 1.0

    def place(cost: float) -> float:
        return _BAR_START + _BAR_ROOM * (cost - min(costs)) / span

    parts = []
    for row, (name, pair) in enumerate(cases.items()):
        parts.append(f'<text x="0" y="{row * _ROW + 19}">{name}</text>')
        for line, (side, cost) in enumerate(zip(("lessor", "lessee"), pair, strict=True)):
            left, right = sorted((place(0), place(cost)))
            top = row * _ROW + 15 * line
            parts.append(
                f'<rect x="{left:.1f}" y="{top}" width="{right - left:.1f}" height="13" '
                f'fill="{COLOURS[side]}"/><text x="{right + 5:.1f}" y="{top + 11}">'
                f"{side} {escape(look.money(cost))}</text>"
            )
    return (
        f'<svg viewBox="0 0 720 {len(cases) * _ROW}" role="img" '
        f'aria-label="The cost of each side, before and after the deal">{"".join(parts)}</svg>'
    )
