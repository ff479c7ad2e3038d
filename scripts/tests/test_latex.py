"""Every kind of figure compiles with pdfLaTeX, and fits its column."""

import re
import subprocess
from pathlib import Path

import pytest
from conftest import ROOT

NAMES = [
    r"$R_1$ $\alpha_{\mathrm{max}}^2$ $x'^2_a_b$",
    r"\input{/x} \def\a{} $\write18{x}$ ^^5cbad",
    r"$\bad$ $^^5cbad$ ${$ 5% #1 & a_b ~ < -- \"",
    r"$$ } \end{tikzpicture} π ≥ é",
]
HOSTILE = "".join(
    f"[[robots]]\nname = '''{name}'''\npath = [{{ to = {{ angle = {i} }} }}, {{ arc = 4 }}]\n"
    for i, name in enumerate(NAMES)
)
ROUND = "[[robots]]\npath = [{ to = { boundary = 0 } }, { along = %s }]\n"
FILES = {
    "a_b%c": HOSTILE,
    "gap": ROUND % 5,
    "outside": "[[robots]]\npath = [{ to = [3000, 1] }, { arc = 7 }]",
    "far": "domain = { corners = [[1990, 0], [1991, 0], [1990, 1]] }\n" + ROUND % 4,
    "huge": "domain = { sides = 5, radius = 1900 }\n" + ROUND % 12000,
    "thirty": "[params]\ns = { from = 1, to = 31, step = 1 }\nw = { from = 1, to = 30, step = 1 }\n"
    '[[robots]]\nspeed = "s"\npath = [{ wait = "w" }, { to = [1, 0] }, { arc = 7 }]',
}


def compiled(folder, figures, preamble=""):
    """The log of a two-column article with these figures, and each figure's width in pt."""
    body = ""
    for number, figure in enumerate(figures):
        (folder / f"figure{number}.tex").write_bytes(figure.read_bytes())
        load = rf"\input{{figure{number}}}"
        body += rf"{load}\par\sbox0{{{load}}}\typeout{{width \the\wd0}}" + "\n"
    (folder / "paper.tex").write_text(
        rf"\documentclass[twocolumn]{{article}}\usepackage{{tikz}}{preamble}"
        rf"\begin{{document}}{body}\end{{document}}"
    )
    command = ["pdflatex", "-halt-on-error", "-no-shell-escape", "-interaction=batchmode", "paper"]
    status = subprocess.run(command, cwd=folder, capture_output=True).returncode
    log = (folder / "paper.log").read_text(errors="replace")
    assert status == 0, log[-2000:]
    return log, [float(width) for width in re.findall(r"^width ([\d.]+)pt", log, re.MULTILINE)]


def test_every_kind_fits_a_column(evac, tmp_path):
    for name, text in FILES.items():
        (tmp_path / f"{name}.toml").write_text(text)
    stored = ["literature", "records/record-1.80.toml", "best/queen-8.toml"]
    stored = [ROOT / "scenarios" / name for name in stored]
    said = evac("report", ".", *stored, "--exits", 360, "--out", "out", check=False)
    assert said.returncode == 1 and "2 cases failed" in said.stderr
    evac("compare", "bsp", "half-chord", "--set", "s=1:3:0.05", "--bounds", "--out", "out/compare")
    evac("reproduce", "--out", "out/paper")
    figures = [tex for tex in tmp_path.glob("out/*/*.tex") if not re.search(r"-\d", tex.name)]
    assert len(figures) == 2 * (20 + 2 + 3) + 2 + 1 + 1 + 5

    log, widths = compiled(tmp_path, sorted(figures))
    assert "Overfull" not in log and "Missing character" not in log
    assert widths == pytest.approx([225] * len(figures), abs=0.03)


@pytest.mark.parametrize("width", ["5cm", "84mm", "3.1in"])
def test_a_figure_is_as_wide_as_it_is_told(evac, tmp_path, width):
    evac("report", "face-to-face-cut", "--width", width, "--no-title", "--out", ".")
    figures = sorted(tmp_path.glob("face-to-face-cut/*.tex"))
    preamble = rf"\textwidth=\dimexpr{width}*2+\columnsep\relax"
    log, widths = compiled(tmp_path, figures, preamble)
    assert "Overfull" not in log
    points = float(width[:-2]) * 72.27 / {"cm": 2.54, "mm": 25.4, "in": 1}[width[-2:]]
    assert widths == pytest.approx([points] * 2, abs=0.03)
    assert all("face-to-face-cut" not in figure.read_text() for figure in figures)


def test_a_theorem_compiles_beside_its_figure_and_so_do_zooms_and_families(evac, tmp_path):
    (tmp_path / "hostile.toml").write_text(
        HOSTILE.replace("{ arc = 4 }", "{ repeat = { index = 'j', count = 40 }, arc = 0.1 }")
    )
    names = ["two-face-to-face", "three-one-crash", "square-two", "queen-8"]
    for source in ["hostile.toml", *(ROOT / f"scenarios/best/{name}.toml" for name in names)]:
        evac("explain", source, "--effort", 500, "--out", f"out/{Path(source).stem}")
    evac("report", "face-to-face-cut", "--zoom", "2.62:2.63", "--top", "--out", "out")
    evac("solve", "--speeds", "v_1,v_1", "--set", "v_1=1,2", "--effort", 10, "--out", "out/family")
    theorems = sorted(tmp_path.glob("out/*/theorem.tex"))
    figures = [
        path for path in tmp_path.glob("out/*/*.tex") if path.stem in ("disk", "times", "band")
    ]
    assert len(theorems) == 5 and len(figures) == 13
    log, _ = compiled(tmp_path, figures)
    assert "Overfull" not in log
    inputs = "".join(
        rf"\input{{{path}}}" for path in [*theorems, tmp_path / "out/family/bounds.tex"]
    )
    (tmp_path / "plain.tex").write_text(
        rf"\documentclass{{article}}\begin{{document}}{inputs}\end{{document}}"
    )
    command = ["pdflatex", "-halt-on-error", "-interaction=batchmode", "plain"]
    assert subprocess.run(command, cwd=tmp_path, capture_output=True).returncode == 0
    assert "Missing character" not in (tmp_path / "plain.log").read_text(errors="replace")
