// What the reader of a seed file tells its user.
#pragma once

#include <cstddef>
#include <string_view>

#include "base/arithmetic.hpp"
#include "gilbert/seed_file.hpp"

namespace gilbert::formats {

// Text from the file, to be shown in quotes and shortened if long.
struct Excerpt {
  std::string_view text;
};

// Builds the message of a SeedFile. A finished refusal converts to its status.
class SeedMessage {
 public:
  explicit SeedMessage(SeedFile& file) : file_(file) { file_ = {}; }

  // Starts one more remark on a file that is being accepted.
  SeedMessage& remark();
  // A remark that the file may have been misread. If earlier remarks leave too little room for it,
  // their end gives way.
  SeedMessage& warn();
  // Drops the remarks, and starts the reason for refusing the file.
  SeedMessage& refuse(std::size_t line);

  SeedMessage& operator<<(const char* text);
  SeedMessage& operator<<(std::size_t number);
  SeedMessage& operator<<(Excerpt excerpt);

  // The text after "line N: " of a refusal.
  const char* reason() const { return file_.message + reason_; }

  operator Status() const { return GILBERT_BAD_SEED_FILE; }

 private:
  SeedMessage& append(std::string_view text);

  SeedFile& file_;
  std::size_t size_ = 0;
  std::size_t reason_ = 0;
};

}  // namespace gilbert::formats
