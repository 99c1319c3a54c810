"""systemd's notify protocol, heard on a socket of the test's own."""
import os
import resource
import signal
import socket
import time

from saved_runs import SavedRunTest


class Notify(SavedRunTest):
    def listen(self, name, **settings):
        self.manager = socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM)
        self.addCleanup(self.manager.close)
        self.manager.bind(name.replace("@", "\0", 1))
        self.manager.settimeout(60)
        self.environment = {**os.environ, "NOTIFY_SOCKET": name, **settings}

    def listen_in_folder(self, **settings):
        self.listen(str(self.folder / "notify"), **settings)

    def hear_until(self, start):
        heard = [self.manager.recv(4096).decode()]
        while not heard[-1].startswith(start):
            heard.append(self.manager.recv(4096).decode())
        return heard

    def hear_the_rest(self):
        heard = []
        self.manager.setblocking(False)
        try:
            while True:
                heard.append(self.manager.recv(4096).decode())
        except BlockingIOError:
            self.manager.settimeout(60)
            return heard

    def test_a_run_is_ready_then_gives_its_estimate_and_says_when_it_stops(self):
        self.listen(f"@gilbert-test-{os.getpid()}")
        process = self.start_run("--threads 1", env=self.environment)
        heard = self.hear_until("STATUS=")
        self.assertEqual(heard[0], "READY=1")
        self.assertTrue(self.file.exists())
        process.terminate()
        heard += self.hear_until("STOPPING=1")
        result, _ = self.outcome(process)
        self.assertRegex(self.hear_the_rest()[-1], r"^STATUS=after .* samples?, mean \d")
        self.assertNotIn("WATCHDOG=1", heard)
        self.assertTrue(result["interrupted"])

    def test_the_watchdog_is_fed_only_while_the_run_goes_on(self):
        self.listen_in_folder(WATCHDOG_USEC="100000")
        process = self.start_run("--threads 1", env=self.environment)
        for _ in range(3):
            self.hear_until("WATCHDOG=1")
        process.send_signal(signal.SIGSTOP)
        os.waitpid(process.pid, os.WUNTRACED)
        self.hear_the_rest()
        time.sleep(0.1)
        self.assertEqual(self.hear_the_rest(), [])
        process.send_signal(signal.SIGCONT)
        self.hear_until("WATCHDOG=1")

    def test_a_watchdog_that_is_meant_for_another_process_is_not_fed(self):
        self.listen_in_folder(WATCHDOG_USEC="100000", WATCHDOG_PID=str(os.getpid()))
        self.call("simulate --samples 1000", env=self.environment)
        heard = self.hear_the_rest()
        self.assertIn("STOPPING=1", heard)
        self.assertNotIn("WATCHDOG=1", heard)

    def test_a_manager_that_is_deaf_or_gone_does_not_hold_up_the_run(self):
        self.listen_in_folder(WATCHDOG_USEC="1000")
        filler = socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM)
        self.addCleanup(filler.close)
        with self.assertRaises(BlockingIOError):
            while True:
                filler.sendto(b"x", socket.MSG_DONTWAIT, self.environment["NOTIFY_SOCKET"])
        self.call("simulate --time 50ms --threads 1", env=self.environment)
        self.manager.close()
        self.call("simulate --time 50ms --threads 1", env=self.environment)

    def test_a_fault_that_cannot_mend_itself_has_status_1_and_shows_its_cause(self):
        self.listen_in_folder()
        self.call("simulate --checkpoint run --samples 100")
        self.assert_fails("simulate --checkpoint run --q 0.4", "--q 0.5", env=self.environment)
        (status,) = self.hear_the_rest()
        self.assertRegex(status, "^STATUS=cannot resume .* --q 0.5")

    def test_a_fault_that_may_mend_itself_has_status_75_for_the_manager_alone(self):
        def limit_files():
            resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))

        self.listen_in_folder()
        self.call("simulate --checkpoint run --samples 100")
        call = "simulate --checkpoint run --samples 200"
        self.call(call, status=1, preexec_fn=limit_files)
        self.call(call, status=75, preexec_fn=limit_files, env=self.environment)
        self.assertIn("cannot save", self.hear_the_rest()[-1])
