#include "gilbert/seed_file.hpp"

#include <doctest/doctest.h>

#include <cstdio>
#include <random>
#include <string>
#include <vector>

#include "reading.hpp"

namespace {

using namespace std::string_literals;

std::string widened(const std::u32string& text, std::size_t width, bool big_endian) {
  std::string bytes;
  for (const char32_t c : text) {
    for (std::size_t i = 0; i < width; ++i) {
      bytes += static_cast<char>(c >> 8 * (big_endian ? width - 1 - i : i));
    }
  }
  return bytes;
}

}  // namespace

TEST_CASE("the same seeds are read however the file was saved") {
  for (const char* bytes : {
           "x,y,direction\n1.5,-2,H\n3,4.25,V\n",
           "x,y,direction\r\n1.5,-2,h\r\n3,4.25,v",
           "x,y,direction\r1.5,-2,Horizontal\r3,4.25,VERTICAL\r\x1a",
           "\xef\xbb\xbfx;y;direction\n1,5;-2;0\n3;4,25;90\n",
           "x\ty\tdirection\n1,5\t-2\t0\xb0\n3\t4,25\t90\u00b0\n",
           "x\ty\tdirection\n1.5\t\t-2\tH\n3\t\t4.25\tV\n",
           "x|y|direction\n1.5|-2|0 deg\n3|4.25|90deg\n",
           "  x     y  direction\n  1.5  -2  H  \n  3  4.25\tV\n",
           "x , y , direction\n1.5 , \u22122 ,\u00a0H\n+3, 425e-2, V\n",
           "\"x\",\"y\",\"direction\"\n\"1,5\",\"-2\",\"H\"\n\"3\",\"4,25\",\"V\"\n",
           "'x','y','direction'\n1.5,-2,'H'\n3,4.25,'V'\n",
           "Direction,Y,X\nH,-2,1.5\nV,4.25,3\n",
           "Easting (m),Northing (m),Angle [deg]\n1.5,-2,0\n3,4.25,90\n",
           "point_x,point_y,x_error,angle_deg\n1.5,-2,9,0\n3,4.25,9,90\n",
           "id,x,y,angle,x0,y0,x1,y1\n0,1.5,-2,0,0,0,0,0\n1,3,4.25,90,0,0,0,0\n",
           "x,y,direction,,\n1.5,-2,H,,\n,,,,\n3,4.25,V,,\n\n\n",
           "x,y,direction,note\n1.5,-2,H,\"a \"\"b\"\", c\"\n3,4.25,V\n",
           "sep=;\nCracks in plot 7;;\nWindow;0;10\n\nx;y;direction\n1,5;-2;H\n3;4,25;V\n",
           "Seeds by x and y\nx,y,direction\n1.5,-2,H\n3,4.25,V\n",
           "\"\",\"x\",\"y\",\"direction\"\n\"1\",1.5,-2,\"H\"\n\"2\",3,4.25,\"V\"\n",
           "\"x\" \"y\" \"direction\"\n\"7\" 1.5 -2 \"H\"\n\"9\" 3 4.25 \"V\"\n",
           "x y direction\n1 1.5 -2 H\n2 3 4.25 V\n",
           ",x,y,direction\n0,1.5,-2,H\n1,3,4.25,V\n",
           "#,x,y,direction\n1,1.5,-2,H\n2,3,4.25,V\n",
           "# y x direction\n-2.0e+00 1.5e+00 0.0e+00\n4.25e+00 3.0e+00 9.0e+01\n",
           "# x and y\n1.5 -2 0\n# the other\n3 4.25 90\n",
           "1.5,-2,H\n3,4.25,V\n",
           "1,5;-2;H\n3;4,25;V\n",
           "1,5 -2 H\n3 4,25 V\n",
           "H,1.5,-2\nV,3,4.25\n",
           "1.5,-2,H,red\n3,4.25,V,blue\n",
           "1,1.5,-2,H\n2,3,4.25,V\n",
           "oak,1.5,-2,0\nelm,3,4.25,90\n",
           "Survey of 2024\n\n1.5 -2 H\n3 4.25 V\n",
           "2024 survey,,\n1.5,-2,H\n3,4.25,V\n",
       }) {
    INFO(std::string(bytes));
    CHECK(seeds_in(bytes) == kTwoSeeds);
  }
}

TEST_CASE("UTF-16 and UTF-32 are read in either byte order, with or without a mark") {
  const std::u32string text = U"x\ty\tdirection\t\u0a0d\u2c22\r\n1.5\t\u22122\tH\r\n3\t4.25\tV\r\n";
  for (const std::size_t width : {2U, 4U}) {
    for (const bool big_endian : {false, true}) {
      CHECK(seeds_in(widened(text, width, big_endian)) == kTwoSeeds);
      CHECK(seeds_in(widened(U"\ufeff" + text, width, big_endian)) == kTwoSeeds);
    }
  }
  check_refused(widened(U"x,y\n1,2\n3,4", 2, false) + "5", 3, "not a number");
}

TEST_CASE("a file may have no directions, or no seeds") {
  CHECK(seeds_in("x,y\n1,2\n") == "1 2;");
  CHECK(seeds_in("1 2\n3 4\n") == "1 2;3 4;");
  CHECK(seeds_in("\"1\",0.5,0.25\n\"2\",3,4\n") == "0.5 0.25;3 4;");
  for (const char* bytes : {"", "\n\n", "x,y,direction\n", "# nothing yet\n", "\xff\xfe"}) {
    const Reading reading(bytes);
    CHECK(reading.status.ok());
    CHECK(reading.seeds.empty());
  }
}

TEST_CASE("each seed knows its line") {
  const Reading reading("Title\r\n\r\nx,y,note\r\n1,2,\"a\r\nb\"\r\n# c\r\n\r\n3,4\r\n");
  CHECK(reading.lines == std::vector<std::size_t>{4, 8});
}

TEST_CASE("whatever is left out is named") {
  CHECK(remarks_on("x,y,direction\n\n1,2,H\n").empty());
  CHECK(remarks_on("Plot 7\nx,y\n1,2\n") == "took line 1 for a title");
  CHECK(remarks_on("\nPlot\nseven\n1,2\n#3,4\n") ==
        "took lines 2 to 3 for a title; skipped 1 comment");
  CHECK(remarks_on("x,y,directon\n1,2,H\n") == "ignored column 'directon'");
  CHECK(remarks_on("a,b,x,y,H\xf6he,d,e\n") == "ignored column 'a', 'b', 'H\u00f6he' and 2 more");
  CHECK(remarks_on("x y\n\"a\" 1 2\n") == "took the first column for row names");
  CHECK(remarks_on("1,2,H,red\n") == "ignored all after column 3");
  CHECK(remarks_on("x,y,\n1,2,\"\n3,4,\"\n") == "a quoted value on line 2 runs over several lines");
}

TEST_CASE("marks between thousands are read where the file settles what they are") {
  CHECK(seeds_in("x\ty\n1,234\t5,678,901.5\n") == "1234 5678901.5;");
  CHECK(seeds_in("x;y\n1.234;5.678,5\n") == "1234 5678.5;");
  CHECK(seeds_in("x;y\n1 234,5;-5\u202f678\n") == "1234.5 -5678;");
  CHECK(seeds_in("x;y\n1'234.5;2\n") == "1234.5 2;");
  CHECK(seeds_in("x;y\n1,234;5,678\n") == "1.234 5.678;");
  CHECK(seeds_in("x;y\n1.234;5.678\n") == "1.234 5.678;");
  CHECK(seeds_in("x\ty\n1,234\t0,678\n") == "1.234 0.678;");
  CHECK(seeds_in("x\ty\n1,234E+03\t1\n") == "1234 1;");
}

TEST_CASE("an ambiguous file is refused") {
  check_refused("x\ty\n1\t2\n1,234\t5\n", 3, "decimals or thousands");
  check_refused("x;y\n1,234;5.5\n", 2, "decimals or thousands");
  check_refused("x;y\n1,5;2\n1.234;5\n", 3, "decimals or thousands");
  check_refused("x;y\n1.5;2\n3;4,5\n", 3, "but not on line 2");
  check_refused("x,y\n1,5,2,5\n", 2, "decimal commas");
  check_refused("x,y,direction\n1,5,2,H\n7,5,3,V\n", 2, "where the header names 3");
  check_refused("x,y\n1.5,2,90\n", 2, "where the header names 2");
  check_refused("1,5,2,5,H\n", 1, "cannot tell which of 5 columns");
  check_refused("1,5,2,5\n", 1, "cannot tell which of 4 columns");
  check_refused("1,0.3,0.7\n2,0.1,0.2\n3,0.9,0.4\n", 1, "x or row numbers");
  check_refused("x,y,X\n1,2,3\n", 1, "two columns could be x");
  check_refused("V1,V2\n1,2\n", 1, "must name the columns x and y");
  check_refused("x,z,direction\n1,2,H\n", 1, "must name the columns x and y");
  check_refused("x,y,angle (rad)\n1,2,1.57\n", 1, "radians");
  check_refused("x,y,angle_rad\n1,2,1.57\n", 1, "radians");
  check_refused("1,2\nx,y\n3,4\n", 1, "the header is below it");
}

TEST_CASE("a bad value is refused with its line, its column and its text") {
  check_refused("x,y\n1,2\n\n3,\n", 4, "y is missing");
  check_refused("x,y\n1,2\n3\n", 3, "y is missing");
  check_refused("x,y,direction\n1,2,H\n3,4\n", 3, "the direction is missing");
  check_refused("x y z\n1 2 3\n4 5\n", 3, "one is missing");
  check_refused("x,y\nNA,2\n", 2, "x is missing: 'NA'");
  check_refused("x,y\n1,2\n#N/A,2\n", 3, "x is missing");
  check_refused("x,y\n1,2\n#DIV/0!,2\n", 3, "not a number");
  check_refused("x,y\n1,NaN\n", 2, "y is 'NaN', which is not finite");
  check_refused("x,y\n-Inf,1\n", 2, "not finite");
  check_refused("x,y\n1e999,1\n", 2, "not finite");
  check_refused("x,y\n1.2.3,1\n", 2, "x is '1.2.3', which is not a number");
  check_refused("x,y\n1\x1b[0m,1\n", 2, "'1?[0m'");
  check_refused("x,y\n1" + std::string(200, '0') + ",1\n", 2, "too long");
  check_refused("x,y,direction\n1,2,up\n", 2, "'up', which is not H, V");
  check_refused("id,x,y\n1,1,2\nTotal:,1,2\n", 3, "'Total:' starts a summary");
  check_refused("1,2\n3,4,H\n", 2, "3 values, where the table has 2 columns");
  check_refused("x,y,n\n1,2,\"a\n3,4,b\n", 2, "quote is not closed");
  check_refused("n,x,y\n\"a,1,2\n\"b\",3,4\n", 2, "quote is not closed");
  check_refused("hello\nworld\n", 1, "neither a header");
  check_refused("PK\3\4\24\0\0\0"s, 1, "not text");
}

TEST_CASE("a damaged first seed is not taken for a title") {
  check_refused("abc,2,H\n3,4,V\n", 1, "'abc'");
  check_refused("1,,H\n3,4,V\n", 1, "y is missing");
  check_refused(",2\n3,4\n", 1, "x is missing");
  check_refused("1\n3 4\n", 1, "missing");
  check_refused("1 x2 H\n3 4 V\n", 1, "'x2'");
  check_refused("nan,2,0\n3,4,90\n", 1, "not finite");
  check_refused("abc,2,0\n3,4,90\n", 1, "row names");
}

TEST_CASE("random seeds come back bit for bit in random layouts") {
  std::mt19937_64 random(6);
  std::uniform_real_distribution<double> coordinate(-1e7, 1e7);
  for (int trial = 0; trial < 300; ++trial) {
    const char separator = ",;\t |"[random() % 5];
    const char mark = separator != ',' && random() % 2 == 0 ? ',' : '.';
    const char* const line_ends[] = {"\n", "\r\n", "\r"};
    const char* line_end = line_ends[random() % 3];
    const std::string quote = random() % 4 == 0 ? "\"" : "";
    std::string bytes = random() % 2 == 0 ? "A title"s + line_end : "";
    if (random() % 2 == 0) bytes += "X"s + separator + "y" + separator + "Angle" + line_end;

    std::vector<double> values(3 * static_cast<std::size_t>(1 + random() % 5));
    for (std::size_t i = 0; i < values.size(); ++i) {
      values[i] = coordinate(random);
      char text[40];
      std::snprintf(text, sizeof text, "%.17g", values[i]);
      bytes += quote;
      for (const char c : std::string(text)) bytes += c == '.' ? mark : c;
      bytes += quote + (i % 3 == 2 ? line_end : std::string(1, separator));
    }
    const Reading reading(bytes);
    std::vector<double> read;
    for (const auto& [x, y, angle] : reading.seeds) read.insert(read.end(), {x, y, angle});
    INFO(bytes, " gave ", reading.text());
    CHECK(read == values);
  }
}

TEST_CASE("the C ABI reads a file, and says when the arrays are too short") {
  const std::string bytes = "x,y\n1,2\n3,4\n";
  std::size_t capacity = 0;
  REQUIRE(gilbert_seed_file_capacity(bytes.data(), bytes.size(), &capacity) == GILBERT_OK);
  REQUIRE(capacity == 2);

  gilbert_seed seeds[2] = {};
  std::size_t lines[2] = {};
  gilbert_seed_file file;
  CHECK(gilbert_seed_file_read(bytes.data(), bytes.size(), seeds, lines, 1, &file) ==
        GILBERT_NO_MEMORY);
  CHECK(file.faulty_line == 3);
  CHECK(lines[1] == 0);
  CHECK(gilbert_seed_file_read(bytes.data(), bytes.size(), seeds, lines, 2, &file) == GILBERT_OK);
  CHECK(file.seeds == 2);
  CHECK(seeds[1].y == 4);
  CHECK(lines[1] == 3);
}
