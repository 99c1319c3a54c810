// Draws samples, one in each lane, and passes the few close calls on.
//
// A lane sweeps until it meets a candidate, and then on through the candidate's triangle:
//   - If no parallel seed turns up there, the candidate is open and stops the ray.
//   - If one does, it is a shield. With no other candidate met in between, nothing can stop the
//     shield, so it stops the candidate, and the lane sweeps on for the next.
//   - Otherwise the sample is a close call.

// One sample in each lane. A step has three parts, so that a processor can overlap those of
// different vectors.
class Lanes {
 public:
  // `next` is the first sample that no lane has begun.
  Lanes(const Block& block, std::int32_t& next)
      : samples_(lane_numbers() + next), engines_(engines_for(block.sweeping, samples_)) {
    next += std::int32_t{kLanes};
  }

  void draw(const Block& block) { arrival_ = Arrival(engines_.next(), block.parallel_below); }
  void place() { seed_ = front_.next(arrival_); }

  // Each is negative in the lanes whose samples have ended that way.
  struct Ends {
    Ints any;
    Ints close_call;
  };

  // A value with all bits set or none chooses without a branch, which would be mispredicted.
  Ends judge(const Block& block) {
    here_ = {plus(here_.x, coarser(seed_.advance, kFineBits - kDistanceBits)), seed_.y,
             plus(here_.area, coarser(seed_.area, kFineBits - kAreaBits)), here_.seeds + 1};

    const Ints testing = -candidates_ >> 31;
    const auto held = [testing](Ints old, Ints fresh) { return fresh ^ ((fresh ^ old) & testing); };
    const Ints height = magnitude(seed_.y);
    triangle_left_ = held(triangle_left_ - seed_.advance, height);
    candidate_ = {held(candidate_.x, here_.x), held(candidate_.y, here_.y),
                  held(candidate_.area, here_.area), held(candidate_.seeds, here_.seeds)};

    const Ints parallel = seed_.parallel ? every(-1) : Ints{};
    const Ints same_side = ~(seed_.y ^ candidate_.y);
    const Ints shield = (parallel & same_side & (height - triangle_left_)) >> 31;
    const Ints close_call = shield & (1 - candidates_);
    candidates_ = (candidates_ + 1 + parallel) & ~shield;

    const Ints open = triangle_left_ - 1;
    const Ints too_far = as_ints(block.farthest / 2 - (as_words(candidate_.x) >> 1U));
    return {open | close_call | too_far, close_call};
  }

  [[nodiscard]] Ints samples() const { return samples_; }
  [[nodiscard]] const Stopped::Candidate& candidate() const { return candidate_; }

  void restart(Mask lanes, const Block& block, std::int32_t& next) {
    const Selection selection(lanes);
    const Ints fresh = selection.ranks() + next;
    next += static_cast<std::int32_t>(selection.size());
    samples_ = lanes ? fresh : samples_;
    engines_.replace(lanes, engines_for(block.sweeping, fresh));
    const auto cleared = [lanes](Ints value) { return lanes ? Ints{} : value; };
    front_ = {cleared(front_.above), cleared(front_.below)};
    here_ = {cleared(here_.x), here_.y, cleared(here_.area), cleared(here_.seeds)};
    candidates_ = cleared(candidates_);
  }

 private:
  static Ints plus(Ints total, Ints more) { return as_ints(as_words(total) + as_words(more)); }

  Ints samples_;
  Engines engines_;
  Front front_ = {};
  Arrival arrival_ = {};
  LiveSeed seed_ = {};
  Stopped::Candidate here_ = {};       // the last seed
  Stopped::Candidate candidate_ = {};  // the one under test, or else the last seed
  Ints candidates_ = {};               // the one under test, and those met since
  Ints triangle_left_ = {};            // from the front to the eastern corner of its triangle
};

template <std::size_t... kVectors>
void screen(const Block& block, std::uint32_t first, std::uint32_t end, Workspace& workspace,
            Tally& tally, std::index_sequence<kVectors...> /*one for each*/) {
  Stopped stopped(block, tally);
  CloseCalls close_calls(block, workspace, tally);
  auto next = static_cast<std::int32_t>(first);
  Lanes vectors[] = {(static_cast<void>(kVectors), Lanes(block, next))...};

  // Lanes go on past the end, and those samples are ignored.
  for (std::uint32_t left = end - first; left > 0;) {
    for (Lanes& lanes : vectors) lanes.draw(block);
    for (Lanes& lanes : vectors) lanes.place();
    for (Lanes& lanes : vectors) {
      const Lanes::Ends ends = lanes.judge(block);
      if (!any(ends.any < 0)) continue;
      const Ints wanted = lanes.samples() - static_cast<std::int32_t>(end);
      const Selection stops((ends.any & ~ends.close_call & wanted) < 0);
      stopped.add(stops, lanes.samples(), lanes.candidate());
      left -= stops.size();
      // With few lanes, it pays to pass over the usual case of none.
      if (const Mask close = (ends.close_call & wanted) < 0; kLanes > 4 || any(close)) {
        close_calls.add(Selection(close), lanes.samples());
        left -= Selection(close).size();
      }
      lanes.restart(ends.any < 0, block, next);
    }
  }
  stopped.flush();
  close_calls.flush();
}

inline void screen(const Block& block, std::uint32_t first, std::uint32_t end, Workspace& workspace,
                   Tally& tally) {
  screen(block, first, end, workspace, tally, std::make_index_sequence<kVectorsInFlight>());
}
