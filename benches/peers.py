"""Times a peer at its default tolerance, and prints JSON. Usage: peers.py JOB FILE REPEATS"""

import json
import sys
import time
from importlib.metadata import version

import adelie
import numpy as np
from skein_glm import GraphicalBootstrap, GraphicalLasso


def bootstrap(table: np.ndarray) -> np.ndarray:
    fit = GraphicalBootstrap(GraphicalLasso(alpha=0.05), n_bootstraps=500, random_state=0, n_jobs=1).fit(table)
    scales = np.sqrt(np.einsum("bii->bi", fit.precisions_))
    return (-fit.precisions_ / (scales[:, :, None] * scales[:, None, :])).mean(axis=0)


def logistic(table: np.ndarray) -> np.ndarray:
    """Each node's whole path on glmnet's grid, chosen by EBIC, and joined by the AND rule."""
    rows, nodes = table.shape
    spreads, slopes = table.std(axis=0), np.zeros((nodes, nodes))
    standard = (table - table.mean(axis=0)) / spreads
    price = np.log(rows) + 0.5 * np.log(nodes - 1)
    for node in range(nodes):
        others = np.arange(nodes) != node
        family = adelie.glm.binomial(np.ascontiguousarray(table[:, node]))
        predictors = np.asfortranarray(standard[:, others])
        path = adelie.grpnet(predictors, family, min_ratio=1e-4, early_exit=False, progress_bar=False, n_threads=1)
        deviances = 2 * rows * (path.loss_null - path.loss_full) * (1 - path.devs)
        betas = path.betas.toarray()
        slopes[node, others] = betas[np.argmin(deviances + price * (betas != 0).sum(axis=1))] / spreads[others]
    return (slopes + slopes.T) / 2 * ((slopes != 0) & (slopes.T != 0))


package, job = {"fixed": ("skein-glm", bootstrap), "adelie": ("adelie", logistic)}[sys.argv[1]]
data = np.loadtxt(sys.argv[2], delimiter=",", skiprows=1)
times = []
for _ in range(int(sys.argv[3])):
    began = time.perf_counter()
    answer = job(data).tolist()
    times.append(1000 * (time.perf_counter() - began))
print(json.dumps({"times": times, "answer": answer, "version": f"{package} {version(package)}"}))
