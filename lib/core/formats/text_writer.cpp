#include "formats/text_writer.hpp"

#include <cstring>

namespace gilbert::formats {

TextWriter& TextWriter::operator<<(std::string_view text) {
  while (!text.empty()) {
    if (used_ == buffer_.size() && !flush().ok()) break;
    const std::size_t room = buffer_.size() - used_;
    const std::size_t size = text.size() < room ? text.size() : room;
    std::memcpy(buffer_.data() + used_, text.data(), size);
    used_ += size;
    text.remove_prefix(size);
  }
  return *this;
}

TextWriter& TextWriter::operator<<(const char* text) { return *this << std::string_view(text); }

TextWriter& TextWriter::operator<<(char c) {
  if (used_ < buffer_.size() || flush().ok()) buffer_[used_++] = c;
  return *this;
}

Status TextWriter::flush() {
  if (status_.ok() && (sink_.write == nullptr || buffer_.empty())) status_ = GILBERT_NULL_POINTER;
  if (status_.ok() && used_ != 0) {
    status_ = Status(sink_.write(sink_.context, buffer_.data(), used_));
  }
  used_ = 0;
  return status_;
}

}  // namespace gilbert::formats
