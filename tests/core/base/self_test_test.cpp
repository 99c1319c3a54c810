// The faults that a processor's mode causes. tests/targets/faulty_routines.c has those of a
// software library, and tests/system/test_flags.py those of a compiler.
#include "gilbert/self_test.hpp"

#include <doctest/doctest.h>

#include <cfenv>
#include <cstdint>
#include <string>

#include "gilbert/gilbert.h"

namespace {

// Each bit of the control register that flushes subnormals, and a way to flip it.
#if defined(__x86_64__)
constexpr unsigned kFlushingBits[] = {15, 6};  // results, then operands
void flip_control_bit(unsigned bit) {
  __builtin_ia32_ldmxcsr(__builtin_ia32_stmxcsr() ^ 1U << bit);
}
#elif defined(__aarch64__)
constexpr unsigned kFlushingBits[] = {24};
void flip_control_bit(unsigned bit) {
  std::uint64_t control = 0;
  asm volatile("mrs %0, fpcr" : "=r"(control));
  asm volatile("msr fpcr, %0" : : "r"(control ^ 1U << bit) : "memory");
}
#elif defined(__ARM_FP)
constexpr unsigned kFlushingBits[] = {24};
void flip_control_bit(unsigned bit) {
  std::uint32_t control = 0;
  asm volatile("vmrs %0, fpscr" : "=r"(control));
  asm volatile("vmsr fpscr, %0" : : "r"(control ^ 1U << bit) : "memory");
}
#endif

}  // namespace

TEST_CASE("the self test passes here") {
  CHECK(gilbert::self_test().ok());
  CHECK_EQ(gilbert_self_test(), GILBERT_OK);
}

TEST_CASE("the self test notices each other rounding mode") {
  for (const int mode : {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO}) {
    const int refused = std::fesetround(mode);
    const gilbert_status status = gilbert_self_test();
    std::fesetround(FE_TONEAREST);
    CHECK_EQ(refused, 0);
    CHECK_EQ(status, GILBERT_BAD_ROUNDING);
  }
}

#if defined(__x86_64__) || defined(__ARM_FP)
TEST_CASE("the self test notices a processor that flushes subnormals") {
  for (const unsigned bit : kFlushingBits) {
    flip_control_bit(bit);
    const gilbert_status status = gilbert_self_test();
    flip_control_bit(bit);
    CHECK_EQ(status, GILBERT_FLUSHED_SUBNORMALS);
  }
}
#endif

TEST_CASE("the version's macros and its function agree") {
  const std::string from_number = std::to_string(GILBERT_VERSION_NUMBER / 10000) + "." +
                                  std::to_string(GILBERT_VERSION_NUMBER / 100 % 100) + "." +
                                  std::to_string(GILBERT_VERSION_NUMBER % 100);
  CHECK_EQ(from_number, GILBERT_VERSION_STRING);
  CHECK_EQ(from_number, gilbert_version());
}
