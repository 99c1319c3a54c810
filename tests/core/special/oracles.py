"""True values of the special functions, where mpmath alone is too slow or goes wrong."""
import itertools
import math
from fractions import Fraction

import mpmath as mp


def erfcx(x):
    return mp.erfc(x) * mp.exp(mp.mpf(x) ** 2) if x < 1e8 else (1 - 0.5 / mp.mpf(x) ** 2) / (
        x * mp.sqrt(mp.pi))


def tricomi(a, b, x, **options):
    if a <= 0 and a == int(a) and b > 0:  # mpmath takes a polynomial of huge terms for 0
        return (-1) ** int(a) * mp.rf(b, -a) * mp.hyp1f1(a, b, x, **options)
    return mp.hyperu(a, b, x, **options)


def series_in_integers(a, b, x, bits):
    """The power series of M in fixed point. The arguments are fractions."""
    term = total = 1 << bits
    above, below = x.numerator * b.denominator, x.denominator * a.denominator
    real_a, real_b, size_x = float(a), float(b), abs(float(x))
    for k in itertools.count():
        if a.numerator + k * a.denominator == 0:
            break
        term = term * ((a.numerator + k * a.denominator) * above) // (
            (b.numerator + k * b.denominator) * (k + 1) * below)
        total += term
        # It ends only where no later term can be larger.
        if (abs(term) << 120 < abs(total) or abs(term) < 2**24) and real_b + k > 0 and (
                size_x * max(abs(real_a + k), k + 1) < (real_b + k) * (k + 1)):
            break
    return total


def kummer(a, b, x, **options):
    """M by mpmath, but by brute force where mpmath may end a series whose terms grow again."""
    polynomial = a <= 0 and a == int(a)
    if abs(x) > max(3e4, 2 * b) and not polynomial:
        with mp.workprec(1200):  # b - a must be exact
            return mp.hyp1f1(a, b, x, **options)
    if x < 0 and not polynomial:
        return mp.exp(x) * brute_force_m(Fraction(b) - Fraction(a), Fraction(b), Fraction(-x))
    return brute_force_m(Fraction(a), Fraction(b), Fraction(x))


def brute_force_m(a, b, x):
    """Doubles the precision until the sum stands still. No term is small enough to be lost."""
    term, dip = 0.0, 0.0  # logarithms to base 2
    for k in range(int(max(-a, -b, 0)) + 2):
        if a + k == 0:
            break
        ratio = abs((a + k) * x / ((b + k) * (k + 1)))
        term += math.log2(ratio.numerator) - math.log2(ratio.denominator)
        dip = min(dip, term)
    bits, before = 200 - int(dip), None
    while True:
        total = mp.ldexp(series_in_integers(a, b, x, bits), -bits)
        if before is not None and abs(total - before) <= 1e-25 * abs(total) + mp.mpf("1e-9000"):
            return total
        bits, before = 2 * bits, total


def euler_integral(a, b, x):
    """M for b > a >= 4, by the trapezoidal rule in log t. The integrand is one smooth bump."""
    peak = 2 * a / (b - x + mp.sqrt((b - x) ** 2 + 4 * a * x))
    step = mp.mpf(1) / 32
    ts = (peak * mp.exp(step * i) for i in range(-600, 140))
    total = mp.fsum(mp.exp(x * t + a * mp.log(t) + (b - a - 1) * mp.log1p(-t)) for t in ts)
    return step * total * mp.exp(mp.loggamma(b) - mp.loggamma(b - a) - mp.loggamma(a))


def log_of_gamma(x):
    with mp.workdps(60):
        return mp.loggamma(x).real


def zeros_beside(pole):
    """The offsets from a pole of the zeros of lgamma that are nearest to it."""
    def distance(side):
        return mp.findroot(lambda d: log_of_gamma(pole + side * d), (1e-20, 0.5), solver="bisect",
                           maxsteps=200)
    return [side * distance(side) for side in ([-1] if pole == -2 else [1, -1])]
