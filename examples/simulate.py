"""The mean ray length of the full model, from Python. docs/python.md says how to install it."""

import gilbert

run = gilbert.simulate(samples=500_000, q=0.5)
print(f"mean ray length {run.mean.value:.4f} +- {run.mean.error:.4f}")
