#include "sampling/kernels.hpp"

#if defined(__x86_64__)
#include <cpuid.h>
#elif GILBERT_HAS_NEON_KERNEL && defined(__arm__) && defined(__linux__)
#include <sys/auxv.h>
#endif

namespace gilbert::sampling {
namespace {

#if defined(__x86_64__)
// Asks the processor itself: __builtin_cpu_supports would bring a global and a static constructor.
bool has_x86_features(unsigned features, unsigned saved_registers) {
  unsigned a = 0;
  unsigned b = 0;
  unsigned c = 0;
  unsigned d = 0;
  constexpr unsigned kBasics = bit_OSXSAVE | bit_AVX | bit_POPCNT;
  if (__get_cpuid(1, &a, &b, &c, &d) == 0 || (c & kBasics) != kBasics) return false;
  __asm__("xgetbv" : "=a"(a), "=d"(d) : "c"(0));
  if ((a & saved_registers) != saved_registers) return false;
  return __get_cpuid_count(7, 0, &a, &b, &c, &d) != 0 && (b & features) == features;
}

constexpr unsigned kAvx2Features = bit_AVX2 | bit_BMI | bit_BMI2;
constexpr unsigned kAvx512Features = kAvx2Features | bit_AVX512F | bit_AVX512CD | bit_AVX512DQ |
                                     bit_AVX512BW | unsigned{bit_AVX512VL};
constexpr unsigned kYmmState = 0x06;
constexpr unsigned kZmmState = 0xe6;
#endif

}  // namespace

bool can_run(Kernel kernel) {
#if defined(__x86_64__)
  if (kernel == Kernel::avx2) return has_x86_features(kAvx2Features, kYmmState);
  if (kernel == Kernel::avx512) return has_x86_features(kAvx512Features, kZmmState);
#elif GILBERT_HAS_NEON_KERNEL && defined(__arm__) && defined(__linux__)
  // This reads what Linux left in the process's memory, and makes no system call.
  constexpr unsigned long kNeonCapability = 1U << 12U;
  if (kernel == Kernel::neon) return (getauxval(AT_HWCAP) & kNeonCapability) != 0;
#elif GILBERT_HAS_NEON_KERNEL
  if (kernel == Kernel::neon) return true;
#endif
  return kernel == Kernel::scalar;
}

Kernel fastest_kernel() {
  Kernel fastest = Kernel::scalar;
  for (const Kernel kernel : kKernels) {
    if (can_run(kernel)) fastest = kernel;
  }
  return fastest;
}

const char* name_of(Kernel kernel) {
  switch (kernel) {
    case Kernel::scalar: return "scalar";
    case Kernel::neon: return "neon";
    case Kernel::avx2: return "avx2";
    case Kernel::avx512: return "avx512";
    default: return "auto";
  }
}

}  // namespace gilbert::sampling
