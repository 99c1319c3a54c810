"""Runs a file of unittest cases for ctest, and lets nothing pass unseen.

A file without tests fails, and so does a skipped test: a missing tool is to be installed. The one
exception is a reason that starts with "this machine cannot", such as "this machine cannot run
containers", which no package mends. ctest then lists the file as skipped.

usage: run_script.py FILE [UNITTEST ARGUMENTS]
"""

import sys
import unittest
from pathlib import Path

EXCUSE = "this machine cannot"
SKIPPED = 77  # the SKIP_RETURN_CODE in CMakeLists.txt


def exit_status(result):
    reasons = sorted({reason for _, reason in result.skipped})
    for reason in reasons:
        print(f"not tested: {reason}", file=sys.stderr)
    if not result.wasSuccessful() or not all(reason.startswith(EXCUSE) for reason in reasons):
        return 1
    if reasons:
        return SKIPPED
    if result.testsRun == 0:
        print("the file has no tests", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    script = Path(sys.argv[1]).resolve()
    sys.path[0] = str(script.parent)
    sys.exit(exit_status(unittest.main(script.stem, argv=sys.argv[1:], exit=False).result))
