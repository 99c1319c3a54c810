// Reports as one JSON object, with a member a line.
#include <cmath>

#include "cli/output/printer.hpp"
#include "formats/json_writer.hpp"

namespace gilbert::cli {
namespace {

class JsonPrinter final : public Printer {
 public:
  explicit JsonPrinter(formats::TextWriter& out) : out_(out), json_(out) { json_.begin_object(); }

  void field(std::string_view key, std::string_view /*label*/, const Value& value) override {
    json_.new_line().key(key);
    write_member(value);
  }

  void array(std::string_view key, Span<const double> values) override {
    json_.new_line().key(key).begin_array();
    for (const double value : values) json_.number(value);
    json_.end_array();
  }

  void begin_group(std::string_view key) override { json_.new_line().key(key).begin_object(); }
  void end_group() override { json_.new_line().end_object(); }

  void begin_table(std::vector<Column> columns, std::string_view records_key) override {
    columns_ = std::move(columns);
    held_.assign(columns_.size(), {});
    as_records_ = !records_key.empty();
    json_.new_line().key(as_records_ ? records_key : columns_[0].key).begin_array();
  }

  void row(Row values) override {
    if (as_records_) {
      write_record(values);
      return;
    }
    write_element(*values[0]);
    for (std::size_t i = 0; i < values.size(); ++i) held_[i].add(*values[i], i > 0);
  }

  void end_table() override {
    if (as_records_) json_.new_line();
    json_.end_array();
    for (std::size_t i = 0; i < columns_.size() && !as_records_; ++i) {
      if (i > 0) write_held(columns_[i].key, held_[i]);
      if (held_[i].has_errors) array(columns_[i].key + "_error", held_[i].errors);
    }
  }

  void finish() override {
    end_group();
    out_ << '\n';
  }

 private:
  // What must wait until the first column has ended. Doubles, the usual case, take 8 bytes each.
  struct HeldColumn {
    std::vector<double> numbers;
    std::vector<std::pair<std::size_t, Value>> others;  // with their rows
    std::vector<double> errors;
    bool has_errors = false;
    std::size_t rows = 0;

    void add(const Value& value, bool hold_value) {
      if (value.kind == Value::Kind::estimate) {
        has_errors = true;
        errors.resize(rows, NAN);
      }
      if (has_errors)
        errors.push_back(value.kind == Value::Kind::estimate ? value.number.error : NAN);
      if (hold_value) {
        numbers.push_back(value.number.value);
        if (!is_double(value)) others.emplace_back(rows, value);
      }
      ++rows;
    }
  };

  static bool is_double(const Value& value) {
    return value.kind == Value::Kind::real || value.kind == Value::Kind::estimate;
  }

  void write_held(std::string_view key, const HeldColumn& column) {
    json_.new_line().key(key).begin_array();
    auto other = column.others.begin();
    for (std::size_t row = 0; row < column.rows; ++row) {
      if (other != column.others.end() && other->first == row) {
        write_element((other++)->second);
      } else {
        json_.number(column.numbers[row]);
      }
    }
    json_.end_array();
  }

  void write_record(Row values) {
    json_.new_line().begin_object();
    for (std::size_t i = 0; i < values.size(); ++i) {
      json_.key(columns_[i].key);
      write_member(*values[i]);
    }
    json_.end_object();
  }

  void write_member(const Value& value) {
    if (value.kind == Value::Kind::estimate) {
      json_.begin_object().key("value").number(value.number.value);
      json_.key("error").number(value.number.error).end_object();
    } else {
      write_element(value);
    }
  }

  void write_element(const Value& value) {
    if (is_double(value)) {
      json_.number(value.number.value);
    } else if (value.kind == Value::Kind::text) {
      json_.string(value.text);
    } else if (value.kind == Value::Kind::nothing) {
      json_.null();
    } else {
      json_.raw(value.text);
    }
  }

  formats::TextWriter& out_;
  formats::JsonWriter json_;
  std::vector<Column> columns_;
  std::vector<HeldColumn> held_;
  bool as_records_ = false;
};

}  // namespace

std::unique_ptr<Printer> make_json_printer(formats::TextWriter& out) {
  return std::make_unique<JsonPrinter>(out);
}

}  // namespace gilbert::cli
