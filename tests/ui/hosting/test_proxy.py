"""What the shipped nginx file adds and refuses, in front of a stand-in for Streamlit."""

import ssl
import threading
from base64 import b64encode
from http.client import HTTPConnection, HTTPSConnection
from http.server import BaseHTTPRequestHandler, HTTPServer
from importlib.metadata import version
from unittest.mock import patch
from urllib.parse import urlsplit

import pytest
from packaging.requirements import Requirement
from streamlit import net_util
from streamlit.web.server.starlette.starlette_websocket import _is_origin_allowed

from tests.harness import ROOT

from .proxy import LOGIN, PASS, nginx

PASSWORD = {"Authorization": f"Basic {b64encode(':'.join(LOGIN.values()).encode()).decode()}"}


class StandIn(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.asked.append(self.path)
        self.send_response(200)
        public = "static" in self.path
        self.send_header("Cache-Control", "public, immutable" if public else "no-cache")
        self.end_headers()

    def log_message(self, *_):
        pass


@pytest.fixture(params=[False, True], ids=["plain", "tls"])
def site(request, tmp_path):
    """A function that gets a path, the site's origin, and the paths that reached the stand-in."""
    with HTTPServer(("127.0.0.1", 0), StandIn) as server:
        server.asked = []
        threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
        with nginx(tmp_path, [server.server_port] * 2, tls=request.param) as url:
            host = urlsplit(url).netloc

            def get(path, headers):
                if request.param:
                    trusted = ssl.create_default_context(cafile=tmp_path / "cert")
                    connection = HTTPSConnection(host, context=trusted)
                else:
                    connection = HTTPConnection(host)
                connection.request("GET", f"/leasepm/{path}", headers=headers)
                response = connection.getresponse()
                connection.close()
                return response.status, response.headers.get_all("Set-Cookie", [])

            yield get, url.removesuffix("/leasepm"), server.asked
        server.shutdown()


def test_cookies_go_only_with_private_answers_and_are_secure_under_tls(site):
    get, origin, _ = site
    status, cookies = get("", PASSWORD)
    assert status == 200 and len(cookies) == 2 and f"leasepm_pass={PASS};" in str(cookies)
    assert [each.endswith("; Secure") for each in cookies] == [origin.startswith("https")] * 2
    _, behind = get("", PASSWORD | {"X-Forwarded-Proto": "https"})
    assert [each.endswith("; Secure") for each in behind] == [True] * 2
    assert get("static/index.js", PASSWORD) == (200, [])
    assert get("static/index.js", {}) == get("", {}) == (401, [])


def test_another_site_s_page_never_reaches_streamlit(site):
    get, origin, asked = site
    for foreign in ("https://other.example", f"{origin}.other.example", f"{origin}0", "null"):
        assert get("_stcore/stream", PASSWORD | {"Origin": foreign}) == (403, [])
    assert asked == []
    assert get("_stcore/stream", PASSWORD | {"Origin": origin})[0] == 200


def test_streamlit_looks_up_its_address_for_a_foreign_origin_only_as_the_manual_says():
    with (
        patch.object(net_util, "get_internal_ip", return_value=None),
        patch.object(net_util, "get_external_ip", return_value=None) as lookup,
    ):
        assert _is_origin_allowed("https://leasepm.example", "leasepm.example")
        assert lookup.call_count == 0
        assert not _is_origin_allowed("https://other.example", "leasepm.example")
        assert lookup.call_count == 1
    assert urlsplit(net_util._AWS_CHECK_IP).netloc in (ROOT / "docs" / "hosting.md").read_text()


def test_only_the_tested_streamlit_and_fonts_can_be_installed():
    lines = (ROOT / "requirements.txt").read_text().splitlines()
    allowed = {r.name: r.specifier for r in (Requirement(x) for x in lines if x[0] != "#")}
    major, minor, _ = map(int, version("streamlit").split("."))
    assert [f"{major}.{minor + more}.5" in allowed["streamlit"] for more in (-1, 0, 1)] == [0, 1, 0]
    fonts = {name: allowed[name] for name in allowed if "noto" in name}
    assert len(fonts) == 3 and fonts == {name: f"=={version(name)}" for name in fonts}
