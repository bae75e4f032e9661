"""Negotiate: from the joint optimum to a deal that both sides can sign."""

from leasepm_ui import frame
from leasepm_ui.negotiate import deal, offers, take_away

state, look = frame.start("Negotiate")
found = deal.headline(state, look)
if found:
    deal.ways(state, found, look)
    deal.frontier(state.scenario, found, look)
    deal.levers(state.scenario, found, look)
offers.section(state, look)
if found:
    take_away.documents(state, found, look)
take_away.scenario_file(state)
