"""The shipped nginx configuration in front of two replicas of our own, on 127.0.0.1."""

import base64
import hashlib
import os
import shutil
import subprocess
import time
from contextlib import ExitStack, contextmanager
from unittest.mock import patch

import psutil

from tests.harness import ROOT, Server, free_port

LOGIN = {"username": "class", "password": "only for this test"}
PASS = "a-secret-of-this-test"


def certificate(folder):
    """nginx's lines for a certificate of 127.0.0.1, which is written to `folder / "cert"`."""
    made = "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test"
    names = ["-addext", "subjectAltName=IP:127.0.0.1", "-keyout", "key", "-out", "cert"]
    subprocess.run([*made.split(), *names], cwd=folder, check=True, capture_output=True)
    return f"ssl_certificate {folder / 'cert'}; ssl_certificate_key {folder / 'key'};"


@contextmanager
def nginx(folder, ports, tls=False):
    """Runs `deploy/nginx.conf` with only its addresses and its secrets' files changed.

    As on a stock Debian, another site is the port's default server.
    """
    port, site = free_port(), (ROOT / "deploy" / "nginx.conf").read_text()
    listen = f"listen 127.0.0.1:{port}"
    secured = f" ssl; {certificate(folder)}" if tls else ";"
    for shipped, ours in {
        "listen 80;": listen + secured,
        "leasepm.example.org": "127.0.0.1",
        ":8501 ": f":{ports[0]} ",
        ":8502 ": f":{ports[1]} ",
        "/etc/nginx/leasepm.htpasswd": str(folder / "passwords"),
        "/etc/nginx/leasepm.pass": str(folder / "pass"),
    }.items():
        assert site.count(shipped) == 1
        site = site.replace(shipped, ours)
    digest = base64.b64encode(hashlib.sha1(LOGIN["password"].encode()).digest()).decode()
    (folder / "passwords").write_text(f"{LOGIN['username']}:{{SHA}}{digest}\n")
    (folder / "pass").write_text(f"set $leasepm_pass {PASS};\n")
    kinds = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
    (folder / "nginx.conf").write_text(
        "daemon off; master_process off; pid nginx.pid; events { worker_connections 768; }"
        "http { access_log off; "
        + "".join(f"{kind}_temp_path {kind}; " for kind in kinds)
        + f"\n{site} server {{ {listen} default_server{secured} return 404; }} }}"
    )
    program = shutil.which("nginx", path=f"{os.environ['PATH']}:/usr/sbin")
    process = subprocess.Popen([program, "-p", folder, "-c", "nginx.conf", "-e", "errors.log"])
    try:
        while not (folder / "nginx.pid").exists():
            assert process.poll() is None, (folder / "errors.log").read_text()
            time.sleep(0.05)
        yield f"http{'s' * tls}://127.0.0.1:{port}/leasepm"
    finally:
        process.terminate()
        process.wait()


@contextmanager
def hosted(folder):
    """The address, and the replicas. Their temporary files go to `folder / "tmp"`."""
    (folder / "tmp").mkdir()
    shared = {"STREAMLIT_SERVER_COOKIE_SECRET": "shared", "TMPDIR": str(folder / "tmp")}
    replicas = Server(base="/leasepm"), Server(base="/leasepm")
    with ExitStack() as stack:
        with patch.dict(os.environ, shared):
            ports = [stack.enter_context(replica).port for replica in replicas]
        yield stack.enter_context(nginx(folder, ports)), replicas


def sockets(replica):
    connections = psutil.Process(replica.process.pid).net_connections()
    return sum(each.status == psutil.CONN_ESTABLISHED for each in connections)
