#include "gilbert/model.hpp"

#include "base/arithmetic.hpp"

namespace gilbert {

Status validate(const Process& process) {
  if (!(process.q >= 0 && process.q <= 1)) return GILBERT_BAD_Q;
  // Within this range, the cube of the intensity and of its inverse are still doubles.
  constexpr double kLeastIntensity = 1e-100;
  constexpr double kMostIntensity = 1e100;
  if (!(process.intensity >= kLeastIntensity && process.intensity <= kMostIntensity)) {
    return GILBERT_BAD_INTENSITY;
  }
  if (process.ray != Ray::horizontal && process.ray != Ray::vertical) return GILBERT_BAD_OPTION;
  return GILBERT_OK;
}

}  // namespace gilbert
