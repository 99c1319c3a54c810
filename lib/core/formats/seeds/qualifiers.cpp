#include "formats/seeds/qualifiers.hpp"

#include <iterator>

#include "formats/seeds/column_choice.hpp"
#include "formats/seeds/directions.hpp"
#include "formats/seeds/words.hpp"

namespace gilbert::formats {
namespace {

constexpr const char* kRadianWords = "rad rads radian radians ";
constexpr const char* kGradianWords = "grad grads gradian gradians gon gons ";
constexpr const char* kClockwiseWords = "cw clockwise ";
constexpr const char* kNorthWords = "north compass ";
constexpr const char* kUnreadUnits =
    "mrad mil mils turn turns rev revs pi \u03c0 arcmin arcsec dms slope ";
// Even before the column's name, as in "dip direction", these may turn or mirror the angles.
constexpr const char* kDoubtfulWords = "dip plunge normal vertical south west y ";
constexpr const char* kDegreeWords = "deg degs degree degrees \u00b0 \u00ba ";
constexpr const char* kAnticlockwiseWords = "ccw acw anticlockwise counterclockwise anti counter ";
constexpr const char* kHarmlessWords =
    "coord coordinate pos position point seed line in of from to the axis positive  ";

struct AngleWords {
  bool degrees = false;
  Angles unit = Angles::unstated;   // or radians, or gradians
  Angles sense = Angles::unstated;  // or azimuth, or clockwise
  std::string_view unknown;
};

bool is_harmless_for_angles(std::string_view word, bool after_horizontal) {
  return is_among(word, kHarmlessWords) || column_called(word) == kDirectionColumn ||
         is_among(word, "x east h horizontal or 0 90 180 360 ") ||
         (after_horizontal && is_among(word, "v vertical "));
}

bool starts_qualifiers(std::string_view word) {
  return column_called(word) == kDirectionColumn || names_azimuths(word) || is_among(word, "from ");
}

bool is_doubtful_anywhere(std::string_view word) {
  return is_among(word, kUnreadUnits) || is_among(word, kDoubtfulWords);
}

// A sign that starts a word, as in "from -x", or a mark for minutes or seconds that stands alone.
// A field holds '?' in place of a typographic one.
std::string_view find_symbol(std::string_view heading) {
  for (std::size_t i = 0; i < heading.size(); ++i) {
    const char before = i == 0 ? ' ' : heading[i - 1];
    if (before != ' ' && before != '(' && before != '[') continue;
    const bool starts_word = i + 1 < heading.size() && is_letter(heading[i + 1]);
    const bool is_mark = heading[i] == '\'' || heading[i] == '"' || heading[i] == '?';
    if (starts_word ? heading[i] == '-' : is_mark) return {heading.data() + i, 1};
  }
  return {};
}

// Before the name of the column, as in "crack angle", only words about angles count.
AngleWords read_angle_words(std::string_view heading) {
  AngleWords found;
  found.unknown = find_symbol(heading);
  std::string_view anticlockwise;
  bool after_name = false;
  bool after_horizontal = false;
  for (Words words(heading, true); !words.done();) {
    const bool qualifies = after_name || words.in_brackets();
    const std::string_view word = words.take();
    after_name = after_name || starts_qualifiers(word);
    after_horizontal = after_horizontal || is_among(word, "h horizontal ");
    if (is_among(word, kDegreeWords)) {
      found.degrees = true;
    } else if (is_among(word, kRadianWords)) {
      found.unit = Angles::radians;
    } else if (is_among(word, kGradianWords)) {
      found.unit = Angles::gradians;
    } else if (names_azimuths(word) || is_among(word, kNorthWords)) {
      found.sense = Angles::azimuth;
    } else if (is_among(word, kAnticlockwiseWords)) {
      anticlockwise = word;
    } else if (is_among(word, kClockwiseWords)) {
      if (anticlockwise.empty() && found.sense == Angles::unstated) found.sense = Angles::clockwise;
    } else if (found.unknown.empty() && (qualifies || is_doubtful_anywhere(word)) &&
               !is_harmless_for_angles(word, after_horizontal)) {
      found.unknown = word;
    }
  }
  if (found.sense != Angles::unstated && !anticlockwise.empty()) found.unknown = anticlockwise;
  return found;
}

int unit_of_length(std::string_view word) {
  static constexpr char kUnits[][56] = {"m metre metres meter meters ",
                                        "km ",
                                        "cm ",
                                        "mm ",
                                        "um \u00b5m \u03bcm micron microns ",
                                        "nm ",
                                        "ft feet foot ",
                                        "inch inches ",
                                        "mi mile miles ",
                                        "px pixel pixels ",
                                        "deg degree degrees \u00b0 "};
  for (int unit = 0; unit < static_cast<int>(std::size(kUnits)); ++unit) {
    if (is_among(word, kUnits[unit])) return unit + 1;
  }
  return 0;
}

}  // namespace

bool names_azimuths(std::string_view word) {
  return is_among(word, "azimuth azimuths azimut azim az bearing bearings strike trend heading ");
}

bool changes_angles(std::string_view word) {
  for (const char* list :
       {kRadianWords, kGradianWords, kClockwiseWords, kNorthWords, kUnreadUnits}) {
    if (is_among(word, list)) return true;
  }
  return names_azimuths(word);
}

Result<bool> check_direction_heading(std::string_view heading, Angles angles, std::size_t line,
                                     SeedMessage& message) {
  const AngleWords words = read_angle_words(heading);
  const Angles implied = words.sense != Angles::unstated ? words.sense : words.unit;
  if (words.unit == Angles::radians && words.sense != Angles::unstated) {
    return Status(message.refuse(line)
                  << Excerpt{heading} << " gives radians that run clockwise; convert them to "
                  << "degrees, and add --angles " << name_of(words.sense));
  }
  if (angles != Angles::unstated) {
    const bool other_unit = words.degrees ? angles == Angles::radians || angles == Angles::gradians
                                          : words.unit != Angles::unstated && words.unit != angles;
    if (other_unit || (implied != Angles::unstated && implied != angles)) {
      message.warn() << "read " << Excerpt{heading} << " by --angles " << name_of(angles)
                     << ", though the heading suggests otherwise";
    }
    return words.degrees;
  }
  if (!words.unknown.empty()) {
    return Status(message.refuse(line)
                  << "in the heading " << Excerpt{heading} << ", " << Excerpt{words.unknown}
                  << " is not understood; say how to read the column with --angles degrees, "
                     "radians, azimuth, clockwise or gradians");
  }
  if (implied == Angles::unstated) return words.degrees;
  message.refuse(line) << Excerpt{heading} << " does not say degrees anticlockwise from the x axis"
                       << "; for " << meaning_of(implied) << ", add --angles " << name_of(implied);
  // "Grad" is also the German for degrees.
  return Status(implied == Angles::gradians ? message << ", or else --angles degrees" : message);
}

int check_coordinate_heading(std::string_view heading, SeedMessage& message) {
  int unit = 0;
  std::string_view unknown;
  bool after_name = false;
  for (Words words(heading); !words.done();) {
    const bool qualifies = after_name || words.in_brackets();
    const std::string_view word = words.take();
    const bool is_name = column_called(word) <= kYColumn;
    after_name = after_name || is_name;
    if (const int named = unit_of_length(word); named != 0) {
      unit = named;
    } else if (qualifies && !is_name && !is_among(word, kHarmlessWords) && unknown.empty()) {
      unknown = word;
    }
  }
  if (!unknown.empty()) {
    message.warn() << "in " << Excerpt{heading} << ", " << Excerpt{unknown}
                   << " is not understood; the numbers are read as they stand";
  }
  return unit;
}

}  // namespace gilbert::formats
