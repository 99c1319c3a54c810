"""The special functions against mpmath, at seeded random points. It prints the largest errors.

GILBERT_LIBRARY is the shared library. GILBERT_POINTS multiplies the number of points.
"""
import ctypes
import math
import os
import random
import unittest

import mpmath as mp

from oracles import erfcx, euler_integral, kummer, log_of_gamma, tricomi, zeros_beside

mp.mp.dps = 40
LIBRARY = ctypes.CDLL(os.environ["GILBERT_LIBRARY"])
SCALE = int(os.environ.get("GILBERT_POINTS", 1))
LARGEST = mp.mpf(2) ** 1024
PATIENCE = {"maxprec": 50000, "maxterms": 10**6, "zeroprec": 5000}
RANDOM = random.Random()
uniform = RANDOM.uniform


def log_uniform(low, high):
    return math.exp(uniform(math.log(low), math.log(high)))


def signed(x):
    return RANDOM.choice([-x, x])


def beside_a_pole():
    return -RANDOM.randint(0, 175) + signed(log_uniform(1e-13, 0.5))


class Accuracy(unittest.TestCase):
    def setUp(self):
        RANDOM.seed(self.id().split(".")[-1])


class OneArgument(Accuracy):
    def check(self, name, truth, limit, draws, points=()):
        function = getattr(LIBRARY, "gilbert_" + name)
        function.restype = ctypes.c_double
        worst = 0
        for x in [*points, *(draw() for draw in draws for _ in range(500 * SCALE))]:
            value, expected = function(ctypes.c_double(x)), truth(x)
            if abs(expected) >= LARGEST:
                self.assertEqual(value, float(expected), f"{name}({x!r})")
                continue
            ulps = abs(value - expected) / math.ulp(float(expected))
            self.assertLessEqual(ulps, limit, f"{name}({x!r})")
            worst = max(worst, ulps)
        print(f"{name}: {float(worst):.2f} ulp")

    def test_erf(self):
        self.check("erf", mp.erf, 2, [lambda: uniform(-1.2, 1.2), lambda: uniform(-7, 7),
                                      lambda: signed(log_uniform(1e-323, 1)),
                                      lambda: log_uniform(1e-310, 1e-305)])

    def test_erfc(self):
        self.check("erfc", mp.erfc, 2, [lambda: uniform(-2, 2), lambda: uniform(-7, 28),
                                        lambda: uniform(26, 27.4), lambda: log_uniform(1e-20, 1)],
                   [3.9, 3.99, 8])

    def test_erfcx(self):
        self.check("erfcx", erfcx, 3, [lambda: uniform(-2, 2), lambda: uniform(-27, 30),
                                       lambda: log_uniform(1e-20, 1e10),
                                       lambda: log_uniform(1, 1.7e308)], [30])

    def test_gamma(self):
        self.check("gamma", mp.gamma, 4, [lambda: uniform(-10, 10), lambda: uniform(-185, 172),
                                          lambda: signed(log_uniform(1e-320, 1)), beside_a_pole],
                   [-171.5, -175.5, 6.375, *range(1, 172)])

    def test_lgamma_above_0(self):
        self.check("lgamma", mp.loggamma, 2,
                   [lambda: uniform(0, 20), lambda: log_uniform(1e-320, 1e308),
                    lambda: RANDOM.choice([1, 2]) + signed(log_uniform(1e-15, 0.5))])

    def test_lgamma_below_0(self):
        self.check("lgamma", log_of_gamma, 4,
                   [lambda: uniform(-20, 0), lambda: uniform(-5, -2), beside_a_pole,
                    lambda: -log_uniform(1e-320, 1e9)], [-7.283535870312702e-158])

    def test_lgamma_near_each_negative_zero(self):
        zeros = [(pole, offset) for pole in range(-2, -21, -1) for offset in zeros_beside(pole)]
        nearest = [float(pole + offset) + steps * math.ulp(float(pole + offset))
                   for pole, offset in zeros for steps in range(-8, 9)]
        self.assertIn(-2.4570247382208006, nearest)

        def draw():
            pole, offset = RANDOM.choice(zeros[:29])  # the others round to their poles
            return float(pole + offset * RANDOM.choice(
                [log_uniform(0.4, 2.1), 1 + signed(log_uniform(1e-15, 0.5))]))

        self.check("lgamma", log_of_gamma, 4, [draw] * 3, [x for x in nearest if x != int(x)])


def model_point():
    a = RANDOM.choice([uniform(0, 2), uniform(0, 2), log_uniform(1e-12, 2), 0.5, 1, 1.5, 2])
    return a, RANDOM.choice([0.5, 1.5]), RANDOM.choice(
        [uniform(0, 700), uniform(0, 50), log_uniform(1e-3, 700), log_uniform(1e-30, 1)])


def parameter(size):
    whole = RANDOM.randint(-size, size)
    return RANDOM.choices([uniform(-size, size), whole, whole + signed(log_uniform(1e-14, 0.1))],
                          [6, 3, 1])[0]


def wide_point():
    return parameter(20), parameter(20), RANDOM.choice([uniform(0, 200), log_uniform(1e-3, 200)])


def far_point():
    return parameter(300), parameter(300), log_uniform(1e-12, 1e5)


def large_parameter():
    whole = RANDOM.choice([RANDOM.randint(-999, 999), round(signed(log_uniform(0.3, 999)))])
    return RANDOM.choices([uniform(-1000, 1000), signed(log_uniform(1e-2, 1000)), whole,
                           whole + 0.5, whole + signed(log_uniform(1e-14, 0.1)), signed(1000),
                           signed(log_uniform(1e-323, 1))], [12, 6, 5, 2, 4, 1, 1])[0]


def large_point():
    a, b = large_parameter(), large_parameter()
    if RANDOM.random() < 0.1:  # Kummer's transformation then gives a polynomial, or nearly
        a = max(-1000, min(b + RANDOM.randint(-30, 30), 1000))
    return a, b, RANDOM.choices([uniform(0, 3000), log_uniform(1e-2, 1e4), log_uniform(1e3, 1e6),
                                 log_uniform(1e-323, 1e308)], [6, 8, 4, 1])[0]


def point_with_huge_b(most):
    a = RANDOM.choice([uniform(-3, 3), uniform(-30, 30), large_parameter()])
    b = log_uniform(3e4, most)
    return a, b, b + RANDOM.choice([0, uniform(-6, 6), uniform(-70, 70)]) * math.sqrt(b)


def either_sign(draw):
    def point():
        a, b, x = draw()
        return a, b, signed(x)
    return point


class KummerAccuracy(Accuracy):
    largest_bound = 1e-11

    def relative_error(self, name, *point):
        """Checks the bound. Infinite if the call declines, and None if there is no value."""
        a, b, _ = point
        result = (ctypes.c_double * 2)()
        status = getattr(LIBRARY, "gilbert_kummer_" + name)(*map(ctypes.c_double, point), result)
        value, bound = result
        if name == "m" and b <= 0 and b == int(b) and not (b <= a <= 0 and a == int(a)):
            self.assertNotEqual(status, 0, point)
            return None
        if status != 0 and math.isnan(value):
            return math.inf
        truth = self.truth(name, point, lambda guess: abs(value - guess) <= bound)
        if status != 0:
            self.assertGreaterEqual(abs(truth), LARGEST, point)
            self.assertEqual(value, float(truth), point)
            return None
        self.assertLessEqual(abs(value - truth), bound, point)
        error = float(abs(value - truth) / max(abs(truth), 1e-300))
        self.assertLessEqual(bound, self.largest_bound * abs(value) + 1e-322, point)
        return error

    def truth(self, name, point, agrees):
        function = mp.hyp1f1 if name == "m" else tricomi
        truth = function(*point, **PATIENCE)
        if agrees(truth):
            return truth
        with mp.workdps(400):  # mpmath can end a series whose terms grow again
            return function(*point, **PATIENCE)

    def errors(self, name, draw, count):
        errors = [self.relative_error(name, *draw()) for _ in range(count * SCALE)]
        errors = [error for error in errors if error is not None]
        given = [error for error in errors if error < math.inf]
        print(f"{name}, {self.id().split('.')[-1]}: {len(errors)} points, "
              f"{len(errors) - len(given)} declined, {sum(e > 1e-13 for e in given)} above 1e-13, "
              f"largest error {max(given):.2g}")
        return errors


class Kummer(KummerAccuracy):
    def test_where_the_model_uses_them(self):
        self.assertLess(max(self.errors("m", either_sign(model_point), 500)), 1e-13)
        self.assertLess(max(self.errors("u", model_point, 200)), 1e-13)

    def test_the_wide_box(self):
        for errors in (self.errors("m", either_sign(wide_point), 2000),
                       self.errors("u", wide_point, 500)):
            self.assertLessEqual(sum(error > 1e-13 for error in errors), len(errors) / 1000)

    def test_outside_it_u_is_right_or_declined(self):
        errors = self.errors("u", far_point, 40)
        self.assertLess(errors.count(math.inf), len(errors) / 2)

    def test_arguments_that_other_libraries_have_got_wrong(self):
        for point in [(0.01, 150, -4), (0.5, 1.5, -1000), (-1, -2, 2), (-1, -4, 10), (9, 8.5, -355),
                      (-2, -4, 2.5), (-2, -4, -2.5), (5 / 6, 0.5, -4.9 ** 2), (-1.5, 1.5, -701)]:
            self.assertLess(self.relative_error("m", *point), 1e-13, point)
        for point in [(0.1, 1, 0.01), (11.14756, 0.5, 0.00175097),
                      *((a, 0, 1 / 3) for a in (2, 2.5, 3, 4))]:
            self.assertLess(self.relative_error("u", *point), 1e-13, point)


class LargeParameters(KummerAccuracy):
    """M never declines here, and its bound is true and below 1e-12."""

    largest_bound = 1e-12

    def truth(self, name, point, agrees):
        return kummer(*point, **PATIENCE)

    def check(self, *points):
        for point in points:
            self.assertLess(self.relative_error("m", *point), 1e-12, point)

    def test_the_large_box(self):
        self.assertLess(max(self.errors("m", either_sign(large_point), 150)), 1e-12)

    def test_b_near_a_huge_x(self):
        self.assertLess(max(self.errors("m", lambda: point_with_huge_b(1e7), 25)), 1e-12)

    def test_the_brute_force_agrees_with_mpmath(self):
        for point in [(100, 1.1, -10), (-300.25, -70.5, 250), (1.1, 1000000.5, 1001000.5)]:
            self.assertLess(abs(kummer(*point) / mp.hyp1f1(*point, **PATIENCE) - 1), 1e-24)

    def test_series_that_cancel(self):
        self.check((100, 1.1, -10), (-100, 20.1, 100), (-1000, 1, 1), (-1000, 1, 1400),
                   (1000, -999.3, -2000.1), (-1000, -1000, -280), (1000, 1e-300, -1900),
                   (-500 + 2**-44, 3, 1300), (-200.5, -999.5, -20000), (200, 900, -20000),
                   (21, -1.064442586e-315, -1492.017012674119),
                   (20, -1.954663e-316, 1.677689633e-315), (-1000, 1000, 1954.5463882616068),
                   (1000, -999.5, -1900))

    def test_b_and_x_near_a_million(self):
        self.check(*((a, 1000000.5, x) for a in (1, 1.1, -1.5, -40.5, -40)
                     for x in (800000.5, 990000, 1000000.5, 1001000.5)))


class EnormousB(KummerAccuracy):
    """No series reaches this far. The truth is Euler's integral, and a recurrence below a = 4."""

    largest_bound = 1e-12

    def truth(self, name, point, agrees):
        with mp.workdps(40 + int(math.log10(point[1]))):
            a, b, x = map(mp.mpf, point)
            steps = max(0, int(mp.ceil(4 - a)))
            here, above = (euler_integral(a + steps + i, b, x) for i in (0, 1))
            for k in range(steps, 0, -1):
                here, above = ((a + k) * above - (2 * (a + k) - b + x) * here) / (b - a - k), here
            return here

    def test_the_cost_and_the_error_do_not_grow_with_b(self):
        for point in [(0.3, 1e12, 1e12 + 3e6), (-7.5, 1e12, 1e12 + 2e6), (12, 1e20, 1e20 - 5e10),
                      (2.5, 1e9, -1e9), (-0.5, 1e60, 1e60)]:
            self.assertLess(self.relative_error("m", *point), 1e-12, point)


if __name__ == "__main__":
    unittest.main()
