"""Times skein-glm's bootstrap at its default tolerance, and prints JSON. Usage: peers.py JOB FILE REPEATS"""

import json
import sys
import time
from importlib.metadata import version

import numpy as np
from skein_glm import GraphicalBootstrap, GraphicalLasso

table = np.loadtxt(sys.argv[2], delimiter=",", skiprows=1)
times = []
for _ in range(int(sys.argv[3])):
    began = time.perf_counter()
    fit = GraphicalBootstrap(GraphicalLasso(alpha=0.05), n_bootstraps=500, random_state=0, n_jobs=1).fit(table)
    times.append(1000 * (time.perf_counter() - began))
scales = np.sqrt(np.einsum("bii->bi", fit.precisions_))
weights = -fit.precisions_ / (scales[:, :, None] * scales[:, None, :])
answer = weights.mean(axis=0).tolist()
print(json.dumps({"times": times, "answer": answer, "version": f"skein-glm {version('skein-glm')}"}))
