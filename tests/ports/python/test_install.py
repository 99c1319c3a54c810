"""pip installs the package from a wheel and from a git URL, and it works outside the checkout."""
import json
import os
import re
import shutil
import subprocess
import sys
import tarfile
import tempfile
import unittest
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
PORT = ROOT / "ports/python"
SITE = Path(os.environ["SITE"])
OFFLINE = ["--no-build-isolation", "--no-deps", "--no-index"]
# Optimising would take most of the time, and must not change a bit.
QUICK = {"CXXFLAGS": "-O0", "PYTHONDONTWRITEBYTECODE": "1"}


class Install(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def call(self, *command, succeeds=True, **variables):
        done = subprocess.run([*map(str, command)], cwd=self.folder, text=True,
                              env={**os.environ, **QUICK, **variables}, stdout=subprocess.PIPE,
                              stderr=subprocess.PIPE if succeeds else subprocess.STDOUT)
        self.assertEqual(done.returncode == 0, succeeds, f"{done.stdout}{done.stderr}")
        return done.stdout

    def pip(self, verb, *arguments, **options):
        return self.call(sys.executable, "-m", "pip", "--no-cache-dir", verb, *OFFLINE, *arguments,
                         **options)

    def assert_works(self, site):
        code = ("import gilbert; print(gilbert.__file__, gilbert.__version__, "
                "gilbert.simulate(samples=100000, q=0.4, seed=9).digest)")
        place, version, digest = self.call(sys.executable, "-c", code, PYTHONPATH=str(site)).split()
        program = os.environ["GILBERT_PROGRAM"]
        result = self.call(program,
                           *"simulate --samples 1e5 --q 0.4 --seed 9 --format json".split())
        self.assertEqual(Path(place), site / "gilbert/__init__.py")
        self.assertEqual(digest, json.loads(result)["digest"])
        self.assertEqual(f"gilbert {version}\n", self.call(program, "--version"))
        self.assertTrue((site / f"gilbert-{version}.dist-info").is_dir())

    def test_from_a_wheel(self):
        before = sorted(PORT.rglob("*"))
        self.pip("wheel", PORT)
        self.assertEqual(sorted(PORT.rglob("*")), before)
        [wheel] = self.folder.glob("gilbert-*-py3-none-linux_*.whl")
        with zipfile.ZipFile(wheel) as archive:
            files = {Path(name).name: archive.read(name) for name in archive.namelist()}
        self.assertIn("py.typed", files)
        self.assertEqual(files["LICENSE"], (ROOT / "LICENSE").read_bytes())
        self.assertIn(b"TERMS AND CONDITIONS", files["LICENSE.pcg-cpp"])
        self.assertEqual(re.findall(rb"Requires-Dist: (\w+)", files["METADATA"]), [b"numpy"])

        self.pip("install", "--target", "site", wheel)
        self.assert_works(self.folder / "site")
        needed = self.call("ldd", *self.folder.glob("site/gilbert/*.so"))
        self.assertIn("libc.so", needed)
        self.assertNotIn("libgilbert", needed)
        shutil.rmtree(SITE, ignore_errors=True)
        shutil.copytree(self.folder / "site", SITE)

    def test_from_a_git_url(self):
        # A repository of its own has today's files, whether or not they are committed.
        repository = self.folder / "repository"
        for part in ("include", "lib", "ports"):
            shutil.copytree(ROOT / part, repository / part)
        shutil.copy(ROOT / "LICENSE", repository)
        git = ["git", "-C", repository, "-c", "user.name=test", "-c", "user.email=test@localhost",
               "-c", "commit.gpgsign=false"]
        for command in (["init"], ["add", "."], ["commit", "-m", "All"]):
            self.call(*git, *command)
        self.pip("install", "--target", "site",
                 f"git+{repository.as_uri()}#subdirectory=ports/python")
        shutil.rmtree(repository)
        self.assert_works(self.folder / "site")

    def test_a_source_distribution_has_all_that_the_build_reads(self):
        self.call(sys.executable, "-c", "import backend; backend.build_sdist('.')",
                  PYTHONPATH=str(PORT))
        with tarfile.open(*self.folder.glob("*.tar.gz")) as archive:
            archive.extractall(self.folder)
        [top] = self.folder.glob("gilbert-*[0-9]")
        # The compiler only looks for the included files, so there is nothing to link.
        output = self.pip("wheel", top, succeeds=False, CXXFLAGS="-MM", LDFLAGS="-lno-such")
        self.assertRegex(output, r"library\.so")
        self.assertNotRegex(output, r"\.(h|hpp|cpp): No such file")

    def test_what_is_missing_is_named_with_its_package(self):
        self.assertIn("apt install g++",
                      self.pip("wheel", PORT, succeeds=False, CXX="no-such-compiler"))
        self.assertIn("apt install libpcg-cpp-dev",
                      self.pip("wheel", PORT, succeeds=False, GILBERT_PCG_DIR=str(self.folder)))
        self.assertIn("Install the package with pip", self.call(
            sys.executable, "-c", "import gilbert", succeeds=False, PYTHONPATH=str(PORT)))


if __name__ == "__main__":
    unittest.main()
