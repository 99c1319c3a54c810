#include "base/quadrature.hpp"

#include <cmath>

namespace gilbert {
namespace {

struct GaussNode {
  double position, weight;
};

// The positive zeros x of the Legendre polynomial P16, each with 2 (1 - x^2) / (16 P15(x))^2.
constexpr GaussNode kGaussNodes[] = {
    {0.9894009349916499, 0.027152459411754096}, {0.9445750230732326, 0.062253523938647894},
    {0.8656312023878318, 0.09515851168249279},  {0.755404408355003, 0.12462897125553388},
    {0.6178762444026438, 0.14959598881657674},  {0.45801677765722737, 0.16915651939500254},
    {0.2816035507792589, 0.18260341504492358},  {0.09501250983763744, 0.1894506104550685},
};

}  // namespace

void for_each_node(FunctionRef<void(double x, double weight)> visit, double from, double to,
                   double panel_width) {
  if (from == to) return;
  const int panels = static_cast<int>(std::ceil(std::fabs(to - from) / panel_width));
  const double radius = (to - from) / (2 * panels);
  for (int panel = 0; panel < panels; ++panel) {
    const double centre = from + (2 * panel + 1) * radius;
    for (const GaussNode& node : kGaussNodes) {
      visit(centre - node.position * radius, node.weight * radius);
      visit(centre + node.position * radius, node.weight * radius);
    }
  }
}

double integrate(FunctionRef<double(double)> f, double from, double to, double panel_width) {
  double total = 0;
  for_each_node([&](double x, double weight) { total += weight * f(x); }, from, to, panel_width);
  return total;
}

}  // namespace gilbert
