#include "coarse_kernel.hpp"

#if defined(__AVX2__)
#define GILBERT_LANES 8
#else
#define GILBERT_LANES 1
#endif
#include "sampling/full/kernel.hpp"

namespace {

[[maybe_unused]] const bool kAdded =
    gilbert::test::add_kernel(GILBERT_FIRST_BITS, gilbert::sampling::squares::draw_group);

}  // namespace
