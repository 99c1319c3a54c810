"""Fetched into a C project that builds with -ffast-math, gilbert neither changes nor is changed."""

import json
import shlex
import shutil
import unittest
from pathlib import Path

from support import CMAKE, ROOT, ConsumerTest, run

PARENT_FLAGS = ["-O2", "-ffast-math", "-ffp-contract=fast", "-march=native"]


class Subproject(ConsumerTest):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        flags = " ".join(PARENT_FLAGS)
        cls.build = cls.build_consumer(
            "parent", f"-DGILBERT_URL={cls.make_repository().as_uri()}",
            f"-DCMAKE_C_FLAGS={flags}", f"-DCMAKE_CXX_FLAGS={flags}", "-DCMAKE_BUILD_TYPE=",
            "-DCMAKE_EXE_LINKER_FLAGS=-fno-fast-math",  # or the processor would flush subnormals
            "-DCMAKE_UNITY_BUILD=ON", "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON",
        )
        entries = json.loads((cls.build / "compile_commands.json").read_text())
        cls.commands = [shlex.split(entry["command"]) for entry in entries]

    @classmethod
    def make_repository(cls):
        """The working tree as it is now, committed or not."""
        repository = cls.scratch / "repository"
        for folder in ("benchmarks", "examples", "include", "lib", "ports", "tests"):
            shutil.copytree(ROOT / folder, repository / folder)
        shutil.copy(ROOT / "CMakeLists.txt", repository)
        git = ["git", "-C", repository, "-c", "user.name=test", "-c", "user.email=test@localhost"]
        run(*git, "init", "--initial-branch=main")
        run(*git, "add", "--all")
        run(*git, "commit", "--no-gpg-sign", "--no-verify", "--message=Snapshot")
        return repository

    def test_fast_math_does_not_change_the_results(self):
        self.assert_prints_pinned_results(self.build / "with_static")
        self.assert_prints_pinned_results(self.build / "with_shared")

    def test_the_parent_compiles_with_its_own_flags_alone(self):
        own = [command for command in self.commands if "/with_" in " ".join(command)]
        self.assertEqual(len(own), 2)
        for command in own:
            flags = [word for word in command if word[0] == "-" and word[1] not in "Ico"]
            self.assertEqual(flags, PARENT_FLAGS)

    def test_no_warning_is_switched_on(self):
        words = {word for command in self.commands for word in command}
        warnings = {word for word in words if word[:2] == "-W" and word[:5] != "-Wno-"}
        self.assertIn("-fno-exceptions", words)  # so gilbert's own commands are among these
        self.assertEqual(warnings, set())

    def test_no_tests_are_added(self):
        ctest = Path(shutil.which(CMAKE)).with_name("ctest")
        self.assertIn("Total Tests: 0", run(ctest, "--show-only", cwd=self.build))

    def test_nothing_is_added_to_the_installation(self):
        run(CMAKE, "--install", self.build, "--prefix", self.scratch / "prefix")
        self.assertFalse((self.scratch / "prefix").exists())

    def test_the_build_type_is_left_alone(self):
        self.assertIn("CMAKE_BUILD_TYPE:STRING=\n", (self.build / "CMakeCache.txt").read_text())


if __name__ == "__main__":
    unittest.main()
