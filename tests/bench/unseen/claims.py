# An insurer's yearly loss: a Poisson number of claims, each exponential. Tests the mean loss.
import numpy as np

n = 10000000
rate, size = 4, 2
rng = np.random.default_rng()
claims = rng.poisson(rate, n)
amounts = rng.exponential(size, claims.sum())
loss = np.bincount(np.repeat(np.arange(n), claims), weights=amounts, minlength=n)
print(abs(loss.mean() - rate * size) < 6 * np.sqrt(2 * rate * size**2 / n))
