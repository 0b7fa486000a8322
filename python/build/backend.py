"""How pip builds the package from the repository. It needs nothing from PyPI: npm makes the wheel."""
from __future__ import annotations

import os
import shutil
import subprocess
from pathlib import Path


class UnsupportedOperation(Exception):
    """The name by which a frontend learns to go straight to the wheel."""


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: str | None = None) -> str:
    npm = shutil.which("npm")
    if npm is None:
        raise SystemExit("Building Ballotline needs Node.js 20.19 or later and its npm on PATH: see https://nodejs.org")
    # In production, the tools of the build would not be installed.
    subprocess.run([npm, "run", "--silent", "wheel"], check=True, env={**os.environ, "NODE_ENV": "development"})
    [wheel] = Path("dist").glob("ballotline-*.whl")
    shutil.copy(wheel, wheel_directory)
    return wheel.name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    raise UnsupportedOperation("the repository is the source distribution")
