// The Cowan-Ma recurrence as the paper prints it, with a table of log-factorials.
#pragma once

#include <cmath>
#include <cstddef>
#include <vector>

inline std::vector<double> printed_recurrence(double q, std::size_t terms) {
  std::vector<double> log_factorial(2 * terms);
  for (std::size_t n = 0; n < 2 * terms; ++n) {
    log_factorial[n] = std::lgamma(static_cast<double>(n + 1));
  }
  std::vector<double> h(terms, 1);
  for (std::size_t n = 1; n < terms; ++n) {
    double sum = 0;
    for (std::size_t u = 0; u < n; ++u) {
      for (std::size_t v = 0; u + v < n; ++v) {
        const double above = static_cast<double>(n - u - v) * M_LN2 + log_factorial[n] +
                             log_factorial[n - 1 + u - v] + log_factorial[n - 1 - u + v];
        const double below = log_factorial[2 * n] + log_factorial[u] + log_factorial[v] +
                             log_factorial[n - 1 - u - v];
        sum += h[u] * h[v] * std::exp(above - below);
      }
    }
    h[n] = q * sum;
  }
  return h;
}
