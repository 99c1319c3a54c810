"""What the tests that drive compilers and packagers share."""

import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

CMAKE = os.environ.get("CMAKE", "cmake")
ROOT = Path(__file__).resolve().parents[2]
CONSUMER = ROOT / "tests/embedding/consumer"
FINGERPRINT = ROOT / "tests/targets/fingerprint.c"
PINNED = ROOT / "tests/targets/pinned.txt"
PAPER_MEAN = 1.467535
CODE = re.compile(r"^```(c|cpp)\n(.*?)^```", re.MULTILINE | re.DOTALL)


def run(*command, cwd=None, stdin="", **variables):
    """The output of a command, which must succeed."""
    words = [str(word) for word in command]
    environment = {**os.environ, **{name: str(value) for name, value in variables.items()}}
    result = subprocess.run(words, cwd=cwd, env=environment, input=stdin, capture_output=True,
                            text=True)
    if result.returncode != 0:
        raise AssertionError(f"{' '.join(words)} failed:\n{result.stdout}{result.stderr}")
    return result.stdout


def assert_agrees_with_the_paper(output):
    """Five standard errors raise a false alarm for one seed in a million."""
    value, error = map(float, re.search(r"mean ray length (\S+) \+- ([\d.]+)", output).groups())
    if not abs(value - PAPER_MEAN) < 5 * error < 0.01:
        raise AssertionError(f"expected about {PAPER_MEAN}: {output}")


def programs_in(pages):
    """The page's name, the language and the code of each whole C or C++ program in Markdown."""
    return [(page.name, language, code) for page in sorted(pages)
            for language, code in CODE.findall(page.read_text("utf-8")) if "int main(" in code]


def c_header_text(headers="**/*.h"):
    """The C headers, without their comments."""
    paths = sorted((ROOT / "include/gilbert").glob(headers))
    text = "".join(path.read_text("utf-8") for path in paths)
    return re.sub(r"/\*.*?\*/", "", text, flags=re.DOTALL)


def c_functions(headers="**/*.h"):
    """The parameters of each C function, by its name."""
    declaration = r"GILBERT_API [^;(#]*\b(gilbert_\w+)\(([^;]*)\);"
    return dict(re.findall(declaration, c_header_text(headers)))


def copy_fingerprint(path):
    """Copies the program, with its header beside it."""
    shutil.copy(FINGERPRINT.with_name("print_bits.h"), path.parent)
    return shutil.copy(FINGERPRINT, path)


class ScratchTest(unittest.TestCase):
    """Its tests share one temporary folder outside the checkout."""

    maxDiff = None

    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory(prefix="gilbert-")
        cls.addClassCleanup(folder.cleanup)
        cls.scratch = Path(folder.name)


class ConsumerTest(ScratchTest):
    """Builds the fingerprint program as another project would."""

    @classmethod
    def build_consumer(cls, name, *settings):
        source, build = cls.scratch / name, cls.scratch / f"{name}-build"
        shutil.copytree(CONSUMER, source)
        copy_fingerprint(source / FINGERPRINT.name)
        run(CMAKE, "-S", source, "-B", build, f"-DC_SOURCE={FINGERPRINT.name}", *settings)
        run(CMAKE, "--build", build, "--parallel", "2")
        return build

    def assert_prints_pinned_results(self, program, **variables):
        self.assertEqual(run(program, **variables), PINNED.read_text())
