// The last step of an examination: counts what became of each case of a block, in their order.
#pragma once

#include "run/examine/examined_block.hpp"
#include "run/tally.hpp"

namespace clipcheck::detail {

/// The largest errors of a run so far. Measuring an error is slow, so smaller ones are passed over.
struct WorstErrors {
  double units = 0;  ///< of any answer, in units of u M
  std::map<const Property*, double> units_by_property;
  std::map<Setting, double> pixels_by_setting;
};

/// The tally ends with the case whose incident takes the trouble past `patience`. If `outcomes` is
/// given, it gets the outcome of each case that is counted.
Tally tally_of(ExaminedBlock& examined, std::uint64_t patience, WorstErrors& worst,
               std::vector<Outcome>* outcomes);

}  // namespace clipcheck::detail
