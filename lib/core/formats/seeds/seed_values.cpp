#include "formats/seeds/seed_values.hpp"

#include "formats/decimal.hpp"
#include "formats/seeds/table_row.hpp"

namespace gilbert::formats {
namespace {

char lower(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }

bool is_letter(char c) { return lower(c) >= 'a' && lower(c) <= 'z'; }

// Whether the text, in any case, is one of the words, each of which ends in a space.
bool is_among(std::string_view text, const char* words) {
  while (*words != '\0') {
    std::size_t i = 0;
    while (i < text.size() && words[i] != ' ' && words[i] == lower(text[i])) ++i;
    if (i == text.size() && words[i] == ' ') return true;
    while (*words != ' ') ++words;
    ++words;
  }
  return false;
}

// Removes the first run of letters and digits, and the punctuation after it.
std::string_view take_word(std::string_view& text) {
  const auto in_word = [&](std::size_t i) {
    return is_letter(text[i]) || is_digit(text[i]) || static_cast<unsigned char>(text[i]) > 0x7f;
  };
  std::size_t size = 0;
  while (size < text.size() && in_word(size)) ++size;
  const std::string_view word(text.data(), size);
  while (size < text.size() && !in_word(size)) ++size;
  text.remove_prefix(size);
  return word;
}

// The mark between groups of three digits at the start of the text, and where the groups end.
struct Groups {
  char mark = 0;
  std::size_t end = 0;
  std::size_t marks = 0;
};

Groups leading_groups(std::string_view text) {
  const auto digits_at = [&](std::size_t start) {
    std::size_t end = start;
    while (end < text.size() && is_digit(text[end])) ++end;
    return end - start;
  };
  const std::size_t start = !text.empty() && (text[0] == '-' || text[0] == '+') ? 1 : 0;
  Groups groups{0, start + digits_at(start), 0};
  if (groups.end == start || groups.end > start + 3 || text[start] == '0') return {};
  while (groups.end < text.size() && digits_at(groups.end + 1) == 3) {
    const char mark = text[groups.end];
    const bool usable = mark == '.' || mark == ',' || mark == ' ' || mark == '\'';
    if (!usable || (groups.marks > 0 && mark != groups.mark)) break;
    groups = {mark, groups.end + 4, groups.marks + 1};
  }
  return groups;
}

}  // namespace

Result<WrittenNumber> read_number(std::string_view text, char group_mark) {
  if (text.size() > Field::kCapacity) return GILBERT_DOMAIN;
  WrittenNumber number{};
  Groups groups = leading_groups(text);
  if (groups.mark == '.' || groups.mark == ',') {
    const bool has_fraction = groups.end < text.size() && !is_letter(text[groups.end]);
    const bool lone = groups.marks == 1 && !has_fraction;
    number.doubtful = lone && groups.end == text.size();
    if (lone && !(number.doubtful && groups.mark == group_mark)) groups = {};
    number.group_mark = groups.mark;
  }

  char plain[Field::kCapacity];
  std::size_t size = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    if (i < groups.end && c == groups.mark) continue;
    if (c == '.' || c == ',') number.decimal_mark = c;
    plain[size++] = c == ',' ? '.' : c;
  }
  const Result<double> value = parse_number({plain, size});
  if (!value.ok()) {
    const bool endless = is_among(text, "nan -nan inf +inf -inf infinity +infinity -infinity ");
    return endless ? GILBERT_OVERFLOW : value.status();
  }
  if (number.decimal_mark != 0 && number.decimal_mark == number.group_mark) return GILBERT_DOMAIN;
  number.value = *value;
  return number;
}

bool is_direction_word(std::string_view text) { return is_among(text, "h v horizontal vertical "); }

Result<WrittenNumber> read_direction(std::string_view text, char group_mark) {
  if (is_direction_word(text))
    return WrittenNumber{lower(text[0]) == 'h' ? 0.0 : 90.0, 0, 0, false};
  std::size_t end = text.size();
  while (end > 0 && !is_digit(text[end - 1]) && text[end - 1] != ' ') --end;
  if (is_among({text.data() + end, text.size() - end}, "\u00b0 \u00ba deg degree degrees ")) {
    while (end > 0 && text[end - 1] == ' ') --end;
    text = {text.data(), end};
  }
  return read_number(text, group_mark);
}

bool is_missing(std::string_view text) {
  return text.empty() || is_among(text, "na n/a #n/a null none - . ? ");
}

bool is_summary_label(std::string_view text) {
  return is_among(take_word(text), "total totals subtotal sum mean average ") && text.empty();
}

// "x" outranks "x (m)" and "point_x", which outrank "easting".
ColumnName read_column_name(std::string_view text) {
  static constexpr char kPlainNames[kSeedColumns][12] = {"x ", "y ", "direction "};
  static constexpr char kOtherNames[kSeedColumns][56] = {
      "easting east lon long longitude xcoord xpos posx ",
      "northing north lat latitude ycoord ypos posy ",
      "dir angle orientation degrees deg directions "};
  constexpr const char* kQualifiers =
      "coord coordinate pos position point seed line m km cm mm um \u00b5m ft px in metres meters "
      "deg degrees \u00b0 h v or  ";

  ColumnName name;
  int words = 0;
  bool in_brackets = false;
  while (!text.empty() && !in_brackets) {
    const char* const start = text.data();
    const std::string_view word = take_word(text);
    for (const char* c = start; c != text.data(); ++c)
      in_brackets = in_brackets || *c == '(' || *c == '[';
    ++words;
    int column = 0;
    while (column < kSeedColumns && !is_among(word, kPlainNames[column]) &&
           !is_among(word, kOtherNames[column])) {
      ++column;
    }
    if (column < kSeedColumns && name.column == kSeedColumns) {
      name.column = static_cast<SeedColumn>(column);
      name.rank = is_among(word, kPlainNames[column]) ? 3 : 1;
    } else if (is_among(word, "rad radian radians ")) {
      name.in_radians = true;
    } else if (column != name.column || column == kSeedColumns) {
      if (!is_among(word, kQualifiers)) return {};
    }
  }
  if (words == 1 && text.empty()) ++name.rank;
  while (!text.empty())
    name.in_radians = is_among(take_word(text), "rad radian radians ") || name.in_radians;
  return name;
}

}  // namespace gilbert::formats
