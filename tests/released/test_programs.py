"""The programs of release 1.0.0 compile and run against today's library, and its binaries too.

The archive was made from the release's commit, by:

    git archive 972ddb4 include examples README.md lib/capi lib/base/footprint.hpp \\
        docs/{boards,embedding,seed-files,tessellations}.md \\
        tests/targets/{fingerprint.c,pinned.txt} | gzip -9n
"""

import os
import sys
import unittest
from pathlib import Path

from release import FINGERPRINT, RELEASE, assert_fingerprint_holds
from support import ROOT, ScratchTest, assert_agrees_with_the_paper, programs_in, run

HERE = Path(__file__).resolve().parent
BUILD = Path(os.environ["BUILD"])
CC, CXX = os.environ["CC"], os.environ["CXX"]
STATIC = [f"-I{ROOT}/include", BUILD / "ports/posix/libgilbert-posix.a", BUILD / "lib/libgilbert.a"]
# The compiler sees only the released headers, so it makes the binary that it made then.
SHARED = [f"-I{RELEASE}/include", f"-L{BUILD}/lib", "-l:libgilbert.so.1", f"-Wl,-rpath,{BUILD}/lib"]


class Released(ScratchTest):
    def build(self, source, flags):
        compiler = [CC, "-std=c99"] if source.suffix == ".c" else [CXX, "-std=c++17"]
        run(*compiler, "-Wall", "-Wextra", "-Werror", source, *flags, "-lm", "-pthread",
            "-o", self.scratch / "program")
        return self.scratch / "program"

    def test_the_examples_compile_and_run(self):
        for name in ("simulate.c", "simulate.cpp"):
            with self.subTest(name):
                assert_agrees_with_the_paper(run(self.build(RELEASE / "examples" / name, STATIC)))

    def test_the_python_example_runs(self):
        script, library = RELEASE / "examples/simulate.py", BUILD / "lib/libgilbert.so.1"
        assert_agrees_with_the_paper(run(sys.executable, script, library))

    def test_the_programs_of_the_docs_compile_and_run(self):
        programs = programs_in(RELEASE.rglob("*.md"))
        self.assertEqual(len(programs), 5)
        for page, language, code in programs:
            with self.subTest(page):
                source = self.scratch / f"page.{language}"
                source.write_text(code, "utf-8")
                run(self.build(source, STATIC), cwd=self.scratch)

    def test_a_released_binary_runs_with_the_shared_library(self):
        assert_agrees_with_the_paper(run(self.build(RELEASE / "examples/simulate.c", SHARED)))
        assert_fingerprint_holds(self, run(self.build(FINGERPRINT, SHARED)))

    def test_released_callers_of_the_cxx_api_compile_and_run(self):
        """The release's C functions call nearly all of it. They come first, so they are linked."""
        callers = [path for path in RELEASE.glob("lib/capi/*.cpp")
                   if path.stem not in ("analysis", "base")]  # these two used private parts
        source = self.scratch / "callers.cpp"
        source.write_text("".join(f'#include "{path}"\n' for path in callers))
        run(CXX, "-std=c++17", "-fno-exceptions", f"-I{ROOT}/include", f"-I{RELEASE}/lib", "-c",
            source, "-o", self.scratch / "callers.o")
        flags = [self.scratch / "callers.o", *STATIC, "-Wl,--allow-multiple-definition"]
        assert_fingerprint_holds(self, run(self.build(FINGERPRINT, flags)))

    def test_an_arena_that_sufficed_still_does(self):
        sizes = (HERE / "arenas.txt").read_text()
        outcomes = run(self.build(HERE / "arenas.c", SHARED), stdin=sizes)
        self.assertFalse([line for line in outcomes.splitlines() if ":" in line])
        self.assertEqual(outcomes, sizes)


if __name__ == "__main__":
    unittest.main()
