"""The package outside the checkout: from a built wheel, and from a git URL."""

import json
import os
import re
import shutil
import site
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

from tests.core.plain.typed import PRESS
from tests.harness import ROOT, Server
from tests.ui.negotiate.leases import pages
from tests.ui.start.test_browser import fill

PACKAGES = {"leasepm_core", "leasepm_ui"}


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


def install(package, home):
    """Into an environment of its own, which borrows our dependencies. Returns its packages."""
    run(sys.executable, "-m", "venv", "--without-pip", home, cwd=home.parent)
    packages = next(home.glob("lib/*/site-packages"))
    (packages / "dependencies.pth").write_text("\n".join(site.getsitepackages()))
    pip = ("-m", "pip", "install", "--quiet", "--no-compile", package)
    run(home / "bin" / "python", *pip, cwd=home.parent)
    assert {path.name for path in packages.iterdir() if not path.suffix} == PACKAGES
    return packages


def contents(packages):
    files = (file for name in PACKAGES for file in (packages / name).rglob("*") if file.is_file())
    return {file.relative_to(packages): file.read_bytes() for file in files}


def test_the_press_goes_from_plain_words_to_a_term_sheet(tmp_path, new_user, monkeypatch):
    monkeypatch.delenv("PYTHONPATH", raising=False)
    source = tmp_path / "source"
    unwanted = shutil.ignore_patterns(".git", ".venv", ".*_cache", "__pycache__")
    shutil.copytree(ROOT, source, ignore=unwanted)
    from_git, packages = (install(how(source), tmp_path / how.__name__) for how in (git_url, wheel))
    shutil.rmtree(source)
    assert contents(from_git) == contents(packages)

    Path(tmp_path, "example.json").write_text('{"version": 1}')
    for home in ("git_url", "wheel"):
        command = os.fspath(tmp_path / home / "bin" / "leasepm")
        best = json.loads(run(command, "solve", "example.json", cwd=tmp_path))
        assert best["joint"]["total_cost"] == pytest.approx(303_059, abs=1)

    with Server([command], cwd=tmp_path) as server:
        user = new_user(server.url).open("/start")
        fill(user, PRESS)
        user.page.get_by_role("heading", name="a service every 2 months").wait_for()
        user.go("Negotiate")
        size = user.page.evaluate("getComputedStyle(document.documentElement).fontSize")
        settings = tomllib.loads((ROOT / ".streamlit" / "config.toml").read_text())
        assert size == f"{settings['theme']['baseFontSize']}px" != "16px"  # the theme came along
        user.click("Send")
        sheet = " ".join(pages(user.download("Term sheet (PDF)")))
        assert "every 2 months" in sheet and re.search(r"(EUR|€)\s?6\D4\d\d", sheet)
        assert "1. Dearer repairs" in user.open("/learn", lesson="exercises").text
    assert list(packages.glob("leasepm_core/plant/**/*.nbi"))
