#define GILBERT_LANES 1
#include "sampling/full/kernel.hpp"

namespace gilbert::sampling::squares {

void draw_scalar(State& state, Outcome* outcomes) { draw_group(state, outcomes); }

}  // namespace gilbert::sampling::squares
