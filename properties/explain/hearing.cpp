#include "explain/hearing.hpp"

#include "model/ordinary_input.hpp"

namespace clipcheck::detail {
namespace {

// A mistake is tried on an even sample of the failures. With too few, it could fit by chance.
constexpr std::size_t least_examples = 8;
constexpr std::size_t most_examples = 40;

}  // namespace

Hearing::Hearing(const Testimony& testimony, const Profile& profile)
    : testimony_(testimony), profile_(profile) {
  std::vector<const Failure*> usable = testimony.failures;
  std::erase_if(usable, [](const Failure* f) {
    return !is_finite(f->first.input) || f->first.input.volume.projective ||
           f->property == &finite_output || f->property == &protocol;
  });
  if (usable.size() < least_examples) return;
  examples_.resize(std::min(usable.size(), most_examples));
  for (std::size_t i = 0; i < examples_.size(); ++i)
    examples_[i] = usable[i * usable.size() / examples_.size()];
}

bool Hearing::fits(const std::function<Fit(const Failure&, const Profile&)>& test) const {
  std::size_t tried = 0;
  std::size_t fitting = 0;
  for (const Failure* failure : examples_) {
    const Fit fit = test(*failure, profile_);
    tried += fit ? 1 : 0;
    fitting += fit.value_or(false) ? 1 : 0;
  }
  return tried >= least_examples && 10 * fitting >= 9 * tried;
}

bool Hearing::spares_the_passes(const std::function<bool(const Case&)>& would_spoil) const {
  std::uint64_t against = 0;
  for (const Case& input : testimony_.passes) {
    if (!is_finite(input) || !is_ordinary(input, profile_) || !would_spoil(input)) continue;
    against += testimony_.passes_each;
    if (9 * against > testimony_.failed) return false;
  }
  return true;
}

}  // namespace clipcheck::detail
