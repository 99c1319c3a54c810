"""An installation, moved after it was made, serves C and C++ programs outside the checkout."""

import os
import re
import shlex
import shutil
import unittest

from support import (CMAKE, ROOT, ConsumerTest, assert_agrees_with_the_paper, copy_fingerprint,
                     c_functions, run)

CC, CXX = os.environ["CC"], os.environ["CXX"]
STRICT = ["-pedantic", "-Wall", "-Wextra", "-Wconversion", "-Wshadow", "-Werror"]


def needed_libraries(path):
    return set(re.findall(r"\(NEEDED\).*\[(.*)\]", run("readelf", "--dynamic", path, LC_ALL="C")))


class Installed(ConsumerTest):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        run(CMAKE, "--install", os.environ["BUILD"], "--prefix", cls.scratch / "first")
        cls.prefix = (cls.scratch / "first").rename(cls.scratch / "moved")
        cls.lib = next(cls.prefix.rglob("libgilbert.a")).parent
        cls.include = f"-I{cls.prefix}/include"

    def link_with_pkg_config(self, name, *options):
        flags = run("pkg-config", "--cflags", "--libs", *options, "gilbert",
                    PKG_CONFIG_PATH=self.lib / "pkgconfig")
        source = copy_fingerprint(self.scratch / "main.c")
        run(CC, "-std=c99", *options, source, *shlex.split(flags), "-o", self.scratch / name)
        return self.scratch / name

    def test_pkg_config_links_the_shared_library(self):
        program = self.link_with_pkg_config("shared")
        self.assertIn("libgilbert.so.1", needed_libraries(program))
        self.assert_prints_pinned_results(program, LD_LIBRARY_PATH=self.lib)

    def test_pkg_config_links_the_static_library(self):
        program = self.link_with_pkg_config("static", "--static")
        self.assertEqual(needed_libraries(program), set())
        self.assert_prints_pinned_results(program)

    def test_find_package_serves_a_c_project(self):
        build = self.build_consumer("c", f"-DCMAKE_PREFIX_PATH={self.prefix}")
        for program in (build / "with_static", build / "with_shared"):
            self.assert_prints_pinned_results(program)
            self.assertNotIn("libstdc++.so.6", needed_libraries(program))

    def test_find_package_serves_a_cxx_project(self):
        source = shutil.copy(ROOT / "examples/simulate.cpp", self.scratch)
        build = self.build_consumer(
            "cxx", f"-DCMAKE_PREFIX_PATH={self.prefix}", f"-DCXX_SOURCE={source}"
        )
        assert_agrees_with_the_paper(run(build / "with_cxx"))

    def test_the_shared_library_exports_just_what_the_c_headers_declare(self):
        listing = run("nm", "--dynamic", "--defined-only", self.lib / "libgilbert.so")
        exported = {line.split()[-1] for line in listing.splitlines()}
        declared = set(c_functions("c/*.h"))
        self.assertIn("gilbert_version", declared)
        self.assertEqual(exported, declared | {"gilbert_assertion_failed"})

    def test_the_shared_library_needs_only_the_c_runtime(self):
        needed = needed_libraries(self.lib / "libgilbert.so")
        self.assertIn("libc.so.6", needed)
        for library in needed:
            self.assertRegex(library, r"^(libc|libm|ld-linux.*)\.so")

    def test_each_c_header_compiles_alone_as_c99_and_as_cxx(self):
        headers = sorted(self.prefix.glob("include/**/*.h"))
        filler = self.scratch / "filler.h"  # C forbids a file that holds only macros
        filler.write_text("typedef int filler;\n")
        run(CC, "-xc", "-std=c99", "-Wstrict-prototypes", *STRICT, "-fsyntax-only", self.include,
            "-include", filler, *headers)
        run(CXX, "-xc++", "-std=c++11", *STRICT, "-fsyntax-only", self.include, *headers)

    def test_each_cxx_header_compiles_alone(self):
        headers = sorted(self.prefix.glob("include/**/*.hpp"))
        self.assertIn("simulation.hpp", [header.name for header in headers])
        for header in headers:
            run(CXX, "-xc++", "-std=c++17", *STRICT, "-fsyntax-only", self.include,
                "-include", header, os.devnull)


if __name__ == "__main__":
    unittest.main()
