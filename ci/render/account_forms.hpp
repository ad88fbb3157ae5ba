// The forms in which `clip --text` and `show` present one case.
#pragma once

#include <pugixml.hpp>

#include "account/account.hpp"
#include "run/example.hpp"

namespace clipcheck::detail {

/// A sentence, and two short tables.
std::string account_text(const Account& account);

/// A word or two for a picture, such as "near", "edge 2" or "min x".
std::string label_of(const PlaneName& name);

/// Adds the picture of a case, in which the planes have the names that its account gives them.
void add_picture(pugi::xml_node parent, const Example& example, const Account& account);

std::string html_of_example(const std::string& title, const Example& example,
                            const Account& account);

}  // namespace clipcheck::detail
