"""A restart, and the shipped nginx configuration in front of two replicas."""

import base64
import hashlib
import json
import os
import shutil
import subprocess
import time
from contextlib import contextmanager

import psutil
import pytest

from tests.harness import ROOT, Server, free_port
from tests.reference import DATA

LOGIN = {"username": "class", "password": "only for this test"}
INPUTS = {"repair_cost": "5000", "grid": "true"}
TOTAL = "$416,496"  # the paper's Table 2


def test_after_a_restart_a_reload_brings_the_same_scenario(new_user):
    with Server() as server:
        user = new_user(server.url).open(grid="true")
        user.type("Repair cost", "5000")
        server.stop()
        server.start()
        user.reload()
        assert user.query == INPUTS and TOTAL in user.text


@contextmanager
def nginx(folder, ports):
    """Runs `deploy/nginx.conf` with only its addresses and its password file changed."""
    port, site = free_port(), (ROOT / "deploy" / "nginx.conf").read_text()
    for shipped, ours in {
        "listen 80;": f"listen 127.0.0.1:{port};",
        ":8501 ": f":{ports[0]} ",
        ":8502 ": f":{ports[1]} ",
        "/etc/nginx/leasepm.htpasswd": str(folder / "passwords"),
    }.items():
        assert site.count(shipped) == 1
        site = site.replace(shipped, ours)
    digest = base64.b64encode(hashlib.sha1(LOGIN["password"].encode()).digest()).decode()
    (folder / "passwords").write_text(f"{LOGIN['username']}:{{SHA}}{digest}\n")
    kinds = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
    (folder / "nginx.conf").write_text(
        "daemon off; master_process off; pid nginx.pid; events {} http { access_log off; "
        + "".join(f"{kind}_temp_path {kind}; " for kind in kinds)
        + f"\n{site}}}"
    )
    program = shutil.which("nginx", path=f"{os.environ['PATH']}:/usr/sbin")
    process = subprocess.Popen([program, "-p", folder, "-c", "nginx.conf", "-e", "errors.log"])
    try:
        while not (folder / "nginx.pid").exists():
            assert process.poll() is None, (folder / "errors.log").read_text()
            time.sleep(0.05)
        yield f"http://127.0.0.1:{port}/leasepm"
    finally:
        process.terminate()
        process.wait()


@pytest.fixture
def hosted(tmp_path, monkeypatch):
    monkeypatch.setenv("STREAMLIT_SERVER_COOKIE_SECRET", "shared by the replicas of this test")
    with (
        Server(base="/leasepm") as one,
        Server(base="/leasepm") as other,
        nginx(tmp_path, (one.port, other.port)) as url,
    ):
        yield url, (one, other)


def sockets(replica):
    connections = psutil.Process(replica.process.pid).net_connections()
    return sum(each.status == psutil.CONN_ESTABLISHED for each in connections)


def moves_files(user):
    user.go("Negotiate")
    assert json.loads(user.download("Save the scenario"))["repair_cost"] == 5000
    assert f"{user.url}/negotiate?repair_cost=5000".encode() in user.download("Term sheet")
    user.go("Fit a log")
    padding = b"\n" + b" " * 2_000_000  # past nginx's default limit
    user.upload("log.csv", (DATA / "logs" / "clean.csv").read_bytes() + padding)
    user.wait_for("The fit to log.csv")
    user.go("Optimum")


def test_behind_nginx_everything_works_and_a_lost_replica_costs_a_reload(new_user, hosted):
    url, replicas = hosted
    assert new_user(url).page.request.get(f"{url}/").status == 401
    user = new_user(url, http_credentials=LOGIN)
    assert "depends most on" in user.open("/sensitivity").text
    assert TOTAL in user.open("", **INPUTS).text
    moves_files(user)

    serving, idle = sorted(replicas, key=sockets, reverse=True)
    assert (sockets(serving) > 0, sockets(idle)) == (True, 0)
    serving.stop()
    user.reload()
    assert user.query == INPUTS and TOTAL in user.text
    moves_files(user)
