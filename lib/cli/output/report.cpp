#include "cli/output/report.hpp"

#include <cmath>

#include "cli/output/printer.hpp"

namespace gilbert::cli {

Report::Report(Format format, formats::TextWriter& out)
    : place_(1U << static_cast<unsigned>(format)),
      out_(out),
      printer_(format == Format::text   ? make_text_printer(out)
               : format == Format::json ? make_json_printer(out)
                                        : make_csv_printer(out)) {}

Report::~Report() { finish(); }

Printer& Report::outside_table() {
  if (in_table_) printer_->end_table();
  in_table_ = false;
  return *printer_;
}

void Report::notice(const Value& value) {
  if (value.kind == Value::Kind::estimate && !std::isfinite(value.number.error)) {
    lacks_an_error_ = true;
  }
}

void Report::heading(std::string_view text) { outside_table().heading(text); }

void Report::note(std::string_view text) { outside_table().note(text); }

void Report::field(std::string_view key, std::string_view label, const Value& value,
                   Places places) {
  notice(value);
  if ((places & place_) != 0) outside_table().field(key, label, value);
}

void Report::array(std::string_view key, Span<const double> values, Places places) {
  if ((places & place_) != 0) outside_table().array(key, values);
}

void Report::begin_group(std::string_view key) { outside_table().begin_group(key); }

void Report::end_group() { outside_table().end_group(); }

void Report::begin_table(std::vector<Column> columns, std::string_view records_key) {
  Printer& printer = outside_table();
  std::vector<Column> shown;
  column_is_shown_.clear();
  for (Column& column : columns) {
    column_is_shown_.push_back((column.places & place_) != 0);
    if (column_is_shown_.back()) shown.push_back(std::move(column));
  }
  in_table_ = !shown.empty();
  if (in_table_) printer.begin_table(std::move(shown), records_key);
}

bool Report::row(Span<const Value> values) {
  if (values.size() != column_is_shown_.size()) fail("a row does not match its table's columns");
  shown_values_.clear();
  for (std::size_t i = 0; i < values.size(); ++i) {
    notice(values[i]);
    if (column_is_shown_[i]) shown_values_.push_back(&values[i]);
  }
  if (in_table_) printer_->row(shown_values_);
  return out_.status().ok();
}

void Report::finish() {
  if (printer_ == nullptr) return;
  outside_table().finish();
  printer_.reset();
  static_cast<void>(out_.flush());  // the writer keeps a failure for the program's exit status
}

}  // namespace gilbert::cli
