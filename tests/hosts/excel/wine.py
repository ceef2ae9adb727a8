"""A Windows computer under Wine, for one user whose name has a space and an accent."""

import os
import select
import subprocess
import time
from contextlib import suppress
from pathlib import Path

USER = "José Díaz"
TIMEOUT_SECONDS = 600


class Wine:
    def __init__(self, prefix):
        self.drive = prefix / "drive_c"
        self.profile = self.drive / "users" / USER
        self.environment = {
            "PATH": os.environ["PATH"],
            "HOME": str(prefix.parent),
            "USER": USER,
            "LC_ALL": "C.UTF-8",
            "WINEPREFIX": str(prefix),
            "WINEDEBUG": "-all",
            # No offer to download Mono or Gecko, and Microsoft's C runtime, since Wine's is incomplete.
            "WINEDLLOVERRIDES": "mscoree,mshtml,winemenubuilder.exe=;ucrtbase=n,b",
        }

    def boot(self):
        self._run(["wine", "wineboot", "--init"])
        # This driver has windows but no screen.
        self.run("reg", "add", r"HKCU\Software\Wine\Drivers", "/v", "Graphics", "/d", "null", "/f")
        # The first COM activation hangs unless the first boot has ended.
        self._run(["wineserver", "--wait"])

    def stop(self):
        """End the processes of this prefix, and no others."""
        self._run(["wineserver", "--kill"])
        self._run(["wineserver", "--wait"])

    def path(self, path):
        return "C:\\" + "\\".join(Path(path).relative_to(self.drive).parts)

    def run(self, *command, typed=""):
        """Return a program's exit status and all that it printed."""
        words = [self.path(word) if isinstance(word, Path) else word for word in command]
        return self._run(["wine", *words], typed + "\r\n")

    def double_click(self, script, *files, typed=""):
        """Wine's `call` turns every status but 0 into 1."""
        return self.run("cmd", "/c", "call", script, *files, typed=typed)

    def _run(self, command, typed=""):
        # Windows Python wants pipes. Wine's services inherit them and live on, so do not wait for their end.
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
        output = bytearray()
        deadline = time.monotonic() + TIMEOUT_SECONDS
        with subprocess.Popen(command, env=self.environment, bufsize=0, **pipes) as process:
            with suppress(BrokenPipeError), process.stdin:
                process.stdin.write(typed.encode())
            while time.monotonic() < deadline:
                status = process.poll()
                if select.select([process.stdout], [], [], 0.1)[0] and (chunk := process.stdout.read(65536)):
                    output += chunk
                elif status is not None:
                    return status, output.decode(errors="replace")
            process.kill()
        raise TimeoutError(f"{command} did not end. It printed: {output.decode(errors='replace')}")
