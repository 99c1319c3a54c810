// From a tally to estimates with errors. docs/estimates.md explains the method.
#pragma once

#include <cstdint>

#include "gilbert/simulation.hpp"
#include "sampling/counted_law.hpp"
#include "sampling/open_values.hpp"
#include "sampling/paired_law.hpp"
#include "sampling/quantities.hpp"
#include "sampling/tally.hpp"

namespace gilbert::sampling {

// Every estimate is the mean of a function of N. Samples that are paired give it as a PairedLaw,
// the others as a CountedLaw, and a tally with both kinds as a weighted mean of the two.
class Estimator {
 public:
  // How much of what is known exactly about the full model is used.
  enum class Knowledge { none, all };

  // The tally has at least one sample.
  Estimator(const Tally& tally, const SimulationParams& params,
            Knowledge knowledge = Knowledge::all);

  // The first of these needs little stack, and no table.
  Estimate mean() const;
  Result<Estimate> moment(std::uint32_t order) const;
  void coefficients(Span<Estimate> h) const;
  SimulatedPoint distribution(double length) const;

  // The most by which censoring moves the mean.
  double shortfall() const;
  // The error of the mean that further samples cannot remove.
  double lasting_error() const;

  // The rest is for estimates of other quantities, whose lengths are scaled as in quantities.hpp.

  // One quantity's mean by each law. That of a law which is not in use is 0.
  struct Sides {
    Appraisal counted, paired;

    Appraisal mix(double paired_weight) const;
  };
  // `open` matters only if has_paired().
  template <class Quantity>
  Sides sides(const Quantity& g, const OpenValue& open) const;
  double paired_weight(const Sides& sides) const;
  double paired_weight_of_mean() const;

  bool has_counted() const { return has_counted_; }
  bool has_paired() const { return has_paired_; }
  CountedLaw counted() const { return {tally_, params_, counted_samples_}; }
  PairedLaw paired() const { return {tally_, params_.process.crossing_share()}; }

  const Process& process() const { return params_.process; }
  double tail_scale() const { return sampling::tail_scale(params_.model, params_.process); }
  // The scaled length of a unit length.
  double scale() const { return scale_; }
  double scaled(double length) const;
  // From the scaled density, and from the cdf or the survival, whichever `curve` names.
  SimulatedPoint unscaled_point(Estimate pdf, Curve curve, Estimate chance) const;

 private:
  // Not inlined, so that its large frame is never on the stack with the open law's table.
  template <class Quantity>
  [[gnu::noinline]] Appraisal expect_counted(const Quantity& g, const Lack& lack) const {
    return counted().expect(g, lack);
  }
  [[gnu::noinline]] void add_counted(Span<Estimate> h) const;
  Estimate pool(const Sides& sides, const OpenValue& open) const;
  Estimate coefficient(std::size_t n, double open_h, const Appraisal& counted) const;
  Estimate curve(Curve curve, double x, const theory::OpenPoint& open) const;
  [[gnu::noinline]] SimulatedPoint point(double x, const theory::OpenPoint& open) const;
  theory::OpenMoment open_mean() const;
  Sides sides_of_mean() const;
  [[gnu::noinline]] Estimate power(std::uint32_t order, const theory::OpenMoment& open) const;

  const Tally& tally_;
  SimulationParams params_;
  double scale_;
  CountedLaw::Samples counted_samples_ = CountedLaw::Samples::all;
  bool has_counted_ = true;
  bool has_paired_ = false;
};

template <class Quantity>
Estimator::Sides Estimator::sides(const Quantity& g, const OpenValue& open) const {
  const PairedLaw paired_law = paired();
  const Lack lack{g.onward(tally_.largest() + 1), g.onward(tally_.max_seeds() + 1),
                  g.gap_effect(paired_law.largest())};
  return {has_counted_ ? expect_counted(g, lack) : Appraisal{},
          has_paired_ ? paired_law.expect(g, lack, open) : Appraisal{}};
}

}  // namespace gilbert::sampling
