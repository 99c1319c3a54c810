"""./task on a machine that has no package yet. Stand-ins take the place of apt and CMake."""

import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
# Each stand-in is as talkative as the real one.
STAND_INS = {
    "id": "echo 0",
    "dpkg-query": '[ -e "$HOME/installed" ] && echo installed',
    "apt-get": 'seq 100; echo "$*" >> "$HOME/installed"',
    "ctest": "",
    "cmake": """seq 100
        if [ -e "$HOME/broken" ]; then echo 'error: the cause'; exit 3; fi
        mkdir -p build/program/bin build/program/amalgamation
        touch build/program/build.ninja build/program/amalgamation/gilbert.cpp
        touch build/program/amalgamation/gilbert.h
        cp "$HOME/bin/program" build/program/bin/gilbert""",
    "program": 'echo "gilbert $* in ${PWD##*/}"',
}


class Task(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.home = Path(folder.name)
        for name in ("bin", "elsewhere", "project/include", "project/lib", "project/ports"):
            (self.home / name).mkdir(parents=True)
        for name in ("task", "CMakeLists.txt"):
            shutil.copy(ROOT / name, self.home / "project")
        for name, script in STAND_INS.items():
            (self.home / "bin" / name).write_text(f"#!/bin/sh\n{script}\n")
            (self.home / "bin" / name).chmod(0o755)

    def task(self, *words, status=0):
        path = f"{self.home}/bin:{os.environ['PATH']}"
        done = subprocess.run([self.home / "project/task", *words], cwd=self.home / "elsewhere",
                              env={"HOME": str(self.home), "PATH": path}, capture_output=True,
                              text=True)
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def test_the_first_run_shows_a_line_for_each_step_and_the_next_shows_none(self):
        first = self.task("run", "moments")
        self.assertEqual(first.stdout, "gilbert moments in elsewhere\n")
        self.assertRegex(first.stderr,
                         r"\Atask: installing .*\ntask: configuring .*\ntask: building .*\n\Z")
        self.assertNotIn("building", self.task("run").stderr)

    def test_a_failed_step_shows_its_log_and_ends_the_task(self):
        (self.home / "broken").touch()
        done = self.task("run", status=3)
        self.assertEqual(done.stdout, "")
        self.assertIn("100\nerror: the cause\ntask: this failed: cmake", done.stderr)

    def test_only_the_system_tests_install_services(self):
        for command, expected in (("test", False), ("system", True)):
            self.task(command)
            packages = (self.home / "installed").read_text().split()
            (self.home / "installed").unlink()
            self.assertIn("doctest-dev", packages)
            for package in ("systemd", "openmpi-bin", "libopenmpi-dev"):
                self.assertEqual(package in packages, expected, (command, package))

    def test_the_amalgamation_goes_where_the_caller_says(self):
        self.task("amalgamate", "a folder/below")
        written = {path.name for path in (self.home / "elsewhere/a folder/below").iterdir()}
        self.assertEqual(written, {"gilbert.cpp", "gilbert.h"})
        self.assertIn("needs one folder", self.task("amalgamate", status=2).stderr)


if __name__ == "__main__":
    unittest.main()
