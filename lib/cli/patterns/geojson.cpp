#include "cli/patterns/geojson.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <utility>

#include "cli/frame/messages.hpp"
#include "formats/seeds/text_cursor.hpp"
#include "formats/utf8.hpp"

namespace gilbert::cli {
namespace {

// GeoJSON needs eight levels. The parser keeps its own stack, so this bounds only memory.
constexpr std::size_t kDeepestNesting = 200;

// Takes the parser's events. No document is built, so a file of any size needs one feature's room.
class FeatureAssembler {
 public:
  FeatureAssembler(std::string_view text,
                   const std::function<Complaint(const GeoJsonFeature&)>& visit, std::string& crs)
      : text_(text), visit_(visit), crs_(crs) {}

  const Complaint& complaint() const { return complaint_; }

  bool null() { return take_text(""); }
  bool boolean(bool value) { return take_text(value ? "true" : "false"); }
  bool string(const std::string& text) { return take_text(text); }
  bool number_integer(std::int64_t value) {
    return take_number(static_cast<double>(value), NumberText(value));
  }
  bool number_unsigned(std::uint64_t value) {
    return take_number(static_cast<double>(value), NumberText(value));
  }
  bool number_float(double value, const std::string& text) { return take_number(value, text); }
  static bool binary(const nlohmann::json::binary_t& /*bytes*/) { return false; }  // not in text

  bool key(const std::string& name) {
    open_.back().key = name;
    return true;
  }
  bool start_object(std::size_t /*size*/) { return open(kind_of_object()); }
  bool start_array(std::size_t /*size*/) { return open(kind_of_array()); }
  bool end_object();
  bool end_array();

  bool parse_error(std::size_t offset, const std::string& token, const std::exception& /*why*/) {
    const std::string_view before = text_.substr(0, offset > 0 ? offset - 1 : 0);
    const std::string_view near =
        std::string_view(token).substr(token.size() - std::min<std::size_t>(token.size(), 30));
    return complain(concat("line ", std::count(before.begin(), before.end(), '\n') + 1, ": ",
                           offset > text_.size()
                               ? "the JSON is cut short"
                               : concat("this is not valid JSON, at ", cli::quoted(near))));
  }

 private:
  enum class Kind {
    root,
    features,
    feature,
    properties,
    geometry,
    geometries,
    coordinates,
    crs,
    other
  };

  // An object or an array that has begun.
  struct Level {
    Kind kind = Kind::other;
    std::string key;         // of the member that is being read
    GeoJsonShape shape;      // of the root or a geometry
    bool has_shape = false;  // it had coordinates
    int numbers = 0;         // in an array of coordinates
    int height = 0;          // of such an array: 1 for a point, 2 for a ring, 3 for a polygon
  };

  Kind kind_of_object() const;
  Kind kind_of_array() const;
  bool open(Kind kind);
  bool take_number(double value, std::string_view text);
  bool take_text(std::string_view text);
  bool take_crs(std::string_view key, std::string_view text);
  bool finish_feature();
  GeoJsonShape& shape();

  bool complain(Complaint complaint) {
    complaint_ = std::move(complaint);
    return complaint_.empty();
  }
  bool complain_of_feature(std::string_view fault) {
    return complain(concat("feature ", feature_.number, ": ", fault));
  }

  std::string_view text_;
  const std::function<Complaint(const GeoJsonFeature&)>& visit_;
  std::string& crs_;
  Complaint complaint_;
  std::vector<Level> open_;
  GeoJsonFeature feature_;
  std::string feature_id_;
  Point point_{0, 0};
  bool is_collection_ = false;
};

FeatureAssembler::Kind FeatureAssembler::kind_of_object() const {
  if (open_.empty()) return Kind::root;
  const Level& parent = open_.back();
  if (parent.kind == Kind::features) return Kind::feature;
  if (parent.kind == Kind::geometries) return Kind::geometry;
  if (parent.kind == Kind::crs) return parent.key == "properties" ? Kind::crs : Kind::other;
  const bool is_feature = parent.kind == Kind::root || parent.kind == Kind::feature;
  if ((is_feature || parent.kind == Kind::geometry) && parent.key == "crs") return Kind::crs;
  if (is_feature && parent.key == "geometry") return Kind::geometry;
  return is_feature && parent.key == "properties" ? Kind::properties : Kind::other;
}

FeatureAssembler::Kind FeatureAssembler::kind_of_array() const {
  if (open_.empty()) return Kind::other;
  const Level& parent = open_.back();
  if (parent.kind == Kind::coordinates) return Kind::coordinates;
  if (parent.kind == Kind::root && parent.key == "features") return Kind::features;
  if (parent.kind != Kind::root && parent.kind != Kind::geometry) return Kind::other;
  if (parent.key == "geometries") return Kind::geometries;
  return parent.key == "coordinates" ? Kind::coordinates : Kind::other;
}

bool FeatureAssembler::open(Kind kind) {
  if (open_.size() == kDeepestNesting) {
    return complain(concat("the JSON is nested more than ", kDeepestNesting, " deep"));
  }
  if (open_.empty() && kind != Kind::root) return complain("GeoJSON starts with {");
  // To whatever holds it, an object or array that we do not read is like null.
  if (kind == Kind::other && !take_text("")) return false;
  if (kind == Kind::coordinates) open_.back().has_shape = true;
  if (kind == Kind::features) {
    is_collection_ = true;
    feature_ = {};
    feature_id_.clear();
  }
  open_.emplace_back().kind = kind;
  return true;
}

GeoJsonShape& FeatureAssembler::shape() {
  const auto holds_it = [](const Level& level) { return level.kind != Kind::coordinates; };
  return std::find_if(open_.rbegin(), open_.rend(), holds_it)->shape;
}

bool FeatureAssembler::take_number(double value, std::string_view text) {
  if (open_.empty() || open_.back().kind != Kind::coordinates) return take_text(text);
  const int place = open_.back().numbers;
  if (place < 2) {
    (place == 0 ? point_.x : point_.y) = value;
    ++open_.back().numbers;
  }
  return true;
}

bool FeatureAssembler::take_crs(std::string_view key, std::string_view text) {
  if (key == "href")
    return complain("the coordinate system is a link; name it, or remove it and use --crs");
  if ((key != "name" && key != "code") || text.empty()) return true;
  const std::string name = concat(key == "code" ? "EPSG:" : "", text);
  if (!crs_.empty() && crs_ != name) return complain("the file has two coordinate systems");
  crs_ = name;
  return true;
}

bool FeatureAssembler::take_text(std::string_view text) {
  if (open_.empty()) return complain("GeoJSON starts with {");
  Level& level = open_.back();
  switch (level.kind) {
    case Kind::coordinates: return complain_of_feature("a coordinate is not a number");
    case Kind::features:
    case Kind::geometries: return complain_of_feature("it is not an object");
    case Kind::crs: return take_crs(level.key, text);
    case Kind::properties:
      feature_.properties.push_back({level.key, std::string(text)});
      return true;
    case Kind::other: return true;
    default:
      if (level.key == "type") level.shape.type = text;
      if (level.key == "id" && level.kind != Kind::geometry) feature_id_ = text;
      return true;
  }
}

bool FeatureAssembler::end_array() {
  const Kind kind = open_.back().kind;
  const int numbers = open_.back().numbers;
  const int height = numbers > 0 ? 1 : open_.back().height;
  const bool mixed = numbers > 0 && open_.back().height > 0;
  open_.pop_back();
  if (kind != Kind::coordinates || height == 0) return true;
  if (numbers == 1 || mixed) return complain_of_feature("a position must be [x, y]");
  if (height == 1) shape().points.push_back(point_);
  if (height == 2) ++shape().rings;
  if (height == 3) ++shape().parts;
  open_.back().height = height + 1;
  return true;
}

bool FeatureAssembler::finish_feature() {
  const auto is_id = [](const GeoJsonProperty& property) { return property.name == "id"; };
  if (!feature_id_.empty() &&
      std::none_of(feature_.properties.begin(), feature_.properties.end(), is_id)) {
    feature_.properties.push_back({"id", feature_id_});
  }
  if (const Complaint fault = visit_(feature_); !fault.empty()) return complain_of_feature(fault);
  ++feature_.number;
  feature_.shapes.clear();
  feature_.properties.clear();
  feature_id_.clear();
  return true;
}

bool FeatureAssembler::end_object() {
  Level level = std::move(open_.back());
  open_.pop_back();
  if (level.kind == Kind::root && is_collection_) return true;
  if (level.kind == Kind::root && !level.has_shape && feature_.shapes.empty() &&
      level.shape.type != "Feature") {
    return complain("this is JSON, but not GeoJSON: it has no features and no coordinates");
  }
  if (level.has_shape) feature_.shapes.push_back(std::move(level.shape));
  return level.kind == Kind::root || level.kind == Kind::feature ? finish_feature() : true;
}

}  // namespace

bool looks_like_json(std::string_view bytes) {
  formats::TextCursor text(bytes);
  const auto next = [&] {
    while (text.peek() == ' ' || text.peek() == '\t' || text.peek() == '\n') text.advance();
    const char32_t found = text.peek();
    text.advance();
    return found;
  };
  const char32_t first = next();
  return first == '{' && next() == '"';
}

std::string as_utf8(std::string_view bytes) {
  std::string utf8;
  utf8.reserve(bytes.size());
  for (formats::TextCursor text(bytes); text.peek() != formats::TextCursor::kEnd; text.advance()) {
    const char32_t code = text.as_written();
    if (code < 0x80) {
      utf8 += static_cast<char>(code);
    } else {
      utf8 += std::string_view(formats::Utf8(code));
    }
  }
  return utf8;
}

Complaint read_geojson(std::string_view utf8,
                       const std::function<Complaint(const GeoJsonFeature&)>& visit,
                       std::string& crs) {
  FeatureAssembler assembler(utf8, visit, crs);
  nlohmann::json::sax_parse(utf8.data(), utf8.data() + utf8.size(), &assembler);
  return assembler.complaint();
}

}  // namespace gilbert::cli
