"""A page without a browser."""

import json

import plotly.graph_objects as go
from streamlit.testing.v1 import AppTest

from tests.harness import ROOT
from tests.strategies import NOT_A_NUMBER


def run(script, query, folds=()):
    """The page after one run, with these folds open."""
    app = AppTest.from_file(str(ROOT / "app.py"), default_timeout=120)
    app.query_params.update(query)
    for label in folds:
        app.session_state[f"fold:{label}"] = True
    (app if script == "app.py" else app.switch_page(script)).run()
    assert_drawn(app)
    return app


def assert_drawn(app):
    """No traceback, and Plotly accepts the charts."""
    assert not app.exception, (app.exception[0].value, app.exception[0].stack_trace[-2:])
    for chart in app.get("plotly_chart"):
        assert "NaN" not in chart.proto.spec and "Infinity" not in chart.proto.spec
        go.Figure(json.loads(chart.proto.spec))


def text(app):
    kinds = ("title", "markdown", "caption", "metric", "info", "warning", "error", "html")
    return " ".join(part.proto.body for kind in kinds for part in app.main.get(kind))


def assert_sound(script, query, folds=()):
    app = run(script, query, folds)
    assert app.title and not NOT_A_NUMBER.search(text(app)), text(app)
