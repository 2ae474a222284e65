# The histogram of four dice with the lowest dropped. Tests the shares of 13 and of 18.
import numpy as np

n = 12000000
rng = np.random.default_rng()
dice = rng.integers(1, 7, (4, n))
score = dice.sum(axis=0) - dice.min(axis=0)
counts = np.bincount(score, minlength=19)
p = np.array([172, 21]) / 1296
print(np.all(np.abs(counts[[13, 18]] / n - p) < 6 * np.sqrt(p * (1 - p) / n)))
