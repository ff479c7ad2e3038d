"""Makes one unsound change at a time to a copy of the checker of trees, and runs its tests.

It exits with status 1 unless the tests catch every change. It takes some minutes.
"""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
FOLDER = Path("crates/proof-check/src/questions")

# For each file: what is wrong, the sound text, and the text that replaces it.
CHANGES: dict[str, list[tuple[str, str, str]]] = {
    "mod.rs": [
        ("a live answer needs no tree", "return Err(TreeRefusal::Fails { question });", ""),
    ],
    "case.rs": [
        ("the start is further", "None => TICKS - robot", "None => TICKS - 9 - robot"),
        ("unlike robots are twins", "robots[other].kind == robots[robot].kind &&", ""),
        ("a last place is no answer", "route.own.len() + 1", "route.own.len().max(1)"),
        ("a crash more", "before.len() == header.crashes", "before.len() > header.crashes"),
        ("all may crash", " || awaited == [robot]", ""),
        ("servants are awaited", "visit.closes && robot.counts", "visit.closes"),
        ("all are first out", "is_none_or(|first| first == index)", "is_none_or(|_| true)"),
        ("any point can be turned to", "visit.point.is_multiple_of(PER_SIDE)", "visit.closes"),
        ("open visits are in order", "other.closes\n", "true\n"),
        ("the other mirror image", "[one.point, other.point] ==", "[other.point, one.point] =="),
        ("a lap too many", "awaited.count().min(crashes + 1)", "(crashes + 1)"),
        ("the search is longer", "TICKS - unfinished,", "TICKS - unfinished - 1,"),
    ],
    "pairs.rs": [
        ("rule 1", "route.travel(pair[0], pair[1])", "route.travel(pair[0], pair[1]) + 9"),
        ("rule 2, later", "at_most(own, lead - outside)", "at_most(own, lead - outside - 99)"),
        ("rule 2, earlier", "at_least(own, lead + outside)", "at_least(own, lead + outside + 99)"),
        ("rule 2, the lead", "lead_for(travel + low)", "lead_for(travel + high)"),
        ("rule 2, one side only", "if high < lead + outside", "if low < lead + outside"),
        ("rule 3", "- leeway) / 2;", "- leeway) / 2 + 99;"),
        (
            "rule 3 without weights",
            "(route.travel(one, other) - leeway)",
            "route.travel(one, other)",
        ),
        ("rule 3 for both", "if lead_of_the_other < needed", "if true"),
    ],
    "tour.rs": [
        ("rule 4, the disks", "radius + robot.blur", "radius - 99"),
        ("rule 4, the growth", "grow_and_cut(now - left", "grow_and_cut((now - left) * 9 / 10"),
        ("rule 4, the arrival", "]) + robot.blur", "]) - 99"),
        ("rule 4, too few orders", "if until < low ||", "if until < high ||"),
    ],
    "region.rs": [
        ("a corner is exact", " + 2 * LENGTH", ""),
        ("long vectors", "x * i128::from(LENGTH) / UNIT", "x * i128::from(LENGTH + 2) / UNIT"),
        ("distances up", "            / LENGTH\n", "            / LENGTH + 1\n"),
    ],
    "robot.rs": [
        ("quotients down", "(dividend + divisor - 1) / divisor", "dividend / divisor"),
        ("places are exact", " - 2 * self.blur", ""),
        ("leads down", "self.slope * slack + ONE - 1", "self.slope * slack"),
        ("slacks up", "* ONE / self.slope)", "* ONE / self.slope + 1)"),
        ("radii down", "self.leeway * lead + ONE - 1", "self.leeway * lead"),
        ("least leads up", "(self.leeway + ONE)", "(self.leeway + ONE) + 1"),
        ("its own range", "other != index", "other == index"),
    ],
    "boundary.rs": [
        ("a regular polygon is exact", "100 * radius * i128::from(sides) / UNIT", "0"),
        ("sides are exact", "length(from(a, b)) - 2 * self.blur", "length(from(a, b)) + 1"),
        ("depths are exact", "length(start)) - 2 * self.blur", "length(start))"),
        ("π up", "2 * PI as i128", "2 * PI as i128 + 2"),
    ],
    "text.rs": [
        ("the bound down", "number)?[1],", "number)?[0],"),
        ("speeds down", "number(speed)?[1]", "number(speed)?[0]"),
        ("ranges down", "number(range)?[1]", "number(range)?[0]"),
    ],
}


def passes(copy: Path, *flags: str) -> bool:
    """Whether cargo succeeds for the tests of that copy."""
    command = ["cargo", "test", "--quiet", "-p", "evac-proof-check", "--lib", *flags, "questions"]
    environment = os.environ | {"CARGO_TARGET_DIR": str(ROOT / "target/mutants")}
    done = subprocess.run(command, cwd=copy, env=environment, capture_output=True, check=False)
    return done.returncode == 0


def verdict(copy: Path, file: Path, sound: str, unsound: str) -> str:
    """What becomes of one change."""
    text = file.read_text(encoding="utf-8")
    if text.count(sound) != 1:
        return "does not apply"
    file.write_text(text.replace(sound, unsound), encoding="utf-8")
    try:
        if not passes(copy, "--no-run"):
            return "does not compile"
        return "SURVIVES" if passes(copy) else "caught"
    finally:
        file.write_text(text, encoding="utf-8")


def main() -> int:
    """Tries the changes whose words contain an argument, or else all."""
    with tempfile.TemporaryDirectory() as scratch:
        copy = Path(scratch)
        shutil.copytree(
            ROOT / "crates",
            copy / "crates",
            ignore=shutil.ignore_patterns("node_modules"),
            copy_function=shutil.copy,
        )
        for name in ["Cargo.toml", "Cargo.lock"]:
            shutil.copy(ROOT / name, copy)
        if not passes(copy):
            print("the tests fail without any change")
            return 1
        verdicts = set()
        for name, changes in CHANGES.items():
            for words, sound, unsound in changes:
                if any(part in words for part in sys.argv[1:] or [""]):
                    result = verdict(copy, copy / FOLDER / name, sound, unsound)
                    print(f"{name}: {words}: {result}", flush=True)
                    verdicts.add(result)
    return int(verdicts != {"caught"})


if __name__ == "__main__":
    sys.exit(main())
