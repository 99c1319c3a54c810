// How a call ended, and the value that it gave.
#pragma once

#include "gilbert/c/status.h"

namespace gilbert {

using Estimate = gilbert_estimate;

// One of the GILBERT_* codes of the C ABI.
class [[nodiscard]] Status {
 public:
  constexpr Status() = default;
  constexpr Status(gilbert_status_code code) : code_(code) {}
  // For a code that a port returned.
  constexpr explicit Status(gilbert_status code) : code_(code) {}

  constexpr bool ok() const { return code_ == GILBERT_OK; }
  constexpr gilbert_status code() const { return code_; }
  const char* message() const;

  friend constexpr bool operator==(Status a, Status b) { return a.code_ == b.code_; }
  friend constexpr bool operator!=(Status a, Status b) { return a.code_ != b.code_; }

 private:
  gilbert_status code_ = GILBERT_OK;
};

// A value, or the reason why there is none. After a failure the value is T{}, unless the function
// says otherwise.
template <class T>
class [[nodiscard]] Result {
 public:
  constexpr Result(const T& value) : value_(value) {}
  constexpr Result(Status failure) : status_(failure) {}
  constexpr Result(gilbert_status_code failure) : status_(failure) {}
  constexpr Result(Status failure, const T& value) : value_(value), status_(failure) {}

  constexpr bool ok() const { return status_.ok(); }
  constexpr Status status() const { return status_; }
  constexpr T& operator*() { return value_; }
  constexpr const T& operator*() const { return value_; }
  constexpr T* operator->() { return &value_; }
  constexpr const T* operator->() const { return &value_; }

 private:
  T value_{};
  Status status_;
};

}  // namespace gilbert
