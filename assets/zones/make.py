#!/usr/bin/env python3
"""Draws shapes.png, which the zone reader matches: a row of 37 characters for each typeface.

A pixel holds its distance from the character's outline, so that the reader can draw any weight. Every face is brought to
OCR-B's height of capitals and width of stroke. The constants are those of src/ocr/shapes.rs.

Needs Pillow, NumPy and SciPy, and Debian's fonts-ocr-b, fonts-dejavu-core, fonts-courier-prime, fonts-noto-mono,
fonts-inconsolata, fonts-firacode and fonts-anonymous-pro.
"""

from pathlib import Path

import numpy as np
from PIL import Image, ImageDraw, ImageFont
from scipy.ndimage import distance_transform_edt

FACES = [
    "opentype/ocr-b/OCRB.otf",
    "truetype/dejavu/DejaVuSansMono.ttf",
    "opentype/courier-prime/Courier Prime Code.otf",
    "opentype/courier-prime/Courier Prime.otf",
    "truetype/noto/NotoSansMono-Regular.ttf",
    "truetype/inconsolata/Inconsolata.otf",
    "truetype/firacode/FiraCode-Regular.ttf",
    "truetype/anonymous-pro/Anonymous Pro.ttf",
]
ALPHABET = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ<"
PITCH, WIDTH, HEIGHT = 24, 28, 36  # pixels
LEVELS_PER_PITCH = 256
CAPITALS, STROKE, BASELINE = 1.0, 0.14, 0.53  # pitches; the baseline lies below the tile's centre
FINE = 8


def ink(font, character, stretch):
    height = round(HEIGHT * FINE / stretch)
    tile = Image.new("L", (WIDTH * FINE, height))
    origin = (WIDTH * FINE / 2, height / 2 + BASELINE * PITCH * FINE / stretch)
    ImageDraw.Draw(tile).text(origin, character, font=font, fill=255, anchor="ms")
    return np.array(tile.resize((WIDTH * FINE, HEIGHT * FINE), Image.BILINEAR)) > 127


def face(path):
    font = ImageFont.truetype(path, 1000)
    font = ImageFont.truetype(path, round(1000 * PITCH * FINE / font.getlength("0")))
    stretch = CAPITALS * PITCH * FINE / ink(font, "H", 1).any(axis=1).sum()
    stems = ink(font, "U", stretch)[HEIGHT * FINE // 2].sum()
    growth = (STROKE * PITCH * FINE - stems / 2) / 2
    for character in ALPHABET:
        inside = ink(font, character, stretch)
        outward = distance_transform_edt(~inside) - distance_transform_edt(inside) + np.where(inside, 0.5, -0.5) - growth
        outward = outward.reshape(HEIGHT, FINE, WIDTH, FINE).mean(axis=(1, 3)) / (PITCH * FINE)
        yield (128 + outward * LEVELS_PER_PITCH).round().clip(0, 168).astype(np.uint8)


rows = [np.hstack(list(face(f"/usr/share/fonts/{name}"))) for name in FACES]
Image.fromarray(np.vstack(rows)).save(Path(__file__).with_name("shapes.png"), optimize=True)
