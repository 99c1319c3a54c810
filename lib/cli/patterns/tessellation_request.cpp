#include "cli/patterns/tessellation_request.hpp"

#include <algorithm>
#include <cmath>

#include "cli/frame/files.hpp"
#include "cli/frame/model_flags.hpp"
#include "cli/frame/values.hpp"
#include "gilbert/seed_file.hpp"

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

// Leaves half a mean spacing round the seeds, so that none lies on a wall.
Window window_round(const std::vector<Seed>& seeds) {
  Window box{seeds[0].x, seeds[0].y, seeds[0].x, seeds[0].y};
  for (const Seed& seed : seeds) {
    box = {std::min(box.x0, seed.x), std::min(box.y0, seed.y), std::max(box.x1, seed.x),
           std::max(box.y1, seed.y)};
  }
  const double longer = std::max(box.x1 - box.x0, box.y1 - box.y0);
  const double spacing = longer > 0 ? longer / std::sqrt(static_cast<double>(seeds.size())) : 1;
  const double farthest = std::max({-box.x0, -box.y0, box.x1, box.y1});
  const double margin = std::max(spacing / 2, farthest * 0x1p-48);
  return {box.x0 - margin, box.y0 - margin, box.x1 + margin, box.y1 + margin};
}

}  // namespace

std::string window_text(const Window& window) {
  return concat(window.x0, ",", window.y0, ",", window.x1, ",", window.y1);
}

TessellationRequest::TessellationRequest(const Arguments& arguments) : arguments_(arguments) {
  params_.model = read_model(arguments);
  const Process process = read_process(arguments);
  params_.q = process.q;
  params_.intensity = process.intensity;
  params_.seed = arguments.count("seed");
  params_.cells = arguments.given("cells");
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
  if (params_.source != SeedSource::poisson) params_.boundary = Boundary::walls;
  if (params_.count > 0 && !arguments_.given("window")) {
    const double side = std::sqrt(static_cast<double>(params_.count) / params_.intensity);
    params_.window = {0, 0, side, side};
  }
}

void TessellationRequest::check_combinations() const {
  arguments_.exclude("seeds", "count");
  arguments_.exclude("seeds", "intensity");
  arguments_.exclude("cells", "stops");
  if (arguments_.given("count") && arguments_.given("window") && arguments_.given("intensity")) {
    arguments_.reject("intensity", "--count and --window already fix the intensity");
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

void TessellationRequest::choose_directions(bool file_has_them) {
  if (file_has_them) {
    if (arguments_.given("q")) warn("--q has no effect, since ", file_name_, " gives directions");
    return;
  }
  params_.source = SeedSource::positions;
  const std::string law =
      params_.model == Model::isotropic ? "" : concat("--q ", params_.q, " and ");
  say(concat(file_name_, " has no direction column, so directions are drawn at random, with ", law,
             "--seed ", params_.seed));
}

void TessellationRequest::read_seeds() {
  if (params_.source != SeedSource::given) return;
  const char* path = arguments_.text("seeds");
  file_name_ = std::string_view(path) == "-" ? "standard input" : quoted(path);
  const std::string bytes = read_file(path);
  seeds_.resize(seed_file_capacity(bytes));
  lines_.resize(seeds_.size());
  SeedFile file{};
  if (!read_seed_file(bytes, seeds_, lines_, file).ok()) fail(file_name_, ", ", file.message);
  if (file.message[0] != '\0') say(concat(file_name_, ": ", file.message));
  seeds_.resize(file.seeds);
  params_.seeds = seeds_;

  if (seeds_.empty()) {
    warn(file_name_, " has no seeds");
  } else {
    choose_directions(file.has_directions != 0);
  }
  if (arguments_.given("window")) return;
  if (!seeds_.empty()) params_.window = window_round(seeds_);
  say(concat("no window was given, so one is fitted: --window ", window_text(params_.window)));
}

void TessellationRequest::explain(Status failure, SeedFault fault) const {
  const gilbert_status code = failure.code();
  const bool of_a_seed = code == GILBERT_SEED_OUTSIDE || code == GILBERT_SEED_SLANTED ||
                         code == GILBERT_SEED_DUPLICATE;
  if (!of_a_seed) fail(failure.message());
  if (seeds_.empty()) fail("the window is too small, so far from the origin, for distinct seeds");

  const auto index = static_cast<std::size_t>(fault.index);
  const auto earlier = static_cast<std::size_t>(fault.earlier);
  const Seed& seed = seeds_[index];
  const std::string place = concat(file_name_, ", line ", lines_[index], ": ");
  const std::string position = concat("(", seed.x, ", ", seed.y, ")");
  if (code == GILBERT_SEED_OUTSIDE) {
    fail(place, "the seed at ", position, " is outside the window ", window_text(params_.window));
  }
  if (code == GILBERT_SEED_SLANTED) {
    fail(place, "the direction ", seed.angle, " is slanted, and the ", name_of(params_.model),
         " model takes only H (0) and V (90); use --model isotropic");
  }
  const bool wrapped = seed.x != seeds_[earlier].x || seed.y != seeds_[earlier].y;
  fail(place, "the position ", position, " is a duplicate of that on line ", lines_[earlier],
       wrapped ? ", since opposite edges of a torus are the same" : "");
}

}  // namespace gilbert::cli
