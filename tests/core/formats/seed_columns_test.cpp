// Columns and angles that the caller chooses, WKT, and files that could be misread in silence.
#include "reading.hpp"

namespace {

using gilbert::Angles;
using gilbert::SeedFileParams;
using Labels = std::vector<std::string>;

SeedFileParams columns(const char* x, const char* y, const char* direction = nullptr) {
  return {Angles::unstated, x, y, direction};
}

SeedFileParams labelled(const char* label) {
  SeedFileParams params;
  params.label = label;
  return params;
}

bool remarks(const std::string& bytes, const char* phrase, const SeedFileParams& params = {}) {
  const Reading reading(bytes, params);
  return reading.status.ok() && std::string(reading.file.message).find(phrase) != std::string::npos;
}

std::string under(const char* heading) { return std::string("x,y,") + heading + "\n1,2,30\n"; }

}  // namespace

TEST_CASE("columns are chosen by heading or by number, with a header or without") {
  const char* const headed = "Plot 7\nn,Ost,Nord,Winkel,x\n7,1.5,-2,0,9\n9,3,4.25,90,9\n";
  CHECK(seeds_in(headed, columns("Ost", "nord", "WINKEL")) == kTwoSeeds);
  CHECK(seeds_in(headed, columns("2", "3", "4")) == kTwoSeeds);
  CHECK(seeds_in(headed, columns("Ost", "3", "Winkel")) == kTwoSeeds);
  CHECK(seeds_in(headed, columns("2", "3", "Winkel")) == kTwoSeeds);
  CHECK(seeds_in("7 -2 1.5 0 9\n9 4.25 3 90 9\n", columns("3", "2", "4")) == kTwoSeeds);
  CHECK(seeds_in("V1;V2;angle\n1,5;-2;0\n3;4,25;90\n", columns("1", "2")) == kTwoSeeds);
  CHECK(seeds_in("y,x,angle\n1.5,-2,0\n3,4.25,90\n", columns("y", "x")) == kTwoSeeds);
  CHECK(seeds_in("\u6771,\u5317,dir\n1.5,-2,0\n3,4.25,90\n", columns("\u6771", "\u5317")) ==
        kTwoSeeds);
  CHECK(seeds_in("a,A,dir\n1.5,-2,0\n3,4.25,90\n", columns("a", "A")) == kTwoSeeds);
  CHECK(seeds_in("a b angle\n\"p\" 1.5 -2 0\n\"q\" 3 4.25 90\n", columns("a", "b")) == kTwoSeeds);
  CHECK(seeds_in("a b angle\n\"p\" 1.5 -2 0\n\"q\" 3 4.25 90\n", columns("2", "3")) == kTwoSeeds);
  CHECK(seeds_in("x,y,direction\n1,2,up\n", columns(nullptr, nullptr, "none")) == "1 2;");
  CHECK(seeds_in("1,0.3,0.7\n2,0.1,0.2\n3,0.9,0.4\n", columns("2", "3")) ==
        "0.3 0.7;0.1 0.2;0.9 0.4;");
}

TEST_CASE("a choice that does not fit the file is refused, and the refusal names the flag") {
  check_refused("a,b\n1,2\n", 1, "--columns x=NAME,y=NAME");
  check_refused("a,b\n1,2\n", 1, "no column is called 'c'; it has 'a', 'b'", columns("a", "c"));
  check_refused("x,y\n1,2\n", 1, "no column is called 'name'", labelled("name"));
  check_refused("1,2\n", 1, "--columns label=NUMBER", labelled("name"));
  check_refused("x,y\n1,2\n", 1, "past the last of 2", labelled("3"));
  check_refused("x,y\n1,2\n", 1, "both x and y", columns("x", "x"));
  check_refused("x,y,X\n1,2,3\n", 1, "--columns x=NUMBER");
  check_refused("1,5,2,5\n", 1, "--columns x=2,y=3");
  check_refused("abc,2,30\n3,4,60\n", 1, "'abc'", columns("1", "2"));
  check_refused("a,b,angle (rad)\nm,m,-\n3,4,1\n", 1, "--angles radians", columns("1", "2"));
  CHECK(Reading("x,y\n1,2\n", columns("", "y")).status == GILBERT_BAD_OPTION);
  CHECK(Reading("x,y\n1,2\n", {static_cast<Angles>(6)}).status == GILBERT_BAD_OPTION);
}

TEST_CASE("births, speeds and labels are read only when they are asked for") {
  const std::string bytes = "x,y,birth,speed,label\n1,2,0.5,2,a\n3,4,-1,3,b\n";
  const Reading plain(bytes);
  CHECK(plain.births == std::vector<double>{0, 0});
  CHECK(plain.speeds == std::vector<double>{1, 1});
  CHECK(plain.labels == Labels{"", ""});
  CHECK(remarks(bytes, "--columns birth=birth"));

  const SeedFileParams all{Angles::unstated, nullptr, nullptr, nullptr, "birth", "4", "label"};
  const Reading asked(bytes, all);
  CHECK(asked.births == std::vector<double>{0.5, -1});
  CHECK(asked.speeds == std::vector<double>{2, 3});
  CHECK(asked.labels == Labels{"a", "b"});
  check_refused(bytes + "5,6,0,0,c\n", 4, "the speed is '0', which is not above 0", all);
  check_refused(bytes + "5,6,,1,c\n", 4, "the birth time is missing", all);
  CHECK(seeds_in("1,2,5\n", {Angles::unstated, nullptr, nullptr, nullptr, "3"}) == "1 2;");
}

TEST_CASE("a label is kept whole, as it was written") {
  const auto label_in = [](const std::string& field) {
    return Reading("x,y,n\n1,2," + field + "\n", labelled("n")).labels;
  };
  CHECK(label_in(" 007 ") == Labels{"007"});
  CHECK(label_in("") == Labels{""});
  CHECK(label_in("\" a, \"\"b\"\"\r\nc \" ") == Labels{" a, \"b\"\nc "});
  CHECK(label_in("\"\u201ca\u201d, 1\u20132\"") == Labels{"\u201ca\u201d, 1\u20132"});
  CHECK(label_in("\u6a39\U0001f333") == Labels{"\u6a39\U0001f333"});
  CHECK(label_in("H\xf6he \x80") == Labels{"H\u00f6he \u20ac"});
  CHECK(label_in(std::string(5000, 'a')) == Labels{std::string(5000, 'a')});

  std::string wide;
  for (const char16_t unit : std::u16string(u"x,y,n\n1,2,\U0001f333\n")) {
    wide += {static_cast<char>(unit), static_cast<char>(unit >> 8U)};
  }
  CHECK(Reading(wide, labelled("n")).labels == Labels{"\U0001f333"});
}

TEST_CASE("labels that do not fit are refused, and nothing is written past their room") {
  gilbert_seed seeds[2];
  const char* labels[2];
  char text[] = "#######";
  gilbert::SeedTable table{2, seeds, nullptr, nullptr, nullptr, labels, text, 6, 0};
  gilbert::SeedFile file;
  CHECK(read_seed_table("x,y,n\n1,2,ab\n3,4,cde\n", labelled("n"), table, file) ==
        GILBERT_NO_MEMORY);
  CHECK(text[6] == '#');
  CHECK(read_seed_table("x,y,n\n1,2,ab\n3,4,cd\n", labelled("n"), table, file).ok());
  CHECK(std::string(labels[1]) == "cd");
}

TEST_CASE("every kind of angle becomes degrees anticlockwise from x") {
  const std::string bytes = "x,y,dir\n1,2,10\n3,4,H\n5,6,V\n";
  CHECK(seeds_in(bytes, {Angles::azimuth}) == "1 2 80;3 4 0;5 6 90;");
  CHECK(seeds_in(bytes, {Angles::clockwise}) == "1 2 -10;3 4 0;5 6 90;");
  CHECK(seeds_in(bytes, {Angles::gradians}) == "1 2 9;3 4 0;5 6 90;");
  CHECK(seeds_in("x,y,dir\n1,2,1 rad\n", {Angles::radians}) == "1 2 57.2957795130823;");
  CHECK(Reading("x,y,dir\n1,2,1.5707963267949\n", {Angles::radians}).seeds[0].angle == 90);
  CHECK(Reading("x,y,dir\n1,2,1.5707963\n", {Angles::radians}).seeds[0].angle < 90);
  check_refused("x,y,dir\n1,2,1 rad\n", 2, "--angles radians");
  check_refused("x,y,dir\n1,2,30\u00b0\n", 2, "another unit", {Angles::radians});
  check_refused("x,y,dir\n1,2,1e308\n", 2, "not finite", {Angles::radians});
}

TEST_CASE("a heading that says more than degrees from x is never read as that") {
  const std::pair<const char*, Angles> headings[] = {
      {"Direction (azimuth)", Angles::azimuth}, {"Angle (deg from north)", Angles::azimuth},
      {"angle from north", Angles::azimuth},    {"dir [clockwise from North]", Angles::azimuth},
      {"orientation_bearing", Angles::azimuth}, {"angle (grad)", Angles::gradians},
      {"angle_gon", Angles::gradians},          {"Angle (CW)", Angles::clockwise},
      {"angle_rad", Angles::radians},           {"Orientation [radians]", Angles::radians}};
  for (const auto& [heading, angles] : headings) {
    const char* const names[] = {"", "", "radians", "azimuth", "clockwise", "gradians"};
    check_refused(under(heading), 1,
                  (std::string("--angles ") + names[static_cast<int>(angles)]).c_str());
    CHECK(remarks_on(under(heading), {angles}).empty());
    CHECK(remarks(under(heading), "suggests otherwise", {Angles::degrees}));
  }
  for (const char* heading :
       {"angle (mrad)", "angle (from vertical)", "angle (from y)", "angle (%)", "angle_turns",
        "dir (\u65b9\u4f4d)", "angle (ccw from north)", "Angle (dip)"}) {
    check_refused(under(heading), 1, "is not understood; say how to read the column with --angles");
    CHECK(seeds_in(under(heading), {Angles::degrees}) == "1 2 30;");
  }
  check_refused(under("azimuth"), 1, "--angles azimuth", columns(nullptr, nullptr, "3"));
  check_refused(under("azimuth (rad)"), 1, "convert them", {Angles::azimuth});
  CHECK(remarks(under("Bearing"), "--angles azimuth would read"));
  CHECK(seeds_in(under("Bearing"), {Angles::azimuth}) == "1 2 60;");
}

TEST_CASE("nor is it in a column that the caller chose, however its words are joined") {
  const SeedFileParams third = columns(nullptr, nullptr, "3");
  for (const char* heading :
       {"AngleFromNorth", "AngleRad", "thetaCW", "theta from vertical", "phi from fault",
        "dip direction", "angle [']", "angle (\u2033)", "-angle", "angle (deg from -x)"}) {
    CAPTURE(heading);
    check_refused(under(heading), 1, "--angles", third);
  }
  for (const char* heading : {"Theta", "CrackAngle", "AngleDeg", "crack angle (-90 to 90)",
                              "angle - anti-clockwise", "theta from the x-axis"}) {
    CAPTURE(heading);
    CHECK(seeds_in(under(heading), third) == "1 2 30;");
  }
}

TEST_CASE("a seed whose name starts with # is not skipped in silence") {
  CHECK(remarks("id,x,y\n#1,1,2\nb,3,5\n", "line 2 looks like a seed", labelled("id")));
  CHECK(remarks("colour,x,y\nred,3,5\n#ff0000,1,2\n", "line 3 looks like a seed"));
  CHECK(seeds_in("id,x,y\n\"#1\",1,2\n") == "1 2;");
  CHECK(remarks_on("x,y\n#1,2\n3,5\n") == "skipped 1 comment");
}

TEST_CASE("a heading that only confirms degrees from x passes in silence") {
  for (const char* heading : {"angle (\u00b0)", "direction (H/V)", "Angle [deg 0-180]",
                              "angle (degrees counter-clockwise from the x axis)",
                              "direction (horizontal or vertical)"}) {
    CHECK(remarks_on(under(heading)).empty());
  }
}

TEST_CASE("the units of x and y must agree, and an unknown qualifier is named") {
  check_refused("x (m),y (km)\n1,2\n", 1, "different units");
  CHECK(remarks("x (m),y (km)\n1,2\n", "different units", columns("1", "2")));
  CHECK(remarks_on("x (m),y [metres]\n1,2\n").empty());
  CHECK(remarks("x,y (down)\n1,2\n", "'down' is not understood"));
}

TEST_CASE("directions that could all be radians get a warning") {
  const std::string small = "1,2,1.57\n3,4,-6.2\n5,6,V\n";
  CHECK(remarks(small, "--angles radians"));
  CHECK(remarks_on(small + "7,8,7\n").empty());
  CHECK(remarks_on(small, {Angles::degrees}).empty());
  CHECK(remarks_on("x,y,angle (deg)\n" + small).empty());
  CHECK(remarks_on("1,2,0\n3,4,H\n").empty());

  std::string crowded = "Title\n";
  for (const char c : {'a', 'b', 'c'}) crowded += std::string(40, '\xf6') + c + ",";
  CHECK(remarks(crowded + "x,y,dir\n,,,1,2,1.57\n", "add --angles radians"));
}

TEST_CASE("summary rows are refused in whichever column they are named") {
  const std::string top = " ,Label,X,Y\n1,img,10,90\n2,img,60,40\n";
  check_refused(top + "3,Mean,35,65\n4,SD,35.4,35.4\n5,Min,10,40\n6,Max,60,90\n", 4, "'Mean'");
  check_refused(top + "3,Mean,1,1\n4,SD,2,2\n5,img,7,7\n", 4, "'Mean'", labelled("Label"));
  check_refused(top + "3,Max,60,90\n", 4, "'Max'");
  check_refused(top + "3,Average,35,65\n", 4, "'Average'");
  check_refused(top + "3,Std. Dev.,35.4,35.4\n", 4, "'Std. Dev.'");
  check_refused("x,y,n\n1,2,a\n3,5,b\n4,7,Total\n8,8,c\n", 4, "'Total'");
  check_refused("n,x,y\na,1,2\nb,3,1\nMin,1,1\nMax,3,2\n", 4, "'Min'");
  check_refused("n,x,y\na,1,2\nb,3,5\nGrand Total,4,7\n", 4, "'Grand Total'");
  check_refused("Nr;Name;X;Y\n1;a;1;2\n2;a;3;5\n;Mittelwert;2;3,5\n", 4, "'Mittelwert'");
  CHECK(remarks("x,y\n1,2\n3,5\n2,1\n6,8\n", "line 5 was read as a seed"));
}

TEST_CASE("a seed may be called Max, or be of average quality") {
  CHECK(Reading("x,y,n\n1,2,Ann\n9,5,Max\n3,3,Min\n4,8,Bob\n").seeds.size() == 4);
  CHECK(Reading("x,y,n\n1,2,average\n3,4,good\n2,3,average\n").seeds.size() == 3);
  CHECK(Reading("x,y,state\n1,2,ND\n3,4,ND\n5,1,SD\n").seeds.size() == 3);
  CHECK(Reading("n,x,y\na,1,2\nb,3,4\nMean,9,9\n", labelled("n")).seeds.size() == 3);
}

TEST_CASE("points are read from WKT, in whichever column it stands") {
  for (const char* bytes : {
           "WKT,angle\n\"POINT (1.5 -2)\",0\n\"POINT (3 4.25)\",90\n",
           "Cracks,,\nid,angle,place\n1,H,Point(1.5 -2)\n2,V,point( 3  425e-2 )\n",
           "wkt_geom\tdir\t2020\nPointZ (1.5 -2 7)\t0\t1\nPoint ZM (3 4.25 7 nan)\t90\t1\n",
           "POINT (1.5 -2),0\nPOINT (3 4.25),90\n",
           "1.5,-2,H,POINT (1.5 -2)\n3,4.25,V,POINT (3 4.25)\n",
           "dir;geometry\n0;MULTIPOINT ((1.5 -2))\n90;MULTIPOINT (3 4.25)\n",
           "dir,geom\n0,SRID=27700;POINT(1.5 -2)\n90,SRID=27700;POINT(3 4.25)\n",
           "\"geometry\" \"angle\"\n\"1\" \"POINT (1.5 -2)\" 0\n\"2\" \"POINT (3 4.25)\" 90\n",
       }) {
    INFO(std::string(bytes));
    CHECK(seeds_in(bytes) == kTwoSeeds);
  }
  CHECK(seeds_in("POINT (1 2)\nPOINT (3 4)\n") == "1 2;3 4;");
  CHECK(Reading("SRID=27700;POINT(1 2)\n").srid == 27700);

  const std::string both = "x,y,a,b\n1,2,POINT (3 4),POINT (5 6)\n";
  SeedFileParams second;
  second.wkt = "b";
  CHECK(seeds_in(both) == "1 2;");
  CHECK(seeds_in(both, second) == "5 6;");
  check_refused("a,b\nPOINT (3 4),POINT (5 6)\n", 2, "--columns wkt=NAME");
}

TEST_CASE("WKT that is not one point is refused") {
  for (const char* text :
       {"POINT EMPTY", "POINT (1)", "POINT (1 2", "POINT (1 2) x", "POINT (nan 2)",
        "POINT (1 2 3 4 5)", "\"MULTIPOINT (1 2, 3 4)\"", "\"LINESTRING (1 2, 3 4)\""}) {
    check_refused(std::string("WKT,n\nPOINT (0 0),a\n") + text + ",b\n", 3, "is not one point");
  }
  check_refused("SRID=1;POINT(1 2)\nSRID=2;POINT(3 4)\n", 2, "SRID");
}
