import os
import shutil

import pytest


def missing(program, script):
    """Return what to raise where a host test lacks its program: a skip, but in CI a failure."""
    outcome = pytest.fail if os.environ.get("CI") else pytest.skip
    return outcome.Exception(f"needs {program} (see {script})")


def require(script, *programs):
    if absent := [program for program in programs if not shutil.which(program)]:
        raise missing(f"{' and '.join(absent)} on the PATH", script)
