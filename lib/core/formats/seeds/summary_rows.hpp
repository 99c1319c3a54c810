// Rows of means, sums and the like, which ImageJ and spreadsheets put below a table.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "formats/seeds/seed_message.hpp"

namespace gilbert::formats {

// A word such as "Max" or "SD" may also be a seed's name, so the numbers and the rows around it
// must bear it out.
class SummaryRows {
 public:
  // Call with each field of a row. Fails for a row that starts with a
  // word such as Total, unless that is the label which the caller asked for.
  Status note_field(std::size_t place, std::string_view text, bool is_label, std::size_t line,
                    SeedMessage& message);
  // Fails if this row, or the one above it, is a summary.
  Status end_row(const gilbert_seed& seed, SeedMessage& message);
  // Fails or warns if the last row may be one.
  Status end_table(std::size_t last_line, SeedMessage& message) const;

 private:
  enum class Statistic : std::uint8_t { none, mean, total, least, greatest, spread, other };

  struct Word {
    Statistic statistic = Statistic::none;
    bool is_also_a_name = false;
    bool is_first = false;  // of its kind of word in the file
    char text[13] = {};
    std::size_t place = 0;
    std::size_t line = 0;
  };

  struct Coordinate {
    void add(double value, bool first);
    bool has(Statistic statistic, double value, std::size_t rows) const;

    double sum = 0, least = 0, greatest = 0;
  };

  static Statistic statistic_called(std::string_view word);
  static Status refuse(const Word& word, SeedMessage& message);
  bool continues_summary() const;

  Word current_, above_;
  Coordinate x_, y_;
  std::size_t rows_ = 0;
  bool has_seen_word_ = false;
  bool last_row_is_sum_ = false;
};

}  // namespace gilbert::formats
