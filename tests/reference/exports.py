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
    report = json.loads((folder / "report.json").read_text(encoding="utf-8"))
    edges = {frozenset([e["from"], e["to"]]): e["weight"] for e in report["networks"][0]["edges"]}
    assert edges

    for graph in [networkx.read_graphml(folder / "network.graphml"), networkx.read_gexf(folder / "network.gexf")]:
        assert list(graph.nodes) == rows[0]
        assert {frozenset([a, b]): weight for a, b, weight in graph.edges(data="weight")} == edges

    environment = {**os.environ, "LC_ALL": "C.UTF-8"}
    printed = subprocess.check_output(["Rscript", "-e", PRINT_WEIGHTS], cwd=folder, env=environment)
    ours = [edges.get(frozenset([a, b]), 0) for i, a in enumerate(rows[0]) for b in rows[0][i + 1 :]]
    for own, theirs in zip(ours, map(float, printed.split()), strict=True):
        assert (own == 0) == (theirs == 0) and abs(own - theirs) < 1e-3

print(f"networkx and qgraph agree on all {len(edges)} edges")
