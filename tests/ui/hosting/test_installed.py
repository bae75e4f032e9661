"""The package outside the checkout: from a built wheel, and from a git URL."""

import json
import os
import shutil
import site
import subprocess
import sys
from pathlib import Path

import pytest

from tests.harness import ROOT, Server


def run(*command, cwd):
    return subprocess.run(command, cwd=cwd, check=True, stdout=subprocess.PIPE, text=True).stdout


def wheel(source):
    run(sys.executable, "-m", "build", "--outdir", "dist", cwd=source)  # by way of the sdist
    return next((source / "dist").glob("*.whl"))


def git_url(source):
    who = ("-c", "user.name=Test", "-c", "user.email=test@example.org")
    for command in (["init"], ["add", "."], [*who, "commit", "-m", "Copy"]):
        run("git", *command, cwd=source)
    return f"git+{source.as_uri()}"


@pytest.mark.parametrize("package", [wheel, git_url])
def test_the_command_solves_a_file_and_starts_the_dashboard(
    package, tmp_path, new_user, monkeypatch
):
    monkeypatch.delenv("PYTHONPATH", raising=False)
    source, home = tmp_path / "source", tmp_path / "environment"
    unwanted = shutil.ignore_patterns(".git", ".venv", ".*_cache", "__pycache__")
    shutil.copytree(ROOT, source, ignore=unwanted)
    run(sys.executable, "-m", "venv", "--without-pip", home, cwd=tmp_path)
    packages = next(home.glob("lib/*/site-packages"))
    (packages / "dependencies.pth").write_text("\n".join(site.getsitepackages()))
    install = ("-m", "pip", "install", "--quiet", package(source))
    run(home / "bin" / "python", *install, cwd=tmp_path)
    shutil.rmtree(source)
    installed = {path.name for path in packages.iterdir() if not path.suffix}
    assert installed == {"leasepm_core", "leasepm_ui"}

    command = os.fspath(home / "bin" / "leasepm")
    Path(tmp_path, "example.json").write_text('{"version": 1}')
    best = json.loads(run(command, "solve", "example.json", cwd=tmp_path))
    assert best["joint"]["total_cost"] == pytest.approx(303_059, abs=1)

    with Server([command], cwd=tmp_path) as server:
        user = new_user(server.url).open("/plant")
        button = user.page.get_by_role("button", name="Find the plant's best policy")
        assert button.evaluate("e => getComputedStyle(e).backgroundColor") == "rgb(0, 105, 77)"
        button.click()
        user.wait_for("The cheapest policy found")
        user.go("Negotiate")
        assert b"381,554" in user.download("Term sheet")
