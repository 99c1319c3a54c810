// The tessellations themselves.
#pragma once

#include "gilbert/c/tessellation.h"

namespace gilbert {

using Seed = gilbert_seed;

}  // namespace gilbert
