#!/usr/bin/python3
"""Writes lib/core/special/*_coefficients.hpp. Needs mpmath and clang-format."""

import itertools
import math
import struct
import subprocess
from pathlib import Path

import mpmath as mp

mp.mp.dps = 80
LIBRARY = Path(__file__).resolve().parents[3] / "lib" / "core" / "special"
REACH = 0.5  # of the fits round the zeros of lgamma
MEETING = -2.61  # where lgamma is least between its first two negative zeros


def fit(function, low, high, terms):
    """Coefficients, lowest first, of the polynomial that interpolates at Chebyshev's nodes."""
    low, high = mp.mpf(low), mp.mpf(high)
    # The shift keeps the middle node off zero, where some of the functions are 0/0.
    nodes = [(low + high + (high - low) * mp.cospi((k + mp.mpf(0.5)) / terms)) / 2 + 1e-15
             for k in range(terms)]
    powers = mp.matrix([[node**k for k in range(terms)] for node in nodes])
    return list(mp.lu_solve(powers, mp.matrix([function(node) for node in nodes])))


def number(value):
    return repr(float(value))


def single(value):
    return f"{struct.unpack('f', struct.pack('f', float(value)))[0]:.8e}F"


def braces(items):
    return "{" + ", ".join(items) + "}"


def pair(value):
    return braces([number(value), number(value - float(value))])


def constant(comment, declaration, value):
    return f"// {comment}\ninline constexpr {declaration} = {value};\n"


def series(comment, name, coefficients):
    return constant(comment, f"double {name}[]", braces(map(number, coefficients)))


def write(name, purpose, headers, parts):
    path = LIBRARY / f"{name}_coefficients.hpp"
    path.write_text("\n".join([
        f"// {purpose} Written by tests/core/special/make_coefficients.py.\n#pragma once\n",
        "".join(f'#include "special/{header}.hpp"\n' for header in headers),
        "namespace gilbert::math {\n", *parts, "}  // namespace gilbert::math\n"]))
    subprocess.run(["clang-format", "-i", path], check=True)


def exponential():
    def remainder(x):
        return (mp.expm1(x) - x) / x**2

    log2_high = mp.nint(mp.log(2) * 2**27) / 2**27
    return [
        constant("log 2 in two parts. The first has 27 bits, so its multiples are exact.",
                 "double kLog2High", number(log2_high))
        + f"inline constexpr double kLog2Low = {number(mp.log(2) - log2_high)};\n",
        constant("2^(j/32)", "DoubleDouble kPowersOfTwo[]",
                 braces(pair(mp.mpf(2) ** (j / 32)) for j in range(32))),
        series("(exp(x) - 1 - x) / x^2 for |x| <= 0.011", "kExpSeries",
               fit(remainder, -0.011, 0.011, 6)),
        series("The same for |x| <= 1/4", "kExpm1Series", fit(remainder, -0.25, 0.25, 10)),
    ]


def logarithm():
    first = 0x3FE6A00000000000  # puts 1 inside a piece
    edges = [struct.unpack("d", struct.pack("Q", first + (j << 46)))[0] for j in range(65)]
    pieces = []
    for low, high in zip(edges, edges[1:]):
        grid = 64 if low < 1 else 128
        c = mp.nint(grid * 2 / (low + high)) / grid
        assert max(abs(low * c - 1), abs(high * c - 1)) < 0.0135
        log = -mp.log(c)
        pieces.append(braces([number(log), single(log - float(log)), f"{number(c)}F"]))
    return [
        "struct LogPiece {\ndouble minus_log_high;\nfloat minus_log_low;\nfloat c;\n};\n",
        constant("The bits of the least z.", "std::uint64_t kLogFirstPiece", hex(first)),
        constant("-log c and c, for a c near 1/z.", "LogPiece kLogPieces[]", braces(pieces)),
        series("(log(1 + x) - x + x^2/2) / x^3 for |x| <= 0.0135", "kLogSeries",
               fit(lambda x: (mp.log1p(x) - x + x * x / 2) / x**3, -0.0135, 0.0135, 8)),
    ]


def in_square(function, limit, terms):
    return fit(lambda square: function(mp.sqrt(square)), 0, limit**2, terms)


def trigonometry():
    return [
        series("(sin x - x) / x^3 in x^2, for |x| <= pi/4", "kSineSeries",
               in_square(lambda x: (mp.sin(x) - x) / x**3, mp.pi / 4, 7)),
        series("(cos x - 1 + x^2/2) / x^4, likewise", "kCosineSeries",
               in_square(lambda x: (mp.cos(x) - 1 + x * x / 2) / x**4, mp.pi / 4, 6)),
        series("(atan x - x) / x^3 in x^2, for |x| <= 1/8", "kArctangentSeries",
               in_square(lambda x: (mp.atan(x) - x) / x**3, 0.125, 7)),
        constant("atan(j/4)", "DoubleDouble kArctangents[]",
                 braces(pair(mp.atan(j / 4)) for j in range(5))),
    ]


def piecewise(comment, name, function):
    """The table that lib/core/special/piecewise.hpp evaluates."""
    edges = [0.5, 0.75, 1, 1.5, 2, 3, 4, 6, 8]
    pieces = []
    for low, high in zip(edges, edges[1:]):
        centre, radius = (low + high) / 2, (high - low) / 2
        value, *slope = fit(lambda t: function(centre + t), -radius, radius, 17)
        pieces.append(braces([pair(value), braces(map(number, slope))]))
    return constant(comment, f"Piece {name}[]", braces(pieces))


def error_function():
    def erfcx(x):
        return mp.exp(x * x) * mp.erfc(x)

    return [
        constant("1 / sqrt(pi)", "DoubleDouble kInverseSqrtPi", pair(1 / mp.sqrt(mp.pi))),
        series("erf(x) / x - 1 in x^2, for |x| <= 1", "kErfSeries",
               in_square(lambda x: mp.erf(x) / x - 1, 1, 13)),
        piecewise("erfcx(x)", "kErfcxPieces", erfcx),
        series("x^2 (sqrt(pi) x erfcx(x) - 1) in 1 / x^2, for x >= 8", "kErfcxTail",
               in_square(lambda y: (mp.sqrt(mp.pi) * erfcx(1 / y) / y - 1) / y**2, 0.125, 10)),
    ]


def gamma_function():
    offset = (mp.log(2 * mp.pi) - 1) / 2

    def stirling(x):
        return x * (mp.loggamma(x) - (x - 0.5) * (mp.log(x) - 1) - offset)

    return [
        constant("log(pi)", "DoubleDouble kLogPi", pair(mp.log(mp.pi))),
        piecewise("lgamma(x) / ((x - 1) (x - 2))", "kLogGammaPieces",
                  lambda x: mp.loggamma(x) / ((x - 1) * (x - 2))),
        constant("c = (log(2 pi) - 1) / 2", "DoubleDouble kStirlingConstant", pair(offset)),
        series("x (lgamma(x) - (x - 1/2) (log x - 1) - c) in 1 / x^2, for x >= 8",
               "kStirlingSeries", in_square(lambda y: stirling(1 / y), 0.125, 7)),
        series("1 / gamma(1 + x) for |x| <= 1", "kReciprocalGamma",
               fit(lambda x: mp.rgamma(1 + x), -1, 1, 24)),
    ]


def gamma_zeros():
    """Fits 1 / |gamma|, which has no poles, wherever a double has |lgamma| below REACH."""
    def crossing(pole, side, level):
        """The distance from the pole at which lgamma has fallen to the level."""
        return mp.findroot(lambda d: mp.loggamma(pole + side * d).real - level,
                           (mp.mpf(10) ** -30, mp.mpf(0.5) if pole < -3 else mp.mpf(0.6)
                            if side < 0 else mp.mpf(0.39)), solver="bisect", maxsteps=400)

    zeros, coefficients = [], []
    for index in itertools.count():
        pole, side = -2 - (index + 1) // 2, 1 if index % 2 else -1
        near = crossing(pole, side, REACH * 1.01)
        # Between -3 and -2, lgamma stays above -REACH, and the two fits meet.
        far = crossing(pole, side, -REACH * 1.01) if index > 1 else abs(MEETING - pole) + 1e-3
        if far < math.ulp(pole + side / 2):
            break
        zero = pole + side * crossing(pole, side, 0)
        ends = sorted(pole + side * distance - zero for distance in (near, far))

        def slope(delta):
            return (abs(mp.rgamma(zero + delta)) - 1) / delta

        width = ends[1] - ends[0]
        checks = [end / width for end in mp.linspace(*ends, 20)]
        for terms in itertools.count(4):
            scaled = fit(lambda t: slope(t * width), ends[0] / width, ends[1] / width, terms)
            errors = (mp.polyval(scaled[::-1], t) / slope(t * width) - 1 for t in checks)
            if max(map(abs, errors)) < 2**-57:
                break
        first, second, *rest = (c / width**k for k, c in enumerate(scaled))
        zeros.append(braces([pair(zero), pair(first), pair(second), str(len(coefficients)),
                             str(len(rest))]))
        coefficients += rest
    return [
        "// Near a zero of lgamma, 1 / |gamma(zero + d)| = 1 + d (first + d (second + d p(d))).\n"
        "struct GammaZero {\nDoubleDouble zero, first, second;\n"
        "int offset, terms;  // of the polynomial p in kGammaZeroSeries\n};\n",
        constant("The fits hold where |lgamma| is below this.", "double kGammaZeroReach",
                 number(REACH)),
        constant("The first fit holds above this, and the second below.",
                 "double kGammaZerosMeet", number(MEETING)),
        constant("From -2.457 downwards. Further down, no double is within reach of a zero.",
                 "GammaZero kGammaZeros[]", braces(zeros)),
        series("Lowest first", "kGammaZeroSeries", coefficients),
    ]


if __name__ == "__main__":
    write("elementary", "Tables of the elementary functions.", ["double_double", "floating"],
          exponential() + logarithm() + trigonometry())
    write("erf", "Tables of the error functions.", ["piecewise"], error_function())
    write("gamma", "Tables of the gamma function.", ["piecewise"], gamma_function())
    write("gamma_zero", "The negative zeros of lgamma.", ["double_double"], gamma_zeros())
