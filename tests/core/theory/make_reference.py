#!/usr/bin/python3
"""Prints reference.hpp: the half model and the mean field by mpmath, at unit intensity.

No route here is the library's. It takes a few minutes:
    tests/core/theory/make_reference.py > tests/core/theory/reference.hpp
"""
import mpmath as mp

SHARES = [0.01, 0.2, 0.5, 0.8, 0.97, 0.999]


def hermite(order, x):
    return mp.exp(x * x / 4) * mp.pcfd(order, x)


def survival_transform(q, t, height=0):
    """(E exp(t L) - 1) / t"""
    return hermite(q - 1, height - t) / hermite(q, -t)


def tail_rate(q):
    return mp.findroot(lambda t: mp.pcfd(q, -t), (0, 3), solver="anderson")


def taylor_coefficients(q, terms):
    """Of x^2k / (2k)! in the survival of a ray and of a line, from f = x S - q S * S."""
    ray, line = [mp.mpf(1)], []
    for k in range(terms):
        square = 2 * mp.fdot(ray[:(k + 1) // 2], ray[::-1]) + (0 if k % 2 else ray[k // 2] ** 2)
        line.append(2 * ray[k] - square)
        ray.append(q * square - (2 * k + 1) * ray[k])
    return ray, line


def taylor_point(coefficients, x):
    """(pdf, cdf, survival)"""
    power, pdf, cdf = mp.mpf(1), 0, 0
    for k, c in enumerate(coefficients[1:], 1):
        power *= x * x / (2 * k * (2 * k - 1))
        pdf -= c * power * 2 * k / x
        cdf -= c * power
    assert abs(c * power) < 1e-30 * (1 - cdf)
    return pdf, cdf, 1 - cdf


def pole_points(q, rate, x):
    """The same for a ray and a line, by the trapezoidal rule on a circle round the real pole."""
    sums = [[0, 0], [0, 0]]
    for k in range(8):
        offset = mp.expjpi(mp.mpf(k) / 4) * rate / 1e7
        t = rate + offset
        ray = survival_transform(q, t)
        for total, transform in zip(sums, (ray, 2 * ray + t * ray * ray)):
            term = -transform * mp.exp(-t * x) * offset / 8
            total[0] += (t * term).real
            total[1] += term.real
    return [(pdf, 1 - survival, survival) for pdf, survival in sums]


def distribution_rows(q):
    rate = tail_rate(q)
    with mp.workdps(460):
        series = taylor_coefficients(q, 2150)
        for x in (1e-5, 0.03, 0.9, 4, 9.5, 13, 17, 25, 36):
            yield [q, x, *(v for c in series for v in taylor_point(c, mp.mpf(x)))]
    # From here on the complex poles are below 1e-16 of the real one.
    for x in (max(40, round(20 * rate)), round(200 / rate), round(690 / rate)):
        yield [q, x, *(v for point in pole_points(q, rate, x) for v in point)]


def table_rows(q):
    """h[n] is a binomial transform of the Taylor coefficients."""
    with mp.workdps(520):
        series = taylor_coefficients(q, 1000)[0]
        for n in (7, 100, 1000):
            h = mp.fsum(mp.binomial(n, k) * series[k] / mp.fac2(2 * k - 1) for k in range(n + 1))
            yield [q, n, h]


def moment_rows(q):
    """By Cauchy's formula, on a circle far inside the nearest pole."""
    circle = [mp.expjpi(mp.mpf(k) / 8) * (1 - q) / 100 for k in range(16)]
    for height in (0, 1.7, 30):
        values = [survival_transform(q, t, height) for t in circle]
        for order in (1, 2, 12):
            coefficient = mp.fsum(v / t ** (order - 1) for v, t in zip(values, circle)) / 16
            yield [q, height, order, mp.factorial(order) * coefficient.real]


def generating_rows(q):
    rate = float(tail_rate(q))
    for t, height in ((-50, 0), (-0.7, 2), (0.5 * rate, 5), (0.99 * rate, 0)):
        yield [q, height, t, 1 + t * survival_transform(q, mp.mpf(t), height)]


def mean_field_rows(q):
    def slopes(_, y):  # the lengths of the two kinds of ray, and their cumulative hazards
        return [q * mp.exp(-y[2]), (1 - q) * mp.exp(-y[3]), y[1], y[0]]

    with mp.workdps(22):
        solution = mp.odefun(slopes, 0, [0, 0, 0, 0])
        for t in (1e-4, 0.8, 3.3, 11, 36 if q < 0.5 else 70):
            _, crossing, hazard, _ = solution(t)
            yield [q, t, crossing * mp.exp(-hazard), -mp.expm1(-hazard), mp.exp(-hazard)]


def print_table(name, fields, rows_of):
    print(f"\nconstexpr struct {{ double {fields}; }} k{name}[] = {{")
    for q in SHARES:
        for row in rows_of(mp.mpf(q)):
            print("{" + ", ".join(repr(float(value)) for value in row) + "},")
    print("};")


def main():
    mp.mp.dps = 50
    print("// Made by make_reference.py.\n#pragma once\n// clang-format off\nnamespace reference {")
    print_table("TailRates", "q, rate", lambda q: [[q, tail_rate(q)]])
    print_table("Table", "q, n, h", table_rows)
    print_table("Moments", "q, height, order, value", moment_rows)
    print_table("GeneratingFunction", "q, height, t, value", generating_rows)
    print_table("Distribution", "q, x, pdf, cdf, survival, line_pdf, line_cdf, line_survival",
                distribution_rows)
    print_table("MeanField", "q, x, pdf, cdf, survival", mean_field_rows)
    print("\n}  // namespace reference")


if __name__ == "__main__":
    main()
