"""Includes point one way: within the core, and from programs to ports to public headers."""

import os
import re
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CORE = ROOT / "lib/core"
LAYERS = os.environ["LAYERS"].split(",")
PORTS = [path.name for path in (ROOT / "ports").iterdir() if path.is_dir()]
OUR_FOLDERS = {"gilbert", "cli", "core", "lib", "ports", "tests", "..", *LAYERS, *PORTS}
ARITHMETIC = "base/arithmetic.hpp"


def sources(folder):
    return [path for path in folder.rglob("*") if path.suffix in (".h", ".hpp", ".c", ".cpp")]


def includes(text):
    """The project's own, whichever way they are quoted."""
    found = re.findall(r'^\s*#\s*include\s*(["<])([^">]+)', text, re.MULTILINE)
    return [path for quote, path in found if quote == '"' or path.split("/")[0] in OUR_FOLDERS]


def forbidden_includes(text, allowed_folders):
    return [path for path in includes(text)
            if path.split("/")[0] not in allowed_folders or ".." in path]


def reaches_arithmetic(path, passed=()):
    names = includes(path.read_text("utf-8"))
    return ARITHMETIC in names or any(
        reaches_arithmetic(CORE / name, (*passed, name))
        for name in names if name not in passed and (CORE / name).exists())


def names_floating_point(text):
    return re.search(r"\b(double|float)\b", re.sub(r'//.*|"(\\.|[^"\\\n])*"', "", text))


class Layers(unittest.TestCase):
    maxDiff = None

    def check_folder(self, folder, allowed_folders):
        self.assertTrue(sources(folder), f"no sources in {folder}")
        offences = [f"{path.relative_to(ROOT)} includes {name}" for path in sources(folder)
                    for name in forbidden_includes(path.read_text("utf-8"), allowed_folders)]
        self.assertEqual(offences, [])

    def test_each_folder_of_the_core_is_a_layer(self):
        self.assertEqual({path.name for path in CORE.iterdir()}, set(LAYERS))

    def test_a_layer_includes_only_those_before_it(self):
        for count, layer in enumerate(LAYERS, start=1):
            with self.subTest(layer):
                self.check_folder(CORE / layer, ["gilbert", *LAYERS[:count]])

    def test_public_headers_include_nothing_internal(self):
        self.check_folder(ROOT / "include", ["gilbert"])

    def test_a_port_includes_only_itself_and_public_headers(self):
        ports = [port for port in PORTS if sources(ROOT / "ports" / port)]
        self.assertLessEqual({"posix", "cortex-m", "mpi"}, set(ports))
        for port in ports:
            with self.subTest(port):
                self.check_folder(ROOT / "ports" / port, ["gilbert", port])

    def test_no_port_is_a_program(self):
        mains = [path for path in sources(ROOT / "ports")
                 if re.search(r"^int main\(.*\{", path.read_text("utf-8"), re.MULTILINE)]
        self.assertEqual(mains, [])

    def test_the_programs_compute_only_through_public_headers(self):
        """They share the core's writers of text, and its elementary functions."""
        allowed = ["gilbert", "cli", "posix", "mpi", "formats", "special"]
        self.check_folder(ROOT / "lib/cli", allowed)

    def test_examples_include_only_what_a_user_has(self):
        self.check_folder(ROOT / "examples", ["gilbert", "cortex-m"])

    def test_all_floating_point_code_of_the_core_is_guarded(self):
        unguarded = [str(path.relative_to(ROOT)) for path in sources(CORE)
                     if names_floating_point(path.read_text("utf-8"))
                     and not reaches_arithmetic(path) and path != CORE / ARITHMETIC]
        self.assertEqual(sorted(unguarded), [], f"these must include {ARITHMETIC}")

    def test_an_include_against_the_order_is_noticed(self):
        text = ('#include "base/a.hpp"\n#include "run/b.hpp"\n#include "base/../run/c.hpp"\n'
                "#include <cli/d.hpp>\n#include <cmath>\n")
        self.assertEqual(forbidden_includes(text, ["base"]),
                         ["run/b.hpp", "base/../run/c.hpp", "cli/d.hpp"])


if __name__ == "__main__":
    unittest.main()
