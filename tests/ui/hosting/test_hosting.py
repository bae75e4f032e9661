"""The shipped nginx file in front of two replicas, and the shipped systemd unit."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from websockets.exceptions import InvalidStatus
from websockets.sync.client import connect

from leasepm_ui.negotiate import details
from tests.harness import ROOT
from tests.reference import DATA

from .proxy import LOGIN, PASS, hosted, sockets

INPUTS = {"repair_cost": "5000", "grid": "true"}
TOTAL = "$416,496"  # the paper's Table 2


def opens_a_socket(url, cookie):
    """As Safari does: with its cookies, and without the password."""
    address = f"{url.replace('http', 'ws')}/_stcore/stream"
    try:
        with connect(address, additional_headers={"Cookie": cookie}, proxy=None):
            return True
    except InvalidStatus as refusal:
        assert refusal.response.status_code == 401
        return False


def moves_files(user):
    user.go("Negotiate")
    assert json.loads(user.download("Save"))["repair_cost"] == 5000
    user.click(details.WITH_ROUNDS if "sent" in user.query else details.MORE)
    user.click("Workbook")
    assert user.download("Workbook (Excel)").startswith(b"PK")
    user.click("Send")
    assert user.download("Term sheet (PDF)").startswith(b"%PDF")
    user.page.keyboard.press("Escape")
    user.go("Your log")
    padding = b"\n" + b" " * 2_000_000  # past nginx's default limit, and spooled to a file
    user.upload("log.csv", (DATA / "logs" / "clean.csv").read_bytes() + padding)
    user.wait_for("The fit to log.csv")
    user.go("Optimum")


def files_left(replica, folder):
    """Those with a name, and those without one that the replica still holds open."""
    links = [each.resolve() for each in Path(f"/proc/{replica.process.pid}").glob("fd/*")]
    return [*folder.iterdir(), *(link for link in links if link.is_relative_to(folder))]


def test_behind_nginx_everything_works_and_a_lost_replica_loses_no_edit(new_user, tmp_path):
    with hosted(tmp_path) as (url, replicas):
        refused = new_user(url).page.request.get(f"{url}/")
        assert refused.status == 401 and PASS not in str(refused.headers)
        assert not any(opens_a_socket(url, f"leasepm_pass={wrong}") for wrong in ("", "guess"))

        user = new_user(url, http_credentials=LOGIN)
        assert user.page.request.get(f"{url}/?offer1={'a' * 20_000}").status == 200
        assert TOTAL in user.open("", **INPUTS).text
        script = user.page.locator("script[src*=static]").first.evaluate("script => script.src")
        sent = user.page.request.get(script).headers
        assert "public" in sent["cache-control"] and "set-cookie" not in sent
        moves_files(user)
        serving, idle = sorted(replicas, key=sockets, reverse=True)
        assert (sockets(serving) > 0, sockets(idle)) == (True, 0)
        assert files_left(serving, tmp_path / "tmp") == []

        before = user.query  # which now holds the offer that was sent, too
        assert before.items() >= INPUTS.items()
        serving.stop()
        user.box("Holding cost").fill("3")
        user.box("Holding cost").press("Enter")
        user.page.wait_for_url("**holding_cost=3**")
        assert user.query == before | {"holding_cost": "3"}
        user.settle()
        moves_files(user)
        cookies = "; ".join(f"{c['name']}={c['value']}" for c in user.page.context.cookies())
        assert opens_a_socket(url, cookies)


@pytest.mark.skipif(sys.platform != "linux", reason="systemd is Linux's")
def test_systemd_accepts_the_unit(tmp_path):
    unit = (ROOT / "deploy" / "leasepm@.service").read_text()
    assert "OOMPolicy=continue" in unit.splitlines()
    path = tmp_path / "leasepm@8501.service"
    path.write_text(unit.replace("/opt/leasepm/bin/leasepm", shutil.which("true")))
    checked = subprocess.run(["systemd-analyze", "verify", path], capture_output=True, text=True)
    assert checked.returncode == 0 and "leasepm" not in checked.stdout + checked.stderr
