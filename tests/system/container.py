"""A Debian container that boots the real systemd, with no network and no lasting changes."""

import os
import platform
import shutil
import signal
import subprocess
import tempfile
import time
import unittest
import zlib
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
CACHE = SOURCE / "build" / "container"
PACKAGES = "systemd,iproute2,munge,slurmctld,slurmd,slurm-client"
CGROUPS = Path("/sys/fs/cgroup")


class NoContainers(Exception):
    def __init__(self, reason):
        super().__init__("Containers are impossible on this machine, so the service and the Slurm "
                         f"recipe were NOT tested: {reason}")


def output_of(*command, check=True):
    words = [str(word) for word in command]
    done = subprocess.run(words, stdin=subprocess.DEVNULL, capture_output=True, text=True)
    if check and done.returncode != 0:
        raise AssertionError(f"{' '.join(words)} failed:\n{done.stdout}{done.stderr}")
    return done.stdout.strip()


def package_source():
    """This machine's release, so that its programs run inside, and where its apt finds that."""
    release = platform.freedesktop_os_release().get("VERSION_CODENAME", "")
    sources = output_of("apt-get", "indextargets", "--format", "$(REPO_URI)", "Origin: Debian",
                        f"Codename: {release}", "Component: main", "Created-By: Packages")
    if not sources:
        raise NoContainers("apt knows no source of Debian's packages; try `apt-get update`")
    return release, sources.split()[0]


def cached_root():
    """Installs the container's files the first time."""
    release, source = package_source()
    root = CACHE / f"{release}-{zlib.crc32(PACKAGES.encode()):08x}"
    if not root.exists():
        CACHE.mkdir(parents=True, exist_ok=True)
        draft = tempfile.mkdtemp(prefix="draft-", dir=CACHE)
        os.chmod(draft, 0o755)
        # What it mounts is private, and so is gone even if it is killed.
        output_of("unshare", "--mount", "debootstrap", "--variant=minbase",
                  f"--include={PACKAGES}", release, draft, source)
        os.rename(draft, root)
    return root
