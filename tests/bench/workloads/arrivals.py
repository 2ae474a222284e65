"""A shop's sales: visitors come at a rate that varies by the day, and some of them buy."""

import numpy as np

n = 8_000_000
rng = np.random.default_rng()
visitors = rng.poisson(20 + rng.exponential(20, n))
print((rng.binomial(visitors, rng.uniform(0.2, 0.4, n)) + rng.integers(0, 5, n)).mean())
