#include "cli/patterns/geojson_seeds.hpp"

#include <optional>
#include <set>

#include "cli/frame/messages.hpp"
#include "formats/seeds/column_choice.hpp"
#include "formats/seeds/directions.hpp"
#include "formats/seeds/qualifiers.hpp"
#include "formats/utf8.hpp"

namespace gilbert::cli {
namespace {

using formats::SeedColumn;

// "'a', 'b', 'c' and 4 more"
std::string first_of(const std::vector<std::string>& names, std::size_t most) {
  std::string text;
  for (std::size_t i = 0; i < names.size() && i < most; ++i) {
    text += concat(i > 0 ? ", " : "", cli::quoted(names[i]));
  }
  return names.size() > most ? concat(text, " and ", names.size() - most, " more") : text;
}

std::string without_zero_bytes(std::string_view text) {
  std::string kept;
  for (const char& c : text)
    kept += c == '\0' ? formats::kReplacementText : std::string_view(&c, 1);
  return kept;
}

class PointReader {
 public:
  PointReader(const SeedFileParams& params, SeedList& list)
      : params_(params), list_(list), choice_(params), message_(file_) {}

  // The first pass, since features need not all have the same properties.
  void note_properties(const GeoJsonFeature& feature);
  Complaint choose_properties();
  Complaint read(const GeoJsonFeature& feature);
  void finish();

 private:
  std::string_view text_of(const GeoJsonFeature& feature, SeedColumn column) const;
  Complaint read_number(std::string_view text, SeedColumn column, double& value);

  const SeedFileParams& params_;
  SeedList& list_;
  std::vector<std::string> names_;  // in the order in which they first appear
  std::set<std::string> known_names_;
  formats::ColumnChoice choice_;
  std::optional<formats::DirectionReader> directions_;
  SeedFile file_{};
  formats::SeedMessage message_;
};

void PointReader::note_properties(const GeoJsonFeature& feature) {
  for (const GeoJsonProperty& property : feature.properties) {
    if (!known_names_.insert(property.name).second) continue;
    choice_.offer(names_.size(), property.name);
    names_.push_back(property.name);
  }
}

Complaint PointReader::choose_properties() {
  if (const SeedColumn missing = choice_.first_missing(); missing != formats::kSeedColumns) {
    return concat("--columns ", key_of(missing), ": no property is called ",
                  cli::quoted(selector_of(params_, missing)), "; the features have ",
                  names_.empty() ? "none" : first_of(names_, 8));
  }
  if (!choice_.check(names_.size(), 1, message_).ok()) return message_.reason();

  std::vector<std::string> others;
  for (std::size_t place = 0; place < names_.size(); ++place) {
    if (!choice_.uses(place)) others.push_back(names_[place]);
  }
  if (!others.empty()) list_.remarks = concat("ignored property ", first_of(others, 3));
  for (const std::string& name : others) hint_at_column(name, choice_, params_, message_);

  if (!choice_.has(formats::kDirectionColumn)) return {};
  const std::string& heading = names_[choice_.place(formats::kDirectionColumn)];
  const Result<bool> degrees = check_direction_heading(heading, params_.angles, 1, message_);
  if (!degrees.ok()) return message_.reason();
  directions_.emplace(params_.angles, *degrees);
  return {};
}

std::string_view PointReader::text_of(const GeoJsonFeature& feature, SeedColumn column) const {
  for (const GeoJsonProperty& property : feature.properties) {
    if (property.name == names_[choice_.place(column)]) return property.text;
  }
  return {};
}

Complaint PointReader::read_number(std::string_view text, SeedColumn column, double& value) {
  const Result<formats::WrittenNumber> number =
      column == formats::kDirectionColumn ? directions_->read(text) : formats::read_number(text);
  if (number.ok() && number->doubtful && number->decimal_mark == ',') {
    return concat(name_of(column), " is ", cli::quoted(text),
                  ", where the comma may mark decimals or thousands");
  }
  if (!number.ok() || (column == formats::kSpeedColumn && number->value <= 0)) {
    static_cast<void>(explain_value(text, column, number.status(), message_.refuse(1)));
    return message_.reason();
  }
  value = number->value;
  return {};
}

Complaint check_points(const GeoJsonShape& shape) {
  if (shape.type != "Point" && shape.type != "MultiPoint") {
    return concat("it is a ", cli::quoted(shape.type), ", and seeds must be points",
                  shape.parts > 0 ? "; a window is given with --polygon" : "");
  }
  const unsigned most_rings = shape.type == "Point" ? 0 : 1;
  return shape.rings > most_rings ? "its coordinates are nested too deep" : "";
}

Complaint PointReader::read(const GeoJsonFeature& feature) {
  double values[formats::kSpeedColumn + 1] = {};
  for (const SeedColumn column : formats::kEachSeedColumn) {
    if (column > formats::kSpeedColumn || !choice_.has(column)) continue;
    Complaint complaint = read_number(text_of(feature, column), column, values[column]);
    if (!complaint.empty()) return complaint;
  }
  const auto add = [&](const Point& at) {
    list_.seeds.push_back({at.x, at.y, values[formats::kDirectionColumn]});
    list_.places.push_back(feature.number);
    if (choice_.has(formats::kBirthColumn)) list_.births.push_back(values[formats::kBirthColumn]);
    if (choice_.has(formats::kSpeedColumn)) list_.speeds.push_back(values[formats::kSpeedColumn]);
    if (choice_.has(formats::kLabelColumn)) {
      list_.labels.push_back(without_zero_bytes(text_of(feature, formats::kLabelColumn)));
    }
  };
  if (choice_.has(formats::kXColumn)) {
    add({values[formats::kXColumn], values[formats::kYColumn]});
    return {};
  }
  const std::size_t before = list_.seeds.size();
  for (const GeoJsonShape& shape : feature.shapes) {
    if (Complaint complaint = check_points(shape); !complaint.empty()) return complaint;
    for (const Point& point : shape.points) add(point);
  }
  return list_.seeds.size() > before ? "" : "it has no position";
}

void PointReader::finish() {
  list_.place_name = "feature";
  list_.has_directions = directions_.has_value();
  if (directions_) directions_->add_remarks(message_);
  if (file_.message[0] != '\0')
    list_.remarks += concat(list_.remarks.empty() ? "" : "; ", file_.message);
}

}  // namespace

Complaint read_geojson_seeds(std::string_view utf8, SeedFileParams params, SeedList& list) {
  if (params.wkt != nullptr ||
      formats::selects_a_column(params.x) != formats::selects_a_column(params.y)) {
    return "GeoJSON has its own positions; to take them from properties, name both x and y in "
           "--columns";
  }
  if (!formats::selects_a_column(params.x)) params.x = params.y = "none";

  PointReader reader(params, list);
  std::size_t features = 0;
  const auto note = [&](const GeoJsonFeature& feature) {
    reader.note_properties(feature);
    ++features;
    return Complaint();
  };
  Complaint complaint = read_geojson(utf8, note, list.crs);
  if (complaint.empty() && features > 0) complaint = reader.choose_properties();
  if (!complaint.empty()) return complaint;
  complaint = read_geojson(
      utf8, [&](const GeoJsonFeature& feature) { return reader.read(feature); }, list.crs);
  reader.finish();
  return complaint;
}

}  // namespace gilbert::cli
