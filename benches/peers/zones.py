"""How many machine-readable zones `mrz read` reads exactly, beside Tesseract, and how many it wrongly calls valid.

Usage: zones.py PROGRAM [SEED [ZONES]]
"""

import collections
import itertools
import json
import os
import random
import resource
import string
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

import documents

# Below this clarity, letters such as H and M can no longer be told apart by eye.
LEGIBLE = 20
ALPHABET = string.ascii_uppercase + string.digits + "<"


@dataclass
class Case:
    path: Path
    lines: list[str]
    is_sound: bool
    groups: list[str]


def case(path: Path, has_spot: bool, dice: random.Random) -> Case:
    paper = documents.document(dice)
    if has_spot:
        documents.add_spot(paper, dice)
    picture = documents.picture(paper, path, dice)
    if has_spot or picture.clarity < LEGIBLE:
        return Case(path, paper.lines, paper.is_sound, ["with a spot on the name" if has_spot else "too poor"])
    picture.strip.save(path.with_suffix(".pgm"))
    font = "OCR-B" if paper.font in documents.OCR_B else "a look-alike font"
    size = "under 10 pixels" if picture.pixels < 10 else "10 pixels or more"
    groups = ["legible", *(f"legible, {trait}" for trait in [font, size, *picture.traits])]
    return Case(path, paper.lines, paper.is_sound, groups)


def printed(command: list) -> tuple[str, float]:
    """What a program prints, and its CPU seconds."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    ended = subprocess.run(
        command, capture_output=True, text=True, check=False, env=os.environ | {"OMP_THREAD_LIMIT": "1"}
    )
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return ended.stdout, after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def outcome(truth: Case, zones: list[dict]) -> str:
    if any(zone["valid"] and (zone["lines"] != truth.lines or not truth.is_sound) for zone in zones):
        return "WRONG AND VALID"
    if not zones:
        return "not found"
    if [zone["lines"] for zone in zones] == [truth.lines]:
        return "exact"
    read, right = "".join(zones[0]["lines"]), "".join(truth.lines)
    is_right = len(read) == len(right) and all(one in (other, "?") for one, other in zip(read, right, strict=True))
    return "with a ?" if is_right else "wrong, not valid"


def tesseract(cases: list[Case], folder: Path) -> None:
    """It cannot find a zone, so it gets each one cut out and straightened."""
    (folder / "strips.txt").write_text("".join(f"{one.path.with_suffix('.pgm')}\n" for one in cases))
    options = ["--psm", "6", "-c", f"tessedit_char_whitelist={ALPHABET}", "-c", "tessedit_do_invert=0"]
    text, seconds = printed(["tesseract", folder / "strips.txt", "-", *options])
    pages = [page.replace(" ", "").split() for page in text.split("\f")]
    exact = sum(lines == one.lines for lines, one in zip(pages, cases, strict=False))
    lines = [line in page for page, one in zip(pages, cases, strict=False) for line in one.lines]
    print(
        f"Tesseract: {exact} of {len(cases)} exact, {sum(lines)} of {len(lines)} lines, {1000 * seconds / len(cases):.0f} ms each"
    )


def main() -> None:
    program, seed, count = [*sys.argv[1:], *["1", "1000"][len(sys.argv) - 2 :]]
    with tempfile.TemporaryDirectory() as name:
        folder, legible, others = Path(name), [], []
        for number in itertools.count():
            has_spot = len(legible) == int(count)
            if has_spot and sum(one.groups != ["too poor"] for one in others) == int(count) // 5:
                break
            made = case(folder / f"{number}.jpg", has_spot, random.Random(f"{seed} {number}"))
            (legible if "legible" in made.groups else others).append(made)
        cases, counts = legible + others, collections.defaultdict(collections.Counter)
        text, seconds = printed([program, "mrz", "read", "--json", *(one.path for one in cases)])
        for truth, line in zip(cases, text.splitlines(), strict=True):
            for group in truth.groups:
                counts[group][outcome(truth, json.loads(line)["zones"])] += 1
        for group, outcomes in sorted(counts.items()):
            print(f"{group}: {outcomes.total()} zones, {dict(outcomes.most_common())}")
        print(f"labelproof: {1000 * seconds / len(cases):.0f} ms each")
        tesseract(legible, folder)


if __name__ == "__main__":
    main()
