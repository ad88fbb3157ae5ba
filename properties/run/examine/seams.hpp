// Looks for cracks between the triangles of a block that share an edge.
#pragma once

#include "run/examine/examined_block.hpp"

namespace clipcheck::detail {

class Seams {
 public:
  explicit Seams(ExaminedBlock& examined) : examined_(examined) {}

  /// If the examined case `i` is the second of a pair in a generated mesh, checks the pair's seam.
  /// A mesh gets this in place of follow-ups, which would come between its consecutive triangles.
  void check_in_mesh(std::size_t i);

  /// If the block was read from a file, finds the triangles that are neighbours, and checks those.
  void check_in_file();

  /// The cracks that were found, each with the place of its later case among the examined ones.
  /// They are kept apart because they cannot be confirmed until the follow-ups have been answered.
  std::vector<std::pair<std::size_t, Failure>>& cracks() { return cracks_; }

 private:
  /// Returns whether there is a crack.
  bool check_seam(std::size_t i, const Exchange& neighbour);

  ExaminedBlock& examined_;
  std::vector<std::pair<std::size_t, Failure>> cracks_;
};

}  // namespace clipcheck::detail
