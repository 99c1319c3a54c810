"""The unpacked release, and what its fingerprint program must still print."""

import os
import struct
from pathlib import Path

from support import PAPER_MEAN

RELEASE = Path(os.environ["RELEASE"])
FINGERPRINT = RELEASE / "tests/targets/fingerprint.c"
# The other results depend on the random stream, or are hashes.
COMPUTED = ("special.", "half.", "mean_field.")


def results(text):
    return {name: struct.unpack(">d", bytes.fromhex(bits))[0]
            for name, bits in map(str.split, text.splitlines())}


def assert_fingerprint_holds(test, output, large_cases=True):
    """A faster sampler may draw other samples, and a better formula may move the last bits."""
    then, now = results((RELEASE / "tests/targets/pinned.txt").read_text()), results(output)
    test.assertEqual(list(now), [name for name in then if large_cases or ".large" not in name])
    for name in now:
        if name.startswith(COMPUTED):
            test.assertAlmostEqual(now[name] / then[name], 1, delta=1e-11, msg=name)
    # Five standard errors raise a false alarm for one random seed in a million.
    test.assertLess(abs(now["simulated.mean"] - PAPER_MEAN), 5 * now["simulated.error"])
    test.assertLess(now["simulated.error"], 2 * then["simulated.error"])
