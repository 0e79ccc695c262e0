"""Checks that other programs read the exports: networkx the graph files, and R the script.

From the project's root, with networkx and R's qgraph installed:
    EDGEWISE_DATA=... python tests/reference/exports.py target/release/edgewise
"""

import csv
import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import networkx

NAMES = ["=SUM(A1)", '<img src=x onerror="alert(1)">', "a,b & \\c", "年齢"]
PRINT_WEIGHTS = 'source("analysis.R"); cat(network[lower.tri(network)])'


def edges_in(folder: Path) -> dict[frozenset[str], float]:
    report = json.loads((folder / "report.json").read_text(encoding="utf-8"))
    return {frozenset([e["from"], e["to"]]): e["weight"] for e in report["networks"][0]["edges"]}


def assert_same_in_r(folder: Path, nodes: list[str]) -> None:
    environment = {**os.environ, "LC_ALL": "C.UTF-8"}
    printed = subprocess.check_output(["Rscript", "-e", PRINT_WEIGHTS], cwd=folder, env=environment)
    edges = edges_in(folder)
    ours = [edges.get(frozenset([a, b]), 0) for i, a in enumerate(nodes) for b in nodes[i + 1 :]]
    for own, theirs in zip(ours, map(float, printed.split()), strict=True):
        assert (own == 0) == (theirs == 0) and abs(own - theirs) < 1e-3, (own, theirs)


command = Path(sys.argv[1]).resolve()
with open(Path(os.environ["EDGEWISE_DATA"]) / "bfi.csv", newline="") as file:
    rows = list(csv.reader(file))
rows[0][: len(NAMES)] = NAMES

with tempfile.TemporaryDirectory() as name:
    folder = Path(name)
    with open(folder / "data.csv", "w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows(rows)
    fit = [command, "fit", "data.csv", "--exclude-rows", "3,17", "--out", "."]
    subprocess.run(fit, cwd=folder, check=True, capture_output=True)
    edges = edges_in(folder)
    assert edges

    for graph in [networkx.read_graphml(folder / "network.graphml"), networkx.read_gexf(folder / "network.gexf")]:
        graph = networkx.relabel_nodes(graph, dict(graph.nodes(data="variable")))
        assert list(graph.nodes) == rows[0]
        assert {frozenset([a, b]): weight for a, b, weight in graph.edges(data="weight")} == edges

    assert_same_in_r(folder, rows[0])

    # Each part of a design, in a table that has them all.
    designs = [
        ["--adjust", "gender,age,site"],
        ["--adjust", "gender,age,site", "--correlation", "pearson", "--missing", "listwise"],
        ["--weights", "w", "--correlation", "pearson"],
        ["--person", "family", "--level", "within", "--correlation", "pearson"],
        ["--person", "family", "--level", "pooled", "--correlation", "pearson"],
        ["--time", "file-order", "--missing", "listwise"],
    ]
    with open(folder / "data.csv", "w", newline="", encoding="utf-8") as file:
        more = [["site", "w", "family"], *(["ABC"[k % 3], 1 + k % 4, f"F{k // 7}"] for k in range(len(rows)))]
        csv.writer(file).writerows(row + extra for row, extra in zip(rows, more))
    nodes = rows[0][5:15]
    for design in designs:
        (folder / "analysis.R").unlink()
        fit = [command, "fit", "data.csv", "--columns", ",".join(nodes), *design, "--out", "."]
        subprocess.run(fit, cwd=folder, check=True, capture_output=True)
        assert_same_in_r(folder, nodes)

    # The user's own file: missing codes, names that are tidied, and more columns than rows.
    coded = [rows[0][5:15], *([cell if cell not in ("", "NA") else "-99" for cell in row[5:15]] for row in rows[1:])]
    untidy = [[" A1 ", "x", "x", "two\nlines", "", "6 (b)"], *(row[5:11] for row in rows[1:])]
    for table, flags, is_written in [
        (coded, ["--missing-codes=-99"], True),
        (untidy, [], True),
        ([row[:25] for row in rows[:21]], [], False),
    ]:
        (folder / "analysis.R").unlink(missing_ok=True)
        with open(folder / "data.csv", "w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows(table)
        subprocess.run([command, "fit", "data.csv", *flags, "--out", "."], cwd=folder, check=True, capture_output=True)
        assert (folder / "analysis.R").exists() == is_written, table[0]
        if is_written:
            report = json.loads((folder / "report.json").read_text(encoding="utf-8"))
            assert_same_in_r(folder, [node["name"] for node in report["nodes"]])

print(f"networkx and qgraph agree on all {len(edges)} edges, and qgraph on {len(designs)} designs and two untidy files")
