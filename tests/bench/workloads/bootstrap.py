"""The standard error of a mean of 100 observations, by resampling them."""

import numpy as np

n = 600_000
rng = np.random.default_rng()
data = rng.exponential(10, 100)
print(data[rng.integers(0, 100, (n, 100))].mean(axis=1).std(ddof=1))
