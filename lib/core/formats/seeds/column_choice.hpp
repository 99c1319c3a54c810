// Which column holds what: as the caller says, or else as the headings do.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "formats/seeds/seed_message.hpp"

namespace gilbert::formats {

enum SeedColumn : std::uint8_t {
  kXColumn,
  kYColumn,
  kDirectionColumn,
  kBirthColumn,
  kSpeedColumn,
  kLabelColumn,
  kWktColumn,
  kSeedColumns
};

inline constexpr SeedColumn kEachSeedColumn[] = {
    kXColumn, kYColumn, kDirectionColumn, kBirthColumn, kSpeedColumn, kLabelColumn, kWktColumn};
inline constexpr std::size_t kNoColumn = SIZE_MAX;

// For a sentence, as "the direction"; and as --columns has it.
const char* name_of(SeedColumn column);
const char* key_of(SeedColumn column);

// What the caller wrote for a column: a heading, a number from 1, "none", or null.
const char* selector_of(const SeedFileParams& params, SeedColumn column);
// Whether a selector is neither null nor "none".
bool selects_a_column(const char* selector);
// The place, from 0, that a selector gives by number; otherwise kNoColumn.
std::size_t numbered_place(const char* selector);

// The column that a single word, such as "easting", names; otherwise kSeedColumns.
SeedColumn column_called(std::string_view word);

// Ends a refusal with what is wrong with a value. `fault` is how reading it failed, or
// GILBERT_TOO_LARGE if it is too long, or success if it is a speed that is not above 0.
Status explain_value(std::string_view text, SeedColumn column, Status fault, SeedMessage& refusal);

class ColumnChoice {
 public:
  // Columns that the caller numbered have their places at once.
  explicit ColumnChoice(const SeedFileParams& params);

  // Call with each heading.
  void offer(std::size_t place, std::string_view heading);
  // For a column that was found by its values. What the caller chose stands.
  void assume(SeedColumn column, std::size_t place);

  std::size_t place(SeedColumn column) const { return places_[column]; }
  bool has(SeedColumn column) const { return places_[column] != kNoColumn; }
  // Whether any column is read from there.
  bool uses(std::size_t place) const;

  // A column that the caller named and no heading matched; otherwise kSeedColumns.
  SeedColumn first_missing() const;
  // Refuses two headings that fit one column equally, a place that is not among the `columns`, and
  // one place for two of x, y and the direction.
  Status check(std::size_t columns, std::size_t line, SeedMessage& message) const;

 private:
  void rank(SeedColumn column, std::size_t place, int rank);

  const SeedFileParams* params_;
  std::size_t places_[kSeedColumns];
  std::uint8_t ranks_[kSeedColumns] = {};  // of two headings for one column, the higher is meant
  bool tied_[kSeedColumns] = {};
};

// For a column that is left out: says which flag would read it, if its heading suggests one.
void hint_at_column(std::string_view heading, const ColumnChoice& choice,
                    const SeedFileParams& params, SeedMessage& message);

}  // namespace gilbert::formats
