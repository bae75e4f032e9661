"""A page's panels without a browser. Edits reach them as `panel.js` sends them."""

import json

from tests.ui.running import assert_drawn, run, text


class Page:
    def __init__(self, query=(), script="app.py"):
        self.app, self.sent = run(script, dict(query)), 0

    def _drawn(self):
        """Each field with its panel, the page's before the sidebar's."""
        for part in (self.app.main, self.app.sidebar):
            for element in part.get("bidi_component"):
                if element.proto.component_name == "leasepm_panel":
                    panel = json.loads(element.proto.bytes)
                    fields = list(panel["fields"])
                    for field in fields:
                        fields += field["parts"]
                        yield panel, field

    def field(self, key):
        return next((field for _, field in self._drawn() if field["key"] == key), None)

    def _send(self, panel, key, entry, scale=1):
        self.sent += 1
        sent = {"session": panel["session"], "edits": [[self.sent, key, entry, scale]]}
        self.app.session_state[panel["panel"]] = {"sent": sent}
        assert_drawn(self.app.run())
        return self

    def type(self, key, entry):
        panel, field = next(pair for pair in self._drawn() if pair[1]["key"] == key)
        return self._send(panel, key, entry, field.get("scale", 1))

    def click(self, label):
        for panel, field in self._drawn():
            if field["kind"] == "action" and label in (field["label"], field["name"]):
                return self._send(panel, field["key"], "")
            for words, key, entry in field.get("answers", ()):
                if words == label:
                    return self._send(panel, key, entry)
        raise AssertionError(f"There is no button {label}")

    def add_every_clause(self):
        for chip in self.field("add_clause")["parts"]:
            self.click(chip["label"])
        return self

    @property
    def state(self):
        return self.app.session_state["state"]

    @property
    def scenario(self):
        return self.state.scenario

    @property
    def text(self):
        return text(self.app).replace("\\", "")
