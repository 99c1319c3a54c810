// A verb's command line, checked against its declaration.
#pragma once

#include <cfloat>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cli/frame/verb.hpp"

namespace gilbert::cli {

enum class Format { text, json, csv };

// The reals that a flag allows. {0, 1} includes both ends, and {0, 1, Ends::open} neither.
enum class Ends { closed, open, open_below, open_above };
struct Interval {
  double least = -DBL_MAX;
  double most = DBL_MAX;
  Ends ends = Ends::closed;
};
inline constexpr Interval kPositive{0, DBL_MAX, Ends::open_below};
inline constexpr Interval kNotNegative{0, DBL_MAX};

// A file on the command line.
struct NamedFile {
  std::string origin;  // for messages: the flag with its dashes, or "FILE" for an operand
  const char* path;    // as typed, so "-" is a standard stream
};

// Flags are named without their dashes. Whatever is wrong ends the program with status 2 and a
// message that names the flag, the value and what is allowed; so does reading a flag that was not
// given and has no fallback. values.hpp shows how each kind of value is written.
class Arguments {
 public:
  Arguments(const Verb& verb, Span<const char* const> words);
  Arguments(const Arguments&) = delete;
  Arguments& operator=(const Arguments&) = delete;

  Span<const char* const> operands() const { return operands_; }
  Format format() const { return format_; }

  // Whether the user typed it. A flag that the verb does not declare is never given.
  bool given(std::string_view flag) const;

  // The files that the call reads and writes, as the verb declares them: see output_flag.
  const std::vector<NamedFile>& inputs() const { return inputs_; }
  const std::vector<NamedFile>& outputs() const { return outputs_; }

  // As typed, but a choice comes in the letter case of its declaration.
  const char* text(std::string_view flag) const;
  double real(std::string_view flag, Interval allowed = {}) const;
  std::vector<double> list(std::string_view flag, Interval allowed = {}) const;
  std::uint64_t count(std::string_view flag, std::uint64_t least = 0,
                      std::uint64_t most = UINT64_MAX) const;
  double seconds(std::string_view flag) const;  // more than 0
  std::size_t bytes(std::string_view flag) const;

  // The value's place among the flag's choices, so list them in the order of the enumeration.
  template <class Enum = std::size_t>
  Enum choice(std::string_view flag) const {
    return static_cast<Enum>(choice_index(flag));
  }

  // Refuses the call with "--flag 'value': reason".
  [[noreturn]] void reject(std::string_view flag, std::string_view reason) const;
  // Refuses the call if it has both flags.
  void exclude(std::string_view flag, std::string_view other) const;

 private:
  std::size_t index_of(std::string_view flag) const;
  std::size_t choice_index(std::string_view flag) const;
  bool read_flag(std::string_view word, const char* next);
  void check_operands(const Verb& verb) const;
  void check_seed_flags() const;
  void list_files(const Verb& verb);

  std::vector<Flag> flags_;
  std::vector<std::optional<std::string>> values_;  // one for each flag
  std::vector<const char*> operands_;
  std::vector<NamedFile> inputs_;
  std::vector<NamedFile> outputs_;
  Format format_ = Format::text;
};

}  // namespace gilbert::cli
