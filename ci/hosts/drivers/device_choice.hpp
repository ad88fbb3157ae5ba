// Picks one of several devices by what the user typed.
#pragma once

#include <algorithm>
#include <cctype>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace clipcheck::adapters {

inline std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  return lower;
}

struct Candidate {
  std::string description;
  int rank = 0;  ///< among those that match, the highest is picked
};

/// `text` is an index, or part of a description in upper or lower case. Empty text matches every
/// device.
inline std::size_t choose_device(const std::vector<Candidate>& devices, std::string_view text,
                                 const std::string& api) {
  const bool is_index = !text.empty() && text.size() <= 2 &&
                        text.find_first_not_of("0123456789") == std::string_view::npos;
  std::size_t best = devices.size();
  std::string list;
  for (std::size_t i = 0; i < devices.size(); ++i) {
    const auto& [description, rank] = devices[i];
    list += "\n  " + std::to_string(i) + ": " + description;
    const bool matches = is_index ? text == std::to_string(i)
                                  : lower_case(description).find(lower_case(text)) != text.npos;
    if (matches && (best == devices.size() || rank > devices[best].rank)) best = i;
  }
  if (best == devices.size())
    throw std::runtime_error("no " + api + " device matches \"" + std::string(text) +
                             "\"; these are here:" + list);
  return best;
}

}  // namespace clipcheck::adapters
