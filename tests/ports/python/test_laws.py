"""The laws, the table and the special functions have the program's bits, on arrays."""
import math
import pickle
import signal
import time

import numpy as np

import gilbert
from gilbert import special
from harness import ProgramTest

LAWS = [{"model": "half"}, {"model": "half", "q": 0.3, "intensity": 2, "ray": "vertical"},
        {"model": "full", "method": "open", "q": 0.7}, {"model": "half", "of": "line"},
        {"model": "isotropic", "method": "mean-field"}]


def flags(arguments):
    return " ".join(f"--{name} {value}" for name, value in arguments.items())


class Laws(ProgramTest):
    def test_points_and_quantiles_are_the_programs(self):
        for arguments in LAWS:
            with self.subTest(arguments):
                law = gilbert.Law(**arguments)
                points = self.json(f"distribution {flags(arguments)} --at 0:25:0.25")
                for ours, key in ((law.pdf, "pdf"), (law.cdf, "cdf"), (law.sf, "survival")):
                    self.assertEqual(ours(points["length"]).tolist(), points[key])
                levels = self.json(f"distribution {flags(arguments)} --quantiles 0,0.1,0.5,0.999")
                self.assertEqual(law.ppf([0, 0.1, 0.5, 0.999]).tolist(), levels["quantiles"])
                self.assertEqual(law.median(), levels["quantiles"][2])

    def test_moments_and_tables_are_the_programs(self):
        for arguments in LAWS[:3]:
            with self.subTest(arguments):
                law = gilbert.Law(**arguments)
                for order in (1, 2, 6):
                    result = self.json(f"moments {flags(arguments)} --order {order}")
                    self.assertEqual(law.moment(order), result["moments"][order])
                self.assertEqual([law.mean(), law.var(), law.tail_rate()],
                                 [result[key] for key in ("mean", "variance", "tail_rate")])
                shares = {key: value for key, value in arguments.items() if key != "intensity"}
                self.assertEqual(gilbert.table(50, **shares).tolist(),
                                 self.json(f"table {flags(shares)} --terms 50")["h"])

    def test_the_ends_follow_scipy_and_shapes_are_kept(self):
        law = gilbert.Law()
        x = [[-math.inf, -1], [math.inf, math.nan]]
        np.testing.assert_array_equal(law.pdf(x), [[0, 0], [0, math.nan]])
        np.testing.assert_array_equal(law.cdf(x), [[0, 0], [1, math.nan]])
        np.testing.assert_array_equal(law.sf(x), [[1, 1], [0, math.nan]])
        np.testing.assert_array_equal(law.ppf([0, 1, math.nan]), [0, math.inf, math.nan])
        self.assertIs(type(law.cdf(1)), float)
        self.assertEqual(law.cdf([]).shape, (0,))

    def test_a_law_survives_pickling(self):
        law = gilbert.Law("FULL", "Open", q=0.2, of="line")
        self.assertEqual(pickle.loads(pickle.dumps(law)).sf(3), law.sf(3))

    def test_a_status_becomes_an_exception_with_the_librarys_message(self):
        for status, call in {
            gilbert.Status.BAD_Q: lambda: gilbert.Law(q=2),
            gilbert.Status.ENDLESS_RAY: lambda: gilbert.Law(q=1),
            gilbert.Status.NO_EXACT_FORM: lambda: gilbert.Law("full"),
            gilbert.Status.DOMAIN: lambda: gilbert.Law().ppf([0.5, 1.5]),
            gilbert.Status.TOO_LARGE: lambda: gilbert.Law().moment(2**32 - 1),
            gilbert.Status.OVERFLOW: lambda: gilbert.Law().moment(1000),
            gilbert.Status.POLE: lambda: special.hyp1f1(1, [1, -2], 3),
        }.items():
            with self.subTest(status), self.assertRaises(gilbert.Error) as caught:
                call()
            self.assertEqual(caught.exception.status, status)
            self.assertTrue(str(caught.exception).endswith(status.message))
        self.assertIn("kummer_m(1.0, -2.0, 3.0): the function has a pole", str(caught.exception))
        self.assertEqual(pickle.loads(pickle.dumps(caught.exception)).status, status)

    def test_what_the_library_cannot_be_told_is_refused(self):
        for call in (lambda: gilbert.Law("quarter"), lambda: gilbert.Law().moment(1.5),
                     lambda: gilbert.Law().moment(-1), lambda: gilbert.Law(of="line").moment(2),
                     lambda: gilbert.table(2**32 + 5), lambda: gilbert.table(model="full")):
            self.assertRaises(ValueError, call)
        self.assertRaises(TypeError, special.erf, np.array([1j]))


class Special(ProgramTest):
    def test_values_and_bounds_are_the_programs(self):
        for name in ("erf", "erfc", "erfcx", "gamma", "lgamma"):
            self.assertEqual(getattr(special, name)([0.3, -2.457]).tolist(),
                             [self.json(f"special {name} {x}")["value"] for x in (0.3, -2.457)])
        for name, estimate in (("hyp1f1", special.kummer_m_estimate),
                               ("hyperu", special.kummer_u_estimate)):
            result = self.json(f"special {name} -100 20.1 10")
            self.assertEqual(tuple(estimate(-100, 20.1, 10)), (result["value"], result["error"]))
            self.assertEqual(getattr(special, name)(-100, 20.1, 10), result["value"])

    def test_arrays_broadcast_whatever_their_type_and_strides(self):
        a, x = np.arange(1, 4, dtype=np.int16)[:, None], np.linspace(0, 9, 40, dtype=">f4")[::-2]
        expected = [[special.kummer_m(int(i), 0.5, float(j)) for j in x] for i in a[:, 0]]
        self.assertEqual(special.kummer_m(a, 0.5, x).tolist(), expected)
        grid = np.arange(6.0).reshape(2, 3)
        np.testing.assert_array_equal(special.erf(grid.T), special.erf(grid).T)
        np.testing.assert_array_equal(special.erf(np.ma.array([0, 1], mask=[0, 1])), [0, math.nan])

    def test_without_strictness_a_failure_is_an_infinity_or_nan(self):
        np.testing.assert_array_equal(special.kummer_m(1, 2, [0, 800, math.nan], strict=False),
                                      [1, math.inf, math.nan])

    def test_ctrl_c_stops_a_call_of_an_hour(self):
        self.addCleanup(signal.signal, signal.SIGALRM,
                        signal.signal(signal.SIGALRM, signal.default_int_handler))
        x = np.full(2_000_000, 1000.1)
        signal.setitimer(signal.ITIMER_REAL, 0.2)
        self.assertRaises(KeyboardInterrupt, special.kummer_m, -999.3, 1.7, x)
        time.sleep(0.5)
        before = time.process_time()
        time.sleep(0.2)
        self.assertLess(time.process_time() - before, 0.02)  # nothing runs on
