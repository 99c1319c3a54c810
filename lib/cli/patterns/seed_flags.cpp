#include "cli/patterns/seed_flags.hpp"

namespace gilbert::cli {
namespace {

std::string_view without_outer_spaces(std::string_view text) {
  while (!text.empty() && text.front() == ' ') text.remove_prefix(1);
  while (!text.empty() && text.back() == ' ') text.remove_suffix(1);
  return text;
}

formats::SeedColumn column_of_key(const Arguments& arguments, std::string_view key) {
  std::vector<std::string_view> keys;
  for (const formats::SeedColumn column : formats::kEachSeedColumn) {
    if (is_name(key, key_of(column))) return column;
    keys.emplace_back(key_of(column));
  }
  if (is_name(key, "angle")) return formats::kDirectionColumn;  // as our own CSV calls it
  arguments.reject("columns", concat("unknown key ", quoted(key), "; ", suggestion(key, keys)));
}

}  // namespace

SeedFlags::SeedFlags(const Arguments& arguments)
    : drops_duplicates_(arguments.choice<bool>("duplicates")) {
  for (const char* flag : {"columns", "angles", "duplicates"}) {
    if (arguments.given(flag) && !arguments.given("seeds"))
      refuse("--", flag, " needs --seeds FILE");
  }
  if (arguments.given("angles")) angles_ = static_cast<Angles>(arguments.choice("angles") + 1);
  if (arguments.given("columns")) read_columns(arguments);
}

// A part without "=" goes on with the heading before it, as in "x=East (m, local)".
void SeedFlags::read_columns(const Arguments& arguments) {
  std::vector<std::string> pairs;
  for (const std::string_view part : split(arguments.text("columns"), ',')) {
    if (part.find('=') != std::string_view::npos) {
      pairs.emplace_back(part);
    } else if (pairs.empty()) {
      arguments.reject("columns", "write it like x=East,y=North,direction=4");
    } else if (!part.empty()) {
      pairs.back() += concat(",", part);
    }
  }
  for (const std::string_view pair : pairs) {
    const std::size_t equals = pair.find('=');
    const std::string_view key = without_outer_spaces(pair.substr(0, equals));
    std::string& selector = selectors_[column_of_key(arguments, key)];
    if (!selector.empty()) arguments.reject("columns", concat(key, " is given twice"));
    selector = without_outer_spaces(pair.substr(equals + 1));
    if (selector.empty() || selector == "0") {
      arguments.reject("columns", concat(key, " needs a heading, or a number from 1"));
    }
  }
  const auto has = [&](formats::SeedColumn column) { return !selectors_[column].empty(); };
  if (has(formats::kWktColumn) && (has(formats::kXColumn) || has(formats::kYColumn))) {
    arguments.reject("columns", "positions come from wkt or from x and y, not from both");
  }
}

SeedFileParams SeedFlags::params() const {
  const auto selector = [&](formats::SeedColumn column) {
    return selectors_[column].empty() ? nullptr : selectors_[column].c_str();
  };
  return {angles_,
          selector(formats::kXColumn),
          selector(formats::kYColumn),
          selector(formats::kDirectionColumn),
          selector(formats::kBirthColumn),
          selector(formats::kSpeedColumn),
          selector(formats::kLabelColumn),
          selector(formats::kWktColumn)};
}

}  // namespace gilbert::cli
