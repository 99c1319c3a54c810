"""The entry_points suite leaves out no function of the C ABI that takes a pointer."""

import re
import unittest

from support import ROOT, c_functions


class Sweep(unittest.TestCase):
    def test_every_function_that_takes_a_pointer_is_swept(self):
        source = "".join(path.read_text() for path in (ROOT / "tests/embedding").glob("*_test.cpp"))
        declared = {name for name, parameters in c_functions().items() if "*" in parameters}
        self.assertIn("gilbert_simulation_create", declared)
        swept = re.findall(r"SWEEP\(\s*(\w+)", source)
        swept += re.findall(r"(gilbert_posix_\w+)\([^)]*nullptr", source)
        self.assertEqual(declared - set(swept), set())


if __name__ == "__main__":
    unittest.main()
