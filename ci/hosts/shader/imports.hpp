// Passes over the imports of Bevy's WGSL and of WESL. Following them would need the engine's own
// table of modules, and a clipping function seldom uses any.
#pragma once

#include "outline.hpp"

namespace clipcheck::shader {

/// Removes the import statements from preprocessed WGSL, and notes their names as absent.
void take_out_imports(Source& source);

/// The source's absent names, apart from those that the user has declared after all.
std::set<std::string> absent_names(const Source& source, const Outline& outline);

/// Throws if any of these names is absent.
void refuse_absent_names(const Source& source, const Outline& outline,
                         const std::set<std::string>& used);

}  // namespace clipcheck::shader
