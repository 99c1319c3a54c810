#if defined(__x86_64__)
#define GILBERT_LANES 16
#include "sampling/full/kernel.hpp"

namespace gilbert::sampling::squares {

[[gnu::flatten]] void draw_avx512(State& state, Outcome* outcomes) { draw_group(state, outcomes); }

}  // namespace gilbert::sampling::squares
#endif
