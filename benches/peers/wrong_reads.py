"""How often `decode` reports data that a picture does not hold, with every family sought.

Zint draws the symbols. The pictures are small, turned, blurred and noisy.
Usage: wrong_reads.py PROGRAM FOLDER [SEED [TRIAL...]]
"""

import collections
import json
import random
import string
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from PIL import Image, ImageDraw, ImageFilter, ImageFont

DIGITS, CAPITALS = string.digits, string.ascii_uppercase + string.digits
# Zint's names, each with its data: # is a digit, and @ a digit or a capital. Codablock F and the composites are left
# out, since they hold true symbols of the families that are read.
UNSUPPORTED = {
    "########": "CODE11 C25STANDARD C25IATA C25LOGIC C25IND MSI_PLESSEY PLESSEY TELEPEN_NUM FLAT PHARMA_TWO",
    "@@@@@@@@": "CODE93 TELEPEN RM4SCC KIX MICROQR",
    "@@@@@@@@@@@@@@@@@@@@": "CODE16K CODE49 MICROPDF417 MAXICODE AZTEC DOTCODE HANXIN CODEONE GRIDMATRIX ULTRA RMQR",
    "0############": "DBAR_OMN DBAR_LTD DBAR_STK DBAR_OMNSTK",
    "[10]@@@@@@[21]######": "DBAR_EXP DBAR_EXPSTK",
    "A########B": "CODABAR",
    "###########": "POSTNET PLANET JAPANPOST",
    "#0##################": "USPS_IMAIL",
    "1####": "PHARMA CHANNEL KOREAPOST",
    "1#######": "AUSPOST",
}
SUPPORTED = {"C25INTER": "#" * 14, "CODE39": "@" * 7, "CODE128": "@" * 9, "EANX": "4" + "#" * 11}
# Of artwork, in pixels.
MODULE = 4

# A picture's kind, its artwork from 0 for ink to 255 for paper, and the start of the data that it holds, if any.
Case = tuple[str, Image.Image, str | None]


def filled(form: str, dice: random.Random) -> str:
    return "".join(dice.choice({"#": DIGITS, "@": CAPITALS}.get(letter, letter)) for letter in form)


def drawn(name: str, texts: list[str], folder: Path, *flags: str) -> Iterator[Image.Image]:
    (folder / "data.txt").write_text("\n".join(texts) + "\n")
    zint = ["zint", "-b", name, "--batch", "-i", "data.txt", "-o", "zint~~~~.bmp", f"--scale={MODULE / 2}", *flags]
    subprocess.run(zint, cwd=folder, check=True, capture_output=True)
    for number in range(len(texts)):
        file = folder / f"zint{number + 1:04}.bmp"
        yield Image.open(file).convert("L")
        file.unlink()


def on_paper(art: Image.Image) -> Image.Image:
    paper = Image.new("L", (art.width + 24 * MODULE, art.height + 10 * MODULE), 255)
    paper.paste(art, (12 * MODULE, 5 * MODULE))
    return paper


def text(dice: random.Random) -> Image.Image:
    art, size = Image.new("L", (480, 240), 255), dice.randint(12, 70)
    letters = dice.choice([string.ascii_letters + "     ", CAPITALS + " ", DIGITS, "Il1|!ij[]H "])
    lines = ("".join(dice.choices(letters, k=1400 // size)) for _ in range(240 // size + 1))
    font, bold = ImageFont.load_default(size), dice.randint(0, size // 25)
    ImageDraw.Draw(art).text((8, 0), "\n".join(lines), 0, font, spacing=dice.randint(0, 8), stroke_width=bold)
    return art


def stripes(dice: random.Random) -> Image.Image:
    """Even ones, or at random in two widths, in four, or in any."""
    widths = dice.choice([[4], [4, 10], [4, 4, 12], [4, 8, 12, 16], range(3, 17)])
    runs = dice.choices(widths, k=2 * dice.randint(8, 40) + 1)
    row = np.repeat(np.arange(len(runs)) % 2 * 255, runs).astype(np.uint8)
    return on_paper(Image.fromarray(np.tile(row, (dice.randint(40, 120), 1))))


def unsupported(dice: random.Random, folder: Path) -> Iterator[Case]:
    for form, names in UNSUPPORTED.items():
        for name in names.split():
            own = {"PHARMA_TWO": "1#######", "KOREAPOST": "######"}.get(name, form)
            for art in drawn(name, [filled(own, dice) for _ in range(100)], folder):
                yield name, on_paper(art), None
    for _ in range(500):
        yield "text", text(dice), None
        yield "stripes", stripes(dice), None


def cut(dice: random.Random, folder: Path) -> Iterator[Case]:
    """ITFs, each parted just where the bars on one side make a shorter ITF. Some of the rest always shows."""
    texts = [filled("##" * dice.randint(7, 10), dice) for _ in range(3000)]
    count = 0
    for digits, art in zip(texts, drawn("C25INTER", texts, folder, "--notext", "--height=24")):
        levels = np.array(on_paper(art))
        edges = np.flatnonzero(np.diff(levels[len(levels) // 2] < 128)) + 1
        is_wide = list(np.diff(edges) > 1.5 * MODULE)
        pairs = range(14, len(is_wide) - 13, 10)
        places = [(edges[at + 3], 1) for at in pairs if is_wide[at : at + 3] == [True, False, False]]
        places += [(edges[at + 6], -1) for at in pairs[:-1] if not any(is_wide[at + 6 : at + 10])]
        if not places or count == 600:
            continue
        (place, way), kind = dice.choice(places), ["edge", "sticker", "fold", "glare"][count % 4]
        rest = levels[:, place:] if way > 0 else levels[:, place - 1 :: -1]
        if kind == "edge":
            rest = dice.randint(0, 6 * MODULE)
            levels = levels[:, : place + rest] if way > 0 else levels[:, place - rest :]
        elif kind == "glare":
            rest[:] = np.maximum(rest, dice.randint(150, 225))
        else:
            most = rest.shape[1] - 24 * MODULE if kind == "sticker" else 8 * MODULE
            rest[:, : dice.randint(4 * MODULE, most)] = dice.randint(215, 255)
        count += 1
        yield kind, Image.fromarray(levels), digits


def streaked(dice: random.Random, folder: Path) -> Iterator[Case]:
    """With one or two light or dark lines along the bars, as dead dots and a creased ribbon leave."""
    for name, form in SUPPORTED.items():
        texts = [filled(form, dice) for _ in range(350)]
        for data, art in zip(texts, drawn(name, texts, folder, "--notext", "--height=24")):
            for _ in range(dice.randint(1, 2)):
                x = dice.randrange(art.width)
                art.paste(dice.choice([0, 255]), (x, 0, x + dice.randint(1, 2 * MODULE), art.height))
            yield name, on_paper(art), data


def photographed(art: Image.Image, keeps_edges: bool, dice: random.Random, path: Path) -> None:
    scale, turn = dice.uniform(1.8, 3.6) / MODULE, dice.choice([0, 90, 180, 270])
    slant = 0 if keeps_edges else dice.uniform(-12, 12)
    art = art.rotate(turn + slant, Image.BILINEAR, expand=True, fillcolor=255)
    art = art.resize([round(size * scale) for size in art.size], Image.BOX)
    white = np.asarray(art.filter(ImageFilter.GaussianBlur(dice.uniform(0.3, 1.4))), np.float32) / 255
    noise = np.random.default_rng(dice.getrandbits(32)).standard_normal(white.shape, np.float32)
    level = np.sqrt(dice.uniform(0.04, 0.12) + dice.uniform(0.4, 0.75) * white) + dice.uniform(0.003, 0.015) * noise
    Image.fromarray((255 * level.clip(0, 1)).astype(np.uint8)).save(path)


def main() -> None:
    program, folder, *rest = sys.argv[1:]
    seed, asked, folder = rest[0] if rest else "1", rest[1:], Path(folder)
    for trial in (unsupported, cut, streaked):
        if asked and trial.__name__ not in asked:
            continue
        dice, truths, tally = random.Random(seed), {}, collections.Counter()
        for number, (kind, art, data) in enumerate(trial(dice, folder)):
            name = f"{trial.__name__}-{number}-{kind}.pgm"
            photographed(art, kind == "edge", dice, folder / name)
            truths[name] = data
        run = subprocess.run([program, "decode", "--json", *truths], cwd=folder, capture_output=True, check=False)
        for (name, data), line in zip(truths.items(), run.stdout.splitlines(), strict=True):
            for symbol in json.loads(line)["symbols"]:
                # Zint adds an EAN's check digit.
                is_right = symbol["text"][: -1 if symbol["symbology"] == "ean13" else None] == data
                tally["right" if is_right else "wrong"] += 1
                if not is_right:
                    print(f"  {name} holds {data or 'nothing'}, read as {symbol['symbology']} {symbol['text']!r}")
        print(f"{trial.__name__}: {len(truths)} pictures, {tally['right']} read right, {tally['wrong']} wrong reads")


if __name__ == "__main__":
    main()
