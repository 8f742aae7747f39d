"""A Windows of its own in a temporary folder. As a program, it runs its arguments there: cargo's runner for tests."""

import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

# Rust's library needs this function of Windows 10, which Wine has only from version 8.15.
RANDOM_NUMBERS = """
int __stdcall SystemFunction036(void *, unsigned long);
__declspec(dllexport) int __stdcall ProcessPrng(void *bytes, unsigned long long count) {
    return SystemFunction036(bytes, (unsigned long)count) & 1;
}
"""


class Wine:
    def __init__(self, folder: Path, variables: dict[str, str]):
        self.drive = folder / "drive_c"
        # Nothing of the user's own reaches it: no display, printers or history. Wine adds no menu entries either.
        own = ("DISPLAY", "WAYLAND_DISPLAY", "LC_", "LANG", "LABELPROOF_", "WINE")
        self.variables = {name: value for name, value in os.environ.items() if not name.startswith(own)} | {
            "HOME": str(folder),
            "XDG_CONFIG_HOME": str(folder),
            "WINEPREFIX": str(folder),
            "WINEDEBUG": "-all",
            "WINEDLLOVERRIDES": "mscoree,mshtml,winemenubuilder.exe=",
            "CUPS_SERVER": str(folder / "no-cups.sock"),
            "LANG": "C.UTF-8",
            **variables,
        }

    def start(self, *arguments: str | Path, **options) -> subprocess.Popen:
        return subprocess.Popen(["wine", *arguments], env=self.variables, **options)

    def run(self, *arguments: str | Path, status: int | None = 0, given: str = "", **options):
        """What it printed comes through files, because Wine's own services would keep a pipe open."""
        with tempfile.TemporaryFile() as out, tempfile.TemporaryFile() as errors:
            program = self.start(*arguments, stdin=subprocess.PIPE, stdout=out, stderr=errors, **options)
            program.communicate(given.encode(), timeout=900)
            texts = [(file.seek(0), file.read().decode(errors="replace"))[1] for file in (out, errors)]
        ended = subprocess.CompletedProcess(arguments, program.returncode, *texts)
        assert status in (None, ended.returncode), ended
        return ended

    def stop(self) -> None:
        """Ends the programs of this Windows alone."""
        for order in ("--kill", "--wait"):
            subprocess.run(["wineserver", order], env=self.variables, check=False)


@contextmanager
def windows(**variables: str) -> Iterator[Wine]:
    with tempfile.TemporaryDirectory() as folder:
        wine = Wine(Path(folder), variables)
        try:
            wine.run("wineboot", "--init")
            library = wine.drive / "windows/system32/bcryptprimitives.dll"
            if not library.exists():
                compiler = ["x86_64-w64-mingw32-gcc", "-shared", "-xc", "-", "-o", library]
                subprocess.run(compiler, input=RANDOM_NUMBERS.encode(), check=True)
            yield wine
        finally:
            wine.stop()


if __name__ == "__main__":
    with windows() as own:
        status = own.start(*sys.argv[1:]).wait()
    sys.exit(status)
