"""Runs that are stopped, killed or disturbed while they go."""
import os
import random
import resource
import signal
import subprocess
import time

from saved_runs import SavedRunTest, saved_samples

# These runs are slow, so that the plain run to compare with stays short.
SLOW = "--threads 1 --kernel scalar"
OFTEN = f"{SLOW} --checkpoint-every 10ms"


class Signals(SavedRunTest):
    def test_a_request_to_stop_saves_and_prints_every_sample(self):
        for number in signal.SIGINT, signal.SIGTERM, signal.SIGHUP:
            call = f"simulate --checkpoint run --checkpoint-every 1d --format json {SLOW}"
            process = self.start(
                self.command(call),
                preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_DFL))
            while "stopping at a signal" not in process.stderr.readline():
                self.assertIsNone(process.poll())
            process.send_signal(signal.SIGUSR1)
            self.assertIn("mean", process.stderr.readline())
            process.send_signal(number)
            result, _ = self.outcome(process)
            self.assertEqual(saved_samples(self.file), result["samples"])
        self.assert_uninterrupted(result)

    def test_a_run_killed_at_random_moments_ends_on_the_same_digest(self):
        chance = random.Random(1)
        for kill in range(40):
            before = saved_samples(self.file)
            process = self.start_run(f"--threads {1 + kill % 3} --checkpoint-every 1ms")
            if kill >= 10:  # the first ones fall around the making of the file
                self.wait_for_save()
            time.sleep(chance.uniform(0, 0.006))
            process.kill()
            self.assertEqual(process.wait(), -signal.SIGKILL, process.stderr.read())
            self.assertGreaterEqual(saved_samples(self.file), before)
        total = saved_samples(self.file) + 5000
        self.assert_uninterrupted(self.json(f"simulate --checkpoint run --samples {total}"))
        self.assertEqual(os.listdir(self.folder), ["run"])

    def test_a_live_run_can_be_read_but_not_written_by_another(self):
        process = self.start_run(f"{SLOW} --checkpoint-every 1ms")
        self.wait_for_save()
        for _ in range(5):
            self.assertEqual(self.call("report run").stderr, "")
        result = self.json("report run")
        self.assert_fails("simulate --checkpoint run --samples 10", "another process")
        self.assert_fails("merge run --output run", "another process")
        process.terminate()
        self.assertEqual(self.outcome(process)[1].count("warning"), 0)
        self.assert_uninterrupted(result)

    def test_of_two_runs_that_start_together_one_is_refused(self):
        runs = [self.start_run(OFTEN), self.start_run(OFTEN)]
        self.wait_until(lambda: any(run.poll() is not None for run in runs))
        refused, going = sorted(runs, key=lambda run: run.poll() is None)
        self.assertIn("another process", refused.stderr.read())
        self.wait_for_save()
        going.terminate()
        self.assertEqual(self.outcome(going)[0]["samples"], saved_samples(self.file))

    def test_a_file_that_is_removed_comes_back(self):
        process = self.start_run(OFTEN)
        self.wait_for_save()
        self.file.unlink()
        self.wait_for_save()
        process.terminate()
        result, messages = self.outcome(process)
        self.assertIn("removed", messages)
        self.assertEqual(saved_samples(self.file), result["samples"])

    def test_closed_output_and_error_do_not_lose_the_run(self):
        def close_both():
            os.close(1)
            os.close(2)

        call = "simulate --checkpoint run --samples"
        self.call(f"{call} 5000", status=1, preexec_fn=close_both)
        self.assertEqual(saved_samples(self.file), 5000)
        reading, writing = os.pipe()
        os.close(reading)
        subprocess.run(self.command(f"{call} 9000"), cwd=self.folder, stdout=writing,
                       stderr=writing)
        os.close(writing)
        self.assertEqual(saved_samples(self.file), 9000)
        self.assert_uninterrupted(self.json("report run"))

    def test_writes_that_fail_keep_the_last_checkpoint_and_the_result(self):
        self.call("simulate --checkpoint run --samples 1000")
        process = self.start_run(
            f"{OFTEN} --samples 20000",
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100)))
        result, messages = self.outcome(process, status=1)
        self.assertIn("File too large", messages)
        self.assertIn("only 1000 of its 20,000 samples were saved", messages)
        self.assertEqual(saved_samples(self.file), 1000)
        self.assert_uninterrupted(result)
