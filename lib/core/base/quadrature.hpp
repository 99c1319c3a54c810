// Integrals of smooth functions.
#pragma once

#include "base/arithmetic.hpp"

namespace gilbert {

// The 16-point Gauss-Legendre rule on equal panels no wider than `panel_width`. It is exact to
// degree 31, and reaches a double's precision if the integrand has no singularity within a panel's
// width of the interval. No node lies at either end.
//
// The caller keeps the loop, so that nested integrals take little stack.
class Quadrature {
 public:
  Quadrature(double from, double to, double panel_width);

  // Moves to the first node, then to the next. False once there is none.
  bool advance() { return ++node_ < nodes_; }
  double x() const;
  double weight() const;

 private:
  double from_;
  double radius_ = 0;  // of a panel
  int nodes_ = 0;
  int node_ = -1;
};

template <class Function>
double integrate(const Function& f, double from, double to, double panel_width) {
  double total = 0;
  for (Quadrature rule(from, to, panel_width); rule.advance();)
    total += f(rule.x()) * rule.weight();
  return total;
}

}  // namespace gilbert
