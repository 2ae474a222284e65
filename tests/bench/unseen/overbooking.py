# An airline sells 108 tickets for 100 seats, and 90% turn up. Tests the total of passengers left behind
# against the mean and deviation that the binomial law gives for one flight.
import numpy as np

n = 12000000
seats = 100
rng = np.random.default_rng()
present = rng.binomial(108, 0.9, n)
total = np.maximum(present - seats, 0).sum()
print(abs(total - 0.273059747 * n) < 6 * 0.785700 * np.sqrt(n))
