"""A real LibreOffice with the extension installed, in folders of its own."""

import contextlib
import os
import signal
import subprocess
import sys
import uuid
from pathlib import Path
from unittest import mock

from pmxl.hosts import calc
from pmxl.hosts.calc.installing import OLDEST, find_libreoffice, install_extension
from pmxl.hosts.calc.office.engine import Engine
from tests.hosts.programs import missing, require


def libreoffice_and_python():
    """Return LibreOffice and a Python that can drive it. Without them, skip; in CI, fail."""
    office = find_libreoffice()
    if sys.platform == "linux" and office is not None and office.version() >= OLDEST:
        for python in filter(Path.exists, (office.folder / "python", Path("/usr/bin/python3"))):
            if (
                subprocess.run([python, "-E", "-c", "import uno"], capture_output=True, timeout=60).returncode
                == 0
            ):
                return office, python
    raise missing("Linux with LibreOffice 25.2 or newer and its Python support", ".ci/setup-calc")


def private_folders(folder):
    """Return the variables that keep a user's extensions, and root's shared ones, inside a folder."""
    (folder / "shared").mkdir(parents=True, exist_ok=True)
    return {
        "UserInstallation": (folder / "profile").as_uri(),
        "UNO_SHARED_PACKAGES": (folder / "shared").as_uri(),
    }


def install_into(folder):
    with mock.patch.dict(os.environ, private_folders(folder)):
        install_extension()


class Calc:
    """Each method of driver.Driver, called in the running LibreOffice."""

    def __init__(self, driver, process, folder):
        self.folder = folder
        self._driver = driver
        self.process = process

    def __getattr__(self, request):
        def ask(*arguments):
            answer = self._driver.ask(request, *(str(a) if isinstance(a, Path) else a for a in arguments))
            assert "failure" not in answer, answer["failure"]
            return answer["result"]

        return ask

    def workers(self):
        """Return the ids of the workers that this LibreOffice has started."""
        found = []
        for entry in Path("/proc").glob("[0-9]*"):
            with contextlib.suppress(OSError):
                ours = os.getsid(int(entry.name)) == self.process.pid
                if ours and b"pmxl.hosts.calc.worker" in (entry / "cmdline").read_bytes():
                    found.append(int(entry.name))
        return found


@contextlib.contextmanager
def running_calc(folder, *, headless=True, cwd=None, **variables):
    office, python = libreoffice_and_python()
    pipe = f"pmxl{uuid.uuid4().hex}"
    options = ["--norestore", "--nologo", "--nodefault", f"--accept=pipe,name={pipe};urp;"]
    process = subprocess.Popen(
        [office.program("soffice"), *options, *["--headless"] * headless],
        env=office.environment() | private_folders(folder) | {"LC_ALL": "C.UTF-8"} | variables,
        cwd=cwd,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        start_new_session=True,
    )
    script = Path(__file__).with_name("driver.py")
    driver = Engine([str(python), "-B", str(script), pipe, str(Path(calc.__file__).parent)], seconds=180)
    try:
        yield Calc(driver, process, folder)
    finally:
        driver.stop()
        with contextlib.suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
        process.wait()


@contextlib.contextmanager
def visible_calc(folder):
    """A Calc that paints real windows, on a screen of its own. `Calc.display` names that screen."""
    require(".ci/setup-calc", "Xvfb", "xprop", "xdotool")
    command = ["Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1366x768x24"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as screen:
        try:
            display = f":{int(screen.stdout.readline())}"
            with running_calc(folder, headless=False, DISPLAY=display, SAL_USE_VCLPLUGIN="gen") as running:
                running.display = display
                yield running
        finally:
            screen.terminate()
