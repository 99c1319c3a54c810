"""The two generated files build with the Makefile of the docs, and give the pinned bits."""

import os
import re
import shutil
import unittest
from pathlib import Path

from support import PINNED, ROOT, ScratchTest, assert_agrees_with_the_paper, copy_fingerprint, run

AMALGAMATION = Path(os.environ["BUILD"]) / "amalgamation"
CC, CXX = os.environ["CC"], os.environ["CXX"]
WARNINGS = ["-Wall", "-Wextra", "-Werror"]


class Amalgamation(ScratchTest):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        page = (ROOT / "docs/embedding.md").read_text("utf-8")
        cls.makefile = re.search(r"^```make\n(.*?)^```", page, re.MULTILINE | re.DOTALL)[1]
        (cls.scratch / "Makefile").write_text(cls.makefile)
        shutil.copytree(AMALGAMATION, cls.scratch / "gilbert")
        copy_fingerprint(cls.scratch / "main.c")
        # For this very processor, the compiler would fuse operations if the source let it.
        run("make", cwd=cls.scratch, CXXFLAGS=" ".join(["-march=native", *WARNINGS]))

    def build_and_run(self, compiler, name, code, *flags):
        (self.scratch / name).write_text(code)
        run(compiler, *flags, "-c", name, "-o", "other.o", cwd=self.scratch)
        run(CXX, "other.o", "gilbert/gilbert.o", "-o", "other", cwd=self.scratch)
        return run(self.scratch / "other")

    def test_five_lines_of_makefile_give_the_pinned_bits(self):
        self.assertEqual(len(self.makefile.splitlines()), 5)
        self.assertEqual(run(self.scratch / "app"), PINNED.read_text())

    def test_there_are_two_files_and_they_carry_the_licences(self):
        self.assertEqual(sorted(os.listdir(AMALGAMATION)), ["gilbert.cpp", "gilbert.h"])
        source = (AMALGAMATION / "gilbert.cpp").read_text("utf-8")
        for words in ((ROOT / "LICENSE").read_text(), "Melissa O'Neill", "Apache License",
                      "END OF TERMS AND CONDITIONS"):
            self.assertTrue(words in source, words)

    def test_it_has_no_heap_and_no_static_constructor(self):
        symbols = run("nm", "--demangle", self.scratch / "gilbert/gilbert.o")
        self.assertIn(" T gilbert_self_test\n", symbols)
        self.assertEqual(re.findall(r"malloc|operator new|_GLOBAL__sub_I|ios_base", symbols), [])

    def test_the_header_has_the_cxx_api_too(self):
        example = (ROOT / "examples/simulate.cpp").read_text()
        example = re.sub(r"<gilbert/\w+\.hpp>", '"gilbert/gilbert.h"', example)
        output = self.build_and_run(CXX, "other.cpp", example, "-std=c++17", *WARNINGS)
        assert_agrees_with_the_paper(output)

    def test_the_header_suits_old_languages_and_leaves_the_users_options_alone(self):
        header = self.scratch / "gilbert/gilbert.h"
        run(CC, "-xc", "-std=c99", "-pedantic", "-ffast-math", *WARNINGS, "-fsyntax-only", header)
        run(CXX, "-xc++", "-std=c++11", "-pedantic", *WARNINGS, "-fsyntax-only", header)
        run(CXX, "-xc++", "-std=c++20", "-ffast-math", *WARNINGS, "-fsyntax-only", header)
        self.assertNotRegex(header.read_text("utf-8"), r"(?i)#\s*pragma|_Pragma")

    def test_a_program_may_replace_the_assertion_hook(self):
        output = self.build_and_run(CXX, "other.cpp", r"""
            #include <cstdio>
            #include <cstdlib>
            #include "gilbert/gilbert.h"
            void gilbert_assertion_failed(const char*, int) { std::exit(std::puts("hooked") < 0); }
            int main() { return gilbert::half_summary({/*q=*/2})->mean != 0; }""", "-std=c++17")
        self.assertEqual(output, "hooked\n")


if __name__ == "__main__":
    unittest.main()
