"""Several threads, and the signals that reach a run while they work."""
import signal
import subprocess

from harness import ProgramTest, strict_json


class ThreadsTest(ProgramTest):
    def start(self, call, **options):
        """Returns once the run has announced itself, and so is watching for signals."""
        process = subprocess.Popen(self.command(call), stdout=subprocess.PIPE,
                                   stderr=subprocess.PIPE, text=True, **options)
        self.addCleanup(process.communicate)
        self.addCleanup(process.kill)
        self.assertIn("stopping at", process.stderr.readline())
        return process

    def test_the_result_does_not_depend_on_the_threads(self):
        for call in ["simulate --samples 30001", "simulate --q 0.8 --target-error 0.03"]:
            results = {self.text(f"{call} --threads {threads}") for threads in (1, 2, 5)}
            self.assertEqual(len(results), 1, results)

    def test_a_signal_gives_a_result_that_its_sample_count_reproduces(self):
        for number in signal.SIGINT, signal.SIGTERM:
            process = self.start("simulate --time 1h --threads 3 --format json")
            process.send_signal(number)
            process.send_signal(number)  # as timeout(1) does
            output, messages = process.communicate(timeout=60)
            self.assertEqual(process.returncode, 0, messages)
            self.assertIn("interrupted", messages)
            result = strict_json(output)
            self.assertTrue(result["interrupted"])
            again = self.json(f"simulate --samples {result['samples']}")
            self.assertEqual(again["digest"], result["digest"])
            self.assertFalse(again["interrupted"])

    def test_under_nohup_a_run_outlives_a_hangup_and_still_gives_news(self):
        process = self.start("simulate --time 1h --threads 2",
                             preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_IGN))
        process.send_signal(signal.SIGHUP)
        for _ in range(2):
            process.send_signal(signal.SIGUSR1)
            self.assertRegex(process.stderr.readline(), r"0% after .* samples/s, .* left")
