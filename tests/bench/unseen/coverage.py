# How often Student's 95% interval, from 25 normal heights, holds the true mean.
import numpy as np

n = 1400000
rng = np.random.default_rng()
group = rng.normal(170, 8, (n, 25))
covers = np.abs(group.mean(axis=1) - 170) <= 2.0638986 * group.std(axis=1, ddof=1) / 5
print(abs(covers.mean() - 0.95) < 6 * np.sqrt(0.95 * 0.05 / n))
