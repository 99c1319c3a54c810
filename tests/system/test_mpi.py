"""gilbert-mpi under a real mpirun, on this machine alone."""
import contextlib
import os
import pathlib
import shlex
import signal
import subprocess
import time

from flipping import SEED, flip
from harness import strict_json
from saved_runs import SavedRunTest, saved_samples

PROGRAM = os.environ["GILBERT_MPI_PROGRAM"]
# Open MPI reads these, and other implementations ignore them.
SETTINGS = {
    "OMPI_ALLOW_RUN_AS_ROOT": "1",
    "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
    "OMPI_MCA_rmaps_base_oversubscribe": "1",
    "OMPI_MCA_hwloc_base_binding_policy": "none",
    "OMPI_MCA_pml": "ob1",
    "OMPI_MCA_btl": "self,vader",
    "OMPI_MCA_oob_tcp_if_include": "lo",
    "OMPI_MCA_plm": "isolated",
    "OMPI_MCA_mpi_yield_when_idle": "1",
    "OMPI_MCA_odls_base_sigkill_timeout": "0",
    "ASAN_OPTIONS": "detect_leaks=0",  # Open MPI leaks
}


class Mpi(SavedRunTest):
    def launch(self, ranks, flags, wrapper=(), **settings):
        command = [os.environ["GILBERT_MPIEXEC"], "-n", str(ranks), *wrapper, PROGRAM,
                   *shlex.split(flags), "--format", "json"]
        return self.start(command, env={**os.environ, **SETTINGS, **settings},
                          stdin=subprocess.DEVNULL)

    def end(self, process):
        with process:
            process.terminate()  # so that mpirun takes its ranks with it

    def ranks_of(self, launcher):
        ranks = []
        for path in pathlib.Path("/proc").glob("[0-9]*/stat"):
            with contextlib.suppress(OSError):  # the process has ended
                if path.read_text().rpartition(")")[2].split()[1] == str(launcher.pid):
                    ranks.append(int(path.parent.name))
        return sorted(ranks)

    def test_a_run_passes_between_any_numbers_of_ranks_and_the_plain_program(self):
        run = "--q 0.6 --shard 2/3"
        first, _ = self.outcome(self.launch(3, f"simulate {run} --checkpoint run --samples 50000"))
        self.assertEqual(first["ranks"], 3)
        self.assertEqual(first["digest"], self.digest(f"simulate {run} --samples 50000"))
        self.call(f"simulate {run} --checkpoint run --samples 70001")
        last, _ = self.outcome(self.launch(2, f"{run} --checkpoint run --samples 2e5 --threads 2"))
        self.assertEqual(last["digest"], self.digest(f"simulate {run} --samples 2e5"))

    def test_a_signal_to_any_rank_stops_and_saves_the_run(self):
        launcher = self.launch(2, "--checkpoint run --checkpoint-every 5ms")
        self.wait_for_save()
        os.kill(self.ranks_of(launcher)[-1], signal.SIGTERM)
        result, _ = self.outcome(launcher)
        self.assertEqual(saved_samples(self.file), result["samples"])
        self.assert_uninterrupted(result)

    def test_a_wrong_call_is_refused_once_and_ends_every_rank(self):
        launcher = self.launch(2, "--q 2")
        output, messages = launcher.communicate(timeout=60)
        self.assertEqual((launcher.returncode, output, messages.count("--q '2'")), (2, "", 1))

    def test_every_model_gives_the_result_of_one_process(self):
        for ranks, model in (1, "full"), (4, "full"), (2, "half"), (3, "isotropic"):
            run = f"--model {model} --samples 100003 --max-seeds 40 --order 3"
            shared, _ = self.outcome(self.launch(ranks, run))
            alone = self.json(f"simulate {run}")
            for key in "digest", "mean", "moments":
                self.assertEqual(shared[key], alone[key], (ranks, model, key))

    def test_threads_beyond_a_ranks_binding_are_pointed_out(self):
        one_core = ["taskset", "-c", str(min(os.sched_getaffinity(0)))]
        _, messages = self.outcome(self.launch(2, "--samples 1000 --threads 3 --quiet", one_core))
        self.assertIn("--threads 3 oversubscribes 2 of 2 ranks: rank 0 is bound to 1 core",
                      messages)
        _, messages = self.outcome(self.launch(2, "--samples 1000 --quiet", one_core))
        self.assertEqual(messages, "")

    def test_terminating_mpirun_on_a_slow_disk_keeps_the_result_and_the_last_save(self):
        shim = self.folder / "slow_sync.so"
        subprocess.run([os.environ.get("CC", "cc"), "-shared", "-fPIC", "-o", shim,
                        pathlib.Path(__file__).with_name("slow_sync.c")], check=True)
        self.call("simulate --checkpoint run --samples 1000")
        slow = ["env", f"LD_PRELOAD={shim}", "SYNC_MILLISECONDS=700"]
        # The signal comes before the first save, and then among saves that follow without a break.
        for interval in "1h", "1ms":
            before = saved_samples(self.file)
            launcher = self.launch(2, f"--checkpoint run --checkpoint-every {interval}", slow,
                                   OMPI_MCA_odls_base_sigkill_timeout="1")  # the default
            while "stopping at" not in launcher.stderr.readline():
                self.assertIsNone(launcher.poll())
            time.sleep(0.3)
            launcher.terminate()
            result = strict_json(launcher.communicate(timeout=60)[0])
            self.assertTrue(result["interrupted"])
            self.assertGreater(result["samples"], before)
            self.assertEqual(saved_samples(self.file), result["samples"])

    def test_a_flipped_bit_in_any_rank_is_noticed_and_leaves_no_trace(self):
        launcher = self.launch(2, f"--seed {SEED} --checkpoint run --checkpoint-every 5ms --quiet")
        self.wait_for_save()
        for rank, remedy in zip(self.ranks_of(launcher), ["the last save", "rank 1"]):
            flip(rank, "seed")
            self.assertRegex(launcher.stderr.readline(), f"corrupted.*{remedy}|{remedy}.*corrupted")
            self.wait_for_save()
        os.kill(rank, signal.SIGTERM)
        self.assert_uninterrupted(self.outcome(launcher)[0], f"--seed {SEED}")
