#include "base/quadrature.hpp"

#include <climits>
#include <cmath>

#include "gilbert/c/assertion.h"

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

constexpr int kNodesPerPanel = 16;
constexpr int kMostPanels = INT_MAX / kNodesPerPanel;  // so that an int counts the nodes

// Nodes come in pairs, mirrored about the middle of their panel.
const GaussNode& gauss_node(int node) {
  GILBERT_ASSERT(node >= 0);  // advance() comes first
  return kGaussNodes[node % kNodesPerPanel / 2];
}

}  // namespace

Quadrature::Quadrature(double from, double to, double panel_width) : from_(from) {
  if (from == to) return;
  const double widths = std::fabs(to - from) / panel_width;
  GILBERT_ASSERT(panel_width > 0 && widths < kMostPanels);
  int panels = static_cast<int>(widths);  // rounded up without ceil, which is large on a board
  if (panels < widths) ++panels;
  radius_ = (to - from) / (2 * panels);
  nodes_ = kNodesPerPanel * panels;
}

double Quadrature::x() const {
  const int panel = node_ / kNodesPerPanel;
  const double position = gauss_node(node_).position;
  return from_ + (2 * panel + 1 + (node_ % 2 == 0 ? -position : position)) * radius_;
}

double Quadrature::weight() const { return gauss_node(node_).weight * radius_; }

}  // namespace gilbert
