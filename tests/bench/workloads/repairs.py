"""The hours that a repair takes, by three kinds of fault, each with a quoted formula."""

import numpy as np

n = 20_000_000
rng = np.random.default_rng()
kinds = rng.multinomial(n, [0.6, 0.3, 0.1])
hours = [
    rng.exponential(1, kinds[0]),
    rng.normal(4, 0.5, kinds[1]),
    6 + 3 * rng.weibull(2, kinds[2]),
]
print(sum(np.histogram(part, bins=12, range=(0, 12))[0] for part in hours))
