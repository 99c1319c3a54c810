"""Simulations have the program's bits, share its checkpoints, and lose nothing to Ctrl-C."""
import errno
import math
import signal
import subprocess
import sys
import threading

import gilbert
from harness import ProgramTest


def pair(estimate):
    """As JSON has it."""
    return {"value": estimate.value, "error": finite_or_none(estimate.error)}


def finite_or_none(number):
    return number if math.isfinite(number) else None


class Simulations(ProgramTest):
    def digest(self, flags):
        return self.json(f"simulate {flags}")["digest"]

    def test_every_estimate_is_the_programs(self):
        for arguments in ({}, {"model": "half", "q": 0.3, "intensity": 4, "ray": "vertical"},
                          {"model": "isotropic", "seed": 2**64 - 1}):
            with self.subTest(arguments):
                flags = " ".join(f"--{name} {value}" for name, value in arguments.items())
                result = self.json(f"simulate --samples 2e4 {flags} --terms 6 --at 0.5,2")
                run = gilbert.simulate(2e4, **arguments)
                self.assertEqual((run.samples, run.digest, pair(run.mean)),
                                 (20000, result["digest"], result["mean"]))
                self.assertEqual(pair(run.observed_mean), result["mean_observed"])
                self.assertEqual(run.moment(2).value, result["moments"][2])
                self.assertEqual(run.table(6).value.tolist(), result["h"][:6])
                self.assertEqual(run.table(6, observed=True).value.tolist(),
                                 result["h_observed"][:6])
                for ours, key in ((run.pdf, "pdf"), (run.cdf, "cdf"), (run.sf, "survival")):
                    value, error = ours([0.5, 2])
                    self.assertEqual(value.tolist(), result[key])
                    self.assertEqual([*map(finite_or_none, error)], result[key + "_error"])

    def test_a_lines_quantile_is_the_programs(self):
        run = gilbert.simulate(2e4, model="half")
        run.save(self.folder / "run")
        result = self.json("distribution --run run --of line --quantiles 0.5")
        self.assertEqual(tuple(run.ppf(0.5, of="line")),
                         (result["quantiles"][0], result["quantiles_error"][0]))

    def test_threads_kernels_and_further_runs_change_nothing(self):
        digest = self.digest("--samples 30000")
        self.assertEqual(gilbert.simulate(30000, threads=3, kernel="scalar").digest, digest)
        self.assertEqual(gilbert.Simulation(threads=1).run(777).run(30000).digest, digest)

    def test_other_python_threads_may_read_a_run(self):
        run = gilbert.Simulation().run(100)
        runner = threading.Thread(target=run.run, args=(300000,))
        runner.start()
        while runner.is_alive():
            self.assertLess(run.sf([1, 2]).value[1], 1)
        self.assertEqual(run.digest, self.digest("--samples 3e5"))

    def test_a_target_error_stops_where_the_program_does(self):
        self.assertEqual(gilbert.simulate(target_error=0.01, model="half").digest,
                         self.digest("--target-error 0.01 --model half"))

    def test_a_time_limit_counts_from_each_call(self):
        run = gilbert.simulate(time=0.1)
        steps = []
        run.run(time=0.3, progress=steps.append)
        self.assertGreater(len(steps), 1)
        self.assertEqual([step.fraction == 1 for step in steps],
                         [False] * (len(steps) - 1) + [True])

    def test_the_program_and_python_carry_on_each_others_checkpoints(self):
        self.call("simulate --samples 5000 --q 0.4 --checkpoint run")
        run = gilbert.Simulation(q=0.4, checkpoint=self.folder / "run")
        self.assertEqual(run.samples, 5000)
        run.run(9000)
        self.assertEqual(self.json("report run")["digest"], self.digest("--samples 9000 --q 0.4"))

    def test_shards_add_up_to_the_whole(self):
        paths = [self.folder / f"shard{i}" for i in (1, 2, 3)]
        for i, path in enumerate(paths, 1):
            gilbert.simulate(50000, shard=(i, 3), checkpoint=path)
        self.assertEqual(gilbert.load(*paths).digest, self.digest("--samples 50000"))

    def test_a_merged_checkpoint_of_many_seeds_resumes(self):
        paths = [self.folder / f"seed{seed}" for seed in range(1, 8)]
        for seed, path in enumerate(paths, 1):
            gilbert.simulate(100, seed=seed).save(path)
        gilbert.load(*paths).save(self.folder / "all")
        self.assertEqual(gilbert.simulate(1000, checkpoint=self.folder / "all").samples, 1000)

    def test_no_file_is_lost_to_a_wrong_path(self):
        gilbert.simulate(100, checkpoint=self.folder / "run")
        (self.folder / "notes").write_text("mine")
        before = {path: path.read_bytes() for path in self.folder.iterdir()}
        for status, call in {
            "OTHER_RUN": lambda: gilbert.simulate(200, q=0.1, checkpoint=self.folder / "run"),
            "WOULD_LOSE_SAMPLES": lambda: gilbert.simulate(50).save(self.folder / "run"),
            "NOT_A_CHECKPOINT": lambda: gilbert.simulate(50, checkpoint=self.folder / "notes"),
            "SHARED_SAMPLES": lambda: gilbert.load(self.folder / "run", self.folder / "run"),
            "IO": lambda: gilbert.load(self.folder / "missing"),
        }.items():
            with self.subTest(status), self.assertRaises(gilbert.Error) as caught:
                call()
            self.assertEqual(caught.exception.status.name, status)
            self.assertIn(str(self.folder), str(caught.exception))
        self.assertEqual(caught.exception.errno, errno.ENOENT)
        self.assertEqual({path: path.read_bytes() for path in self.folder.iterdir()}, before)

    def test_ctrl_c_saves_and_keeps_the_samples(self):
        code = """if True:
            import gilbert, signal
            signal.signal(signal.SIGINT, signal.default_int_handler)
            try:
                gilbert.simulate(checkpoint="run", progress=lambda step: print(flush=True))
            except KeyboardInterrupt as stop:
                print(stop.simulation.digest)
                raise"""
        with subprocess.Popen([sys.executable, "-c", code], cwd=self.folder, text=True,
                              stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as child:
            child.stdout.readline()
            child.send_signal(signal.SIGINT)
            digest = child.communicate(timeout=60)[0].strip()
        self.assertEqual(child.returncode, -signal.SIGINT)
        saved = self.json("report run")
        self.assertEqual(saved["digest"], digest)
        self.assertEqual(self.digest(f"--samples {saved['samples']}"), digest)

    def test_a_live_run_saves_by_time_and_can_be_read(self):
        def look(step):
            seen.add(gilbert.load(self.folder / "run").samples)

        seen = set()
        gilbert.simulate(time=0.5, checkpoint=self.folder / "run", checkpoint_every=0.01,
                         progress=look)
        self.assertGreater(len(seen), 1)

    def test_censoring_is_a_warning(self):
        with self.assertWarnsRegex(RuntimeWarning, "cut short"):
            self.assertGreater(gilbert.simulate(10000, model="half", max_seeds=4).censored, 0)

    def test_numbers_that_c_would_wrap_are_refused(self):
        for arguments in ({"samples": -1}, {"samples": 0}, {"samples": 1.5}, {"samples": 2**64},
                          {"seed": -1}, {"seed": 2**64}, {"threads": 0}, {"threads": 2**32 + 1},
                          {"time": 0}, {"time": math.nan}, {"target_error": -1}, {"q": 1},
                          {"shard": (3, 2)}, {"kernel": "gpu"}, {"samples": math.inf}):
            with self.subTest(arguments), self.assertRaises(ValueError):
                gilbert.simulate(**{"samples": 10, **arguments})
