# Minutes to get to class: by bus, with a wait, when it rains, and else by bicycle. Tests the mean.
import numpy as np

n = 20000000
rng = np.random.default_rng()
rain = rng.random(n) < 0.3
minutes = np.where(rain, rng.exponential(10, n) + rng.normal(30, 5, n), rng.uniform(18, 24, n))
expected = 0.3 * 40 + 0.7 * 21
variance = 0.3 * 125 + 0.7 * 3 + 0.3 * 0.7 * (40 - 21) ** 2
print(abs(minutes.mean() - expected) < 6 * np.sqrt(variance / n))
