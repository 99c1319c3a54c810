#include "formats/seeds/directions.hpp"

#include <algorithm>
#include <cmath>

#include "formats/decimal.hpp"
#include "formats/seeds/words.hpp"
#include "special/elementary.hpp"

namespace gilbert::formats {
namespace {

// R and spreadsheets save 15 digits, and their right angle should stay a right angle.
double degrees_of_radians(double radians) {
  constexpr double kFifteenDigits = 5e-15;
  const double degrees = radians / math::kPi * 180;
  const double whole = std::floor(degrees + 0.5);
  return std::fabs(degrees - whole) <= kFifteenDigits * std::fabs(whole) ? whole : degrees;
}

double in_degrees_from_x(double value, Angles angles) {
  switch (angles) {
    case Angles::radians: return degrees_of_radians(value);
    case Angles::azimuth: return 90 - value;
    case Angles::clockwise: return 0 - value;
    case Angles::gradians: return value * 9 / 10;
    default: return value;
  }
}

}  // namespace

const char* name_of(Angles angles) {
  static constexpr char kNames[][10] = {"",        "degrees",   "radians",
                                        "azimuth", "clockwise", "gradians"};
  return kNames[static_cast<int>(angles)];
}

const char* meaning_of(Angles angles) {
  if (angles == Angles::azimuth) return "degrees clockwise from north";
  if (angles == Angles::clockwise) return "degrees clockwise from the x axis";
  return angles == Angles::gradians ? "400 to the circle" : name_of(angles);
}

bool is_direction_word(std::string_view text) { return is_among(text, "h v horizontal vertical "); }

Result<WrittenNumber> DirectionReader::read(std::string_view text, char group_mark) {
  if (is_direction_word(text)) {
    return WrittenNumber{lower(text[0]) == 'h' ? 0.0 : 90.0, 0, 0, false};
  }
  std::size_t end = text.size();
  while (end > 0 && !is_digit(text[end - 1]) && text[end - 1] != ' ') --end;
  const std::string_view unit(text.data() + end, text.size() - end);
  const bool in_degrees = is_among(unit, "\u00b0 \u00ba deg degree degrees ");
  const bool in_radians = is_among(unit, "rad radian radians ");
  if (in_degrees || in_radians) {
    while (end > 0 && text[end - 1] == ' ') --end;
    text = {text.data(), end};
  }
  Result<WrittenNumber> number = read_number(text, group_mark);
  if (!number.ok()) return number;
  if (in_radians && angles_ != Angles::radians) return GILBERT_BAD_OPTION;
  if (in_degrees && (angles_ == Angles::radians || angles_ == Angles::gradians)) {
    return GILBERT_BAD_OPTION;
  }

  const double value = number->value;
  unit_is_known_ = unit_is_known_ || in_degrees;
  has_fine_fractions_ = has_fine_fractions_ || 2 * value != std::floor(2 * value);
  largest_ = std::max(largest_, std::fabs(value));
  number->value = in_degrees_from_x(value, angles_);
  return std::isfinite(number->value) ? number : Result<WrittenNumber>(GILBERT_OVERFLOW);
}

void DirectionReader::add_remarks(SeedMessage& message) const {
  constexpr double kFullTurnRoundedUp = 6.3;
  if (unit_is_known_ || largest_ == 0 || largest_ > kFullTurnRoundedUp) return;
  message.warn() << "the directions were read as degrees, but none is above 2 pi; if they are "
                    "radians, add --angles radians";
}

}  // namespace gilbert::formats

namespace gilbert {

Status convert_angles(Span<gilbert_seed> seeds, Angles angles) {
  if (!formats::is_known(angles)) return GILBERT_BAD_OPTION;
  for (gilbert_seed& seed : seeds) seed.angle = formats::in_degrees_from_x(seed.angle, angles);
  return GILBERT_OK;
}

}  // namespace gilbert
