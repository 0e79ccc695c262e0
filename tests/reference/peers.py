"""Writes peers.json: GGLasso's joint fits, and skein-glm's p-values for fixed draws.

From the project's root: EDGEWISE_DATA=... python tests/reference/peers.py
A matrix is stored as its pairs (1,2), (1,3), ..., (2,3), ...
"""

import json
import os
from importlib.metadata import version

import numpy as np
import pandas as pd
from gglasso.solver.admm_solver import ADMM_MGL
from skein_glm.graph_inference import edge_pvalues


def joint(data: pd.DataFrame, column: str, coupling: str) -> list[list[float]]:
    groups = [rows.iloc[:, :25].corr().to_numpy() for _, rows in data.groupby(column)]
    start = np.stack([np.eye(25)] * len(groups))
    solution, _ = ADMM_MGL(np.stack(groups), 0.05, 0.03, coupling, start, tol=1e-10, rtol=1e-10)
    networks = []
    for theta in solution["Theta"]:
        scale = np.sqrt(np.diag(theta))
        networks.append(((-theta / np.outer(scale, scale))[np.triu_indices(25, 1)].round(7) + 0.0).tolist())
    return networks


def sign_test() -> dict[str, list]:
    random = np.random.default_rng(1)
    upper = np.triu_indices(6, 1)
    weights = random.normal(np.linspace(-3, 3, 15), 1, (40, 15)).round(1)
    weights[np.abs(weights) < 0.5] = 0
    weights[:, 7] = 0
    stack = np.stack([np.eye(6)] * 40)
    stack[:, upper[0], upper[1]] = stack[:, upper[1], upper[0]] = -weights
    return {"draws": weights.T.tolist(), "p": edge_pvalues(stack)[upper].tolist()}


bfi = pd.read_csv(os.path.join(os.environ["EDGEWISE_DATA"], "bfi.csv"))
result = {
    "versions": {name: version(name) for name in ["gglasso", "skein-glm"]},
    "group_by_gender": joint(bfi, "gender", "GGL"),
    "fused_by_gender": joint(bfi, "gender", "FGL"),
    "group_by_education": joint(bfi, "education", "GGL"),
    "sign_test": sign_test(),
}
with open("tests/reference/peers.json", "w") as file:
    print(json.dumps(result, separators=(",", ":")), file=file)
