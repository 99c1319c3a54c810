#include "formats/seeds/column_choice.hpp"

#include "formats/decimal.hpp"
#include "formats/seeds/qualifiers.hpp"
#include "formats/seeds/seed_values.hpp"
#include "formats/seeds/text_cursor.hpp"
#include "formats/seeds/words.hpp"

namespace gilbert::formats {
namespace {

// A bare name ranks one higher, so "x" outranks "x (m)" and "point_x", which outrank "easting".
enum HeadingRank : int {
  kUnmatched = 0,
  kOtherAngles = 1,  // such as "angle_cw", which is meant only if there is no plainer direction
  kOtherName = 2,
  kPlainName = 4,
  kCallersNameInOtherCase = 6,
  kCallersName = 7,
};

constexpr const char* kPlainNames = "x y direction ";

struct ColumnName {
  SeedColumn column = kSeedColumns;
  int rank = kUnmatched;
};

// What stands in brackets does not change which column is meant. qualifiers.hpp reads it.
ColumnName name_in_heading(std::string_view heading, bool azimuths_expected) {
  constexpr const char* kCommonWords =
      "coord coordinate pos position point seed line m km cm mm um \u00b5m ft px in metres meters "
      "deg degrees \u00b0 h v or rad radian radians  ";
  ColumnName name;
  int count = 0;
  Words words(heading);
  for (; !words.done() && !words.in_brackets(); ++count) {
    const std::string_view word = words.take();
    const SeedColumn column = column_called(word);
    if (azimuths_expected && names_azimuths(word) && name.column == kSeedColumns) {
      name = {kDirectionColumn, kPlainName};
    } else if (column != kSeedColumns && name.column == kSeedColumns) {
      name = {column, is_among(word, kPlainNames) ? kPlainName : kOtherName};
    } else if (column == kSeedColumns || column != name.column) {
      if (is_among(word, kCommonWords) || is_foreign(word)) continue;
      if (name.column != kDirectionColumn) return {};
      if (!changes_angles(word) && !is_among(word, "from ")) return {};
      name.rank = kOtherAngles;
    }
  }
  if (count == 1 && words.done()) ++name.rank;
  return name;
}

// Both go through a cursor, so that typographic spaces and dashes equal plain ones.
int rank_of_match(const char* selector, std::string_view heading) {
  int rank = kCallersName;
  TextCursor wanted(selector);
  TextCursor found(heading);
  for (; wanted.peek() != TextCursor::kEnd; wanted.advance(), found.advance()) {
    if (wanted.peek() == found.peek()) continue;
    const auto folded = [](char32_t c) { return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c; };
    if (folded(wanted.peek()) != folded(found.peek())) return kUnmatched;
    rank = kCallersNameInOtherCase;
  }
  return found.peek() == TextCursor::kEnd ? rank : kUnmatched;
}

bool is_heading(const char* selector) {
  return selects_a_column(selector) && numbered_place(selector) == kNoColumn;
}

}  // namespace

const char* name_of(SeedColumn column) {
  static constexpr char kNames[kSeedColumns][16] = {
      "x", "y", "the direction", "the birth time", "the speed", "the label", "the point"};
  return kNames[column];
}

const char* key_of(SeedColumn column) {
  static constexpr char kKeys[kSeedColumns][10] = {"x",     "y",     "direction", "birth",
                                                   "speed", "label", "wkt"};
  return kKeys[column];
}

const char* selector_of(const SeedFileParams& params, SeedColumn column) {
  const char* const selectors[kSeedColumns] = {
      params.x, params.y, params.direction, params.birth, params.speed, params.label, params.wkt};
  return selectors[column];
}

bool selects_a_column(const char* selector) {
  return selector != nullptr && !is_among(selector, "none ");
}

std::size_t numbered_place(const char* selector) {
  constexpr std::size_t kMostColumns = 100'000'000;
  std::size_t number = 0;
  for (; selector != nullptr && *selector != '\0'; ++selector) {
    if (!is_digit(*selector) || number > kMostColumns) return kNoColumn;
    number = 10 * number + static_cast<std::size_t>(*selector - '0');
  }
  return number > 0 ? number - 1 : kNoColumn;
}

SeedColumn column_called(std::string_view word) {
  if (is_among(word, "x easting east lon long longitude xcoord xpos posx ")) return kXColumn;
  if (is_among(word, "y northing north lat latitude ycoord ypos posy ")) return kYColumn;
  const bool direction = is_among(word, "direction dir angle orientation degrees deg directions ");
  return direction ? kDirectionColumn : kSeedColumns;
}

Status explain_value(std::string_view text, SeedColumn column, Status fault, SeedMessage& refusal) {
  refusal << name_of(column) << " is ";
  if (text.empty()) return refusal << "missing";
  if (is_missing(text)) return refusal << "missing: " << Excerpt{text};
  refusal << Excerpt{text} << ", which is ";
  switch (fault.code()) {
    case GILBERT_OK: return refusal << "not above 0";
    case GILBERT_TOO_LARGE: return refusal << "too long for a number";
    case GILBERT_OVERFLOW: return refusal << "not finite";
    case GILBERT_BAD_OPTION:
      return refusal << "in another unit; give it with --angles radians or --angles degrees";
    default:
      return refusal << (column == kDirectionColumn
                             ? "not H, V, horizontal, vertical or a number; --columns "
                               "direction=NAME or direction=none picks another column, or none"
                             : "not a number");
  }
}

ColumnChoice::ColumnChoice(const SeedFileParams& params) : params_(&params) {
  for (const SeedColumn column : kEachSeedColumn) {
    places_[column] = numbered_place(selector_of(params, column));
  }
}

void ColumnChoice::rank(SeedColumn column, std::size_t place, int rank) {
  if (rank == kUnmatched || rank < ranks_[column]) return;
  tied_[column] = rank == ranks_[column];
  ranks_[column] = static_cast<std::uint8_t>(rank);
  places_[column] = place;
}

void ColumnChoice::offer(std::size_t place, std::string_view heading) {
  bool taken = false;
  for (const SeedColumn column : kEachSeedColumn) {
    const char* selector = selector_of(*params_, column);
    if (is_heading(selector)) rank(column, place, rank_of_match(selector, heading));
    taken =
        taken || (selector != nullptr && column <= kDirectionColumn && places_[column] == place);
  }
  const ColumnName name = name_in_heading(heading, params_->angles == Angles::azimuth);
  if (taken || name.column == kSeedColumns || selector_of(*params_, name.column) != nullptr) return;
  const bool has_points = params_->wkt != nullptr || has(kWktColumn);
  if (name.column == kDirectionColumn || !has_points) rank(name.column, place, name.rank);
}

void ColumnChoice::assume(SeedColumn column, std::size_t place) {
  if (selector_of(*params_, column) == nullptr && !uses(place)) places_[column] = place;
}

bool ColumnChoice::uses(std::size_t place) const {
  for (const std::size_t used : places_) {
    if (used == place) return true;
  }
  return false;
}

SeedColumn ColumnChoice::first_missing() const {
  for (const SeedColumn column : kEachSeedColumn) {
    if (is_heading(selector_of(*params_, column)) && ranks_[column] == kUnmatched) return column;
  }
  return kSeedColumns;
}

Status ColumnChoice::check(std::size_t columns, std::size_t line, SeedMessage& message) const {
  for (const SeedColumn column : kEachSeedColumn) {
    if (tied_[column]) {
      return message.refuse(line) << "two columns could be " << name_of(column)
                                  << "; choose one with --columns " << key_of(column) << "=NUMBER";
    }
    if (has(column) && places_[column] >= columns) {
      return message.refuse(line) << "--columns " << key_of(column) << "=" << places_[column] + 1
                                  << " is past the last of " << columns << " columns";
    }
    for (int earlier = 0; column <= kDirectionColumn && earlier < column; ++earlier) {
      if (!has(column) || places_[earlier] != places_[column]) continue;
      return message.refuse(line) << "column " << places_[column] + 1 << " would be both "
                                  << name_of(static_cast<SeedColumn>(earlier)) << " and "
                                  << name_of(column) << "; give each its own with --columns";
    }
  }
  return GILBERT_OK;
}

void hint_at_column(std::string_view heading, const ColumnChoice& choice,
                    const SeedFileParams& params, SeedMessage& message) {
  if (!choice.has(kDirectionColumn) && params.direction == nullptr &&
      name_in_heading(heading, true).column == kDirectionColumn) {
    message.remark() << "--angles azimuth would read directions from " << Excerpt{heading};
  }
  for (const SeedColumn column : {kBirthColumn, kSpeedColumn, kLabelColumn}) {
    if (selector_of(params, column) != nullptr) continue;
    if (rank_of_match(key_of(column), heading) == kUnmatched) continue;
    message.remark() << "--columns " << key_of(column) << "=" << key_of(column) << " would read "
                     << Excerpt{heading};
  }
}

}  // namespace gilbert::formats
