// A view of consecutive values that someone else owns. An index out of range is a bug, which an
// assertion stops.
#pragma once

#include <cstddef>
#include <type_traits>
#include <utility>

#include "gilbert/c/assertion.h"

namespace gilbert {

template <class T>
class Span {
  template <class Range>
  using ElementOf = std::remove_pointer_t<decltype(std::declval<Range&>().data())>;

 public:
  constexpr Span() = default;
  constexpr Span(T* data, std::size_t size) : data_(data), size_(size) {}
  template <std::size_t N>
  constexpr Span(T (&array)[N]) : data_(array), size_(N) {}
  // From a vector, an array or another span.
  template <class Range,
            class = std::enable_if_t<std::is_convertible_v<ElementOf<Range> (*)[], T (*)[]>>>
  constexpr Span(Range&& range)  // NOLINT(bugprone-forwarding-reference-overload): it copies too
      : data_(range.data()), size_(range.size()) {}

  constexpr T* data() const { return data_; }
  constexpr std::size_t size() const { return size_; }
  constexpr bool empty() const { return size_ == 0; }
  constexpr T* begin() const { return data_; }
  constexpr T* end() const { return data_ + size_; }
  constexpr T& operator[](std::size_t i) const {
    GILBERT_ASSERT(i < size_);
    return data_[i];
  }
  constexpr Span first(std::size_t count) const { return subspan(0, count); }
  constexpr Span subspan(std::size_t offset, std::size_t count) const {
    GILBERT_ASSERT(offset <= size_ && count <= size_ - offset);
    return {data_ + offset, count};
  }

 private:
  T* data_ = nullptr;
  std::size_t size_ = 0;
};

}  // namespace gilbert
