#if defined(__aarch64__)
#define GILBERT_LANES 4
#include "sampling/full/kernel.hpp"

namespace gilbert::sampling::squares {

[[gnu::flatten]] void draw_neon(State& state, Outcome* outcomes) { draw_group(state, outcomes); }

}  // namespace gilbert::sampling::squares
#endif
