// What JUnit, SVG and HTML share.
#include <string>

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
  // pugixml's overload for streams links only if it was built with our C++ library.
  struct : pugi::xml_writer {
    std::string text;
    void write(const void* data, std::size_t size) override {
      text.append(static_cast<const char*>(data), size);
    }
  } out;
  document.save(out, "  ", format, pugi::encoding_utf8);
  return out.text;
}

}  // namespace clipcheck::detail
