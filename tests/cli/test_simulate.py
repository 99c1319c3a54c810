"""The simulate verb. Seeds are fixed, and each test of 4 errors has a false-alarm rate of 6e-5."""
import fcntl
import math
import os
import pty
import re
import shlex
import struct
import termios
from xml.etree import ElementTree

from harness import ProgramTest


class ResultTest(ProgramTest):
    def assert_agrees(self, estimate, truth):
        self.assertLess(abs(estimate["value"] - truth), 4 * estimate["error"], estimate)

    def test_the_default_model_agrees_with_the_paper(self):
        result = self.json("simulate --samples 1e5")
        self.assertEqual([result[key] for key in ("model", "q", "seed", "samples", "overflowed")],
                         ["full", 0.5, 1, 100000, 0])
        self.assert_agrees(result["mean"], 1.467535)
        self.assertLess(result["mean"]["error"], 0.00015)
        self.assertRegex(result["digest"], "^[0-9a-f]{16}$")

        self.assertEqual(result["h"][:2], [1, 0.75])
        self.assertEqual(result["h_error"][:4], [0, 0, 0, 0])
        for key in "h", "h_error", "h_observed", "h_observed_error":
            self.assertEqual(len(result[key]), result["largest_seeds"] + 1)
        for n, exact in enumerate([3 / 4, 7 / 12, 7 / 15], 1):
            self.assertNotEqual(result["h_observed"][n], exact)
            self.assert_agrees({"value": result["h_observed"][n],
                                "error": result["h_observed_error"][n]}, exact)
        self.assert_close(result["mean_seeds"], sum(result["h_observed"]), 1e-12)

    def test_without_parallel_seeds_the_length_is_rayleigh(self):
        result = self.json("simulate --q 0 --samples 1e5 --order 4 --at 1.5")
        for k in range(1, 5):
            self.assert_agrees({"value": result["moments"][k], "error": result["moments_error"][k]},
                               math.gamma(1 + k / 2))
        survival = math.exp(-1.5**2)
        for key, truth in ("survival", survival), ("cdf", 1 - survival), ("pdf", 3 * survival):
            self.assert_agrees({"value": result[key][0], "error": result[key + "_error"][0]}, truth)

    def test_model_flags_scale_and_mirror_the_same_samples(self):
        plain = self.json("simulate --q 1/4 --samples 5000")
        other = self.json("simulate --q 3/4 --ray vertical --intensity 4 --samples 5000")
        self.assert_close(other["mean"]["value"], plain["mean"]["value"] / 2, 1e-14)

    def test_the_seed_changes_the_tally_and_the_kernel_does_not(self):
        usual, scalar, reseeded = (self.json(f"simulate --samples 5000 {flags}")
                                   for flags in ("", "--kernel scalar", "--seed 2"))
        self.assertEqual(scalar["kernel"], "scalar")
        self.assertEqual(usual["digest"], scalar["digest"])
        self.assertNotEqual(usual["digest"], reseeded["digest"])

    def test_the_three_formats_hold_the_same_numbers(self):
        call = "simulate --samples 12345 --order 3"
        result, (row,), text = self.json(call), self.csv(call), self.text(call)
        self.assertEqual(float(row["mean"]), result["mean"]["value"])
        self.assertEqual(float(row["moment_3_error"]), result["moments_error"][3])
        self.assertIn(f"{result['mean']['value']:.5f}({1e5 * result['mean']['error']:.0f})", text)
        self.assertIn("12,345", text)
        self.assertRegex(text, r"\n  2  0\.5\d+\(\d\d\) +0\.583333333333 ")
        rows = self.csv(call + " --terms 9")
        self.assertEqual([float(row["h"]) for row in rows], result["h"][:9])

    def test_a_timed_run_prints_the_call_that_repeats_it(self):
        timed = self.json("simulate --time 50ms --q 1/3 --ray vertical --seed 9 --max-seeds 50")
        self.assertGreaterEqual(timed["seconds"], 0.05)
        again = self.json(shlex.split(timed["repeat"])[1:])
        self.assertEqual((again["digest"], again["mean"]), (timed["digest"], timed["mean"]))

    def test_a_run_stops_at_the_first_limit_that_it_reaches(self):
        error = self.json("simulate --target-error 0.0002 --samples 1e9")["mean"]["error"]
        self.assertTrue(0.00019 < error <= 0.0002, error)
        self.assertEqual(self.json("simulate --target-error 1e-9 --samples 99")["samples"], 99)

    def test_censored_samples_are_counted_and_their_effect_is_bounded(self):
        whole = self.json("simulate --model half --samples 20000")
        call = "simulate --model half --samples 20000 --max-seeds 12"
        cut = self.json(call)
        self.assertEqual(cut["samples"], 20000)
        self.assertEqual(cut["overflowed"], round(20000 * cut["h_observed"][12]))
        error = math.hypot(cut["h_observed_error"][12], whole["h_observed_error"][12])
        self.assertLess(abs(cut["h_observed"][12] - whole["h_observed"][12]), 4 * error)
        loss = whole["mean"]["value"] - cut["mean"]["value"]
        self.assertTrue(cut["mean_shortfall"] / 4 < loss < cut["mean_shortfall"], loss)
        done = self.call(call + " --quiet")
        self.assertIn("--max-seeds 12", done.stderr)
        self.assertIn("too low", done.stdout)

    def test_the_plot_has_axes_a_legend_and_a_band(self):
        self.call("simulate --samples 1000 --plot density.svg")
        svg = ElementTree.parse(self.folder / "density.svg").getroot()
        words = " ".join(svg.itertext())
        for phrase in "q = 0.5", "ray length", "density", "1000 samples", "2 standard errors":
            self.assertIn(phrase, words)
        bands = [path.get("d") for path in svg.findall("{*}path[@opacity]")]
        self.assertGreater(max(band.count("L") for band in bands), 200)


class MemoryTest(ProgramTest):
    def test_memory_is_printed_and_does_not_grow_with_the_samples(self):
        self.assertRegex(self.call("simulate --samples 1").stderr, r"[\d.]+ KiB of memory")
        sizes = {self.json(f"simulate --threads 1 {goal}")["memory_bytes"]
                 for goal in ("--samples 1", "--samples 1e10 --time 1ms")}
        self.assertEqual(len(sizes), 1)
        self.assertLessEqual(sizes.pop(), 256 * 1024)

    def test_a_refusal_names_the_exact_memory_needed_and_the_most_seeds_that_fit(self):
        call = "simulate --q 0.9 --samples 1 --threads 2"
        message = self.call(f"{call} --memory 64K", status=2).stderr
        self.assertIn("--q 0.9", message)
        needed = int(re.search(r"\((\d+) bytes\)", message)[1])
        seeds = int(re.search(r"--max-seeds (\d+)", message)[1])
        self.call(f"{call} --memory {needed}")
        self.call(f"{call} --memory {needed - 1}", status=2)
        self.call(f"{call} --memory 64K --max-seeds {seeds}")
        self.call(f"{call} --memory 64K --max-seeds {seeds + 1}", status=2)

    def test_without_a_thread_count_fewer_threads_are_tried_first(self):
        needed = self.json("simulate --samples 1 --threads 1")["memory_bytes"]
        self.assertEqual(self.json(f"simulate --samples 1 --memory {needed}")["threads"], 1)


class BadInputTest(ProgramTest):
    def test_the_message_names_the_value_and_what_is_allowed(self):
        for flags, *phrases in [
            ("--q 1.5", "'1.5'", "from 0 to 1"),
            ("--q nan", "'nan'", "from 0 to 1"),
            ("--q 1", "--q 1", "never stops", "below 1"),
            ("--q 0 --ray vertical", "--q 0", "above 0"),
            ("--q 0.99999", "--q 0.99999", "--max-seeds"),
            ("--q 0.99 --memory 1M", "--q 0.99", "1 MiB"),
            ("--memory 10", "no --max-seeds is small enough"),
            ("--intensity 0", "'0'", "1e-100"),
            ("--samples -5", "'-5'", "from 1 to 1e18"),
            ("--samples 0", "'0'", "from 1 to 1e18"),
            ("--samples 1e30", "'1e30'", "from 1 to 1e18"),
            ("--time 0", "'0'", "above 0"),
            ("--target-error -1", "'-1'", "above 0"),
            ("--threads 0", "'0'", "from 1 to 1024"),
            ("--max-seeds 3", "'3'", "from 4 to"),
            ("--kernel sse", "'sse'", "scalar"),
            ("--shard 0/2", "'0/2'", "1 <= I <= N"),
            ("--shard 3/2", "'3/2'"),
            ("--shard 2", "'2'"),
            ("--order 33", "'33'", "to 32"),
            ("--at -1", "'-1'", "from 0"),
            ("--at 1 --terms 2 --format csv", "one table"),
            ("--sample 5", "'--sample'", "--samples?"),
        ]:
            with self.subTest(flags):
                self.assert_refused("simulate " + flags, *phrases)

    def test_a_kernel_of_another_processor_is_refused(self):
        usual = self.json("simulate --samples 1")["kernel"]
        foreign = "avx2" if usual == "neon" else "neon"
        self.assert_refused(f"simulate --kernel {foreign}", "cannot run it", usual)

    def test_a_plot_that_cannot_be_written_fails_before_the_run(self):
        self.assert_fails("simulate --time 1h --plot missing/a.svg", "missing/a.svg")


class ProgressTest(ProgramTest):
    def on_terminal(self, call, columns):
        reader, terminal = pty.openpty()
        self.addCleanup(os.close, reader)
        self.addCleanup(os.close, terminal)
        fcntl.ioctl(terminal, termios.TIOCSWINSZ, struct.pack("4H", 24, columns, 0, 0))
        self.call(call, stderr=terminal, env={**os.environ, "TERM": "xterm"})
        shown = b""
        while b"done in" not in shown:
            shown += os.read(reader, 4096)
        return re.findall(r"\r([^\r\n]*)\x1b\[K", shown.decode())

    def test_a_terminal_gets_a_bar_that_fits_and_is_erased(self):
        wide = self.on_terminal("simulate --time 0.6s --threads 1", 100)
        self.assertRegex(wide[0], r"\[#+\.*\] \d+%  mean 1\.\d+\(\d+\)  .* samples/s  1 s left")
        self.assertEqual(wide[-1], "")
        narrow = self.on_terminal("simulate --time 0.6s --threads 1", 30)
        self.assertEqual(max(map(len, narrow)), 29)

    def test_with_no_goal_a_run_takes_three_seconds_and_logs_plain_lines(self):
        lines = self.call("simulate --threads 1").stderr.split("\n")
        self.assertEqual(len(lines), 4, lines)
        self.assertIn("stopping at 3 s", lines[0])
        self.assertRegex(lines[1], r"^gilbert simulate: \d+% after 2[ -~]* mean 1\.4[ -~]* left$")

    def test_quiet_says_nothing(self):
        self.assertEqual(self.call("simulate --samples 10 --quiet").stderr, "")
