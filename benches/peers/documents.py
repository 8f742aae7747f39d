"""Photos and poor scans of identity documents with made-up holders. The `mrz` package writes their zones."""

import functools
import random
import string
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from mrz.generator.mrva import MRVACodeGenerator
from mrz.generator.mrvb import MRVBCodeGenerator
from mrz.generator.td1 import TD1CodeGenerator
from mrz.generator.td2 import TD2CodeGenerator
from mrz.generator.td3 import TD3CodeGenerator
from PIL import Image, ImageChops, ImageDraw, ImageFilter, ImageFont

# Pages are drawn with so many pixels to a character, and glyphs FINE times larger.
PITCH, FINE = 24, 4
MM = PITCH / 2.54
FONTS = "/usr/share/fonts/"
OCR_B = ["opentype/ocr-b/OCRB.otf", "opentype/ocr-b/OCRBS.otf"]
# The reader's shapes come from none of these.
LOOK_ALIKES = [
    "truetype/liberation/LiberationMono-Regular.ttf",
    "truetype/freefont/FreeMonoBold.ttf",
    "truetype/jetbrains-mono/JetBrainsMono-Regular.ttf",
    "opentype/league-mono/LeagueMono-Regular.otf",
]
PLAIN = "truetype/liberation/LiberationSans-Bold.ttf"
# The writer of the zone, its codes, the page in millimetres, and the room for optional data.
FORMATS = {
    "TD1": (TD1CodeGenerator, ["I", "ID", "AC", "IP"], (85.6, 54), [15, 11]),
    "TD2": (TD2CodeGenerator, ["I", "ID", "AR"], (105, 74), [7]),
    "TD3": (TD3CodeGenerator, ["P", "P", "PD", "PO"], (125, 88), [14]),
    "MRV-A": (MRVACodeGenerator, ["V", "VN"], (120, 80), [16]),
    "MRV-B": (MRVBCodeGenerator, ["V", "VC", "VD"], (105, 74), [8]),
}
STATES = "UTO UTO D NLD FRA GBR USA CHN RUS IND BRA MEX SWE POL UKR KAZ ZAF JPN QAT NZL ESP CZE HUN EGY VNM"


@dataclass
class Document:
    lines: list[str]
    is_sound: bool
    font: str
    page: Image.Image
    # The middle of the first character, and from one line to the next, in the page's pixels.
    start: tuple[float, float]
    spacing: float

    def outline(self, border: float) -> np.ndarray:
        """Round the zone, clockwise from its start. The border is in characters."""
        (x, y), reach = self.start, border * PITCH
        right, bottom = x + (len(self.lines[0]) - 1) * PITCH + reach, y + (len(self.lines) - 1) * self.spacing + reach
        return np.array([(x - reach, y - reach), (right, y - reach), (right, bottom), (x - reach, bottom)])


@dataclass
class Picture:
    # The zone, cut out and straightened.
    strip: Image.Image
    # The width of its smallest character.
    pixels: float
    traits: list[str]
    clarity: float


def word(dice: random.Random) -> str:
    """Not a name of any language, so that no letter can be guessed from the others."""
    letters = ["BCDDFGHHJKKLLMMNNNPQRRRSSSTTVWXYZ", "AAEEIIOOUY"]
    return "".join(dice.choice(letters[(at + (dice.random() < 0.2)) % 2]) for at in range(dice.randint(3, 9)))


def serial(length: int, dice: random.Random) -> str:
    letters = dice.choice([0, 0, 1, 2, 2, None])
    if letters is None:
        return "".join(dice.choices(string.digits * 2 + string.ascii_uppercase, k=length))
    return "".join(dice.choices(string.ascii_uppercase, k=letters) + dice.choices(string.digits, k=length))[:length]


def zone(form: str, dice: random.Random) -> list[str]:
    writer, codes, _, rooms = FORMATS[form]
    born, expires = (f"{dice.randrange(100):02}{dice.randint(1, 12):02}{dice.randint(1, 28):02}" for _ in range(2))
    state = dice.choice(STATES.split())
    names = ["", "X" * 40]
    while len("".join(names)) > 27:
        names = [" ".join(word(dice) for _ in range(dice.choice(counts))) for counts in ([1, 1, 1, 2], [1, 2, 2, 3])]
    keys = ["optional_data"] if len(rooms) == 1 else ["optional_data1", "optional_data2"]
    optional = {
        key: serial(dice.choice([0, dice.randint(1, room)]), dice) for key, room in zip(keys, rooms, strict=True)
    }
    written = writer(
        document_type=dice.choice(codes),
        country_code=state,
        surname=names[0],
        given_names=names[1],
        document_number=serial(dice.choice([7, 8, 9, 9, 9]), dice),
        nationality=dice.choice([state, state, dice.choice(STATES.split())]),
        birth_date=born,
        sex=dice.choice("FFFFMMMM<"),
        expiry_date=expires,
        force=True,
        **optional,
    )
    return str(written).split("\n")


def with_wrong_check_digit(lines: list[str], dice: random.Random) -> list[str]:
    line, column = dice.choice([(0, 14), (1, 6), (1, 14)] if len(lines) == 3 else [(1, 9), (1, 19), (1, 27)])
    digit = (int(lines[line][column]) + dice.randint(1, 9)) % 10
    return [*lines[:line], f"{lines[line][:column]}{digit}{lines[line][column + 1 :]}", *lines[line + 1 :]]


@functools.cache
def font_at(path: str, size: int) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(FONTS + path, size)


@functools.cache
def soft_glyph(path: str, character: str) -> Image.Image:
    """Blurred, so that a threshold gives any weight."""
    side = PITCH * FINE
    font, tile = (
        font_at(path, round(1000 * side / font_at(path, 1000).getlength("0"))),
        Image.new("L", (side * 3 // 2, 2 * side)),
    )
    ImageDraw.Draw(tile).text((0.75 * side, 1.5 * side), character, 255, font, "ms")
    return tile.filter(ImageFilter.GaussianBlur(0.04 * side))


def glyphs(path: str, characters: str, dice: random.Random) -> dict[str, Image.Image]:
    """In one weight and size. Each glyph is also a little out of shape, as in another foundry's cut."""
    threshold, width, height = dice.uniform(55, 160), dice.uniform(0.92, 1.06), dice.uniform(0.92, 1.1)
    levels, cut = [255 * (level > threshold) for level in range(256)], {}
    for character in sorted(set(characters)):
        tile = soft_glyph(path, character)
        corners = [(-1, -1), (-1, 1), (1, 1), (1, -1)]
        places = [(tile.width * (1 + x / width) / 2, tile.height * (1 + y / height) / 2) for x, y in corners]
        quad = [at + dice.gauss(0, 0.02 * PITCH * FINE) for place in places for at in place]
        shaped = tile.transform(tile.size, Image.Transform.QUAD, quad, Image.Resampling.BILINEAR)
        cut[character] = shaped.point(levels).reduce(FINE)
    return cut


def mottle(size: tuple[int, int], grain: float, levels: tuple[float, float], dice: random.Random) -> Image.Image:
    shape = (round(size[1] / grain) + 2, round(size[0] / grain) + 2)
    coarse = np.random.default_rng(dice.getrandbits(32)).uniform(*levels, shape).astype(np.uint8)
    return Image.fromarray(coarse).resize(size, Image.Resampling.BILINEAR)


def security_print(size: tuple[int, int], dice: random.Random) -> Image.Image:
    """A tint with waves, rosettes and small print, which run under the zone too."""
    paper = mottle(size, dice.uniform(100, 400), (dice.uniform(190, 240), 250), dice)
    lines, along = Image.new("L", size, 255), np.arange(0, size[0] + 12, 12)
    pen = ImageDraw.Draw(lines)
    for _ in range(dice.choice([1, 2, 2])):
        level, width, gap = (
            round(255 * dice.uniform(0.62, 0.92)),
            dice.choice([1, 1, 2, 2, 3]),
            dice.uniform(0.7, 2.5) * MM,
        )
        swing, length, drift, slope = (
            dice.uniform(5, 50),
            dice.uniform(15, 70),
            dice.uniform(0, 0.4),
            dice.uniform(-0.3, 0.3),
        )
        for number, y in enumerate(np.arange(-0.4 * size[0], size[1] + 0.4 * size[0], gap)):
            heights = y + slope * along + swing * np.sin(along / length + number * drift)
            pen.line(np.column_stack([along, heights]).ravel().tolist(), level, width)
    if dice.random() < 0.5:
        turn, radius = np.linspace(0, 14 * np.pi, 1500), dice.uniform(8, 22) * MM
        rosette = radius * np.exp(1j * turn) * (1 + 0.4 * np.sin(turn * dice.choice([31, 45, 59]) / 7))
        points = np.column_stack(
            [rosette.real + dice.uniform(0, size[0]), rosette.imag + dice.uniform(0.6, 1) * size[1]]
        )
        pen.line(points.ravel().tolist(), dice.randint(160, 220), 2)
    if dice.random() < 0.3:
        pen.text((0, dice.uniform(0.65, 0.95) * size[1]), word(dice) * 30, dice.randint(150, 210), font_at(PLAIN, 9))
    return ImageChops.multiply(paper, lines)


def add_visual_zone(page: Image.Image, bottom: float, lines: list[str], dice: random.Random) -> None:
    """A portrait and the holder's data, down to `bottom`."""
    pen, width = ImageDraw.Draw(page), round(page.width * 0.27)
    top = round(max(bottom - 1.3 * width, 3 * MM))
    page.paste(mottle((width, round(bottom) - top), dice.uniform(10, 50), (10, 200), dice), (round(3 * MM), top))
    font = font_at(dice.choice([PLAIN, PLAIN, OCR_B[0]]), round(dice.uniform(2.4, 3.6) * MM))
    words = "".join(lines).replace("<", " ").split()
    for y in np.arange(bottom, 8 * MM, -7 * MM):
        pen.text((width + 6 * MM, y), " ".join(dice.choices(words, k=2))[:24], dice.randint(10, 60), font, "ls")
        pen.text((width + 6 * MM, y - 3.5 * MM), f"{word(dice)} / {word(dice)}".title(), 90, font_at(PLAIN, 15), "ls")
    if dice.random() < 0.3:
        pen.line([(0, bottom + 0.7 * MM), (page.width, bottom + 0.7 * MM)], dice.randint(30, 140), 2)


def document(dice: random.Random) -> Document:
    form = dice.choice(["TD1", "TD1", "TD2", "TD3", "TD3", "TD3", "MRV-A", "MRV-B"])
    lines, is_sound = zone(form, dice), dice.random() > 0.05
    lines = lines if is_sound else with_wrong_check_digit(lines, dice)
    font = dice.choice(LOOK_ALIKES if dice.random() < 0.125 else OCR_B)
    size = tuple(round(side * MM) for side in FORMATS[form][2])
    spacing = (4.23 if form == "TD1" else dice.choice([6.35, 6.35, dice.uniform(4.6, 6.4)])) * MM
    left = (size[0] - (len(lines[0]) - 1) * PITCH) / 2 + dice.uniform(-1.5, 1.5) * MM
    top = size[1] - dice.uniform(4, 8) * MM - (len(lines) - 1) * spacing
    page, ink, cut = security_print(size, dice), Image.new("L", size), glyphs(font, "".join(lines), dice)
    add_visual_zone(page, top - dice.uniform(3.5, 8) * MM, lines, dice)
    for row, line in enumerate(lines):
        for column, character in enumerate(line):
            x, y = left + (column - 0.75) * PITCH, top + row * spacing - PITCH
            ink.paste(255, (round(x + dice.gauss(0, 0.3)), round(y + dice.gauss(0, 0.3))), cut[character])
    # Engraved and inkjet characters are grainy.
    grain = mottle(size, dice.uniform(2, 5), (dice.uniform(170, 255), 255), dice)
    page.paste(dice.randint(5, 60), mask=ImageChops.multiply(ink, grain))
    return Document(lines, is_sound, font, page, (left, top), spacing)


def add_spot(paper: Document, dice: random.Random) -> None:
    """A blot or a glint of half a character to a whole one, on a letter of the name. No check covers it."""
    row, first = (2, 0) if len(paper.lines) == 3 else (0, 5)
    column = dice.choice([at for at, letter in enumerate(paper.lines[row]) if at >= first and letter != "<"])
    x, y = paper.start[0] + column * PITCH, paper.start[1] + row * paper.spacing
    x, y = x + dice.uniform(-0.2, 0.2) * PITCH, y + dice.uniform(-0.3, 0.3) * PITCH
    across, down = (dice.uniform(0.25, 0.5) * PITCH for _ in range(2))
    ImageDraw.Draw(paper.page).ellipse([x - across, y - down, x + across, y + down], dice.choice([30, 255]))


def projection(source: np.ndarray, target: np.ndarray) -> np.ndarray:
    """The matrix that takes four points to four others."""
    rows = []
    for (x, y), (u, v) in zip(source, target, strict=True):
        rows += [[x, y, 1, 0, 0, 0, -u * x, -u * y], [0, 0, 0, x, y, 1, -v * x, -v * y]]
    return np.append(np.linalg.solve(rows, np.ravel(target)), 1).reshape(3, 3)


def projected(matrix: np.ndarray, points: np.ndarray) -> np.ndarray:
    moved = np.column_stack([points, np.ones(len(points))]) @ matrix.T
    return moved[:, :2] / moved[:, 2:]


def warped(image: Image.Image, back: np.ndarray, size: tuple[int, int], ground: int) -> Image.Image:
    terms = list((back / back[2, 2]).flat[:8])
    return image.transform(size, Image.Transform.PERSPECTIVE, terms, Image.Resampling.BILINEAR, fillcolor=ground)


def bent(page: Image.Image, ground: int, dice: random.Random) -> Image.Image:
    """The page bows, and curls at one end as it does at a booklet's spine."""
    bow, curl, end = dice.uniform(-1.5, 1.5) * MM, dice.uniform(-3, 3) * MM, dice.choice([0, 1])
    edges = np.linspace(0, page.width, 33).round().astype(int)
    near = np.exp(-abs(edges / page.width - end) / 0.12)
    xs = edges + (2 * end - 1) * 0.5 * abs(curl) * near
    ys = bow * ((2 * edges / page.width - 1) ** 2 - 0.5) + curl * near
    mesh = [
        ((left, 0, right, page.height), (x0, y0, x0, y0 + page.height, x1, y1 + page.height, x1, y1))
        for left, right, x0, x1, y0, y1 in zip(edges, edges[1:], xs, xs[1:], ys, ys[1:], strict=False)
    ]
    return page.transform(page.size, Image.Transform.MESH, mesh, Image.Resampling.BILINEAR, fillcolor=ground)


def view(paper: Document, is_photo: bool, pixels: float, dice: random.Random) -> np.ndarray:
    """From the page to the picture, so that the zone's smallest character is `pixels` wide."""
    turn = dice.uniform(-2.5, 2.5) + dice.choice([0, 0, 90, 180, 270])
    turn = np.radians(dice.choice([dice.uniform(0, 360), dice.uniform(-12, 12)]) if is_photo else turn)
    pan, tilt = (np.radians(dice.uniform(-25, 25)) * is_photo for _ in range(2))
    distance, (width, height) = dice.uniform(1.5, 3) * paper.page.width, paper.page.size
    across, down = (
        (np.cos(pan), 0, np.sin(pan)),
        (-np.sin(tilt) * np.sin(pan), np.cos(tilt), np.sin(tilt) * np.cos(pan)),
    )
    turned = np.array([[np.cos(turn), -np.sin(turn), 0], [np.sin(turn), np.cos(turn), 0], [0, 0, 1]])
    matrix = (
        turned
        @ np.column_stack([across, down, (0, 0, distance)])
        @ [[1, 0, -width / 2], [0, 1, -height / 2], [0, 0, 1]]
    )
    ends = paper.outline(0)
    least = np.linalg.norm(projected(matrix, ends + (PITCH, 0)) - projected(matrix, ends), axis=1).min()
    return np.diag([pixels / least, pixels / least, 1]) @ matrix


def lit(levels: np.ndarray, outline: np.ndarray, pixels: float, flaws: list[str], dice: random.Random) -> np.ndarray:
    """Under uneven light, with a shadow or the laminate's glare on the zone."""
    y, x = (axis.astype(np.float32) for axis in np.ogrid[: levels.shape[0], : levels.shape[1]])
    levels = levels * (1 - dice.uniform(0, 0.3) * x / x.max()) * (1 - dice.uniform(0, 0.3) * y / y.max())
    for flaw in sorted({"shadow", "glare"} & set(flaws)):
        centre = outline[0] + dice.random() * (outline[1] - outline[0]) + dice.random() * (outline[3] - outline[0])
        (cx, cy), angle = centre.tolist(), dice.uniform(0, 2 * np.pi)
        cos, sin = float(np.cos(angle)), float(np.sin(angle))
        u, v = ((x - cx) * cos + (y - cy) * sin) / pixels, ((y - cy) * cos - (x - cx) * sin) / pixels
        if flaw == "shadow":
            levels *= 1 - dice.uniform(0.1, 0.25) * (1 + np.tanh(u / dice.uniform(0.3, 3)))
        else:
            veil = np.exp(-np.minimum((u / dice.uniform(1.5, 6)) ** 2 + (v / dice.uniform(3, 15)) ** 2, 20))
            levels += dice.uniform(0.3, 0.75) * veil * (1 - levels)
    return levels


def picture(paper: Document, path: Path, dice: random.Random) -> Picture:
    """Saves it as a JPEG file."""
    is_photo, pixels = dice.random() < 0.6, 8 * 2.5 ** (dice.random() ** 1.3)
    chances = {"glare": 0.4, "shadow": 0.25, "shake": 0.2, "bent": 0.35} if is_photo else {"bent": 0.15}
    chances |= {"cropped": 0.15, "black and white": 0.3 * (not is_photo and pixels >= 12)}
    flaws = [flaw for flaw, chance in chances.items() if dice.random() < chance]
    matrix, ground = view(paper, is_photo, pixels, dice), dice.randint(20, 200) if is_photo else dice.choice([30, 245])
    (width, height), border = paper.page.size, dice.uniform(0.5, 4) * pixels
    shown = np.array([(0, 0), (width, 0), (width, height), (0, height)])
    if "cropped" in flaws:
        shown, border = paper.outline(2.4 if "bent" in flaws else dice.uniform(0.75, 1.5)), 0
    corners = projected(matrix, shown)
    origin = corners.min(axis=0) - border
    size = tuple(int(side) for side in corners.max(axis=0) + border - origin)
    matrix = np.array([[1, 0, -origin[0]], [0, 1, -origin[1]], [0, 0, 1]]) @ matrix
    # In characters. The least is that of the pixels themselves.
    blur = dice.uniform(0.45 / pixels, 0.06 if "black and white" in flaws else 0.08 if "shake" in flaws else 0.1)
    page = bent(paper.page, ground, dice) if "bent" in flaws else paper.page
    seen = warped(page.filter(ImageFilter.GaussianBlur(blur * PITCH)), np.linalg.inv(matrix), size, ground)
    levels, outline = np.asarray(seen, np.float32) / 255, projected(matrix, paper.outline(1.2))
    if "shake" in flaws:
        angle, length = dice.uniform(0, np.pi), dice.uniform(0.1, 0.2) * pixels
        steps = np.outer(np.linspace(-0.4, 0.4, 5) * length, (np.sin(angle), np.cos(angle))).round().astype(int)
        levels = sum(np.roll(levels, step, (0, 1)) for step in steps) / 5
    levels = lit(levels, outline, pixels, flaws, dice) if is_photo else levels
    levels = dice.uniform(0.7, 1.05) * 255 * levels ** (1 / dice.uniform(1, 1.8))
    noise = dice.uniform(1, 8) * np.random.default_rng(dice.getrandbits(32)).standard_normal(levels.shape, np.float32)
    clean, seen = upright(grey(levels), outline, paper), grey(levels + noise)
    if "black and white" in flaws:
        dark, light = np.percentile(np.asarray(clean), [3, 70])
        threshold = dark + dice.uniform(0.4, 0.55) * (light - dark)
        seen = seen.point(lambda level: 255 * (level > threshold))
    elif is_photo and dice.random() < 0.3:
        seen = seen.filter(ImageFilter.UnsharpMask(1.5, dice.randint(40, 120), 0))
    seen.save(path, quality=dice.randint(35, 92))
    strip = upright(Image.open(path), outline, paper)
    return Picture(strip, pixels, flaws + ["photo" if is_photo else "scan"], clarity(clean, strip) * pixels)


def grey(levels: np.ndarray) -> Image.Image:
    return Image.fromarray(levels.clip(0, 255).astype(np.uint8))


def clarity(clean: Image.Image, seen: Image.Image) -> float:
    """The strokes' contrast over what noise and JPEG add, in the zone's worst two columns."""
    smooth = ImageFilter.GaussianBlur(0.25 * PITCH)
    strokes, marred = (np.asarray(strip, np.float32) - np.asarray(strip.filter(smooth)) for strip in (clean, seen))
    starts = range(round(0.7 * PITCH), clean.width - 2 * PITCH, 2 * PITCH)
    columns = (np.s_[PITCH // 2 : -PITCH // 2, left : left + 2 * PITCH] for left in starts)
    likeness = min(np.corrcoef(strokes[part].ravel(), marred[part].ravel())[0, 1] for part in columns)
    return float(likeness / np.sqrt(1 - likeness**2))


def upright(seen: Image.Image, outline: np.ndarray, paper: Document) -> Image.Image:
    own = paper.outline(1.2) - paper.outline(1.2)[0]
    return warped(seen, projection(own, outline), tuple(int(side) for side in own[2]), 255)
