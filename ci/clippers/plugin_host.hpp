// The process that loads a plugin and calls it. It is this same program, started with a private
// argument, so that a plugin's crash cannot end the run.
#pragma once

namespace clipcheck::detail {

/// `clipcheck PLUGIN_HOST_ARGUMENT FILE OPTION` runs a host.
constexpr const char* plugin_host_argument = "--internal-plugin-host";

int run_plugin_host(const char* file, const char* option);

}  // namespace clipcheck::detail
