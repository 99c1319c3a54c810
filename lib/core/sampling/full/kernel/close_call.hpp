// Any one sample, in full. The screen needs this only for the few that are close calls.

enum class Verdict { open, shielded, doubtful };

// The sweep has passed the candidate's triangle, whose first parallel seed is its shield.
//
// To be the first to reach the axis, the candidate needs a crossing ray that stops the shield. On
// the shield's side, any seed that is placed to do so is live. One on the other side must cross the
// axis. If it is dead, the lemma of docs/open-seeds.md gives another that reaches the axis from
// further west and nearer, and so is placed to as well. Either way, some candidate is.
inline Verdict judge(Point candidate, const Picture& picture) {
  const SeedList& parallel = picture.parallel();
  for (std::uint32_t first = 0; first < parallel.size; first += kLanes) {
    const Ints y = load<Ints>(parallel.y + first);
    const Ints depth = std::abs(candidate.y) - magnitude(y);
    const Mask inside =
        magnitude(load<Ints>(parallel.x + first) - candidate.x) < depth && (y ^ candidate.y) >= 0 &&
        load<Ints>(parallel.edge + first) != SeedList::kDead && within(parallel, first);
    if (!any(inside)) continue;

    const Point shield = parallel[first + first_of(inside)];
    const SeedList& crossing = picture.crossing();
    Mask threatened = {};
    for (std::uint32_t other = 0; other < crossing.size; other += kLanes) {
      const Ints x = load<Ints>(crossing.x + other);
      const Ints aside = magnitude(load<Ints>(crossing.y + other) - shield.y);
      threatened =
          threatened || (x > candidate.x && aside < shield.x - x && within(crossing, other));
    }
    return any(threatened) ? Verdict::doubtful : Verdict::shielded;
  }
  return Verdict::open;
}

// Takes the candidates in order of x.
class Candidates {
 public:
  explicit Candidates(Picture& picture) : picture_(picture) {}

  // Sweeps until it has passed the next one's triangle. Fails if the sample is censored. Unless the
  // picture is `pinned`, its origin may move.
  bool next(Point& candidate, bool pinned) {
    const SeedList& crossing = picture_.crossing();
    for (bool found = false; !found;) {
      while (taken_ < crossing.size && crossing.edge[taken_] == SeedList::kDead) ++taken_;
      found = taken_ < crossing.size;
      const std::int32_t x = found ? crossing.x[taken_] : picture_.front();
      if (picture_.overflowed() || picture_.too_far(x)) return false;
      if (!pinned) taken_ = picture_.make_room(x, taken_);
      picture_.sweep_past(found ? crossing[taken_].east() : picture_.front());
    }
    candidate = crossing[taken_++];
    return !picture_.overflowed();
  }

 private:
  Picture& picture_;
  std::uint32_t taken_ = 0;
};

inline SeedCounts settle(const Block& block, Picture& picture, Workspace& workspace) {
  const std::uint32_t censored = block.max_seeds + 1;
  const auto count_for = [&](std::int32_t x) { return std::min(picture.count_for(x), censored); };
  Candidates candidates(picture);

  Point stopper{};
  for (Fate fate = Fate::stopped; fate != Fate::arrives;) {
    if (!candidates.next(stopper, false)) return {censored, censored};
    const Verdict verdict = judge(stopper, picture);
    if (verdict == Verdict::open) {
      const std::uint32_t seeds = count_for(stopper.x);
      return {seeds, seeds};
    }
    if (verdict == Verdict::shielded) continue;
    picture.fill(stopper);
    fate = picture.overflowed() ? Fate::too_deep : fate_of(stopper, picture, workspace);
    if (fate == Fate::too_deep) return {censored, censored};
  }

  // By the lemma the stopper's square holds an open candidate. Only a tie in rounding could hide
  // it.
  Point open{};
  do {
    if (!candidates.next(open, true)) return {censored, censored};
  } while (open.x < stopper.east() && judge(open, picture) != Verdict::open);
  const std::uint32_t seeds = count_for(stopper.x);
  return {seeds, count_for(open.x)};
}

// Close calls that wait until there are enough to fill a vector.
class CloseCalls {
 public:
  CloseCalls(const Block& block, Workspace& workspace, Tally& tally)
      : block_(block), workspace_(workspace), tally_(tally) {}

  void add(const Selection& lanes, Ints samples) {
    lanes.pack(samples, samples_ + count_);
    count_ += lanes.size();
    if (count_ >= kLanes) flush();
  }

  // Settles as many as fill a vector, or all if there are fewer.
  [[gnu::noinline]] void flush() {
    const std::uint32_t count = std::min(count_, kLanes);
    if (count == 0) return;
    count_ -= count;
    const Openings openings(block_, load<Ints>(samples_ + count_));
    Outcome outcomes[kLanes];
    for (std::uint32_t lane = 0; lane < count; ++lane) {
      Picture picture(block_, samples_[count_ + lane], openings, lane, workspace_, nullptr);
      const SeedCounts counts = settle(block_, picture, workspace_);
      outcomes[lane] = outcome(counts.seeds);
      if (counts.seeds < counts.open_seeds) tally_.add_gap(counts.seeds, counts.open_seeds);
    }
    tally_.add_paired({outcomes, count});
  }

 private:
  const Block& block_;
  Workspace& workspace_;
  Tally& tally_;
  std::uint32_t count_ = 0;
  std::int32_t samples_[2 * kLanes] = {};
};
