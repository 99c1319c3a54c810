#include "cli/patterns/tessellation_request.hpp"

#include <algorithm>
#include <cmath>

#include "cli/frame/files.hpp"
#include "cli/frame/model_flags.hpp"
#include "cli/frame/readable.hpp"
#include "cli/frame/values.hpp"
#include "cli/patterns/coordinate_system.hpp"

namespace gilbert::cli {
namespace {

Window read_window(const Arguments& arguments) {
  const std::string_view text = arguments.text("window");
  const std::size_t times = text.find_first_of("xX");
  const bool is_size = times != std::string_view::npos;
  const std::vector<std::string_view> parts = split(text, is_size ? text[times] : ',');
  std::vector<double> numbers(is_size ? 2 : 0);
  for (const std::string_view part : parts) {
    if (const Result<double> number = parse_real(part); number.ok()) numbers.push_back(*number);
  }
  if (numbers.size() != 4 || parts.size() != (is_size ? 2 : 4)) {
    arguments.reject("window", "give a size WxH, such as 30x20, or corners X0,Y0,X1,Y1");
  }
  const Window window{numbers[0], numbers[1], numbers[2], numbers[3]};
  if (!(window.x0 < window.x1 && window.y0 < window.y1)) {
    arguments.reject("window", "the width and the height must be positive");
  }
  TessellationParams empty;
  empty.boundary = Boundary::walls;
  empty.source = SeedSource::uniform;
  empty.window = window;
  if (const Status status = Tessellation::bytes(empty).status(); !status.ok()) {
    arguments.reject("window", status.message());
  }
  return window;
}

std::string file_name(const char* path) {
  return std::string_view(path) == "-" ? "standard input" : quoted(path);
}

// A complaint may start with its place, such as "line 7: ".
[[noreturn]] void refuse_file(const std::string& name, const Complaint& complaint) {
  const bool has_place = complaint.rfind("line ", 0) == 0 || complaint.rfind("feature ", 0) == 0;
  fail(name, has_place ? ", " : ": ", complaint);
}

template <class Located>
std::string position_text(const Located& point) {
  return concat("(", point.x, ", ", point.y, ")");
}

}  // namespace

std::string window_text(const Window& window) {
  return concat(window.x0, ",", window.y0, ",", window.x1, ",", window.y1);
}

TessellationRequest::TessellationRequest(const Arguments& arguments)
    : arguments_(arguments), seed_flags_(arguments) {
  params_.model = read_model(arguments);
  const Process process = read_process(arguments);
  params_.q = process.q;
  params_.intensity = process.intensity;
  params_.seed = arguments.count("seed");
  params_.cells = arguments.given("cells") || arguments.given("nodes") ||
                  arguments.given("edges") || arguments.given("plot");
  if (arguments.given("until")) params_.until = arguments.real("until");
  if (arguments.given("window")) params_.window = read_window(arguments);
  choose_source();
  if (arguments.given("boundary")) params_.boundary = arguments.choice<Boundary>("boundary");
  check_combinations();
}

void TessellationRequest::choose_source() {
  if (arguments_.given("seeds")) {
    params_.source = SeedSource::given;
  } else if (arguments_.given("count")) {
    params_.source = SeedSource::uniform;
    params_.count = arguments_.count("count", 0, (1U << 28U) - 1);
  }
  if (params_.source != SeedSource::poisson || arguments_.given("polygon"))
    params_.boundary = Boundary::walls;
  if (params_.count > 0 && !arguments_.given("window")) {
    const double side = std::sqrt(static_cast<double>(params_.count) / params_.intensity);
    params_.window = {0, 0, side, side};
  }
}

void TessellationRequest::check_combinations() const {
  arguments_.exclude("seeds", "count");
  arguments_.exclude("seeds", "intensity");
  arguments_.exclude("cells", "stops");
  arguments_.exclude("clip", "cells");
  arguments_.exclude("clip", "stops");
  arguments_.exclude("polygon", "window");
  for (const char* region : {"window", "polygon"}) {
    if (arguments_.given("count") && arguments_.given(region) && arguments_.given("intensity")) {
      arguments_.reject("intensity",
                        concat("--count and --", region, " already fix the intensity"));
    }
  }
  if (params_.until < 0 && !formats::selects_a_column(seed_flags_.params().birth)) {
    arguments_.reject("until", "seeds start at time 0, unless --columns birth=NAME says otherwise");
  }
  if (arguments_.given("polygon") && params_.boundary != Boundary::walls) {
    arguments_.reject("boundary", "--polygon has walls");
  }
  if (arguments_.given("polygon") && arguments_.given("seeds") &&
      concat(arguments_.text("polygon"), arguments_.text("seeds")) == "--") {
    refuse("--seeds and --polygon cannot both be read from standard input");
  }
  if (params_.boundary != Boundary::plane) return;
  if (params_.source != SeedSource::poisson) {
    arguments_.reject("boundary",
                      "the plane has endless seeds of its own; with --seeds or --count use walls "
                      "or torus");
  }
  if (params_.q == 0 || params_.q == 1) {
    arguments_.reject("q", "parallel lines never stop in the plane; use --boundary walls or torus");
  }
}

void TessellationRequest::choose_directions() {
  if (list_.has_directions) {
    if (arguments_.given("q")) warn("--q has no effect, since ", seeds_name_, " gives directions");
    return;
  }
  const bool declined = seed_flags_.params().direction != nullptr;
  if (arguments_.given("angles") && !declined) {
    fail(seeds_name_,
         " has no direction column for --angles; name it with --columns direction=NAME");
  }
  params_.source = SeedSource::positions;
  const std::string law =
      params_.model == Model::isotropic ? "" : concat("--q ", params_.q, " and ");
  say(concat(
      declined ? "" : concat(seeds_name_, " has no direction column, so "),
      "directions are drawn at random, with ", law, "--seed ", params_.seed,
      declined || list_.remarks.empty() ? "" : "; --columns direction=NAME would read them"));
}

std::vector<SeedFault> TessellationRequest::duplicates() const {
  // A fitted window has no seeds on its edges.
  const bool wraps = params_.boundary == Boundary::torus && arguments_.given("window");
  return find_duplicates(list_.seeds, wraps ? &params_.window : nullptr);
}

void TessellationRequest::drop_duplicates() {
  const std::vector<SeedFault> repeated = duplicates();
  if (repeated.empty()) return;
  say(concat(seeds_name_, ": dropped ", counted(repeated.size(), "duplicate"), " of ",
             counted(list_.seeds.size(), "seed"), ", from ",
             list_.place_of(static_cast<std::size_t>(repeated[0].index)), " on"));
  list_.remove(repeated);
}

void TessellationRequest::read_seeds() {
  const char* path = arguments_.text("seeds");
  seeds_name_ = file_name(path);
  const Complaint complaint = read_seed_list(read_file(path), seed_flags_.params(), list_);
  if (!complaint.empty()) refuse_file(seeds_name_, complaint);
  if (!list_.remarks.empty()) say(concat(seeds_name_, ": ", list_.remarks));
  if (seed_flags_.drops_duplicates()) drop_duplicates();
  params_.seeds = list_.seeds;
  params_.births = list_.births;
  params_.speeds = list_.speeds;
  for (const std::string& label : list_.labels) labels_.push_back(label.c_str());

  if (list_.seeds.empty()) {
    warn(seeds_name_, " has no seeds");
  } else {
    choose_directions();
  }
  if (arguments_.given("window") || arguments_.given("polygon")) return;
  if (!list_.seeds.empty()) params_.window = window_round(list_.seeds);
  say(concat("no window was given, so one is fitted: --window ", window_text(params_.window)));
}

void TessellationRequest::read_polygon() {
  const char* path = arguments_.text("polygon");
  polygon_name_ = file_name(path);
  const Complaint complaint = read_polygon_file(read_file(path), polygon_);
  if (!complaint.empty()) refuse_file(polygon_name_, complaint);
  if (!polygon_.remarks.empty()) say(concat(polygon_name_, ": ", polygon_.remarks));
  params_.polygon = polygon_.corners;
}

void TessellationRequest::choose_crs() {
  crs_ = list_.crs.empty() ? polygon_.crs : list_.crs;
  if (arguments_.given("crs")) {
    const std::string named = crs_in_full(arguments_.text("crs"));
    for (const std::string& found : {list_.crs, polygon_.crs}) {
      if (may_be_same_crs(found, named)) continue;
      warn("--crs replaces the name ", quoted(found), ", but no coordinates are converted");
    }
    crs_ = named;
  } else if (!may_be_same_crs(list_.crs, polygon_.crs)) {
    fail(seeds_name_, " is in ", quoted(list_.crs), " and ", polygon_name_, " in ",
         quoted(polygon_.crs), "; convert one, or give --crs if both are in one coordinate system");
  }
}

void TessellationRequest::read_files() {
  if (arguments_.given("polygon")) read_polygon();
  if (arguments_.given("seeds")) read_seeds();
  choose_crs();
}

GeometryFileParams TessellationRequest::file_params() const {
  return {!arguments_.given("cells"), labels_, crs_.empty() ? nullptr : crs_.c_str()};
}

void TessellationRequest::refuse_params(Status failure) const {
  if (failure == GILBERT_BAD_POLYGON) refuse_file(polygon_name_, failure.message());
  if (params_.source == SeedSource::given) fail(failure.message());
  refuse(failure.message());
}

void TessellationRequest::explain_duplicates(SeedFault found) const {
  constexpr std::size_t kMostListed = 4;
  std::vector<SeedFault> all = duplicates();
  // Positions that differ may still be too close for the library to tell apart.
  const bool exact = !all.empty();
  if (!exact) all.push_back(found);
  const auto place = [&](std::uint64_t index) {
    return list_.place_of(static_cast<std::size_t>(index));
  };
  const Seed& seed = list_.seeds[static_cast<std::size_t>(all[0].index)];
  const Seed& first = list_.seeds[static_cast<std::size_t>(all[0].earlier)];
  std::string text =
      concat(seeds_name_, ", ", place(all[0].index), ": the position ", position_text(seed),
             " is a duplicate of that on ", place(all[0].earlier));
  if (!exact) fail(text, ", to within rounding; remove one");
  if (seed.x != first.x || seed.y != first.y)
    text += ", since opposite edges of a torus are the same";
  for (std::size_t i = 1; i < std::min(all.size(), kMostListed); ++i) {
    text += concat(i == 1 ? "; " : ", ", place(all[i].index), " repeats ", place(all[i].earlier));
  }
  fail(text, all.size() > kMostListed ? ", ..." : "", "; the file has ",
       counted(all.size(), "duplicate"),
       ", and --duplicates drop keeps the first seed at each position");
}

void TessellationRequest::explain(Status failure, SeedFault fault) const {
  const auto index = static_cast<std::size_t>(fault.index);
  if (failure == GILBERT_POLYGON_CROSSES) {
    const auto side = [&](std::size_t corner) {
      return concat("corner ", corner + 1, " at ", position_text(polygon_.corners[corner]));
    };
    fail(polygon_name_, ": the polygon crosses itself: the side from ",
         side(static_cast<std::size_t>(fault.earlier)), " meets that from ", side(index));
  }
  if (failure == GILBERT_BAD_POLYGON || failure == GILBERT_POLYGON_HAS_HOLES) {
    refuse_file(polygon_name_, failure.message());
  }
  const bool of_a_seed = failure == GILBERT_SEED_OUTSIDE || failure == GILBERT_SEED_SLANTED ||
                         failure == GILBERT_SEED_DUPLICATE || failure == GILBERT_SEED_BAD_TIMING;
  if (!of_a_seed) fail(failure.message());
  if (list_.seeds.empty())
    fail("the window is too small, so far from the origin, for distinct seeds");
  if (failure == GILBERT_SEED_DUPLICATE) explain_duplicates(fault);

  const Seed& seed = list_.seeds[index];
  const std::string place = concat(seeds_name_, ", ", list_.place_of(index), ": ");
  if (failure == GILBERT_SEED_BAD_TIMING) fail(place, failure.message());
  if (failure == GILBERT_SEED_SLANTED) {
    fail(place, "the direction ", seed.angle, " is slanted, and the ", name_of(params_.model),
         " model takes only H (0) and V (90); use --model isotropic");
  }
  fail(place, "the seed at ", position_text(seed), " is outside ",
       params_.polygon.empty()
           ? concat("the window ", window_text(params_.window),
                    "; widen --window, or leave it out to fit one")
           : concat("the polygon of ", polygon_name_, "; give a --polygon that holds every seed"));
}

}  // namespace gilbert::cli
