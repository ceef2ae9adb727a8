import os

import pytest


def missing(program, script):
    """Return what to raise where a host test lacks its program: a skip, but in CI a failure."""
    outcome = pytest.fail if os.environ.get("CI") else pytest.skip
    return outcome.Exception(f"needs {program} (see {script})")
