// The parts of clipcheck that have files of their own: beside the program, or where it is
// installed.
#pragma once

#include <map>
#include <string>

namespace clipcheck::detail {

/// Each throws NotStarted if the part is missing, with its use and what building it needs.
std::string own_helper(const std::string& name, std::string_view use, std::string_view needs);
std::string own_plugin(const std::string& name, std::string_view use, std::string_view needs);

/// Their files, by name.
std::map<std::string, std::string> installed_adapters();

/// The file that --plugin means: the one named, else the same with this system's extension, else an
/// installed adapter. With none of those, the one named.
std::string plugin_file(const std::string& given);

}  // namespace clipcheck::detail
