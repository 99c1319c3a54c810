// Which vector kernels this processor can run.
#pragma once

#include "gilbert/simulation.hpp"

namespace gilbert::sampling {

// From the slowest to the fastest.
inline constexpr Kernel kKernels[] = {Kernel::scalar, Kernel::neon, Kernel::avx2, Kernel::avx512};

bool can_run(Kernel kernel);
Kernel fastest_kernel();
const char* name_of(Kernel kernel);

}  // namespace gilbert::sampling
