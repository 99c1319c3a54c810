// How many samples fit in a step, judged by a clock that may stop, tick coarsely or jump.
#pragma once

#include <cstdint>

#include "base/arithmetic.hpp"
#include "sampling/parity.hpp"

namespace gilbert::run {

// What the steps so far have shown. Pace{} is the state before the first. It steers the work and
// never a result, and no pattern of its bits is invalid.
class Pace {
 public:
  // Takes a reading of the clock, and returns the nanoseconds since the last. A clock that has gone
  // backward counts as one that has stood still.
  std::uint64_t read(std::uint64_t now);

  // How many samples the next step should draw to take this long. It is at least 1.
  std::uint32_t samples_in(double nanoseconds) const;
  // Takes a step's samples, the time that they took, and the time that a step may take.
  void record(std::uint32_t samples, double nanoseconds, double allowed);
  // Takes a step that the clock did not time. `block` is a count that is quick to draw anywhere.
  void record_untimed(std::uint32_t samples, std::uint32_t block);

  // Both since the first reading.
  double seconds() const { return 1e-9 * static_cast<double>(elapsed_); }
  std::uint64_t samples() const { return samples_; }

  // The mean's error at unit intensity times the root of the samples, when it was last read, or 0.
  float sample_error() const { return sample_error_; }
  void set_sample_error(float error) { sample_error_ = error; }

  // A flipped bit could end a timed run early. Whoever changes the pace seals it afterwards.
  void seal() { seal_ = parity(); }
  bool is_intact() const { return seal_ == parity(); }

 private:
  sampling::Parity parity() const {
    return sampling::parity_of(last_reading_, elapsed_, samples_, largest_step_, untimed_samples_,
                               nanoseconds_a_sample_, sample_error_);
  }

  std::uint64_t last_reading_ = 0;
  std::uint64_t elapsed_ = 0;
  std::uint64_t samples_ = 0;
  std::uint32_t largest_step_ = 0;     // that may come next; 0 before the first reading
  std::uint32_t untimed_samples_ = 0;  // drawn since the last step that was timed
  float nanoseconds_a_sample_ = 0;     // 0 until a step is timed
  float sample_error_ = 0;
  sampling::Parity seal_ = 0;
};

}  // namespace gilbert::run
