"""Prints the two tables of cubics in lib/core/sampling/full/tables.hpp. Needs mpmath."""

from mpmath import legendre, log, mp, nint, quad, sqrt, taylor

mp.dps = 30
PIECES = 8
DEGREE = 3


def least_squares(function):
    """The coefficients on [-1/2, 1/2], from the function's expansion in Legendre polynomials."""
    coefficients = [0] * (DEGREE + 1)
    for degree in range(DEGREE + 1):
        def basis(t):
            return legendre(degree, 2 * t)
        weight = (2 * degree + 1) * quad(lambda t: function(t) * basis(t), [-0.5, 0.5])
        for power, term in enumerate(taylor(basis, 0, degree)):
            coefficients[power] += weight * term
    return coefficients


def print_table(name, function):
    pieces = [least_squares(lambda t: function(1 + (piece + 0.5 + t) / PIECES))
              for piece in range(PIECES)]
    print(f"inline constexpr Cubics {name} = {{")
    for row in zip(*pieces):
        print("    {" + ", ".join(str(int(nint(value * 2**30))) for value in row) + "},")
    print("};")


print_table("kLogarithm", log)
print_table("kSquareRoot", sqrt)
