"""A copy of the library that a test may damage."""

import os
import shutil
import subprocess
import sys

from tests.harness import ROOT


class Copy:
    """With `compiled`, it has what this checkout has compiled, as new files."""

    def __init__(self, folder, compiled=False):
        self.folder, package = folder, folder / "leasepm_core"
        shutil.copytree(ROOT / "leasepm_core", package)  # with its bytecode, which saves a second
        self.kernel = package / "plant" / "engine" / "kernel"
        shutil.rmtree(self.kernel)
        shutil.copytree(
            ROOT / self.kernel.relative_to(folder),
            self.kernel,
            ignore=shutil.ignore_patterns("*.pyc" if compiled else "__pycache__"),
            copy_function=shutil.copy,
        )

    def edit(self, name, old, new):
        text = (self.kernel / name).read_text()
        assert text.count(old) == 1
        (self.kernel / name).write_text(text.replace(old, new))

    def printed(self, code, **environment):
        inherited = {key: value for key, value in os.environ.items() if not key.startswith("NUMBA")}
        inherited |= {"PYTHONPATH": f"{self.folder}{os.pathsep}{ROOT}"}
        command = [
            sys.executable,
            "-B",
            "-c",
            f"import gc; gc.disable()\nfrom leasepm_core import *\n{code}",
        ]
        return subprocess.check_output(
            command, cwd=self.folder, env=inherited | environment, text=True
        )
