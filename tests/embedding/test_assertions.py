"""A failed assertion stops the program or calls its hook, and a release build has no assertions."""

import os
import signal
import subprocess
import unittest
from pathlib import Path

from support import ROOT, ScratchTest, run

BUILD = Path(os.environ["BUILD"])
CC, CXX = os.environ["CC"], os.environ["CXX"]
LIBRARY = BUILD / "lib/libgilbert.a"
TRAPPED = (-signal.SIGILL, -signal.SIGTRAP)  # which one depends on the processor

HOOK = r"""
#include <gilbert/gilbert.h>
#include <stdio.h>
#include <stdlib.h>
void gilbert_assertion_failed(const char* file, int line) {
  printf("%s:%d\n", file, line);
  exit(42);
}
"""
CXX_PROGRAM = """
#include <gilbert/half_model.hpp>
#include <gilbert/special.hpp>
int main() { return %s; }
"""
USES_A_FAILED_RESULT = CXX_PROGRAM % "gilbert::half_summary({/*q=*/2})->mean != 0"


class Assertions(ScratchTest):
    def outcome(self, code, *flags):
        (self.scratch / "main.cpp").write_text(code)
        run(CXX, "-std=c++17", f"-I{ROOT}/include", "main.cpp", *flags, LIBRARY, cwd=self.scratch)
        return self.start("a.out")

    def start(self, program):
        done = subprocess.run([self.scratch / program], cwd=self.scratch, capture_output=True,
                              text=True)
        return done.returncode, done.stdout

    def test_using_a_failed_result_stops_the_program(self):
        self.assertIn(self.outcome(USES_A_FAILED_RESULT)[0], TRAPPED)

    def test_a_failure_that_comes_with_a_value_may_be_read(self):
        code = CXX_PROGRAM % "gilbert::kummer_m(1, 1, 1e4)->value > 1e308 ? 7 : 1"
        self.assertEqual(self.outcome(code)[0], 7)

    def test_an_index_past_a_span_stops_the_program(self):
        code = CXX_PROGRAM % 'gilbert::Span<const char>("ab", 1)[1]'
        self.assertIn(self.outcome(code)[0], TRAPPED)

    def test_a_program_may_replace_the_hook(self):
        status, place = self.outcome(USES_A_FAILED_RESULT + HOOK)
        self.assertEqual(status, 42)
        self.assertRegex(place, r"gilbert/status\.hpp:\d+\n$")

    def test_ndebug_turns_them_off_unless_they_are_asked_for(self):
        self.assertEqual(self.outcome(USES_A_FAILED_RESULT, "-DNDEBUG")[0], 0)
        status, _ = self.outcome(USES_A_FAILED_RESULT, "-DNDEBUG", "-DGILBERT_ASSERTIONS=1")
        self.assertIn(status, TRAPPED)

    def test_the_libraries_have_them_just_if_this_build_should(self):
        calls = " gilbert_assertion_failed" in run("objdump", "--reloc", LIBRARY)
        self.assertEqual(calls, os.environ["ASSERTIONS"] == "1")

    def test_the_shared_library_finds_the_hook_of_a_c_program(self):
        """Even one that hides its symbols. The loader reports whose function the library got."""
        (self.scratch / "main.c").write_text(HOOK + "int main() { return gilbert_self_test(); }")
        run(CC, "-fvisibility=hidden", f"-I{ROOT}/include", "main.c", BUILD / "lib/libgilbert.so",
            f"-Wl,-rpath,{BUILD}/lib", "-o", "hooked", cwd=self.scratch)
        self.assertIn(" T gilbert_assertion_failed\n",
                      run("nm", "--dynamic", self.scratch / "hooked"))
        run("./hooked", cwd=self.scratch, LD_BIND_NOW=1, LD_DEBUG="bindings", LD_DEBUG_OUTPUT="log")
        bindings = [line for line in next(self.scratch.glob("log.*")).read_text().splitlines()
                    if "`gilbert_assertion_failed'" in line]
        self.assertEqual(["to ./hooked " in line for line in bindings],
                         [True] * int(os.environ["ASSERTIONS"]))


if __name__ == "__main__":
    unittest.main()
