/* Linked into the example firmware, this hurries its clock and flips one bit of its count of
 * samples. */
#include "cortex-m/board.h"

gilbert_status __real_gilbert_simulation_step(gilbert_simulation* simulation,
                                              const gilbert_goal* goal, const gilbert_clock* clock,
                                              const gilbert_executor* executor,
                                              gilbert_progress* progress);

enum { SECONDS_PER_STEP = 50, STEP_OF_THE_FLIP = 4 };

gilbert_status __wrap_gilbert_simulation_step(gilbert_simulation* simulation,
                                              const gilbert_goal* goal, const gilbert_clock* clock,
                                              const gilbert_executor* executor,
                                              gilbert_progress* progress) {
  static int steps;
  if (++steps == STEP_OF_THE_FLIP) {
    const gilbert_part* parts;
    size_t count;
    gilbert_simulation_parts(simulation, &parts, &count);
    ((gilbert_part*)parts)->samples ^= 2;
  }
  const gilbert_status status =
      __real_gilbert_simulation_step(simulation, goal, clock, executor, progress);
  progress->seconds = SECONDS_PER_STEP * steps;
  return status;
}
