// Reports as one rectangle of CSV: the first table, or else the fields.
#include "cli/output/printer.hpp"
#include "formats/csv_writer.hpp"

namespace gilbert::cli {
namespace {

class CsvPrinter final : public Printer {
 public:
  explicit CsvPrinter(formats::TextWriter& out) : csv_(out) {}

  void field(std::string_view key, std::string_view /*label*/, const Value& value) override {
    field_columns_.push_back({concat(prefixes_.back(), key), ""});
    fields_.push_back(value);
  }

  void array(std::string_view key, Span<const double> values) override {
    for (std::size_t i = 0; i < values.size(); ++i) field(concat(key, "_", i), "", values[i]);
  }

  void begin_group(std::string_view key) override {
    prefixes_.push_back(concat(prefixes_.back(), key, "_"));
  }

  void end_group() override { prefixes_.pop_back(); }

  void begin_table(std::vector<Column> columns, std::string_view /*records_key*/) override {
    columns_ = std::move(columns);
  }

  void row(Row values) override {
    if (done_) return;
    if (has_error_.empty()) write_header(values);
    for (std::size_t i = 0; i < values.size(); ++i) write_cell(*values[i], has_error_[i]);
    csv_.end_row();
  }

  void end_table() override {
    if (!done_ && has_error_.empty()) write_header({});
    done_ = true;
  }

  void finish() override {
    if (done_ || fields_.empty()) return;
    columns_ = std::move(field_columns_);
    std::vector<const Value*> values;
    values.reserve(fields_.size());
    for (const Value& value : fields_) values.push_back(&value);
    row(values);
  }

 private:
  // The first row shows which columns hold estimates.
  void write_header(Row first) {
    for (std::size_t i = 0; i < columns_.size(); ++i) {
      has_error_.push_back(!first.empty() && first[i]->kind == Value::Kind::estimate);
      csv_.text(columns_[i].key);
      if (has_error_[i]) csv_.text(columns_[i].key + "_error");
    }
    csv_.end_row();
  }

  void write_cell(const Value& value, bool with_error) {
    const bool is_estimate = value.kind == Value::Kind::estimate;
    if (is_estimate || value.kind == Value::Kind::real) {
      csv_.number(value.number.value);
    } else {
      csv_.text(value.text);
    }
    if (with_error && is_estimate) csv_.number(value.number.error);
    if (with_error && !is_estimate) csv_.text("");
  }

  formats::CsvWriter csv_;
  std::vector<std::string> prefixes_{""};
  std::vector<Column> field_columns_;
  std::vector<Value> fields_;
  std::vector<Column> columns_;
  std::vector<bool> has_error_;
  bool done_ = false;
};

}  // namespace

std::unique_ptr<Printer> make_csv_printer(formats::TextWriter& out) {
  return std::make_unique<CsvPrinter>(out);
}

}  // namespace gilbert::cli
