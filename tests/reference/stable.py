"""Writes stable.json: SciPy's α-stable quantiles, samples and estimates, and its least-ℓp fits.

From the project's root: python tests/reference/stable.py
SciPy's default form is S1, as ours is. Its scale is the dispersion to the power 1/α.
"""

import json
from pathlib import Path

import numpy as np
import scipy
from scipy.optimize import linprog, minimize
from scipy.stats import levy_stable

random = np.random.default_rng(1)
LEVELS = [0.02, 0.1, 0.3, 0.5, 0.7, 0.9, 0.98]
DISPERSION = 2.0


def rounded(values):
    return [float(f"{value:.4g}") for value in values]


def quantiles(alpha, skew):
    """The levels come from `cdf`, because at α = 1 `ppf` omits the shift that goes with a scale."""
    law = levy_stable(alpha, skew, scale=DISPERSION ** (1 / alpha))
    values = rounded(law.ppf(LEVELS))
    return {"alpha": alpha, "skew": skew, "quantiles": values, "levels": law.cdf(values).tolist()}


def sample(alpha):
    """Two independent columns, with McCulloch's estimates, from which `levy_stable.fit` starts."""
    columns = []
    for skew in [0.9, -0.5]:
        scale = DISPERSION ** (1 / alpha)
        values = rounded(levy_stable.rvs(alpha, skew, scale=scale, size=1500, random_state=random))
        estimate = dict(zip(["alpha", "skew", "location", "scale"], levy_stable._fitstart(np.array(values))))
        columns.append({"skew": skew, "values": values, "estimate": estimate})
    return {"alpha": alpha, "columns": columns}


def least_lp(x, y, power):
    rows, count = x.shape
    if power == 1:
        costs = np.r_[np.zeros(count), np.ones(2 * rows)]
        bounds = [(None, None)] * count + [(0, None)] * (2 * rows)
        slopes = linprog(costs, A_eq=np.c_[x, np.eye(rows), -np.eye(rows)], b_eq=y, bounds=bounds).x[:count]
    else:
        loss = lambda slopes: np.mean(np.abs(y - x @ slopes) ** power)
        pull = lambda r: -power * x.T @ (np.sign(r) * np.abs(r) ** (power - 1)) / rows
        gradient = lambda slopes: pull(y - x @ slopes)
        slopes = minimize(loss, np.zeros(count), jac=gradient, method="BFGS", options={"gtol": 1e-12}).x
    log_norm = np.log(np.mean(np.abs(y - x @ slopes) ** power)) / power
    return {"power": power, "coefficients": slopes.tolist(), "log_norm": log_norm}


noise = levy_stable.rvs(1.3, 0, size=(4, 200), random_state=random)
parents = np.array([rounded(noise[0]), rounded(noise[1] + 0.6 * noise[0]), rounded(noise[2])])
child = np.array(rounded([0.5, -0.3, 0.1] @ parents + noise[3]))
laws = [(0.8, 0.9), (1.0, -0.5), (1.1, 0.9), (1.4, -0.5), (1.7, 0.9), (2.0, 0.0)]
reference = {
    "scipy": scipy.__version__,
    "dispersion": DISPERSION,
    "laws": [quantiles(*law) for law in laws],
    "samples": [sample(alpha) for alpha in [0.8, 1.1, 1.4, 1.7, 2.0]],
    "columns": [*parents.tolist(), child.tolist()],
    "fits": [least_lp(parents.T, child, power) for power in [1, 1.1, 1.35, 1.68, 2]],
}
Path(__file__).with_suffix(".json").write_text(json.dumps(reference, separators=(",", ":")) + "\n")
