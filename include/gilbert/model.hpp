// Which tessellation, and which of its rays.
#pragma once

#include <cstdint>

#include "gilbert/status.hpp"

namespace gilbert {

enum class Model : std::int32_t {
  full = GILBERT_MODEL_FULL,
  half = GILBERT_MODEL_HALF,
  isotropic = GILBERT_MODEL_ISOTROPIC,
};

enum class Ray : std::int32_t {
  horizontal = GILBERT_RAY_HORIZONTAL,
  vertical = GILBERT_RAY_VERTICAL,
};

// The Poisson seeds, and the ray among them whose length is asked for.
struct Process {
  double q = 0.5;        // The share of the seeds that grow horizontally, from 0 to 1.
  double intensity = 1;  // Seeds per unit area, from 1e-100 to 1e100.
  Ray ray = Ray::horizontal;

  // Shares of the seeds that grow parallel to the ray and across it: the paper's q and p.
  constexpr double parallel_share() const { return ray == Ray::horizontal ? q : 1 - q; }
  constexpr double crossing_share() const { return ray == Ray::horizontal ? 1 - q : q; }
};

// Fails with GILBERT_BAD_Q, GILBERT_BAD_INTENSITY, or GILBERT_BAD_OPTION for an unknown ray.
Status validate(const Process& process);

}  // namespace gilbert
