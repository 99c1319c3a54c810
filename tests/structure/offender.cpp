// Breaks each rule of the core once, so that the archive test can show that it notices.
#include <cmath>
#include <cstdio>
#include <cstdlib>

int mutable_global = 1;
const int constructed_at_start = std::getchar();

void* use_c_heap() { return std::malloc(1); }
int* use_cpp_heap() { return new int; }
double use_inexact_libm(double x) { return std::exp(x); }
double use_exact_libm(double x) { return std::sqrt(x) + constructed_at_start; }

int use_static_local() {
  static int calls = 0;
  return ++calls;
}
