#include "gilbert/model.hpp"

namespace gilbert {

Status validate(const Process& process) {
  if (!(process.q >= 0 && process.q <= 1)) return GILBERT_BAD_Q;
  if (!(process.intensity >= 1e-100 && process.intensity <= 1e100)) return GILBERT_BAD_INTENSITY;
  if (process.ray != Ray::horizontal && process.ray != Ray::vertical) return GILBERT_BAD_OPTION;
  return GILBERT_OK;
}

}  // namespace gilbert
