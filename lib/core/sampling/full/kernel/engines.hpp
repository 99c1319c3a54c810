// A pcg32 engine in each lane. The scalar kernel uses PCG's own, and the words are the same.

class Engines {
 public:
  Engines(Words high, Words low, std::uint64_t stream)
      : high_(high), low_(low), increment_(2 * stream + 1) {}

  Words next() {
    constexpr auto kLow = static_cast<std::uint32_t>(Engine::kMultiplier);
    constexpr auto kHigh = static_cast<std::uint32_t>(Engine::kMultiplier >> 32U);
    const Words crossed = low_ * kHigh + high_ * kLow;
    multiply_add(low_, kLow, increment_, high_, low_);
    high_ += crossed;

    const Words mixed = (high_ << 5U | low_ >> 27U) ^ high_ >> 13U;
    const Words turn = high_ >> 27U;
    return mixed >> turn | mixed << (-turn & 31U);
  }

  void replace(Mask lanes, const Engines& others) {
    high_ = lanes ? others.high_ : high_;
    low_ = lanes ? others.low_ : low_;
  }

  [[nodiscard]] scalar::Engines in_lane(std::uint32_t lane) const {
    return {high_[lane], low_[lane], increment_ >> 1U};
  }

 private:
  Words high_;
  Words low_;
  std::uint64_t increment_;
};
