// Which vector kernels this processor can run.
#pragma once

#include "gilbert/simulation.hpp"

// Code between these two may use the given instructions, whatever the compiler's flags.
#define GILBERT_PRAGMA(text) _Pragma(#text)
#if defined(__clang__)
#define GILBERT_BEGIN_TARGET(features) \
  GILBERT_PRAGMA(clang attribute push(__attribute__((target(features))), apply_to = function))
#define GILBERT_END_TARGET GILBERT_PRAGMA(clang attribute pop)
#else
#define GILBERT_BEGIN_TARGET(features) \
  GILBERT_PRAGMA(GCC push_options) GILBERT_PRAGMA(GCC target(features))
#define GILBERT_END_TARGET GILBERT_PRAGMA(GCC pop_options)
#endif

#define GILBERT_AVX2_TARGET "avx2,bmi,bmi2,popcnt"
#define GILBERT_AVX512_TARGET "avx2,bmi,bmi2,popcnt,avx512f,avx512cd,avx512dq,avx512bw,avx512vl"
// It must include the build's own floating-point unit, or nothing could be inlined into it.
#if defined(__ARM_FEATURE_FMA)
#define GILBERT_NEON_TARGET "fpu=neon-vfpv4"
#else
#define GILBERT_NEON_TARGET "fpu=neon"
#endif

// NEON is optional in ARMv7. Linux says whether it is there, and GCC can compile for it apart.
#if defined(__ARM_NEON) && !defined(__ARM_BIG_ENDIAN)
#define GILBERT_HAS_NEON_KERNEL 1
#elif defined(__linux__) && defined(__ARM_ARCH_7A__) && defined(__ARM_FP) && \
    !defined(__ARM_BIG_ENDIAN) && !defined(__clang__)
#define GILBERT_HAS_NEON_KERNEL 1
#else
#define GILBERT_HAS_NEON_KERNEL 0
#endif

namespace gilbert::sampling {

// From the slowest to the fastest.
inline constexpr Kernel kKernels[] = {Kernel::scalar, Kernel::neon, Kernel::avx2, Kernel::avx512};

bool can_run(Kernel kernel);
Kernel fastest_kernel();
const char* name_of(Kernel kernel);

}  // namespace gilbert::sampling
