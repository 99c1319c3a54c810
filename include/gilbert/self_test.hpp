// A check of the platform's arithmetic.
#pragma once

#include "gilbert/status.hpp"

namespace gilbert {

// Checks that float and double, as this build and the calling thread have them, follow IEEE 754.
// Where they do not, results change without any other sign, so call it once at start-up. It does
// about two thousand operations, and needs no arena.
//
// Fails with the first fault that it finds: GILBERT_BAD_ROUNDING, GILBERT_FLUSHED_SUBNORMALS,
// GILBERT_LOST_NAN, GILBERT_FUSED_OPERATIONS, or GILBERT_BAD_ARITHMETIC for any other.
Status self_test();

}  // namespace gilbert
