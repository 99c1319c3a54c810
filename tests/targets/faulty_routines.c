/* Runs the self test over software floating point with one fault at a time, in one routine at a
 * time. The linker's --wrap puts these routines before the compiler's, as the Pico SDK does with
 * its own. The exit status is the number of faults that the self test missed or misnamed. */
#include <gilbert/gilbert.h>
#include <stdio.h>
#include <string.h>

typedef enum { FLUSHES_OPERANDS, FLUSHES_RESULT, LOSES_NAN, IS_INEXACT, FAULTS } Fault;

static const char* faulty_routine = "";
static Fault fault;

typedef struct {
  int bits, fraction_bits;
} Format;

static const Format kDouble = {64, 52}, kFloat = {32, 23};

/* An operand or a result as the faulty routine would leave it. */
static uint64_t spoiled(const char* routine, Format format, uint64_t number, int is_result) {
  const uint64_t sign = (uint64_t)1 << (format.bits - 1);
  const uint64_t least_normal = (uint64_t)1 << format.fraction_bits;
  const uint64_t infinity = sign - least_normal;
  const uint64_t size = number & (sign - 1);
  if (strcmp(routine, faulty_routine) != 0) return number;
  if (fault == (is_result ? FLUSHES_RESULT : FLUSHES_OPERANDS) && size < least_normal) {
    return number & sign;
  }
  if (fault == LOSES_NAN && size > infinity) return infinity;
  /* One unit low, in a sixteenth of all results. */
  if (fault == IS_INEXACT && is_result && (number & 15) == 11) return number - 1;
  return number;
}

/* Without a floating-point unit, numbers are passed just as integers of their size are. */
#define WRAP(routine, Bits, format)                                                      \
  Bits __real___aeabi_##routine(Bits a, Bits b);                                         \
  Bits __wrap___aeabi_##routine(Bits a, Bits b) {                                        \
    const Bits result = __real___aeabi_##routine((Bits)spoiled(#routine, format, a, 0),  \
                                                 (Bits)spoiled(#routine, format, b, 0)); \
    return (Bits)spoiled(#routine, format, result, 1);                                   \
  }

WRAP(dadd, uint64_t, kDouble)
WRAP(dsub, uint64_t, kDouble)
WRAP(dmul, uint64_t, kDouble)
WRAP(ddiv, uint64_t, kDouble)
WRAP(fadd, uint32_t, kFloat)
WRAP(fsub, uint32_t, kFloat)
WRAP(fmul, uint32_t, kFloat)
WRAP(fdiv, uint32_t, kFloat)

int main(void) {
  static const char* const routines[] = {"dadd", "dsub", "dmul", "ddiv",
                                         "fadd", "fsub", "fmul", "fdiv"};
  static const gilbert_status names[FAULTS] = {GILBERT_FLUSHED_SUBNORMALS,
                                               GILBERT_FLUSHED_SUBNORMALS, GILBERT_LOST_NAN,
                                               GILBERT_BAD_ARITHMETIC};
  int misses = gilbert_self_test() != GILBERT_OK;
  for (size_t i = 0; i < sizeof routines / sizeof *routines; ++i) {
    faulty_routine = routines[i];
    for (fault = FLUSHES_OPERANDS; fault < FAULTS; ++fault) {
      if (gilbert_self_test() == names[fault]) continue;
      puts(faulty_routine);
      puts(gilbert_status_message(names[fault]));
      ++misses;
    }
  }
  return misses;
}
