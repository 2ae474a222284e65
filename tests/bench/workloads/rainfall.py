"""A month's rain is a Poisson number of storms, each of a log-normal depth."""

import numpy as np

n = 4_000_000
rng = np.random.default_rng()
storms = rng.poisson(6, n)
depths = rng.lognormal(1, 0.5, storms.sum())
print(np.bincount(np.repeat(np.arange(n), storms), depths, n).mean())
