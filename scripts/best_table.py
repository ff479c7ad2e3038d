"""Rewrites the manual's tables of bounds from the CSV files in `results`."""

import csv
import re
from pathlib import Path

ROOT = Path(__file__).parent.parent


def read(name: str) -> list[dict[str, str]]:
    with (ROOT / "results" / name).open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def markdown(header: list[str], rows: list[list[str]]) -> str:
    return "".join(f"| {' | '.join(row)} |\n" for row in [header, ["---"] * len(header), *rows])


def cited(bound: str, source: str) -> str:
    return f"{bound} ({source})" if bound else ""


def bounds_table() -> str:
    rows = [
        [
            row["problem"],
            cited(row["published_lower"], row["lower_source"]),
            row["our_lower"],
            row["our_upper"],
            cited(row["published_upper"], row["upper_source"]),
            row["gap_percent"] and f"{row['gap_percent']}%",
            f"`{row['solve'].removeprefix('evac solve ')}`",
        ]
        for row in read("paper/best-known.csv")
    ]
    bounds = ["Published lower", "Our lower", "Our upper", "Published upper"]
    return markdown(["Problem", *bounds, "Gap", "Flags"], rows)


def families_table() -> str:
    """Every other member of the two families, side by side."""
    columns = []
    for name, axis in [("range", "r"), ("face-to-face", "s")]:
        members = read(f"families/{name}/bounds.csv")[::2]
        for key, decimals in [(axis, 1), ("lower", 6), ("upper", 6)]:
            columns.append([f"{float(member[key]):.{decimals}f}" for member in members])
    header = ["Range r", "Lower", "Upper", "Speed s", "Lower", "Upper"]
    return markdown(header, [list(row) for row in zip(*columns, strict=True)])


def pages() -> dict[Path, str]:
    """Each page with a fresh table in place of its last one."""
    tables = {"docs/best-bounds.md": bounds_table(), "docs/families.md": families_table()}
    fresh = {}
    for name, table in tables.items():
        text = (ROOT / name).read_text(encoding="utf-8")
        *_, last = re.finditer(r"(?m)(^\|.*\n)+", text)
        fresh[ROOT / name] = text[: last.start()] + table + text[last.end() :]
    return fresh


if __name__ == "__main__":
    for page, contents in pages().items():
        page.write_text(contents, encoding="utf-8", newline="\n")
