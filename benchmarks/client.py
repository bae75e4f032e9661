"""A user without a browser: it speaks Streamlit's websocket protocol to a server of our own."""

import json
import time
from dataclasses import dataclass, field

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from streamlit.proto.WidgetStates_pb2 import WidgetState
from websockets.asyncio.client import ClientConnection, connect


@dataclass
class Answer:
    """What a run of the page sent."""

    seconds: float = 0.0
    texts: list[str] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)


class User:
    """One session. Like the browser, it sends back its query and every widget that it has set."""

    socket: ClientConnection | None = None

    def __init__(self, url: str, cookies: str = "") -> None:
        self.url, self.headers = f"{url.replace('http', 'ws')}/_stcore/stream", {"Cookie": cookies}

    async def open(self, query: str, page: str = "") -> Answer:
        """Open a link, in a new session."""
        await self.close()
        start = time.perf_counter()
        self.socket = await connect(
            self.url,
            additional_headers=self.headers,
            proxy=None,
            max_size=None,
            compression=None,
            open_timeout=120,
            ping_interval=None,
        )
        self.query, self.page, self.page_hash = query, page, ""
        self.widgets: dict[str, tuple[str, str]] = {}
        self.sliders: dict[str, tuple[str, str, str]] = {}
        self.states: dict[str, WidgetState] = {}
        return await self._run(start)

    async def close(self) -> None:
        """Leave."""
        if self.socket:
            await self.socket.close()

    def _widget(self, kind: str, label: str) -> tuple[str, str]:
        return next(
            widget for name, widget in self.widgets.items() if name.startswith(kind + label)
        )

    async def slide(self, label: str, value: float) -> Answer:
        """Move the slider whose label starts so, to a value in the stored unit."""
        widget, session, key = next(v for k, v in self.sliders.items() if k.startswith(label))
        sent = {"session": session, "edits": [[time.time_ns(), key, repr(value), 1]]}
        self.states[widget] = WidgetState(id=widget, json_value=json.dumps({"sent": sent}))
        return await self._run(time.perf_counter())

    async def paste(self, label: str, text: str) -> Answer:
        """Fill a text area."""
        widget, fragment = self._widget("text_area", label)
        self.states[widget] = WidgetState(id=widget, string_value=text)
        return await self._run(time.perf_counter(), fragment)

    async def click(self, label: str) -> Answer:
        """Press a button."""
        widget, fragment = self._widget("button", label)
        self.states[widget] = WidgetState(id=widget, trigger_value=True)
        answer = await self._run(time.perf_counter(), fragment)
        del self.states[widget]
        return answer

    async def _run(self, start: float, fragment: str = "") -> Answer:
        assert self.socket
        request, answer = BackMsg(), Answer()
        rerun = request.rerun_script
        rerun.query_string, rerun.page_name, rerun.page_script_hash = (
            self.query,
            self.page,
            self.page_hash,
        )
        rerun.fragment_id = fragment
        rerun.widget_states.widgets.extend(self.states.values())
        await self.socket.send(request.SerializeToString())
        while True:
            message = ForwardMsg.FromString(await self.socket.recv(decode=False))
            kind = message.WhichOneof("type")
            if kind == "delta":
                self._read(message, answer)
            elif kind == "page_info_changed":
                self.query = message.page_info_changed.query_string
            elif kind == "navigation":
                self.page_hash = message.navigation.page_script_hash
            elif (
                kind == "script_finished"
                and message.script_finished != ForwardMsg.FINISHED_EARLY_FOR_RERUN
            ):
                answer.seconds = time.perf_counter() - start
                return answer

    def _read(self, message: ForwardMsg, answer: Answer) -> None:
        element = message.delta.new_element
        kind = element.WhichOneof("type")
        content = getattr(element, kind) if kind else None
        if kind == "bidi_component" and content.component_name == "leasepm_panel":
            panel = json.loads(content.bytes)
            fields = panel["fields"]
            for each in fields:
                fields += each["parts"]
                if each["kind"] == "slider":
                    self.sliders[each["title"]] = content.id, panel["session"], each["key"]
        elif kind in ("button", "text_area"):
            self.widgets[kind + content.label] = content.id, message.delta.fragment_id
        elif kind == "exception" or (kind == "alert" and content.format == content.ERROR):
            answer.faults.append(str(content))
        elif kind in ("metric", "markdown", "heading", "html", "alert"):
            answer.texts.append(content.body)
