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

void Warnings::once(std::string_view topic, std::string_view text) const {
  const std::scoped_lock lock(said_->mutex);
  if (said_->topics.emplace(topic).second) fmt::print(stderr, "clipcheck: warning: {}\n", text);
}

}  // namespace clipcheck::detail
