"""How many faults `verify --whole-label` names, and how many sound labels it accuses.

Poppler draws the templates. Half of the labels get one fault each, and all are then scanned or photographed.
Usage: whole_label.py PROGRAM TEMPLATES [SEED [LABELS]]
"""

import collections
import functools
import json
import random
import re
import shutil
import subprocess
import sys
import tempfile
import tomllib
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from PIL import Image, ImageDraw, ImageFilter

DPI = 600
MM = DPI / 25.4
RUN = ["--labels", "1", "--date", "2027-03-01"]
FAULTS = ["digit", "missing", "faded", "shifted", "cut_off", "blot", "void", "dead_line"]
# The badge needs a font that may be missing, and the file's labels are a set.
LEFT_OUT = {"badge", "file-macro"}
# In pixels, and prime. Fresh noise for every pixel of a large label is slow to make.
NOISE_PERIOD = 300_007


class Design:
    def __init__(self, program: str, text: str, folder: Path) -> None:
        self.program, self.text, self.folder = program, text, folder
        self.objects = tomllib.loads(text)["object"]

    def changed(self, number: int, change: dict[str, str], kind: str = "") -> "Design":
        """With other settings in one object, or in the table of its kind."""
        parts = self.text.split("[[object]]\n")
        head = f"[object.{kind}]\n" if kind else ""
        start = parts[number + 1].index(head) + len(head)
        rest = re.sub(rf'(?ms)^({"|".join(change)}) = (""".*?"""|[^\n]*)\n', "", parts[number + 1][start:])
        parts[number + 1] = parts[number + 1][:start] + "".join(f"{key} = {change[key]}\n" for key in change) + rest
        return Design(self.program, "[[object]]\n".join(parts), self.folder)

    @functools.cached_property
    def ink(self) -> np.ndarray:
        """Its first label, from 0 for paper to 1 for black."""
        (self.folder / "a.label").write_text(self.text)
        export = [self.program, "export", "a.label", "-o", "a.pdf", *RUN]
        with tempfile.TemporaryDirectory() as home:
            subprocess.run(export, cwd=self.folder, env={"LABELPROOF_HOME": home}, capture_output=True, check=True)
        stock = tomllib.loads(self.text)["stock"]
        box = zip(["-x", "-y", "-W", "-H"], [stock["left"], stock["top"], *stock["label"].values()], strict=True)
        crop = [str(word) for flag, length in box for word in (flag, round(length * MM))]
        subprocess.run(["pdftoppm", "-gray", "-singlefile", "-r", str(DPI), *crop, "a.pdf", "a"], cwd=self.folder, check=True)
        return 1 - np.asarray(Image.open(self.folder / "a.pgm"), np.float32) / 255

    @functools.cache  # noqa: B019 (the designs live as long as the program)
    def without(self, number: int) -> np.ndarray:
        return self.changed(number, {"hidden": "true"}).ink


@dataclass
class Print:
    expected: Design
    ink: np.ndarray
    # The id of the object that has the fault, or the place of a blot or void in millimetres.
    culprit: int | None = None
    spot: tuple[float, float] | None = None

    def is_named_by(self, misprint: dict) -> bool:
        if self.spot is None:
            return misprint["object"] == self.culprit
        (x, y), (left, top, width, height) = self.spot, misprint["place"]
        return left - 0.5 < x < left + width + 0.5 and top - 0.5 < y < top + height + 0.5


def disc(shape: tuple[int, ...], x: int, y: int, diameter: float) -> np.ndarray:
    image, radius = Image.new("L", shape[::-1]), (diameter * MM - 1) / 2
    ImageDraw.Draw(image).ellipse([x - radius, y - radius, x + radius, y + radius], fill=1)
    return np.asarray(image, bool)


def with_spot(design: Design, is_blot: bool, dice: random.Random) -> Print | None:
    """A blot on what is mostly paper, or a void in what is mostly ink."""
    diameter, ink, rim = dice.uniform(0.5, 1.0), design.ink, round(1.5 * MM)
    for _ in range(300):
        x, y = (dice.randrange(rim, side - rim) for side in ink.shape[::-1])
        reach = round(diameter * MM / 2)
        if abs(ink[y - reach : y + reach, x - reach : x + reach].mean() - is_blot) > 0.8:
            return Print(design, np.where(disc(ink.shape, x, y, diameter), np.float32(is_blot), ink), spot=(x / MM, y / MM))
    return None


def with_fault(design: Design, fault: str, dice: random.Random) -> Print | None:
    """None if the fault does not suit the object that is chosen."""
    if fault in ("blot", "void"):
        return with_spot(design, fault == "blot", dice)
    kinds = {"text"} if fault in ("digit", "dead_line") else {"text", "line", "picture"}
    number = dice.choice([number for number, one in enumerate(design.objects) if kinds & set(one)])
    culprit = design.objects[number]["id"]
    if fault == "digit":
        right = [dice.choice("0123456789") for _ in range(4)]
        wrong, place = list(right), dice.randrange(4)
        wrong[place] = dice.choice([digit for digit in "0123456789" if digit != right[place]])
        both = [design.changed(number, {"content": f'"{"".join(text)}"', "points": "8.0"}, "text") for text in (right, wrong)]
        return Print(both[0], both[1].ink, culprit)
    ground = design.without(number)
    own = design.ink - ground
    columns = np.flatnonzero(abs(own).max(axis=0) > 0.5)
    if len(columns) == 0:
        return None
    if fault == "shifted":
        angle, distance = dice.uniform(0, 2 * np.pi), dice.uniform(0.5, 2.0) * MM
        own = np.roll(own, (round(distance * np.sin(angle)), round(distance * np.cos(angle))), (0, 1))
    elif fault == "cut_off":
        own[:, columns[int(len(columns) * dice.uniform(0.5, 0.9))] :] = 0
    elif fault == "dead_line":
        # One or two dots of a 203 dpi head, through at least half a millimetre of ink.
        x = dice.choice(list(columns))
        line = slice(x, x + dice.choice([3, 6]))
        if own[:, line].mean(axis=1).sum() < 0.5 * MM:
            return None
        own[:, line] = 0
    else:
        own *= dice.uniform(0.25, 0.55) if fault == "faded" else 0
    return Print(design, np.clip(ground + own, 0, 1), culprit)


def photographed(ink: np.ndarray, is_webcam: bool, dice: random.Random, path: Path) -> None:
    levels = (255 * (1 - ink)).astype(np.uint8)
    # Ink spreads or shrinks by up to 0.025 mm at each edge.
    extreme, moved = np.minimum if dice.random() < 0.7 else np.maximum, np.pad(levels, 1, "edge")
    moved = extreme(extreme(moved[:-2], moved[1:-1]), moved[2:])
    moved = extreme(extreme(moved[:, :-2], moved[:, 1:-1]), moved[:, 2:])
    label = Image.blend(Image.fromarray(levels), Image.fromarray(moved), dice.uniform(0, 0.6))
    if is_webcam:
        size, turn = (1920, 1080), dice.uniform(-8, 8) + (90 if label.height > label.width else 0)
        scale = dice.uniform(0.55, 0.8) * min(1920 / max(label.size), 1080 / min(label.size))
    else:
        scale, turn = dice.uniform(300, 600) / DPI, dice.uniform(-2, 2) + dice.choice([0, 180])
        size = (round((label.width + 8 * MM) * scale), round((label.height + 8 * MM) * scale))
    slant = [dice.uniform(-0.15, 0.15) / size[0] if is_webcam else 0 for _ in range(2)]
    cos, sin, feed = np.cos(np.radians(turn)), np.sin(np.radians(turn)), dice.uniform(0.995, 1.005)
    label = label.resize((round(label.width * scale), round(label.height * scale * feed)), Image.Resampling.BOX)
    centred = np.array([[1, 0, -size[0] / 2], [0, 1, -size[1] / 2], [0, 0, 1]])
    back = np.array([[1, 0, label.width / 2], [0, 1, label.height / 2], [0, 0, 1]])
    matrix = back @ np.array([[cos, -sin, 0], [sin, cos, 0], [*slant, 1]]) @ centred
    terms = list((matrix / matrix[2, 2]).flat[:8])
    seen = label.transform(size, Image.Transform.PERSPECTIVE, terms, Image.Resampling.BILINEAR, fillcolor=90 if is_webcam else 245)
    seen = seen.filter(ImageFilter.GaussianBlur(dice.uniform(0.8, 1.6) if is_webcam else dice.uniform(0.4, 1.0)))
    black, paper = dice.uniform(0.03, 0.1), dice.uniform(0.75, 0.95)
    light = 1 + np.linspace(0, -dice.uniform(0, 0.35 if is_webcam else 0.05), size[0], dtype=np.float32)
    power = 1 / dice.uniform(1, 2.2)
    tones = 255 * np.linspace(black, paper, 256, dtype=np.float32) ** power
    levels = tones[np.asarray(seen)] * light**power
    noise = np.random.default_rng(dice.getrandbits(32)).standard_normal(NOISE_PERIOD, np.float32) * dice.uniform(1, 5)
    levels += np.resize(noise, levels.shape)
    Image.fromarray(levels.clip(0, 255).astype(np.uint8)).save(path, quality=dice.randrange(70, 93))


def cases(designs: list[Design], count: int, dice: random.Random):
    for number in range(count):
        fault = FAULTS[number // 2 % len(FAULTS)] if number % 2 else "sound"
        made = None
        while made is None:
            design = dice.choice(designs)
            try:
                made = Print(design, design.ink) if fault == "sound" else with_fault(design, fault, dice)
            except subprocess.CalledProcessError:
                pass  # Preflight refuses the changed design.
        yield fault, made


def templates(program: str, source: Path, folder: Path) -> list[Design]:
    shutil.copy(source / "parts.csv", folder)
    paths = sorted(path for path in source.glob("*.label") if path.stem not in LEFT_OUT)
    return [Design(program, path.read_text(), folder) for path in paths]


def outcome(made: Print, picture: Path) -> str:
    design = made.expected
    (design.folder / "a.label").write_text(design.text)
    verify = [design.program, "verify", picture, "--against", "a.label", *RUN, "--whole-label", "--content-only", "--json"]
    ended = subprocess.run(verify, cwd=design.folder, capture_output=True, text=True, check=False)
    run = json.loads(ended.stdout.splitlines()[-1])["run"]
    if run["misprinted"] == [1]:
        is_faulty = made.culprit is not None or made.spot is not None
        return "named" if is_faulty and any(map(made.is_named_by, run["misprints"])) else "accused of something else"
    otherwise = "failed otherwise" if ended.returncode else "passed"
    return next((state for state in ("unchecked", "partial", "missing") if run[state] == [1]), otherwise)


def main() -> None:
    program, source, seed, count = [*sys.argv[1:], *["1", "1000"][len(sys.argv) - 3 :]]
    with tempfile.TemporaryDirectory() as name:
        folder, dice = Path(name), random.Random(int(seed))
        designs = templates(program, Path(source), folder)
        for device, labels in [("scanner", int(count)), ("webcam", int(count) // 5)]:
            counts = collections.defaultdict(collections.Counter)
            for fault, made in cases(designs, labels, dice):
                photographed(made.ink, device == "webcam", dice, folder / "a.jpg")
                counts[fault][outcome(made, folder / "a.jpg")] += 1
            counts["all faults"] = sum((counts[fault] for fault in FAULTS), collections.Counter())
            for fault, outcomes in counts.items():
                print(f"{device}, {fault}: {outcomes.total()} labels, {dict(outcomes)}")


if __name__ == "__main__":
    main()
