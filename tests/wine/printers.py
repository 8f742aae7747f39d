"""A private CUPS server whose queues Wine shows as installed printers. What they print arrives on a loopback port."""

import os
import socket
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

# A PostScript printer of 300 dpi that cannot reach the paper's edges. Wine's own driver writes PostScript.
OFFICE = """*PPD-Adobe: "4.3"
*FormatVersion: "4.3"
*FileVersion: "1"
*LanguageVersion: English
*LanguageEncoding: ISOLatin1
*PCFileName: "OFFICE.PPD"
*Manufacturer: "Trial"
*Product: "(Office)"
*ModelName: "Office"
*ShortNickName: "Office"
*NickName: "Office"
*PSVersion: "(3010.000) 0"
*LanguageLevel: "3"
*ColorDevice: False
*DefaultResolution: 300dpi
*OpenUI *PageSize: PickOne
*DefaultPageSize: Letter
*PageSize Letter/Letter: "<</PageSize[612 792]>>setpagedevice"
*PageSize A4/A4: "<</PageSize[595.2 841.92]>>setpagedevice"
*CloseUI: *PageSize
*OpenUI *PageRegion: PickOne
*DefaultPageRegion: Letter
*PageRegion Letter/Letter: "<</PageSize[612 792]>>setpagedevice"
*PageRegion A4/A4: "<</PageSize[595.2 841.92]>>setpagedevice"
*CloseUI: *PageRegion
*DefaultImageableArea: Letter
*ImageableArea Letter/Letter: "6 6 606 786"
*ImageableArea A4/A4: "3.6 6 591.6 834.72"
*DefaultPaperDimension: Letter
*PaperDimension Letter/Letter: "612 792"
*PaperDimension A4/A4: "595.2 841.92"
"""


def wait_until(found: Callable):
    deadline = time.monotonic() + 300
    while not (thing := found()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.2)
    return thing


class Printers:
    def __init__(self, server: Path, port: socket.socket):
        self.server, self.port = server, port

    def add(self, name: str, *driver: str | Path) -> None:
        device = f"socket://127.0.0.1:{self.port.getsockname()[1]}/?snmp=false"
        command = ["/usr/sbin/lpadmin", "-p", name, "-E", "-v", device, *driver]
        subprocess.run(command, env=os.environ | {"CUPS_SERVER": str(self.server)}, check=True, capture_output=True)

    def next_job(self) -> bytes:
        connection, _ = self.port.accept()
        with connection, connection.makefile("rb") as job:
            return job.read()


@contextmanager
def private_printers() -> Iterator[Printers]:
    with tempfile.TemporaryDirectory() as scratch, socket.create_server(("127.0.0.1", 0)) as port:
        folder = Path(scratch)
        # Under root the filters run as another user.
        folder.chmod(0o755)
        places = ["ServerRoot", "RequestRoot", "TempDir", "CacheDir", "StateDir"]
        for place in places:
            (folder / place).mkdir()
        (folder / "TempDir").chmod(0o1777)
        files, settings = folder / "ServerRoot/cups-files.conf", folder / "ServerRoot/cupsd.conf"
        places += ["ErrorLog", "AccessLog", "PageLog", "Printcap"]
        files.write_text("".join(f"{place} {folder / place}\n" for place in places))
        everyone = "<Policy default>\n<Limit All>\nOrder deny,allow\n</Limit>\n</Policy>"
        settings.write_text(f"Listen {folder}/socket\nBrowsing No\n{everyone}\n")
        port.settimeout(300)
        with subprocess.Popen(["/usr/sbin/cupsd", "-f", "-c", settings, "-s", files]) as server:
            try:
                wait_until((folder / "socket").exists)
                printers = Printers(folder / "socket", port)
                for name, dpi in [("Office", 300), ("Fine", 600)]:
                    (folder / "driver.ppd").write_text(OFFICE.replace("300dpi", f"{dpi}dpi"))
                    printers.add(name, "-P", folder / "driver.ppd")
                printers.add("Склад")
                yield printers
            finally:
                server.terminate()
