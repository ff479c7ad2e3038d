"""No files of a crate import each other in a circle."""

import re
from graphlib import TopologicalSorter

import pytest
from conftest import ROOT

ITEM = r"^(?:pub(?:\(\w+\))? )?(?:struct|enum|trait|const|static|type|fn|macro_rules!) (\w+)"


def imports(source):
    """For each file, the files that define what it imports. A re-export is seen through."""
    texts = {file: file.read_text().split("#[cfg(test)]")[0] for file in source.rglob("*.rs")}
    del texts[source / "lib.rs"]
    defined = {file: set(re.findall(ITEM, text, re.M)) for file, text in texts.items()}
    stems = {file: file.parent.name if file.stem == "mod" else file.stem for file in texts}

    def home(name, path, user):
        homes = [file for file in texts if name in defined[file] or name == stems[file]]
        named = [file for file in homes if name != stems[file] and stems[file] in path] or homes
        nearness = lambda file: len(set(file.parents) & set(user.parents))  # noqa: E731
        return max(named, key=nearness, default=user)

    graph = {}
    for file, text in texts.items():
        local = "|".join(["crate", "super", *re.findall(r"mod (\w+);", text)])
        graph[file] = set()
        for use in re.findall(rf"^use ((?:{local})::[^;]*);", text, re.M):
            path = re.findall(r"(\w+)::", use)
            leaves = re.findall(r"(\w+)(?:::\{self)?(?=[,}]|$)", use)
            graph[file] |= {home(leaf, path, file) for leaf in leaves} - {file}
    return graph


@pytest.mark.parametrize("crate", ["exit-placement", "figures", "lower-bounds"])
def test_no_files_import_each_other_in_a_circle(crate):
    graph = imports(ROOT / "crates" / crate / "src")
    assert sum(map(len, graph.values())) > len(graph)
    TopologicalSorter(graph).prepare()


def test_nothing_that_the_ways_use_imports_them():
    for file, used in imports(ROOT / "crates/exit-placement/src").items():
        if file.parent.name in ["problem", "geometry", "solvers"]:
            assert not [other for other in used if {"ways", "strategy"} & set(other.parts)], file
