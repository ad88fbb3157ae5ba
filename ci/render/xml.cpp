// What JUnit, SVG and HTML share.
#include <sstream>

#include "formats/text_reader.hpp"
#include "render/forms.hpp"

namespace clipcheck::detail {

pugi::xml_node add_element(pugi::xml_node parent, const char* name,
                           std::initializer_list<std::pair<const char*, std::string>> attributes,
                           std::string_view text) {
  pugi::xml_node element = parent.append_child(name);
  for (const auto& [key, value] : attributes)
    element.append_attribute(key) = printable(value, max_line_bytes).c_str();
  if (!text.empty()) element.text() = printable(text, max_line_bytes).c_str();
  return element;
}

std::string xml_text(const pugi::xml_document& document, unsigned format) {
  std::ostringstream out;
  document.save(out, "  ", format, pugi::encoding_utf8);
  return out.str();
}

}  // namespace clipcheck::detail
