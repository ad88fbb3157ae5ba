#include "formats/error.hpp"

#include <mutex>
#include <set>

namespace clipcheck::detail {

std::string InputError::formatted(fmt::string_view format, fmt::format_args args) {
  return fmt::vformat(format, args);
}

struct Warnings::Said {
  std::mutex mutex;
  std::set<std::string> topics;
};

Warnings::Warnings() : said_(std::make_shared<Said>()) {}

Warnings Warnings::silent() {
  Warnings warnings;
  warnings.said_.reset();
  return warnings;
}

bool Warnings::is_new(std::string_view topic) const {
  if (!said_) return false;
  const std::scoped_lock lock(said_->mutex);
  return said_->topics.emplace(topic).second;
}

void Warnings::once(std::string_view topic, std::string_view text) const {
  if (is_new(topic)) fmt::print(stderr, "clipcheck: warning: {}\n", text);
}

void Warnings::note_once(std::string_view topic, std::string_view text) const {
  if (is_new(topic)) fmt::print(stderr, "clipcheck: note: {}\n", text);
}

}  // namespace clipcheck::detail
