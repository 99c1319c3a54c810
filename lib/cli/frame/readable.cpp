#include "cli/frame/readable.hpp"

#include <algorithm>
#include <cmath>

#include "cli/frame/messages.hpp"
#include "formats/utf8.hpp"

namespace gilbert::cli {
namespace {

// The digits with a point before the last `decimals` of them.
std::string with_point(std::uint64_t digits, int decimals) {
  std::string text = concat(digits);
  const auto count = static_cast<std::size_t>(decimals);
  if (text.size() <= count) text.insert(0, count + 1 - text.size(), '0');
  return count == 0 ? text : text.insert(text.size() - count, 1, '.');
}

}  // namespace

std::string readable_estimate(Estimate estimate) {
  const auto [value, error] = estimate;
  if (!std::isfinite(value) || error == 0) return concat(NumberText::significant(value, 12));
  if (!std::isfinite(error)) return concat(NumberText::significant(value, 6), "(?)");

  const formats::Expansion exact_error(formats::binary_of(error));
  const formats::Expansion exact_value(formats::binary_of(value));
  int place = exact_error.first_place() - 1;
  if (exact_error.rounded(place).digits == 100) ++place;
  const int first = std::max(value == 0 ? place : exact_value.first_place(), place + 1);
  if (first - place > 17) return concat(value);  // the error is far below the double's last digit

  const std::uint64_t digits = exact_value.rounded(place).digits;
  const bool plain = place <= 0 && first >= -4;
  const int decimals = plain ? -place : first - place;
  const std::uint64_t error_digits = exact_error.rounded(place).digits;
  return concat(value < 0 && digits != 0 ? "-" : "", with_point(digits, decimals), "(",
                with_point(error_digits, decimals == 1 ? 1 : 0), ")",
                plain ? "" : concat("e", first));
}

std::string readable_count(std::uint64_t count) {
  std::string text = concat(count);
  if (text.size() <= 4) return text;
  for (std::size_t end = text.size(); end > 3; end -= 3) text.insert(end - 3, 1, ',');
  return text;
}

std::string counted(std::uint64_t count, std::string_view noun) {
  return concat(readable_count(count), " ", noun, count == 1 ? "" : "s");
}

std::string readable_size(std::uint64_t bytes) {
  constexpr const char* kUnits[] = {" B", " KiB", " MiB", " GiB", " TiB", " PiB", " EiB"};
  auto size = static_cast<double>(bytes);
  std::size_t unit = 0;
  for (; size >= 1024; size /= 1024) ++unit;
  return concat(NumberText::trimmed(size, size < 100 ? 1 : 0), kUnits[unit]);
}

std::string readable_duration(double seconds) {
  if (!(seconds >= 59.5)) return concat(NumberText::significant(seconds, 2), " s");
  const auto in_two_units = [](double count, double ratio, const char* large, const char* small) {
    const double rest = std::fmod(std::round(count), ratio);
    const double whole = (std::round(count) - rest) / ratio;
    return rest == 0 ? concat(whole, large) : concat(whole, large, " ", rest, small);
  };
  if (seconds < 3599.5) return in_two_units(seconds, 60, " min", " s");
  if (seconds < 86370) return in_two_units(seconds / 60, 60, " h", " min");
  if (seconds < 1000 * 86400.0) return in_two_units(seconds / 3600, 24, " d", " h");
  return concat(NumberText::significant(seconds / (365.25 * 86400), 2), " years");
}

std::size_t width_of(std::string_view text) {
  std::size_t width = 0;
  for (; !text.empty(); ++width) formats::take_character(text);
  return width;
}

}  // namespace gilbert::cli
