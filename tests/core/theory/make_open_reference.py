#!/usr/bin/python3
"""The law of the first open seed by mpmath, at unit intensity. No route here is the library's.

Each command takes a minute or two:
    tests/core/theory/make_open_reference.py tests > tests/core/theory/open_reference.hpp
    tests/core/theory/make_open_reference.py mean > lib/core/theory/open_mean_coefficients.hpp
"""
import sys

import mpmath as mp

# Each share has the distance s from which POLES poles and their conjugates are all of K(s).
SHARES = {0.01: 19, 0.07: 15, 0.3: 12, 0.6: 11, 0.85: 10, 0.97: 10, 0.999: 10}
POLES = 4
MEAN_TERMS = 22


def hermite(order, x):
    return mp.exp(x * x / 4) * mp.pcfd(order, x)


def side_series(q, degree):
    """The Taylor coefficients of K(s), straight from the Markov process of the live zone.

    With u[j] the mean of height^j / j! over the surviving zones, and A the chance that no zone
    has begun, u[j]' = u[j-1] - (j + 1 - q) u[j+1] + q A (2s)^(j+1) (j + 2) / (j + 1)!.
    """
    empty = [mp.mpf(0)] * (degree + 1)
    for n in range(0, degree + 1, 2):
        empty[n] = -empty[n - 2] * (1 + q) / (n // 2) if n else mp.mpf(1)
    inflow = [q * 2 ** (j + 1) * (j + 2) / mp.factorial(j + 1) for j in range(degree // 2 + 1)]
    fall = [j + 1 - q for j in range(degree // 2 + 1)]
    series, u = [empty[0], 0], {}
    for d in range(2, degree + 1):
        u = {j: (u.get(j - 1, 0) - fall[j] * u.get(j + 1, 0) + inflow[j] * empty[d - j - 2]) / d
             for j in range(d % 2, min(d - 2, degree - d) + 1, 2)}
        series.append(empty[d] + u.get(0, 0))
    return series


def side_pole(q, k):
    """The rate and the weight of one exponential of K(s), from its transform. The first is real."""
    rate = mp.findroot(lambda t: mp.pcfd(q, -t), (0, 5), solver="anderson")
    if k > 0:
        rate = mp.mpc(3, 3)
        for _ in range(20):  # the two leading terms of He_q(-t) cancel
            size = mp.log(-mp.gamma(-q) / mp.sqrt(2 * mp.pi)) + (1 + 2 * q) * mp.log(rate)
            rate = mp.sqrt(2 * size + 2j * mp.pi * (2 * k - q))
        rate = mp.findroot(lambda t: hermite(q, -t), (rate, rate + 0.01))

    def integrand(r):
        zone = hermite(q, 2 * r - rate) + 2 * q * r * hermite(q - 1, 2 * r - rate)
        return mp.exp(rate * r - (1 + q) * r * r) * zone

    numerator = mp.fsum(weight * integrand(r) for r, weight in gauss_nodes(0, 11))
    return rate, numerator / (q * hermite(q - 1, -rate))


def convolution(a):
    return [mp.fdot(a[:n + 1], a[n::-1]) for n in range(len(a))]


class OpenLaw:
    """The Taylor series of one side up to `reach`, and its exponentials beyond."""

    def __init__(self, q, side_reach, poles=POLES):
        with mp.workdps(24):
            found = [side_pole(q, k) for k in range(poles)]
        found += [(mp.conj(rate), mp.conj(weight)) for rate, weight in found[1:]]
        self.poles = [(rate / mp.sqrt(2), weight) for rate, weight in found]
        self.squared = [(a + b, v * w) for a, v in self.poles for b, w in self.poles]
        self.rate, self.weight = self.squared[0]
        self.reach = mp.sqrt(2) * side_reach
        # Until it is squared, the series of K has terms as large as exp((1 + q) s^2).
        size = (1 + q) * side_reach ** 2
        mp.mp.dps = int(size / 2.3) + 150
        series = side_series(q, 2 * int(2.8 * size + 120))
        self.side = [c / 2 ** n for n, c in enumerate(series[::2])]
        assert poles == 1 or abs(self.far(self.reach)[0] / self.near(self.reach)[0] - 1) < 1e-14, q

    def near(self, x):
        """(pdf, cdf, survival)"""
        side, slope = mp.polyval(self.side[::-1], mp.mpf(x) ** 2, derivative=True)
        assert abs(self.side[-1]) * mp.mpf(x) ** (2 * len(self.side)) < 1e-22 * side
        return -4 * x * side * slope, 1 - side ** 2, side ** 2

    def far(self, x):
        with mp.workdps(30):
            terms = [(rate, weight * mp.exp(-rate * x)) for rate, weight in self.poles]
            side, slope = mp.fsum(term for _, term in terms).real, mp.fdot(terms).real
        return 2 * side * slope, 1 - side ** 2, side ** 2

    def ray(self, x):
        return self.near(x) if x <= self.reach else self.far(x)

    def line(self, x):
        """By the whole convolution. Far from both ends its integrands are constant."""
        cuts = [0, x] if x < 10 * self.reach else [0, 4 * self.reach, x - 4 * self.reach, x]
        pdf, survival = 0, self.ray(x)[2]
        for start, end in zip(cuts, cuts[1:]):
            for u, weight in gauss_nodes(start, end, 1 if 0 < start and end < x else None):
                first, second = self.ray(u), self.ray(x - u)
                pdf += weight * first[0] * second[0]
                survival += weight * first[0] * second[2]
        return pdf, 1 - survival, survival

    def moments(self, orders):
        nodes = [(x, weight * self.near(x)[2]) for x, weight in gauss_nodes(0, self.reach)]
        with mp.workdps(30):
            return [k * mp.fsum(x ** (k - 1) * mass for x, mass in nodes)
                    + k * mp.fsum(weight * mp.gammainc(k, rate * self.reach) / rate ** k
                                  for rate, weight in self.squared).real for k in orders]

    def coefficient(self, n):
        """h[n]: a binomial transform of the series, or for large n that of the exponentials."""
        if n <= 300:
            series = convolution(self.side[:n + 1])
            return mp.fsum(mp.ff(n, k) / 2 ** k * c for k, c in enumerate(series))
        with mp.workdps(30):
            terms = [weight * mp.exp(-rate ** 2 / 8) * mp.hyperu(n + 0.5, 0.5, rate ** 2 / 8)
                     for rate, weight in self.squared if (rate - self.rate).real ** 2 * n < 4000]
            return mp.fsum(terms).real * mp.factorial(n) / mp.sqrt(mp.pi)


def gauss_nodes(start, end, panels=None):
    """The 48-point rule, on panels no wider than 6."""
    panels = panels or int((end - start) / 6) + 1
    radius = (mp.mpf(end) - start) / (2 * panels)
    return [(start + (2 * i + 1 + x) * radius, weight * radius)
            for i in range(panels) for x, weight in GAUSS]


GAUSS = mp.calculus.quadrature.GaussLegendre(mp.mp).calc_nodes(5, 200)


def print_table(name, fields, rows):
    print(f"\nconstexpr struct {{ double {fields}; }} kOpen{name}[] = {{")
    for row in rows:
        print("{" + ", ".join(repr(float(value)) for value in row) + "},")
    print("};")


def print_tests():
    tails, table, moments, rays, lines = [], [], [], [], []
    for q, side_reach in SHARES.items():
        law = OpenLaw(mp.mpf(q), side_reach)
        far = [round(200 / law.rate), round(680 / law.rate)]
        tails.append([q, law.rate, law.weight])
        table += [[q, n, law.coefficient(n)] for n in (1, 2, 7, 100, 300, 3000, 40000, 999999)
                  if law.rate ** 2 * n < 9e5]
        orders = (1, 2, 3, 12, 32, 60)
        moments += [[q, k, value] for k, value in zip(orders, law.moments(orders))]
        rays += [[q, x, *law.ray(x)] for x in
                 (1e-5, 0.03, 0.9, 4, 9.5, 13, 17, 25, 36, 70, 100, *far)]
        lines += [[q, x, *law.line(mp.mpf(x))] for x in (0.01, 2.5, 14, 45, far[1])]
    print("// Made by make_open_reference.py.\n#pragma once\n// clang-format off")
    print("namespace reference {")
    print_table("Tails", "q, rate, weight", tails)
    print_table("Table", "q, n, h", table)
    print_table("Moments", "q, order, value", moments)
    print_table("Rays", "q, x, pdf, cdf, survival", rays)
    print_table("Lines", "q, x, pdf, cdf, survival", lines)
    print("\n}  // namespace reference")


def print_mean():
    """Interpolates p E(L) at Chebyshev's points."""
    points = [mp.cospi((i + mp.mpf(0.5)) / MEAN_TERMS) for i in range(MEAN_TERMS)]
    values = [(1 - t) / 2 * OpenLaw((1 + t) / 2, 11, poles=1).moments([1])[0] for t in points]
    powers = mp.matrix([[t ** k for k in range(MEAN_TERMS)] for t in points])
    print("// Made by tests/core/theory/make_open_reference.py.\n#pragma once\n")
    print('#include "base/arithmetic.hpp"\n\nnamespace gilbert::theory {\n')
    print("// p E(L_open) at unit intensity, as a polynomial in q - p.\n// clang-format off")
    print("inline constexpr double kOpenMeanCoefficients[] = {")
    for coefficient in mp.lu_solve(powers, values):
        print(f"    {float(coefficient)!r},")
    print("};\n// clang-format on\n\n}  // namespace gilbert::theory")


if __name__ == "__main__":
    mp.mp.dps = 50
    {"tests": print_tests, "mean": print_mean}[sys.argv[1]]()
