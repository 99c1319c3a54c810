#include "formats/seeds/summary_rows.hpp"

#include <algorithm>
#include <cmath>

#include "formats/seeds/words.hpp"

namespace gilbert::formats {
namespace {

// One unit of the last decimal that a number was written with, down to a millionth.
double last_decimal_of(double value) {
  constexpr double kSlack = 1e-6;  // of that unit, for the rounding of the product
  double scale = 1;
  while (scale < 1e6 && std::fabs(value * scale - std::floor(value * scale + 0.5)) > kSlack) {
    scale *= 10;
  }
  return 1 / scale;
}

}  // namespace

void SummaryRows::Coordinate::add(double value, bool first) {
  sum += value;
  least = first ? value : std::min(least, value);
  greatest = first ? value : std::max(greatest, value);
}

// The rows above were rounded too, so a mean may be off by a whole unit.
bool SummaryRows::Coordinate::has(Statistic statistic, double value, std::size_t rows) const {
  const double mean = sum / static_cast<double>(rows);
  switch (statistic) {
    case Statistic::mean: return std::fabs(value - mean) <= std::min(last_decimal_of(value), 0.5);
    case Statistic::total: return std::fabs(value - sum) <= 1e-9 * std::fabs(sum);
    case Statistic::least: return value == least;
    case Statistic::greatest: return value == greatest;
    default: return false;
  }
}

SummaryRows::Statistic SummaryRows::statistic_called(std::string_view word) {
  if (is_among(word, "mean average avg mittelwert moyenne promedio ")) return Statistic::mean;
  if (is_among(word, "total totals subtotal sum summe gesamt somme suma totale "))
    return Statistic::total;
  if (is_among(word, "min minimum ")) return Statistic::least;
  if (is_among(word, "max maximum ")) return Statistic::greatest;
  if (is_among(word, "sd std stdev stddev se sem var variance ")) return Statistic::spread;
  return is_among(word, "median count ") ? Statistic::other : Statistic::none;
}

Status SummaryRows::refuse(const Word& word, SeedMessage& message) {
  return message.refuse(word.line)
         << Excerpt{word.text} << " starts a summary, not a seed; remove the summary's rows";
}

Status SummaryRows::note_field(std::size_t place, std::string_view text, bool is_label,
                               std::size_t line, SeedMessage& message) {
  if (text.empty() || !is_letter(text[0]) || text.size() >= sizeof current_.text) return {};
  Words words(text);
  std::string_view word = words.take();
  if (is_among(word, "grand sub ")) word = words.take();
  if (is_among(word, "std ") && !words.done() && !is_among(words.take(), "dev ")) return {};
  const Statistic statistic = words.done() ? statistic_called(word) : Statistic::none;
  if (statistic == Statistic::none || current_.statistic != Statistic::none) return {};

  const bool is_also_a_name =
      is_label || is_among(word, "min max sd se var average count somme suma moyenne ");
  current_ = {statistic, is_also_a_name, !has_seen_word_, {}, place, line};
  for (std::size_t i = 0; i < text.size(); ++i) current_.text[i] = text[i];
  has_seen_word_ = true;
  const bool heads_row = place == 0 && !is_label;
  const bool sums_up = statistic == Statistic::mean || statistic == Statistic::total;
  return heads_row && sums_up ? refuse(current_, message) : Status();
}

// ImageJ's Mean and SD may stand anywhere, since measuring can go on after them.
bool SummaryRows::continues_summary() const {
  if (above_.statistic == Statistic::none || current_.statistic == Statistic::none ||
      above_.statistic == current_.statistic || above_.place != current_.place) {
    return false;
  }
  if (above_.statistic == Statistic::mean && current_.statistic == Statistic::spread) return true;
  return above_.is_first && !(above_.is_also_a_name && current_.is_also_a_name);
}

Status SummaryRows::end_row(const gilbert_seed& seed, SeedMessage& message) {
  const auto row_has = [&](Statistic statistic) {
    return rows_ >= 2 && x_.has(statistic, seed.x, rows_) && y_.has(statistic, seed.y, rows_);
  };
  if (continues_summary()) return refuse(above_, message);
  if (current_.is_first && row_has(current_.statistic)) return refuse(current_, message);

  last_row_is_sum_ = rows_ >= 3 && seed.x != 0 && seed.y != 0 && row_has(Statistic::total);
  x_.add(seed.x, rows_ == 0);
  y_.add(seed.y, rows_ == 0);
  ++rows_;
  above_ = current_;
  current_ = {};
  return {};
}

Status SummaryRows::end_table(std::size_t last_line, SeedMessage& message) const {
  if (above_.is_first && !above_.is_also_a_name) return refuse(above_, message);
  if (above_.is_first || last_row_is_sum_) {
    message.warn() << "line " << last_line << " was read as a seed, but may sum up the rows above";
  }
  return {};
}

}  // namespace gilbert::formats
