// Finds the helper programs and the plugins that come with clipcheck. They are beside the program
// in a build, and in a folder of their own once it is installed.
#pragma once

#include <map>
#include <string>

namespace clipcheck::detail {

/// Each returns the part's file. If it is missing, the NotStarted error says that `use` is not
/// available, and that building it `needs` something.
std::string own_helper(const std::string& name, std::string_view use, std::string_view needs);
std::string own_plugin(const std::string& name, std::string_view use, std::string_view needs);

/// The file of each installed adapter, by the adapter's name.
std::map<std::string, std::string> installed_adapters();

/// Finds the file that --plugin means. It tries the name as given, then the name with this system's
/// extension, and then the installed adapters. If none exists, it returns the name as given.
std::string plugin_file(const std::string& given);

}  // namespace clipcheck::detail
