#include "gilbert/half_model.hpp"
#include "heavy.hpp"
#include "special/double_double.hpp"
#include "theory/printed_recurrence.hpp"
#include "theory/reference.hpp"
#include "theory/support.hpp"

using namespace gilbert;

namespace {

std::vector<double> table_of(const Process& process, std::size_t terms) {
  TightArena arena(HalfTable::bytes(terms));
  HalfTable table = *HalfTable::create(process, terms, arena);
  std::vector<double> h;
  while (h.size() < terms) h.push_back(*table.next());
  CHECK(table.next().status() == GILBERT_TOO_LARGE);
  return h;
}

}  // namespace

TEST_CASE("the single sum equals the paper's double sum") {
  for (const double q : {0.03, 0.5, 0.9}) {
    const std::vector<double> printed = printed_recurrence(q, 60);
    const std::vector<double> ours = table_of({q}, 60);
    for (std::size_t n = 0; n < 60; ++n) CHECK(relative_error(ours[n], printed[n]) < 1e-12);
  }
}

TEST_CASE("the table agrees with mpmath") {
  for (const auto& row : reference::kTable) {
    CAPTURE(row.q);
    CAPTURE(row.n);
    const auto n = static_cast<std::size_t>(row.n);
    CHECK(relative_error(table_of({row.q}, n + 1)[n], row.h) < 1e-12);
  }
}

HEAVY_TEST_CASE("rounding errors do not pile up over 5,000 terms") {
  constexpr double kQ = 0.9;
  std::vector<math::DoubleDouble> h{1};
  for (std::size_t n = 1; n <= 5000; ++n) {
    math::DoubleDouble weight = kQ;
    math::DoubleDouble sum = 0;
    for (std::size_t w = 1; w <= n && weight.hi > 1e-20 * sum.hi; ++w) {
      sum = sum + weight * h[n - w];
      weight = weight * math::exact_sum(static_cast<double>(w), -kQ) *
               static_cast<double>(2 * (n - w)) / static_cast<double>((w + 1) * (2 * n - w));
    }
    h.push_back(sum);
  }
  CHECK(relative_error(table_of({kQ}, 5001).back(), h.back().hi) < 5e-14);
}

TEST_CASE("the table is exact where every seed is of one kind") {
  CHECK(table_of({0}, 3) == std::vector<double>{1, 0, 0});
  CHECK(table_of({1}, 500) == std::vector<double>(500, 1));
}

TEST_CASE("a vertical ray's table is the horizontal one's at 1 - q") {
  CHECK(table_of({0.25, 1, Ray::vertical}, 50) == table_of({0.75}, 50));
}

TEST_CASE("the coefficients fall steadily through underflow") {
  const std::vector<double> h = table_of({1e-30}, 5000);
  for (std::size_t n = 1; n < h.size(); ++n) CHECK((h[n] < h[n - 1] || h[n] == 0));
  CHECK(h.back() == 0);
}

TEST_CASE("a table that cannot be made is refused") {
  TightArena arena(HalfTable::bytes(10));
  CHECK(HalfTable::create({}, 11, arena).status() == GILBERT_NO_MEMORY);
  CHECK(HalfTable::create({}, GILBERT_MAX_TERMS + 1, arena).status() == GILBERT_TOO_LARGE);
  CHECK(HalfTable::create({1.5}, 1, arena).status() == GILBERT_BAD_Q);
}
