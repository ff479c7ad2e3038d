"""Rewrites the manual's tables of bounds from the CSV files that `evac reproduce` wrote."""

import csv
import math
import re
from pathlib import Path

ROOT = Path(__file__).parent.parent


def read(name: str) -> list[dict[str, str]]:
    with (ROOT / "results/paper" / name).open(encoding="utf-8") as file:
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
        for row in read("best-known.csv")
    ]
    bounds = ["Published lower", "Our lower", "Our upper", "Published upper"]
    return markdown(["Problem", *bounds, "Gap", "Flags"], rows)


def unequal_table() -> str:
    unequal = read("unequal-face-to-face.csv")[::2]
    names = {"apart": "Apart", "slow_at_centre": "Slow waits", "worst_upper": "Ours"}
    times = [
        [name, *(f"{math.ceil(1e4 * float(row[key])) / 1e4:.4f}" for row in unequal)]
        for key, name in names.items()
    ]
    return markdown(["s", *(row["s"] for row in unequal)], times)


def pages() -> dict[Path, str]:
    """Each page with a fresh table in place of its last one."""
    tables = {"docs/best-bounds.md": bounds_table(), "docs/records.md": unequal_table()}
    fresh = {}
    for name, table in tables.items():
        text = (ROOT / name).read_text(encoding="utf-8")
        *_, last = re.finditer(r"(?m)(^\|.*\n)+", text)
        fresh[ROOT / name] = text[: last.start()] + table + text[last.end() :]
    return fresh


if __name__ == "__main__":
    for page, contents in pages().items():
        page.write_text(contents, encoding="utf-8", newline="\n")
