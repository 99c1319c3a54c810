"""The package and its unit, under the real systemd."""

import json
import shutil

from container import SOURCE, ContainerTest, shell_block

CHECKPOINT = "/var/lib/gilbert/run.gilbert"
FLAGS = "--threads 1 --checkpoint-every 200ms"
# The unit is the packaged one, but for its patience and its share of a busy machine.
HURRY = """[Service]
RestartSec=200ms
WatchdogSec=4
Nice=0
CPUSchedulingPolicy=other
CPUWeight=100
"""


class Service(ContainerTest):
    def setUp(self):
        (self.share / "hurry.conf").write_text(HURRY)
        self.shell("install -Dm644 hurry.conf /etc/systemd/system/gilbert.service.d/hurry.conf\n"
                   "dpkg --install gilbert.deb")
        self.addCleanup(self.shell, "dpkg --purge gilbert; systemctl reset-failed\n"
                                    "rm -rf /var/lib/gilbert /var/lib/private/gilbert")
        self.choose("")

    def choose(self, flags):
        self.shell(f"echo 'GILBERT_FLAGS=\"{FLAGS} {flags}\"' > /etc/default/gilbert")

    def state(self, name):
        return self.shell(f"systemctl show --value --property={name} gilbert")

    def report(self):
        return json.loads(self.shell(f"gilbert report {CHECKPOINT} --format json || echo {{}}"))

    def wait_for_save(self):
        """Gives the number of samples in it."""
        before = self.report().get("samples", 0)
        return self.wait_for(lambda: (now := self.report().get("samples", 0)) > before and now)

    def start(self):
        self.shell("systemctl enable --now gilbert")
        return self.wait_for_save()

    def assert_restarts_after(self, command):
        saved, process = self.wait_for_save(), self.state("MainPID")
        self.shell(command)
        self.wait_for(lambda: self.state("MainPID") not in (process, "0")
                      and self.state("ActiveState") == "active")
        self.wait_for(lambda: "resuming" in self.log_of_this_start())
        self.assertGreater(self.wait_for_save(), saved)

    def log_of_this_start(self):
        return self.shell(f"journalctl _SYSTEMD_INVOCATION_ID={self.state('InvocationID')}")

    def assert_stops_with(self, cause):
        self.shell("systemctl restart gilbert", check=False)
        self.assertEqual((self.state("ActiveState"), self.state("NRestarts")), ("failed", "0"))
        self.wait_for(lambda: cause in self.shell("systemctl status --full gilbert", check=False))

    def test_systemd_finds_nothing_wrong_with_the_unit(self):
        self.assertEqual(self.shell("systemd-analyze verify --man=no gilbert.service 2>&1"), "")

    def test_a_run_that_is_killed_and_stopped_ends_as_one_that_never_was(self):
        self.assertEqual(self.state("ActiveState"), "inactive")
        self.start()
        self.wait_for(lambda: "1.467" in self.state("StatusText"))
        self.assert_restarts_after("systemctl kill --signal=KILL gilbert")
        self.shell("systemctl stop gilbert")
        self.assertEqual((self.state("ActiveState"), self.state("Result")), ("inactive", "success"))

        goal = self.report()["samples"] + 1000
        self.choose(f"--samples {goal}")
        self.shell("systemctl start gilbert")
        self.wait_for(lambda: self.state("ActiveState") == "inactive")
        unbroken = json.loads(self.shell(f"gilbert simulate --samples {goal} --format json"))
        self.assertEqual(self.report()["digest"], unbroken["digest"])

    def test_the_watchdog_spares_a_healthy_run_and_restarts_a_hung_one(self):
        self.start()
        self.shell("sleep 5")
        self.assertEqual(self.state("NRestarts"), "0")
        self.assert_restarts_after("systemctl kill --signal=STOP gilbert")
        self.assertIn("Watchdog timeout", self.shell("journalctl --unit=gilbert"))

    def test_a_fault_that_needs_a_person_stops_the_unit_with_its_cause(self):
        self.start()
        self.choose("--q 1/3")
        self.assert_stops_with("it holds another run, with --q 0.5")
        self.choose("--no-such-flag")
        self.assert_stops_with("--no-such-flag")
        self.choose("")
        self.shell(f"echo milk > {CHECKPOINT}")
        self.assert_stops_with("not a gilbert checkpoint")

    def test_a_fault_that_may_pass_is_waited_out(self):
        self.start()
        self.shell("systemctl stop gilbert\n"
                   f"systemd-run --unit=rival --property=Type=notify gilbert simulate {FLAGS} "
                   f"--checkpoint {CHECKPOINT}")
        self.shell("systemctl start gilbert", check=False)
        self.wait_for(lambda: int(self.state("NRestarts")) >= 2)
        self.shell("systemctl stop rival")
        self.wait_for(lambda: self.state("ActiveState") == "active")

    def restore(self, backup):
        """As the manual says."""
        shutil.copy(backup, self.share / "backup.gilbert")
        self.shell(shell_block("unattended.md", "chown").replace("sudo ", ""))

    def test_a_backup_that_root_moved_in_stops_the_unit_until_it_is_restored_properly(self):
        self.start()
        self.shell(f"cp {CHECKPOINT} copy; systemctl stop gilbert; install -m644 copy {CHECKPOINT}")
        self.assert_stops_with("belongs to another user")
        self.restore(self.share / "copy")
        self.wait_for_save()

    def test_a_run_of_the_first_release_goes_on_through_an_upgrade(self):
        self.restore(SOURCE / "tests/core/run/format-1-single.gilbert")
        self.wait_for_save()
        self.shell("dpkg-deb --raw-extract gilbert.deb next\n"
                   "sed -i 's/^Version: .*/&.1/' next/DEBIAN/control\n"
                   "dpkg-deb -Znone --build next next.deb")
        self.assert_restarts_after("dpkg --install next.deb")
        self.assertEqual([part["stream"] for part in self.report()["parts"]], [1, 2])

    def test_an_upgrade_leaves_a_stopped_run_stopped(self):
        self.start()
        self.shell("systemctl stop gilbert; dpkg --install gilbert.deb")
        self.assertEqual(self.state("ActiveState"), "inactive")

    def test_removal_stops_the_run_and_even_a_purge_keeps_its_checkpoint(self):
        saved, process = self.start(), self.state("MainPID")
        self.shell(f"dpkg --remove gilbert; test ! -e /proc/{process}")
        self.shell("dpkg --purge gilbert; dpkg --install gilbert.deb")
        self.assertEqual(self.state("UnitFileState"), "disabled")
        self.assertGreaterEqual(self.report()["samples"], saved)
