"""The special functions against mpmath, at seeded random points. It prints the largest errors.

GILBERT_LIBRARY is the shared library. GILBERT_POINTS multiplies the number of points.
"""
import ctypes
import math
import os
import random
import unittest

import mpmath as mp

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


def erfcx(x):
    return mp.erfc(x) * mp.exp(mp.mpf(x) ** 2) if x < 1e8 else (1 - 0.5 / mp.mpf(x) ** 2) / (
        x * mp.sqrt(mp.pi))


def tricomi(a, b, x, **options):
    if a <= 0 and a == int(a) and b > 0:  # mpmath takes a polynomial of huge terms for 0
        return (-1) ** int(a) * mp.rf(b, -a) * mp.hyp1f1(a, b, x, **options)
    return mp.hyperu(a, b, x, **options)


def beside_a_pole():
    return -RANDOM.randint(0, 175) + signed(log_uniform(1e-13, 0.5))


class Accuracy(unittest.TestCase):
    def setUp(self):
        RANDOM.seed(self.id().split(".")[-1])


class OneArgument(Accuracy):
    def check(self, name, truth, limit, draws, points=(), least=lambda x: 0):
        function = getattr(LIBRARY, "gilbert_" + name)
        function.restype = ctypes.c_double
        worst = 0
        for x in [*points, *(draw() for draw in draws for _ in range(500 * SCALE))]:
            value, expected = function(ctypes.c_double(x)), truth(x)
            if abs(expected) >= LARGEST:
                self.assertEqual(value, float(expected), f"{name}({x!r})")
                continue
            ulps = abs(value - expected) / math.ulp(max(abs(float(expected)), least(x)))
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

    def test_lgamma(self):
        self.check("lgamma", lambda x: mp.loggamma(x).real, 2,
                   [lambda: uniform(-20, 20), lambda: log_uniform(1e-320, 1e308), beside_a_pole,
                    lambda: RANDOM.choice([1, 2]) + signed(log_uniform(1e-15, 0.5)),
                    lambda: -log_uniform(1e-320, 1e9)],
                   [-7.283535870312702e-158, -2.4570247382208006], lambda x: float(x < 0))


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


def either_sign(draw):
    def point():
        a, b, x = draw()
        return a, b, signed(x)
    return point


class Kummer(Accuracy):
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
        function = mp.hyp1f1 if name == "m" else tricomi
        truth = function(*point, **PATIENCE)
        if not abs(value - truth) <= bound:  # mpmath can end a series whose terms grow again
            with mp.workdps(400):
                truth = function(*point, **PATIENCE)
        if status != 0:
            self.assertGreaterEqual(abs(truth), LARGEST, point)
            self.assertEqual(value, float(truth), point)
            return None
        self.assertLessEqual(abs(value - truth), bound, point)
        error = float(abs(value - truth) / max(abs(truth), 1e-300))
        self.assertLess(error, 1e-11, point)
        return error

    def errors(self, name, draw, count):
        errors = [self.relative_error(name, *draw()) for _ in range(count * SCALE)]
        errors = [error for error in errors if error is not None]
        given = [error for error in errors if error < math.inf]
        print(f"{name}, {self.id().split('.')[-1]}: {len(errors)} points, "
              f"{len(errors) - len(given)} declined, {sum(e > 1e-13 for e in given)} above 1e-13, "
              f"largest error {max(given):.2g}")
        return errors

    def test_where_the_model_uses_them(self):
        self.assertLess(max(self.errors("m", either_sign(model_point), 500)), 1e-13)
        self.assertLess(max(self.errors("u", model_point, 200)), 1e-13)

    def test_the_wide_box(self):
        for errors in (self.errors("m", either_sign(wide_point), 2000),
                       self.errors("u", wide_point, 500)):
            self.assertLessEqual(sum(error > 1e-13 for error in errors), len(errors) / 1000)

    def test_outside_it_a_value_is_right_or_declined(self):
        for errors in (self.errors("m", either_sign(far_point), 200),
                       self.errors("u", far_point, 40)):
            self.assertLess(errors.count(math.inf), len(errors) / 2)

    def test_arguments_that_other_libraries_have_got_wrong(self):
        for point in [(0.01, 150, -4), (0.5, 1.5, -1000), (-1, -2, 2), (-1, -4, 10), (9, 8.5, -355),
                      (-2, -4, 2.5), (-2, -4, -2.5), (5 / 6, 0.5, -4.9 ** 2), (-1.5, 1.5, -701)]:
            self.assertLess(self.relative_error("m", *point), 1e-13, point)
        for point in [(0.1, 1, 0.01), (11.14756, 0.5, 0.00175097),
                      *((a, 0, 1 / 3) for a in (2, 2.5, 3, 4))]:
            self.assertLess(self.relative_error("u", *point), 1e-13, point)


if __name__ == "__main__":
    unittest.main()
