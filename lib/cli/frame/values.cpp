#include "cli/frame/values.hpp"

#include <algorithm>
#include <cmath>
#include <string>

#include "cli/frame/verb.hpp"
#include "formats/decimal.hpp"

namespace gilbert::cli {
namespace {

using formats::is_digit;

// Drops each underscore that stands between digits.
std::string ungrouped(std::string_view text) {
  std::string plain;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const bool inner = i > 0 && i + 1 < text.size();
    if (!(text[i] == '_' && inner && is_digit(text[i - 1]) && is_digit(text[i + 1]))) {
      plain += text[i];
    }
  }
  return plain;
}

std::string_view without_spaces(std::string_view text) {
  while (!text.empty() && text.front() == ' ') text.remove_prefix(1);
  while (!text.empty() && text.back() == ' ') text.remove_suffix(1);
  return text;
}

Result<double> parse_decimal(std::string_view text) {
  const Result<double> value = formats::parse_number(ungrouped(without_spaces(text)));
  const bool has_magnitude = text.find_first_of("123456789") < text.find_first_of("eE");
  return value.ok() && *value == 0 && has_magnitude ? GILBERT_OVERFLOW : value;
}

struct Unit {
  std::string_view name;
  double factor;
};

Result<double> parse_quantity(std::string_view text, Span<const Unit> units) {
  const std::size_t end = text.find_last_of("0123456789. ") + 1;
  const Result<double> number = parse_real(text.substr(0, end));
  if (!number.ok()) return number;
  for (const Unit& unit : units) {
    if (*number < 0 || !is_name(text.substr(end), unit.name)) continue;
    const double value = *number * unit.factor;
    return std::isfinite(value) ? Result<double>(value) : GILBERT_OVERFLOW;
  }
  return GILBERT_DOMAIN;
}

// The values of a range, each computed afresh from its index so that no error builds up.
class Range {
 public:
  Range(double start, double stop, double step) : start_(start), stop_(stop), step_(step) {
    const double steps = (stop - start) / step;
    const double slack = 0x1p-50 * (std::fabs(start / step) + std::fabs(stop / step));
    lands_on_stop_ = std::fabs(steps - std::round(steps)) <= std::min(slack, 0.01);
    last_ = lands_on_stop_ ? std::round(steps) : std::floor(steps);

    place_ = formats::shortest_decimal(step).exponent;
    if (start != 0) place_ = std::min(place_, formats::shortest_decimal(start).exponent);
    start_units_ = shifted(start, -place_);
    step_units_ = shifted(step, -place_);
  }

  double last_index() const { return last_; }

  double at(double index) const {
    // In units of the last decimal, 0:1:0.1 is a range of integers, and its 0.3 is the one typed.
    if (std::fabs(start_units_) + last_ * std::fabs(step_units_) < 1e15) {
      return shifted(start_units_ + index * step_units_, place_);
    }
    if (!lands_on_stop_) return start_ + index * step_;
    return index == last_ ? stop_ : start_ + (stop_ - start_) / last_ * index;
  }

 private:
  // The value with its decimal point moved.
  static double shifted(double value, int places) {
    const formats::Decimal decimal = formats::shortest_decimal(value);
    const Result<double> moved =
        formats::parse_number(concat(decimal.digits, "e", decimal.exponent + places));
    return std::copysign(moved.ok() ? *moved : HUGE_VAL, value);
  }

  double start_, stop_, step_;
  double last_;
  bool lands_on_stop_;
  int place_;
  double start_units_, step_units_;
};

Status append_item(std::string_view item, std::vector<double>& values) {
  std::vector<double> numbers;
  for (const std::string_view part : split(item, ':')) {
    const Result<double> number = parse_real(part);
    if (!number.ok()) return number.status();
    numbers.push_back(*number);
  }
  if (numbers.size() == 1) {
    values.push_back(numbers[0]);
    return GILBERT_OK;
  }
  if (numbers.size() != 3) return GILBERT_DOMAIN;
  if (numbers[2] == 0) return GILBERT_BAD_OPTION;

  const Range range(numbers[0], numbers[1], numbers[2]);
  if (range.last_index() < 0) return GILBERT_BAD_OPTION;
  if (!(range.last_index() < kLongestList)) return GILBERT_TOO_LARGE;
  for (int i = 0; i <= range.last_index(); ++i) values.push_back(range.at(i));
  return GILBERT_OK;
}

}  // namespace

Result<double> parse_real(std::string_view text) {
  const std::size_t slash = text.find('/');
  const Result<double> numerator = parse_decimal(text.substr(0, slash));
  if (slash == std::string_view::npos || !numerator.ok()) return numerator;
  const Result<double> denominator = parse_decimal(text.substr(slash + 1));
  if (!denominator.ok()) return denominator;
  if (*denominator == 0) return GILBERT_DOMAIN;
  const double value = *numerator / *denominator;
  if (!std::isfinite(value) || (value == 0 && *numerator != 0)) return GILBERT_OVERFLOW;
  return value;
}

Result<double> parse_any_real(std::string_view text) {
  const bool has_sign = text.find_first_of("+-") == 0;
  const std::string_view word = text.substr(has_sign ? 1 : 0);
  if (is_name(word, "nan")) return std::nan("");
  if (is_name(word, "inf") || is_name(word, "infinity"))
    return text[0] == '-' ? -HUGE_VAL : HUGE_VAL;
  return parse_real(text);
}

Result<std::uint64_t> parse_count(std::string_view text) {
  const Result<double> rough = parse_decimal(text);
  if (!rough.ok()) return rough.status();
  if (*rough == 0) return std::uint64_t{0};
  if (*rough < 1) return GILBERT_DOMAIN;

  // The count is its digits up to the last that is not 0, times as many tens as its size needs.
  std::string_view mantissa = text.substr(0, text.find_first_of("eE"));
  mantissa = mantissa.substr(0, mantissa.find_last_of("123456789") + 1);
  std::uint64_t count = 0;
  bool overflow = false;
  const auto append_digit = [&](int digit) {
    overflow = __builtin_mul_overflow(count, 10, &count) ||
               __builtin_add_overflow(count, digit, &count) || overflow;
  };
  for (const char c : mantissa) {
    if (is_digit(c)) append_digit(c - '0');
  }
  while (!overflow && static_cast<double>(count) < *rough / 3) append_digit(0);
  if (overflow && *rough > 1e19) return GILBERT_OVERFLOW;
  if (overflow || static_cast<double>(count) > *rough * 3) return GILBERT_DOMAIN;
  return count;
}

Result<double> parse_duration(std::string_view text) {
  static constexpr Unit kUnits[] = {{"", 1},     {"ms", 1e-3}, {"s", 1},    {"m", 60},
                                    {"min", 60}, {"h", 3600},  {"d", 86400}};
  return parse_quantity(text, kUnits);
}

Result<std::uint64_t> parse_size(std::string_view text) {
  static constexpr Unit kUnits[] = {
      {"", 1},         {"b", 1},       {"k", 0x1p10},   {"kb", 0x1p10}, {"kib", 0x1p10},
      {"m", 0x1p20},   {"mb", 0x1p20}, {"mib", 0x1p20}, {"g", 0x1p30},  {"gb", 0x1p30},
      {"gib", 0x1p30}, {"t", 0x1p40},  {"tb", 0x1p40},  {"tib", 0x1p40}};
  const Result<double> bytes = parse_quantity(text, kUnits);
  if (!bytes.ok()) return bytes.status();
  if (*bytes >= 0x1p53) return GILBERT_OVERFLOW;
  return static_cast<std::uint64_t>(*bytes);
}

Status parse_list(std::string_view text, std::vector<double>& values) {
  for (const std::string_view item : split(text, ',')) {
    const Status status = append_item(item, values);
    if (!status.ok()) return status;
    if (values.size() > kLongestList) return GILBERT_TOO_LARGE;
  }
  return GILBERT_OK;
}

}  // namespace gilbert::cli
