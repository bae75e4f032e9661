"""The main page: the best period and buffer, and who pays what."""

from pages.ui import frame, show
from pages.ui.views import answer, costs, own

state, look = frame.start("Optimum")
scenario, step = state.scenario, answer.grid_step(state)
best = answer.solution(state, look)
yours, problem = own.own_policy(state)

answer.headline(state, best, look)
answer.limits(state, best.joint, look)

show.header("Cost against the period")
curve = costs.against_period(scenario, best, yours, step, look)
answer.grid_controls(state, look)

show.header("Try your own")
own.section(scenario, best.joint, yours, problem, look)

costs.buffer_and_split(scenario, best, curve, yours, look)
costs.over_the_lease(scenario, best.joint, step, look)
