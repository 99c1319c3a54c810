"""tests/run_script.py lets no test pass that did not run."""

import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

RUNNER = Path(__file__).resolve().parents[1] / "run_script.py"


def status_of(*bodies):
    tests = "".join(f"    def test_{n}(self): {body}\n" for n, body in enumerate(bodies))
    with tempfile.TemporaryDirectory() as folder:
        script = Path(folder, "test_sample.py")
        script.write_text(f"import unittest\nclass Sample(unittest.TestCase):\n    pass\n{tests}")
        return subprocess.run([sys.executable, RUNNER, script], capture_output=True).returncode


class RunScript(unittest.TestCase):
    def test_only_a_file_whose_tests_all_ran_and_passed_succeeds(self):
        excused = "self.skipTest('this machine cannot fly')"
        self.assertEqual(status_of("pass"), 0)
        self.assertEqual(status_of(), 1)
        self.assertEqual(status_of("pass", "self.fail()"), 1)
        self.assertEqual(status_of("pass", "self.skipTest('needs GDAL')"), 1)
        self.assertEqual(status_of("pass", excused), 77)
        self.assertEqual(status_of("self.fail()", excused), 1)


if __name__ == "__main__":
    unittest.main()
