// How a call ended, and the value that it gave.
#pragma once

#include "gilbert/c/assertion.h"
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
  // One sentence that names the cause and what is allowed. The text is static and never null.
  const char* message() const;

  friend constexpr bool operator==(Status a, Status b) { return a.code_ == b.code_; }
  friend constexpr bool operator!=(Status a, Status b) { return a.code_ != b.code_; }

 private:
  gilbert_status code_ = GILBERT_OK;
};

// A value, or the reason why there is none. To use the value of a failed call is a bug, which an
// assertion stops. The exception is a function that says what value comes with its failure.
template <class T>
class [[nodiscard]] Result {
 public:
  constexpr Result(const T& value) : value_(value) {}
  constexpr Result(Status failure) : status_(failure), has_value_(failure.ok()) {}
  constexpr Result(gilbert_status_code failure) : Result(Status(failure)) {}
  constexpr Result(Status failure, const T& value) : value_(value), status_(failure) {}

  constexpr bool ok() const { return status_.ok(); }
  constexpr Status status() const { return status_; }
  // True after a success, and after a failure that comes with a value.
  constexpr bool has_value() const { return has_value_; }

  constexpr T& operator*() { return *operator->(); }
  constexpr const T& operator*() const { return *operator->(); }
  constexpr T* operator->() {
    GILBERT_ASSERT(has_value_);
    return &value_;
  }
  constexpr const T* operator->() const {
    GILBERT_ASSERT(has_value_);
    return &value_;
  }

 private:
  T value_{};
  Status status_;
  bool has_value_ = true;
};

}  // namespace gilbert
