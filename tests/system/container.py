"""A Debian container that boots the real systemd, with no network and no lasting changes."""

import contextlib
import fcntl
import os
import platform
import re
import shutil
import subprocess
import tempfile
import textwrap
import time
import unittest
import zlib
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
CACHE = SOURCE / "build" / "container"
PACKAGES = "systemd,iproute2,munge,slurmctld,slurmd,slurm-client"
CGROUPS = Path("/sys/fs/cgroup")


def no_containers(reason):
    return unittest.SkipTest(f"this machine cannot run containers: {reason}")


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
        raise no_containers("apt knows no source of Debian's packages for this release")
    return release, sources.split()[0]


def cached_root():
    """Installs the container's files the first time."""
    release, source = package_source()
    root = CACHE / f"{release}-{zlib.crc32(PACKAGES.encode()):08x}"
    CACHE.mkdir(parents=True, exist_ok=True)
    with (CACHE / "lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)  # tests that start together install them once
        if root.exists():
            return root
        draft = tempfile.mkdtemp(prefix="draft-", dir=CACHE)
        os.chmod(draft, 0o755)
        # What it mounts is private, and so is gone even if it is killed.
        try:
            output_of("unshare", "--mount", "mmdebstrap", "--mode=root", "--variant=apt",
                      f"--include={PACKAGES}", release, draft, f"deb {source} {release} main")
            os.rename(draft, root)
        finally:
            shutil.rmtree(draft, ignore_errors=True)
    return root


def require_rights():
    if os.geteuid() != 0:
        raise no_containers("it takes root")
    probe = subprocess.run(["unshare", "--mount", "--pid", "--net", "--fork", "true"],
                           capture_output=True, text=True)
    if probe.returncode != 0:
        raise no_containers(probe.stderr.strip())


def make_cgroups():
    """A group below this process's own, in each hierarchy that systemd keeps its units in."""
    paths = dict(line.split(":", 2)[1:] for line in Path("/proc/self/cgroup").read_text().split())
    unified = CGROUPS if (CGROUPS / "cgroup.controllers").exists() else CGROUPS / "unified"
    for name, mount in ("", unified), ("name=systemd", CGROUPS / "systemd"):
        if name in paths and mount.exists():
            group = mount / paths[name].lstrip("/") / f"gilbert-test-{os.getpid()}"
            try:
                group.mkdir()
            except OSError as error:
                raise no_containers(error) from error
            yield group


def remove_cgroup(group):
    for folder, _, _ in os.walk(group, topdown=False):
        os.rmdir(folder)


def init_of(nspawn):
    """The process number of the container's systemd, once it runs."""
    for status in Path("/proc").glob("[0-9]*/status"):
        with contextlib.suppress(OSError):  # processes come and go
            text = status.read_text()
            if text.startswith("Name:\tsystemd\n") and f"\nPPid:\t{nspawn}\n" in text:
                return status.parent.name
    return None


def wait_for(condition, describe=str):
    deadline = time.monotonic() + 90
    while not (outcome := condition()):
        if time.monotonic() > deadline:
            raise AssertionError(f"waited in vain\n{describe()}")
        time.sleep(0.1)
    return outcome


class ContainerTest(unittest.TestCase):
    """Its tests share a container. The folder `share` is /share there, and holds gilbert.deb."""

    @classmethod
    def setUpClass(cls):
        require_rights()
        folder = tempfile.TemporaryDirectory(prefix="gilbert-")
        cls.addClassCleanup(folder.cleanup)
        cls.share = Path(folder.name)
        cls.share.chmod(0o755)
        output_of(os.environ["CPACK"], "--config", Path(os.environ["BUILD"]) / "CPackConfig.cmake",
                  "-G", "DEB", "-B", cls.share)
        next(cls.share.glob("gilbert-*.deb")).rename(cls.share / "gilbert.deb")

        groups = []
        for group in make_cgroups():
            groups.append(group)
            cls.addClassCleanup(remove_cgroup, group)
        cls.boot(cached_root(), groups)

    @classmethod
    def boot(cls, root, groups):
        def join_groups():
            for group in groups:
                (group / "cgroup.procs").write_text(str(os.getpid()))

        console = cls.share / "console"
        with console.open("w") as log:
            nspawn = subprocess.Popen(
                ["systemd-nspawn", f"--directory={root}", "--volatile=overlay", "--register=no",
                 "--keep-unit", "--private-network", f"--machine=gilbert-{os.getpid()}",
                 f"--bind={cls.share}:/share", "--boot"],
                stdin=subprocess.DEVNULL, stdout=log, stderr=log, preexec_fn=join_groups)
        cls.addClassCleanup(nspawn.wait)
        cls.addClassCleanup(nspawn.terminate)  # which shuts the container down in order

        def has_booted():
            if nspawn.poll() is not None:
                raise no_containers(console.read_text().strip())
            cls.init = init_of(nspawn.pid)
            return cls.init and cls.shell("systemctl is-system-running",
                                          check=False) in ("running", "degraded")

        wait_for(has_booted, console.read_text)

    @classmethod
    def shell(cls, script, check=True):
        """Runs as root in the container's /share, and gives the output."""
        return output_of("nsenter", f"--target={cls.init}", "--all", "env", "--ignore-environment",
                         "PATH=/usr/sbin:/usr/bin", "sh", "-ec", f"cd /share\n{script}",
                         check=check)

    def wait_for(self, condition):
        return wait_for(condition, lambda: self.shell("journalctl --lines=40 --no-pager"))


def shell_block(page, containing):
    """The commands of the one block in a page of the manual that contains this text."""
    blocks = re.findall(r"```sh\n(.*?)```", (SOURCE / "docs" / page).read_text("utf-8"), re.DOTALL)
    (block,) = [block for block in blocks if containing in block]
    return textwrap.dedent(block)
