// What may stop a ray next. All the rules of growth are here, those for ties too.
#pragma once

#include "tessellation/exact.hpp"

namespace gilbert::tessellation {

// The ray meets its fate after `distance`, provided that the other ray gets as far as `needed`.
struct Threat {
  double distance = kInfinity;
  double needed = 0;
  Fate fate = Fate::kGrowing;  // kGrowing if there is no threat
  bool certain = false;        // whether the other ray is known to get there
};

// Keeps the first threat to one ray, among the sites that an index offers it. The index may offer
// too many, and in any order, without changing the answer.
class ThreatSearch {
 public:
  // Looks as far as `goal`, and starts with the walls. A favoured ray wins every close race
  // against a ray that is still growing.
  ThreatSearch(const Pattern& pattern, Index ray, double goal, bool favoured);

  const Pattern& pattern() const { return pattern_; }
  Index ray() const { return ray_; }
  const Point& heading() const { return heading_; }
  // The ray's seed, as seen from the image of the torus that is being searched.
  const Point& from() const { return from_; }
  // A bound on what rounding and nudges do to its offset from any site.
  double error_of_from() const { return error_of_from_; }
  // No threat matters that is beyond this. It shrinks as threats are found.
  const double& limit() const { return limit_; }

  void look_at(const Image& image);
  void consider(Index site);

  Threat result() const { return first_.distance <= goal_ ? first_ : Threat{}; }

 private:
  // How the ray's line meets that of another site, as far as that has been worked out.
  struct Meeting {
    double reach() const { return std::max(std::fabs(distance), threat.needed); }

    bool collinear, crosses;
    double gap;                    // between the lines, at their seeds
    double distance, along_other;  // to the crossing, from the ray's seed and from the other
    double error;                  // of both, before any refinement
    double late;                   // how much later than the other the ray gets there
    Threat threat;
    double threat_error;
  };

  double lateness(Index site, double distance, double needed) const;
  double time_for(Index site, double distance) const;
  bool comes_first(Index site, double late, double distance) const;
  bool buries(Index site, double early, double distance) const;

  void locate(Index site, Meeting& meeting);
  void time_race(Index site, Meeting& meeting) const;
  bool is_harmless(Index site, const Meeting& meeting) const;
  bool is_close_call(Index site, const Meeting& meeting) const;
  bool refine(Index site, Meeting& meeting) const;
  bool blocks(Index site, Meeting& meeting) const;
  bool meet_head_on(Index site, Meeting& meeting) const;
  bool consider_birth(Index site, double along_other, bool collinear);

  Exact exact_distance(Fate fate, double distance, const Image& image) const;
  bool precedes_first(const Threat& threat);
  void offer(const Threat& threat, double error);

  const Pattern& pattern_;
  Index ray_;
  bool favoured_;
  double goal_;
  double limit_;
  double settled_;  // how far the ray is past all doubt
  Point heading_;
  Point from_;
  Image image_;
  double error_of_from_;

  Threat first_;
  double first_error_ = 0;
  Image first_image_;
};

}  // namespace gilbert::tessellation
