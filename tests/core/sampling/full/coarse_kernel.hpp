// The full model's kernel, built with several widths of coordinate.
#pragma once

#include "sampling/full/state.hpp"

namespace gilbert::test {

// Each build calls this before main.
bool add_kernel(unsigned bits, sampling::squares::DrawGroup* kernel);

}  // namespace gilbert::test
