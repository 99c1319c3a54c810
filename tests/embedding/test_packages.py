"""The .deb and the .tar.gz hold all that a user needs, and their program runs a simulation."""

import json
import os
import shutil
import unittest

from support import PAPER_MEAN, ROOT, ScratchTest, run

EMULATOR = os.environ["EMULATOR"].split()
ARCHITECTURE = os.environ["ARCHITECTURE"]
PROGRAM_FILES = ["share/man/man1/gilbert.1*", "share/bash-completion/completions/gilbert",
                 "lib/systemd/system/gilbert*.service", "share/doc/gilbert/Apache-2.0",
                 "share/doc/gilbert/LGPL-2.1"]
LIBRARY_FILES = ["include/gilbert/gilbert.h", "**/libgilbert.a", "**/libgilbert.so.1",
                 "**/pkgconfig/gilbert.pc", "**/cmake/gilbert/gilbert-config.cmake",
                 "share/gilbert/amalgamation/gilbert.cpp", "share/gilbert/amalgamation/gilbert.h"]


class Packages(ScratchTest):
    def pack(self, generator, suffix):
        config = os.path.join(os.environ["BUILD"], "CPackConfig.cmake")
        run(os.environ["CPACK"], "--config", config, "-G", generator, "-B", self.scratch)
        return next(self.scratch.glob(f"gilbert*{suffix}"))

    def check_contents(self, prefix):
        has_library = "library" in os.environ["COMPONENTS"]
        for pattern in PROGRAM_FILES + (LIBRARY_FILES if has_library else []):
            self.assertTrue(any(prefix.glob(pattern)), f"{pattern} is missing")
        notices = (prefix / "share/doc/gilbert/copyright").read_text("utf-8")
        for notice in "pcg-cpp", "nlohmann/json", "glibc", (ROOT / "LICENSE").read_text()[-1000:]:
            self.assertIn(notice, notices)
        glibc_licence = prefix / "share/doc/gilbert/glibc-copyright"
        self.assertEqual(glibc_licence.exists(), bool(ARCHITECTURE))
        output = run(*EMULATOR, prefix / "bin/gilbert", "simulate", "--samples", "1e5",
                     "--seed", "1", "--format", "json")
        mean = json.loads(output)["mean"]
        self.assertAlmostEqual(mean["value"], PAPER_MEAN, delta=5 * mean["error"])

    def test_the_archive_runs_where_it_is_unpacked(self):
        folder = self.scratch / "unpacked"
        shutil.unpack_archive(self.pack("TGZ", ".tar.gz"), folder)
        self.check_contents(next(folder.iterdir()))

    def test_the_deb_installs_and_runs(self):
        package = self.pack("DEB", ".deb")
        expected = ARCHITECTURE or run("dpkg", "--print-architecture").strip()
        self.assertEqual(run("dpkg-deb", "--field", package, "Architecture").strip(), expected)
        depends = run("dpkg-deb", "--field", package, "Depends")
        self.assertEqual("libc6" in depends, not ARCHITECTURE, depends)

        run("lintian", "--fail-on", "error", package)
        version = run("dpkg-deb", "--field", package, "Version").strip()
        self.assertIn(f"gilbert ({version})", (ROOT / "lib/cmake/debian/changelog").read_text())

        # dpkg installs into a root and a database of its own, and leaves the system alone.
        root = self.scratch / "root"
        (root / "var/lib/dpkg").mkdir(parents=True)
        run("dpkg", f"--root={root}", f"--log={self.scratch}/dpkg.log",
            "--force-not-root,depends,architecture,bad-path,script-chrootless",
            "--install", package)
        self.check_contents(root / "usr")


if __name__ == "__main__":
    unittest.main()
