// What each format does with the parts of a report that appear in it.
#pragma once

#include "cli/output/report.hpp"

namespace gilbert::cli {

using Row = Span<const Value* const>;

class Printer {
 public:
  virtual ~Printer() = default;

  virtual void heading(std::string_view /*text*/) {}
  virtual void note(std::string_view /*text*/) {}
  virtual void field(std::string_view key, std::string_view label, const Value& value) = 0;
  virtual void array(std::string_view /*key*/, Span<const double> /*values*/) {}
  virtual void begin_group(std::string_view /*key*/) {}
  virtual void end_group() {}
  virtual void begin_table(std::vector<Column> columns, std::string_view records_key) = 0;
  virtual void row(Row values) = 0;
  virtual void end_table() = 0;
  virtual void finish() = 0;
};

std::unique_ptr<Printer> make_text_printer(formats::TextWriter& out);
std::unique_ptr<Printer> make_json_printer(formats::TextWriter& out);
std::unique_ptr<Printer> make_csv_printer(formats::TextWriter& out);

}  // namespace gilbert::cli
