"""The examples, and the programs in the README and the docs, build and run."""

import os
import unittest
from pathlib import Path

from support import CODE, ROOT, ScratchTest, assert_agrees_with_the_paper, programs_in, run

BUILD = Path(os.environ["BUILD"])
COMPILERS = {"c": [os.environ["CC"], "-std=c99"], "cpp": [os.environ["CXX"], "-std=c++17"]}


class Examples(ScratchTest):
    def test_the_c_example(self):
        assert_agrees_with_the_paper(run(BUILD / "examples/simulate_c"))

    def test_the_cxx_example(self):
        assert_agrees_with_the_paper(run(BUILD / "examples/simulate_cpp"))

    def build_and_run(self, language, code):
        source, program = self.scratch / f"page.{language}", self.scratch / "page"
        source.write_text(code, "utf-8")
        run(*COMPILERS[language], "-pedantic", "-Wall", "-Wextra", "-Werror", f"-I{ROOT}/include",
            source, BUILD / "ports/posix/libgilbert-posix.a", BUILD / "lib/libgilbert.a",
            "-lm", "-pthread", "-o", program)
        run(program, cwd=self.scratch)

    def test_all_code_in_the_readme(self):
        blocks = CODE.findall((ROOT / "README.md").read_text("utf-8"))
        self.assertTrue(blocks)
        for language, code in blocks:
            self.build_and_run(language, code)

    def test_each_whole_program_in_the_docs(self):
        programs = programs_in(ROOT.glob("docs/*.md"))
        self.assertTrue(programs)
        for page, language, code in programs:
            with self.subTest(page=page):
                self.build_and_run(language, code)


if __name__ == "__main__":
    unittest.main()
