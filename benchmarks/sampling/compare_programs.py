"""The CPU time that two builds of the program take to reach a given error of the full model's mean.

usage: compare_programs.py Q OLD_PROGRAM NEW_PROGRAM
"""

import json
import os
import subprocess
import sys

ROUNDS = 3


def cost(program: str, q: str) -> float:
    """Seconds times variance, which does not depend on the length of the run."""
    before = os.times().children_user
    output = subprocess.check_output(
        [program, "simulate", "--q", q, "--time", "3s", "--threads", "1", "--format", "json"])
    error: float = json.loads(output)["mean"]["error"]
    return (os.times().children_user - before) * error**2


def main(q: str, old: str, new: str) -> None:
    rounds = [(cost(old, q), cost(new, q)) for _ in range(ROUNDS)]
    old_cost, new_cost = (min(costs) for costs in zip(*rounds))
    print(f"q = {q}: speed-up to a given error: {old_cost / new_cost:,.0f}")


if __name__ == "__main__":
    main(*sys.argv[1:])
