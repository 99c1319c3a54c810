#include "cli/frame/arguments.hpp"

#include <unistd.h>

#include "cli/frame/help.hpp"
#include "cli/frame/values.hpp"

namespace gilbert::cli {
namespace {

bool is_flag(std::string_view word) {
  if (word.size() < 2 || word[0] != '-') return false;
  const bool number = formats::is_digit(word[1]) || word[1] == '.' || parse_any_real(word).ok();
  return !number;
}

bool open_below(Interval interval) {
  return interval.ends == Ends::open || interval.ends == Ends::open_below;
}

bool open_above(Interval interval) {
  return interval.ends == Ends::open || interval.ends == Ends::open_above;
}

bool contains(Interval interval, double value) {
  return (open_below(interval) ? value > interval.least : value >= interval.least) &&
         (open_above(interval) ? value < interval.most : value <= interval.most);
}

std::string describe(Interval interval) {
  const bool has_least = interval.least > -DBL_MAX;
  const bool has_most = interval.most < DBL_MAX;
  if (has_least && has_most && interval.ends == Ends::closed) {
    return concat("a number from ", interval.least, " to ", interval.most);
  }
  const std::string least =
      open_below(interval) ? concat(" above ", interval.least) : concat(" from ", interval.least);
  const std::string most = concat(open_above(interval) ? " below " : " up to ", interval.most);
  if (has_least && has_most) return concat("a number", least, " and", most);
  if (has_least) return concat("a number", least, open_below(interval) ? "" : " up");
  return has_most ? concat("a number", most) : "a finite number";
}

bool names_a_file(std::string_view placeholder) { return placeholder.substr(0, 4) == "FILE"; }

bool exists(const char* path) { return ::access(path, F_OK) == 0; }

// The declared spelling of a value, if it is one of the flag's choices.
std::string_view as_declared(std::string_view value, std::string_view placeholder) {
  if (placeholder.find('|') == std::string_view::npos || names_a_file(placeholder)) return value;
  for (const std::string_view choice : split(placeholder, '|')) {
    if (is_name(value, choice)) return choice;
  }
  return value;
}

constexpr const char* kBeyondDouble = "a double holds magnitudes from 5e-324 to 1.8e308";

}  // namespace

Arguments::Arguments(const Verb& verb, Span<const char* const> words)
    : flags_(flags_of(verb)), values_(flags_.size()) {
  bool flags_ended = false;
  for (std::size_t i = 0; i < words.size(); ++i) {
    const std::string_view word = words[i];
    if (flags_ended || !is_flag(word)) {
      operands_.push_back(words[i]);
    } else if (word == "--") {
      flags_ended = true;
    } else if (read_flag(word, i + 1 < words.size() ? words[i + 1] : nullptr)) {
      ++i;
    }
  }
  check_operands(verb);
  check_seed_flags();
  list_files(verb);
  format_ = choice<Format>("format");
}

// Returns whether the next word was the flag's value.
bool Arguments::read_flag(std::string_view word, const char* next) {
  const std::size_t equals = word.find('=');
  const std::string_view name = word.substr(0, equals);
  const std::size_t index = name[1] == '-' ? index_of(name.substr(2)) : flags_.size();
  if (index == flags_.size()) {
    std::vector<std::string> names;
    names.reserve(flags_.size());
    for (const Flag& flag : flags_) names.push_back(concat("--", flag.name));
    const std::vector<std::string_view> known(names.begin(), names.end());
    refuse("unknown flag ", quoted(name), "; ", suggestion(name, known));
  }
  if (values_[index].has_value()) refuse(name, " is given twice");

  const std::string_view placeholder = flags_[index].value;
  const bool attached = equals != std::string_view::npos;
  if (placeholder.empty()) {
    if (attached) refuse(name, " takes no value, but has ", quoted(word.substr(equals + 1)));
    values_[index] = "";
    return false;
  }
  const char* value = attached ? word.data() + equals + 1 : next;
  if (value == nullptr || *value == '\0' || (!attached && value[0] == '-' && value[1] == '-')) {
    refuse(name, " needs a value: ", name, " ", placeholder);
  }
  values_[index] = as_declared(value, placeholder);
  return !attached;
}

void Arguments::check_operands(const Verb& verb) const {
  const std::string_view declared = verb.operands;
  const std::size_t least = declared.empty() ? 0 : split(declared, ' ').size();
  const bool unlimited = declared.find("...") != std::string_view::npos;
  const std::string usage = concat("usage: gilbert ", synopsis_of(verb));
  if (operands_.size() < least) {
    refuse(split(declared, ' ')[operands_.size()], " is missing; ", usage);
  }
  if (operands_.size() > least && !unlimited) {
    refuse("unexpected argument ", quoted(operands_[least]), "; ", usage);
  }
}

// In a verb that has both, --seeds and --seed differ by one letter and are easily confused.
void Arguments::check_seed_flags() const {
  if (index_of("seeds") == flags_.size()) return;
  if (given("seeds") && parse_count(text("seeds")).ok() && !exists(text("seeds"))) {
    reject("seeds", concat("there is no such file; for that many random seeds, use --count ",
                           text("seeds")));
  }
  if (!given("seed") || parse_count(text("seed")).ok()) return;
  const std::string_view value = text("seed");
  if (exists(text("seed")) || parse_any_real(value).status() == GILBERT_DOMAIN) {
    reject("seed",
           "must be a whole number, which picks the random stream; to read seeds from a "
           "file, use --seeds");
  }
}

void Arguments::list_files(const Verb& verb) {
  for (const Flag& flag : flags_) {
    if (!given(flag.name) || !(flag.is_output || names_a_file(flag.value))) continue;
    (flag.is_output ? outputs_ : inputs_).push_back({concat("--", flag.name), text(flag.name)});
  }
  if (!names_a_file(verb.operands)) return;
  for (const char* path : operands_) inputs_.push_back({"FILE", path});
}

std::size_t Arguments::index_of(std::string_view flag) const {
  std::size_t index = 0;
  while (index < flags_.size() && !is_name(flag, flags_[index].name)) ++index;
  return index;
}

bool Arguments::given(std::string_view flag) const {
  const std::size_t index = index_of(flag);
  return index < flags_.size() && values_[index].has_value();
}

const char* Arguments::text(std::string_view flag) const {
  const std::size_t index = index_of(flag);
  if (index < flags_.size() && values_[index].has_value()) return values_[index]->c_str();
  if (index == flags_.size() || flags_[index].fallback == nullptr) {
    refuse("--", flag, " is required");
  }
  return flags_[index].fallback;
}

double Arguments::real(std::string_view flag, Interval allowed) const {
  const Result<double> value = parse_real(text(flag));
  if (value.ok() && contains(allowed, *value)) return *value;
  std::string reason = concat("must be ", describe(allowed));
  if (value.status() == GILBERT_OVERFLOW) reason += concat("; ", kBeyondDouble);
  if (value.status() == GILBERT_DOMAIN) reason += ", written like 0.5, 1e-3 or 1/3";
  reject(flag, reason);
}

std::vector<double> Arguments::list(std::string_view flag, Interval allowed) const {
  std::vector<double> values;
  switch (parse_list(text(flag), values).code()) {
    case GILBERT_OK: break;
    case GILBERT_OVERFLOW: reject(flag, kBeyondDouble);
    case GILBERT_TOO_LARGE: reject(flag, concat("a list holds at most ", kLongestList, " values"));
    case GILBERT_BAD_OPTION: reject(flag, "in START:STOP:STEP, STEP must lead from START to STOP");
    default:
      reject(flag, concat("must be ", describe(allowed),
                          ", or a list of them written like 0.25,1/3,0.5 or START:STOP:STEP"));
  }
  for (const double value : values) {
    if (contains(allowed, value)) continue;
    reject(flag, values.size() == 1 ? concat("must be ", describe(allowed))
                                    : concat(value, " is not ", describe(allowed)));
  }
  return values;
}

std::uint64_t Arguments::count(std::string_view flag, std::uint64_t least,
                               std::uint64_t most) const {
  const Result<std::uint64_t> value = parse_count(text(flag));
  if (value.ok() && *value >= least && *value <= most) return *value;
  const bool exact = most <= 1000000000000000000U && most % 1000000000 == 0;
  reject(flag, concat("must be a whole number from ", least, " to ",
                      exact ? NumberText(static_cast<double>(most)) : NumberText(most),
                      value.status() == GILBERT_DOMAIN ? ", written like 20, 1e3 or 1_000" : ""));
}

double Arguments::seconds(std::string_view flag) const {
  const Result<double> value = parse_duration(text(flag));
  constexpr double kLongest = 36500.0 * 86400;  // its nanoseconds fit in 63 bits
  if (value.ok() && *value > 0 && *value <= kLongest) return *value;
  reject(flag, "must be a duration above 0 and up to 36500d, written like 0.5s, 10m, 8h or 3d");
}

std::size_t Arguments::bytes(std::string_view flag) const {
  const Result<std::uint64_t> value = parse_size(text(flag));
  if (value.ok() && static_cast<std::size_t>(*value) == *value) {
    return static_cast<std::size_t>(*value);
  }
  reject(flag, value.status() == GILBERT_DOMAIN
                   ? "must be a number of bytes, written like 4096, 64K, 16M or 2G"
                   : "is more than this machine can address");
}

std::size_t Arguments::choice_index(std::string_view flag) const {
  const std::string_view value = text(flag);
  const std::vector<std::string_view> choices = split(flags_[index_of(flag)].value, '|');
  for (std::size_t i = 0; i < choices.size(); ++i) {
    if (choices[i] == value) return i;
  }
  reject(flag, concat("must be ", listed(choices)));
}

void Arguments::reject(std::string_view flag, std::string_view reason) const {
  refuse("--", flag, " ", quoted(text(flag)), ": ", reason);
}

void Arguments::exclude(std::string_view flag, std::string_view other) const {
  if (given(flag) && given(other)) refuse("--", flag, " and --", other, " cannot be used together");
}

}  // namespace gilbert::cli
