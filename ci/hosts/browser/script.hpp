// Joins the JavaScript modules of this folder into one script. Neither `--browser` nor `page` has a
// server to import modules from.
#pragma once

#include <sstream>
#include <string>
#include <string_view>

namespace clipcheck::browser {

/// The drawing code and then `modules`, without their imports.
inline std::string script_with(std::string_view modules) {
  constexpr const char* drawing =
#include "embedded/sheet.js.inc"
#include "embedded/webgl2.js.inc"
#include "embedded/webgpu.js.inc"
  // A class cannot be named before it is defined.
#include "embedded/renderer.js.inc"
      ;
  constexpr std::string_view exported = "export ";
  std::istringstream lines(drawing + std::string(modules));
  std::string script = "\"use strict\";\n";
  for (std::string line; std::getline(lines, line);) {
    if (!line.starts_with("import ")) {
      script += line.substr(line.starts_with(exported) ? exported.size() : 0) + '\n';
    } else if (!line.ends_with(';')) {
      std::getline(lines, line, ';');
    }
  }
  return script;
}

}  // namespace clipcheck::browser
