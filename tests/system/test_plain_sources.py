"""The core's files, compiled one by one as an IDE does, need only include folders.

They are compiled without exceptions here, so that the C compiler can link them.
"""

import os
import re
import unittest
from pathlib import Path

from boards import CORTEX_M7, run_on_board
from support import FINGERPRINT, PINNED, ROOT, ScratchTest, run

FOLDERS = [ROOT / "include", ROOT / "lib/core", Path(os.environ["BUILD"]) / "packages/pcg"]
FUSED = re.compile(r"\bvfn?m[as]\.f(?:32|64)\b")


class PlainSources(ScratchTest):
    def fused_operations(self, path):
        return FUSED.findall(run("arm-none-eabi-objdump", "--disassemble", path))

    def compile(self, source, name):
        run("arm-none-eabi-g++", *CORTEX_M7, "-O2", "-fno-exceptions",
            *(f"-I{folder}" for folder in FOLDERS), "-c", source, "-o", self.scratch / name)
        return self.scratch / name

    def test_no_file_fuses_operations_and_together_they_give_the_pinned_bits(self):
        objects = {source: self.compile(source, f"{number}.o")
                   for number, source in enumerate(sorted(ROOT.glob("lib/core/**/*.cpp")))}
        self.assertEqual([path for path in objects if self.fused_operations(objects[path])], [])
        output = run_on_board(CORTEX_M7, FINGERPRINT, *objects.values(), folder=self.scratch)
        self.assertEqual(output, PINNED.read_text())

    def test_a_users_own_file_still_fuses(self):
        source = self.scratch / "own.cpp"
        source.write_text("".join(f"#include <gilbert/{header.name}>\n"
                                  for header in sorted(ROOT.glob("include/gilbert/*.h*")))
                          + "double f(double a, double b, double c) { return a * b + c; }\n")
        self.assertEqual(self.fused_operations(self.compile(source, "own.o")), ["vfma.f64"])


if __name__ == "__main__":
    unittest.main()
