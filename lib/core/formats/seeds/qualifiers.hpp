// The units and qualifiers in the headings of the columns that are read. None is ignored: it is
// understood, remarked on, or a reason to refuse the file.
#pragma once

#include <cstddef>
#include <string_view>

#include "formats/seeds/seed_message.hpp"

namespace gilbert::formats {

// A word such as "bearing", for directions that run clockwise from north.
bool names_azimuths(std::string_view word);
// A word that shows that directions are not degrees anticlockwise from the x axis.
bool changes_angles(std::string_view word);

// Refuses a heading that says more than plain degrees, unless the caller has said how to read the
// column. Otherwise gives whether the heading names degrees.
Result<bool> check_direction_heading(std::string_view heading, Angles angles, std::size_t line,
                                     SeedMessage& message);

// Remarks on what it does not understand. Gives a number that is the same for all names of one
// unit of length, or 0 if the heading has none.
int check_coordinate_heading(std::string_view heading, SeedMessage& message);

}  // namespace gilbert::formats
