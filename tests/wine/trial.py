"""Tries the Windows zip and installer under Wine, as a user would: trial.py ZIP INSTALLER LINUX_PROGRAM PICTURES [CHECK...]"""

import csv
import json
import os
import re
import subprocess
import sys
import tempfile
import time
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import zxingcpp
from database import private_database
from PIL import Image, ImageChops, ImageGrab
from printers import Printers, private_printers, wait_until
from wine import Wine, windows

PANES = ["design", "data", "print", "verify"]
# The subsystems in a program's header (the PE format).
WINDOWED, CONSOLE = 2, 3


@contextmanager
def display() -> Iterator[str]:
    command = ["Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "2200x1400x24"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        try:
            yield f":{server.stdout.readline().strip()}"
        finally:
            server.terminate()


def texts_in(picture: Image.Image) -> set[str]:
    """By an independent reader."""
    return {symbol.text for symbol in zxingcpp.read_barcodes(picture.convert("L"))}


def same_dots(one: Image.Image, other: Image.Image) -> bool:
    """One may have a blank margin more."""
    whole = (max(one.width, other.width), max(one.height, other.height))
    inks = [ImageChops.invert(picture.convert("L")).crop((0, 0, *whole)) for picture in (one, other)]
    return inks[0].getbbox() is not None and ImageChops.difference(*inks).getbbox() is None


class Trial:
    def __init__(self, wine: Wine, printers: Printers, archive: Path, installer: Path, linux: Path, pictures: Path):
        self.wine, self.printers, self.installer, self.linux_program, self.pictures = (
            wine,
            printers,
            installer,
            linux,
            pictures,
        )
        with zipfile.ZipFile(archive) as files:
            files.extractall(wine.drive / "Мои программы")
        self.programs = wine.drive / "Мои программы/labelproof"
        self.folder = self.programs / "templates"
        with (self.folder / "parts.csv").open(encoding="utf-8-sig") as table:
            self.parts = list(csv.DictReader(table))

    def run(self, *arguments: str, **options) -> subprocess.CompletedProcess:
        return self.wine.run(self.programs / "labelproof.exe", *arguments, cwd=self.folder, **options)

    def on_linux(self, *arguments: str) -> str:
        with tempfile.TemporaryDirectory() as home:
            variables = self.wine.variables | {"LABELPROOF_HOME": home}
            command = [self.linux_program, *arguments]
            return subprocess.run(
                command, cwd=self.folder, env=variables, check=True, capture_output=True
            ).stdout.decode()

    def picture(self, name: str) -> Image.Image:
        return Image.open(self.folder / name)

    def registry(self, key: str) -> str:
        return self.wine.run("reg", "query", rf"HKCU\Software\{key}", "/s", status=None).stdout

    def check_commands(self) -> None:
        """The commands print, pipe and give their statuses, and only one of the programs has a console."""
        for name, subsystem in [("labelproof.exe", CONSOLE), ("labelproof-window.exe", WINDOWED)]:
            program = (self.programs / name).read_bytes()
            assert program[int.from_bytes(program[0x3C:0x40], "little") + 92] == subsystem, name
            for resource in ("ProductVersion".encode("utf-16-le"), b"PerMonitorV2"):
                assert resource in program, (name, resource)
        assert self.run("--version").stdout == self.on_linux("--version")
        self.run("encode", "qr", "--input", "-", "-o", "Этикетка 1.png", given="Шайба")
        assert texts_in(self.picture("Этикетка 1.png")) == {"Шайба"}
        assert self.run("decode", "этикетка ?.PNG").stdout.strip().endswith("Шайба")
        assert "absent.label" in self.run("check", "absent.label", status=2).stderr
        assert "forbids" in self.run("export", "parts-a4.label", "-o", "12:30.pdf", status=2).stderr
        Image.new("L", (99, 99), 255).save(self.folder / "blank.png")
        batch = "@..\\labelproof decode blank.png\r\n@echo status %errorlevel%\r\n@..\\labelproof --version | findstr labelproof\r\n"
        (self.folder / "try.bat").write_text(batch)
        assert "status 1" in self.wine.run("cmd", "/c", "try.bat", cwd=self.folder, status=None).stdout

    def check_dots(self) -> None:
        """The parts template has the same dots as on Linux, and is read and graded alike."""
        for dpi in ("203", "600"):
            self.run("export", "parts-a4.label", "--dpi", dpi, "-o", "windows.png")
            self.on_linux("export", "parts-a4.label", "--dpi", dpi, "-o", "linux.png")
            assert same_dots(self.picture("windows.png"), self.picture("linux.png")), dpi
        read = json.loads(self.run("decode", "--json", "windows.png").stdout)["symbols"]
        expected = [text for row in self.parts for text in (row["part"], ";".join(row.values()))]
        assert sorted(symbol["text"] for symbol in read) == sorted(expected)
        graded = self.run("verify", "windows.png").stdout
        assert graded == self.on_linux("verify", "windows.png") and "PN-004217" in graded

    def check_counter(self) -> None:
        """A counter carries on across runs, in a history under the user's application data."""
        for number in ("00001", "00002"):
            self.run("export", "asset-tag.label", "--rows", "3", "-o", "tag.png")
            assert any(number in text for text in texts_in(self.picture("tag.png"))), number
        assert list(self.wine.drive.glob("users/*/AppData/Local/labelproof/data/*.sqlite*"))

    def check_share(self) -> None:
        """A design and its table are opened on a share, and the labels are saved there."""
        server = self.wine.drive.parent / "dosdevices/unc/server"
        server.mkdir(parents=True)
        (server / "Общая папка").symlink_to(self.folder)
        for _ in ("new", "replaced"):
            self.run("export", r"\\server\Общая папка\parts-a4.label", "-o", r"\\server\Общая папка\лист.png")
            assert self.parts[0]["part"] in texts_in(self.picture("лист.png"))

    def check_page(self) -> None:
        """A page goes through the spooler and a driver with margins, and every dot arrives in its place."""
        listed = json.loads(self.run("printers", "--json").stdout)["queues"]
        assert {queue["name"] for queue in listed} == {"Office", "Fine", "Склад"}, listed
        self.run("print", "parts-a4.label", "--printer", "Absent", status=2)
        assert "300" in self.run("print", "parts-a4.label", "--printer", "Office", "--dpi", "203", status=2).stderr
        self.on_linux("export", "parts-a4.label", "--dpi", "300", "-o", "linux.png")
        meant = self.picture("linux.png")
        for printer, times, flags in [("Office", 1, []), ("Fine", 2, ["--dpi", "300"])]:
            self.run("print", "parts-a4.label", "--printer", printer, *flags)
            ghostscript = ["gs", "-q", "-dSAFER", "-sDEVICE=pbmraw", f"-r{300 * times}", "-o", "paper.pbm", "-"]
            subprocess.run(ghostscript, input=self.printers.next_job(), cwd=self.folder, check=True)
            paper = self.picture("paper.pbm")
            assert abs(paper.height - times * meant.height) <= times, "it is not on A4"
            assert same_dots(paper, meant.resize([times * side for side in meant.size], Image.NEAREST)), printer
            assert self.parts[0]["part"] in texts_in(paper)

    def check_raw(self) -> None:
        """ZPL and TSPL go through the spooler byte for byte."""
        for language in ("zpl", "tspl"):
            self.run("print", "shipping.label", "--rows", "1", "--printer", "Склад", "--format", language)
            job = self.printers.next_job()
            self.on_linux("export", "shipping.label", "--rows", "1", "-o", f"linux.{language}")
            assert job == (self.folder / f"linux.{language}").read_bytes(), language
        bitmap = re.search(rb"BITMAP 0,0,(\d+),(\d+),0,", job)
        label = Image.frombytes("1", (8 * int(bitmap[1]), int(bitmap[2])), job[bitmap.end() :])
        self.on_linux("export", "shipping.label", "--rows", "1", "-o", "linux.png")
        assert texts_in(label) == texts_in(self.picture("linux.png")) != set()

    def check_password(self) -> None:
        """A database's password is kept in the Credential Manager, and a later run logs in with it."""
        with private_database("open sesame") as address:
            self.run("database", "set", address, "--password-stdin", given="open sesame\r\n")
            self.wine.stop()
            self.run("database", "show")
            assert "labelproof" in self.registry(r"Wine\Credential Manager")
            own = [file for file in self.wine.drive.glob("users/*/AppData/Local/labelproof/**/*") if file.is_file()]
            assert own and not any(b"sesame" in file.read_bytes() for file in own)
            self.run("database", "unset")

    def xdotool(self, *arguments: str) -> str:
        return subprocess.run(
            ["xdotool", *arguments], env=self.wine.variables, capture_output=True, text=True, check=False
        ).stdout

    def screenshot(self, window: str) -> Image.Image:
        place = dict(line.split("=") for line in self.xdotool("getwindowgeometry", "--shell", window).split())
        x, y, width, height = (int(place[name]) for name in ("X", "Y", "WIDTH", "HEIGHT"))
        return ImageGrab.grab((x, y, x + width, y + height), xdisplay=self.wine.variables["DISPLAY"])

    def settled(self, window: str, unlike: Image.Image | None) -> Image.Image | None:
        """The window's picture, if it is drawn, has changed and stands still."""
        before = self.screenshot(window)
        time.sleep(3)
        return before if before == self.screenshot(window) != unlike and not before.getcolors(100) else None

    def window_of(self, design: str) -> str:
        return wait_until(lambda: self.xdotool("search", "--onlyvisible", "--name", design).split())[0]

    def check_window(self) -> None:
        """The window opens and shows each pane, at 100 % and with more pixels at 150 %."""
        self.pictures.mkdir(exist_ok=True)
        widths = []
        for dpi in (96, 144):
            self.wine.run(
                "reg", "add", r"HKCU\Control Panel\Desktop", "/v", "LogPixels", "/t", "REG_DWORD", "/d", str(dpi), "/f"
            )
            self.wine.stop()
            program = self.wine.start(self.programs / "labelproof-window.exe", "parts-a4.label", cwd=self.folder)
            window, shown = self.window_of("parts-a4"), None
            for number, pane in enumerate(PANES, 1):
                if shown:
                    self.xdotool("windowfocus", "--sync", window, "key", f"ctrl+{number}")
                shown = wait_until(lambda window=window, last=shown: self.settled(window, last))
                shown.save(self.pictures / f"{pane}-{dpi * 100 // 96}.png")
            widths.append(shown.width)
            self.xdotool("key", "ctrl+q")
            assert program.wait(300) == 0
        assert abs(widths[1] - 1.5 * widths[0]) <= 2, widths

    def check_installer(self) -> None:
        """The installer makes designs open with the program, and the uninstaller leaves only the user's own files."""
        self.wine.run(self.installer, "/S")
        [installed] = self.wine.drive.glob("users/*/AppData/Local/Programs/labelproof")
        [shortcut] = self.wine.drive.glob(
            "users/*/AppData/Roaming/Microsoft/Windows/Start Menu/Programs/labelproof.lnk"
        )
        assert self.wine.run(installed / "labelproof.exe", "--version").stdout == self.on_linux("--version")
        own = installed / "templates/Мой макет.label"
        own.write_bytes((installed / "templates/sample.label").read_bytes())
        assert "labelproof.design" in self.registry(r"Classes\.label")
        assert 'labelproof-window.exe" "%1"' in self.registry(r"Classes\labelproof.design")
        # In place, so that it can be waited for. It cannot then remove itself.
        [user] = self.wine.drive.glob("users/*/AppData/Local/Programs")
        place = "C:\\" + str(user.relative_to(self.wine.drive)).replace("/", "\\") + "\\labelproof"
        with self.wine.start(installed / "labelproof-window.exe", own.name, cwd=own.parent) as program:
            window = self.window_of("labelproof")
            self.wine.run(installed / "uninstall.exe", "/S", f"_?={place}", status=2)
            assert (installed / "README.md").exists(), "a running program was uninstalled"
            wait_until(lambda: self.settled(window, None))
            self.xdotool("windowfocus", "--sync", window, "key", "ctrl+q")
            assert program.wait(300) == 0
        self.wine.run(installed / "uninstall.exe", "/S")
        wait_until(lambda: "labelproof" not in self.registry(r"Microsoft\Windows\CurrentVersion\Uninstall"))
        assert [file for file in installed.rglob("*") if file.is_file()] == [own] and not shortcut.exists()
        assert "labelproof" not in self.registry("Classes")


def main() -> None:
    paths, wanted = [Path(os.path.abspath(argument)) for argument in sys.argv[1:5]], sys.argv[5:]
    checks = [check for name, check in vars(Trial).items() if name.startswith("check_")]
    with (
        private_printers() as printers,
        display() as screen,
        windows(CUPS_SERVER=str(printers.server), DISPLAY=screen) as wine,
    ):
        trial = Trial(wine, printers, *paths)
        for check in checks:
            if not wanted or check.__name__.removeprefix("check_") in wanted:
                check(trial)
                print(f"Holds: {check.__doc__}", flush=True)


if __name__ == "__main__":
    main()
