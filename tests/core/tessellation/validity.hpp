// The laws that any tessellation obeys, checked from its output alone.
#pragma once

#include <string>

#include "support.hpp"

namespace gilbert::test {

// Each gives an empty string, or says what is wrong. They take walls or a torus, with cells and the
// network, and without `until`. Errors of about a thousand roundings are allowed.

// Every ray ends on a wall, or on a line that was there first, and crosses no line that could stop
// it. No rays stop each other in a ring at one point.
std::string fault_in_lines(const TessellationParams& params, const Grown& grown);
// The cells are as many as the summary says, are convex but for the corners of a polygon, have
// positive areas that fill the window, and agree on who is whose neighbour.
std::string fault_in_cells(const TessellationParams& params, const Grown& grown);
// Edges join their nodes, add up to the lines and walls, and part the cells that are neighbours.
std::string fault_in_network(const TessellationParams& params, const Grown& grown);

// How far a ray's length, over `scale`, is from an oracle's. Infinite after a failure to grow.
double worst_length_error(const Grown& grown, const std::vector<double>& lengths, double scale = 1);

// All three, and a failure to grow.
std::string fault_in(const TessellationParams& params, const Grown& grown);

}  // namespace gilbert::test
