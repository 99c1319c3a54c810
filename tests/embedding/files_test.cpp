#include <doctest/doctest.h>

#include <vector>

#include "embedding/sweep.hpp"

TEST_CASE("the entry points for tables of seeds survive misuse") {
  static const char text[] = "x,y,angle\n1,2,30\n";
  gilbert_seed_file_params params{};
  SWEEP(gilbert_seed_file_defaults, &params, sizeof params);
  gilbert_seed seed{};
  gilbert_seed_table table{};
  table.capacity = 1;
  gilbert_seed_file file{};
  CHECK_EQ(gilbert_seed_file_read_table(text, sizeof text - 1, &params, &table, &file),
           GILBERT_NULL_POINTER);
  table.seeds = &seed;
  SWEEP(gilbert_seed_file_read_table, text, sizeof text - 1, &params, &table, &file);
  REQUIRE_EQ(seed.angle, 30);

  gilbert_window window{};
  SWEEP(gilbert_seeds_window, &seed, 1, &window);
  CHECK((window.x0 == 0.5 && window.y1 == 2.5));
  SWEEP(gilbert_seeds_convert_angles, &seed, 1, GILBERT_ANGLES_AZIMUTH);
  CHECK_EQ(seed.angle, 60);
  CHECK_EQ(gilbert_seeds_convert_angles(&seed, 1, -1), GILBERT_BAD_OPTION);
}

TEST_CASE("the entry points for a tessellation's files and distributions survive misuse") {
  gilbert_tessellation_params params{};
  gilbert_tessellation_defaults(&params, sizeof params);
  params.boundary = GILBERT_BOUNDARY_WALLS;
  params.source = GILBERT_SEEDS_UNIFORM;
  params.count = 1;
  params.cells = 1;
  std::size_t bytes = 0;
  gilbert_tessellation_bytes(&params, &bytes);
  std::vector<unsigned char> arena(bytes);
  gilbert_tessellation* tessellation = nullptr;
  REQUIRE_EQ(gilbert_tessellation_create(&params, arena.data(), bytes, &tessellation), GILBERT_OK);

  double area = 0, expected_seeds = 0;
  SWEEP(gilbert_tessellation_extent, &params, sweep::optional(&area),
        sweep::optional(&expected_seeds));
  const gilbert_watcher watcher{};
  SWEEP(gilbert_tessellation_watch, tessellation, sweep::optional(&watcher));
  const gilbert_network_visitor visitor{};
  std::int32_t done = 0;
  SWEEP(gilbert_tessellation_step_network, tessellation, &visitor, &done);

  SWEEP(gilbert_tessellation_survey_bytes, tessellation, &bytes);
  std::vector<unsigned char> scratch(bytes);
  static gilbert_survey survey;
  SWEEP(gilbert_tessellation_survey, tessellation, scratch.data(), scratch.size(), &survey);
  CHECK_EQ(survey.cell_area.mean.value, doctest::Approx(200));

  gilbert_geometry_file_params extras{};
  SWEEP(gilbert_geometry_file_defaults, &extras, sizeof extras);
  const gilbert_sink sink{
      nullptr, [](void*, const void*, std::size_t) -> gilbert_status { return GILBERT_OK; }};
  SWEEP(gilbert_geometry_file_write, tessellation, GILBERT_GEOMETRY_GEOJSON, &extras, &sink);
  const char* const label = "of a random seed";
  extras.labels = &label;
  CHECK_EQ(gilbert_geometry_file_write(tessellation, GILBERT_GEOMETRY_CSV, &extras, &sink),
           GILBERT_BAD_OPTION);
}
