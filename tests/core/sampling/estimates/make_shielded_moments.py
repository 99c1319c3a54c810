"""Prints lib/core/sampling/shielded_moments.hpp. docs/estimates.md defines the integral.

Lengths are in units of the second crossing's x. The shield stands at height h, the first crossing
seed t above it and g west of the second, and the second s above it. The integrand is a polynomial
between a few hyperplanes, so the domain is cut there into simplices for a Gauss rule.

usage: make_shielded_moments.py [NODES]
The default of 18 nodes takes five minutes, and agrees with 12 nodes to 1e-12.
"""
import itertools
import math
import sys
from fractions import Fraction

import mpmath

COUNT = 30


def same_side(h, t, g, s):
    """The length of the shield's possible places, and the area that holds no parallel seed."""
    overlap = max(min(t, g + s) - (g - s), 0) / 2 if s > 0 else 0
    return max(t + min(t, g - max(s, 0)), 0), (h + s) ** 2 + t ** 2 - overlap ** 2


def other_side(h, t, g, s):
    return t + min(t, g), (h + s) ** 2 + t ** 2


KINKS = {
    same_side: [lambda h, t, g, s: s, lambda h, t, g, s: t - g, lambda h, t, g, s: t - g + s,
                lambda h, t, g, s: t + g - s, lambda h, t, g, s: t - g - s],
    other_side: [lambda h, t, g, s: t - g],
}


def domain():
    """h, t, g > 0, h + t + g < 1 and 0 < h + s < 1: a prism of four simplices."""
    base = [tuple(Fraction(i == j) for j in range(3)) for i in range(4)]
    floor, ceiling = ([(h, t, g, y - h) for h, t, g in base] for y in (0, 1))
    return [floor[:i + 1] + ceiling[i:] for i in range(4)]


def cut(simplex, plane):
    """Simplices that fill this one, each on one side of the plane."""
    values = [plane(*vertex) for vertex in simplex]
    for i, j in itertools.combinations(range(5), 2):
        if values[i] * values[j] < 0:
            share = values[i] / (values[i] - values[j])
            point = tuple(a + share * (b - a) for a, b in zip(simplex[i], simplex[j]))
            return [part for k in (i, j)
                    for part in cut(simplex[:k] + [point] + simplex[k + 1:], plane)]
    return [simplex]


def gauss_rule(nodes):
    """On [0, 1]."""
    rule = []
    for k in range(nodes):
        x = mpmath.mpf(math.cos(math.pi * (k + 0.75) / (nodes + 0.5)))
        for _ in range(8):
            value = mpmath.legendre(nodes, x)
            slope = nodes * (mpmath.legendre(nodes - 1, x) - x * value) / (1 - x * x)
            x -= value / slope
        rule.append((float((1 + x) / 2), float(1 / ((1 - x * x) * slope * slope))))
    return rule


def simplex_rule(simplex, rule):
    """Each further vertex makes a cone over the points so far."""
    edges = mpmath.matrix([[float(a - b) for a, b in zip(v, simplex[0])] for v in simplex[1:]])
    points = [([float(a) for a in simplex[0]], abs(float(mpmath.det(edges))))]
    for power, vertex in enumerate(simplex[1:]):
        apex = [float(a) for a in vertex]
        points = [([a + x * (b - a) for a, b in zip(apex, point)], weight * w * x ** power)
                  for point, weight in points for x, w in rule]
    return points


def moments(nodes):
    rule = gauss_rule(nodes)
    parts = [[] for _ in range(COUNT)]
    for shape, planes in KINKS.items():
        simplices = domain()
        for plane in planes:
            simplices = [part for simplex in simplices for part in cut(simplex, plane)]
        for simplex in simplices:
            shapes = [(shape(*point), weight) for point, weight in simplex_rule(simplex, rule)]
            terms = [2 * weight * length for (length, _), weight in shapes]  # north and south
            for part in parts:
                part.append(math.fsum(terms))
                terms = [term * (1 - area / 2) for term, ((_, area), _) in zip(terms, shapes)]
    return [math.fsum(part) for part in parts]


def main():
    mpmath.mp.dps = 30
    values = moments(int(sys.argv[1]) if len(sys.argv) > 1 else 18)
    print("// Made by tests/core/sampling/estimates/make_shielded_moments.py.\n#pragma once\n")
    print('#include "base/arithmetic.hpp"\n')
    print("namespace gilbert::sampling {\n\ninline constexpr double kShieldedMoments[] = {")
    for i in range(0, COUNT, 3):
        print("    " + " ".join(f"{value:.15e}," for value in values[i:i + 3]))
    print("};\n\n}  // namespace gilbert::sampling")


if __name__ == "__main__":
    main()
