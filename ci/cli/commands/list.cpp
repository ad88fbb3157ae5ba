// The command list, which prints every name that a user can give or see.
#include <fmt/format.h>

#include "cli/commands/commands.hpp"
#include "clippers/built_in.hpp"
#include "clippers/parts.hpp"
#include "formats/profile_json.hpp"
#include "generate/families.hpp"
#include "golden/solid_records.hpp"
#include "judge/viewing.hpp"
#include "model/traits.hpp"
#include "run/tally.hpp"

namespace clipcheck::detail {
namespace {

void print_row(std::string_view name, std::string_view sentence) {
  fmt::print("  {:<20}{}\n", name, sentence);
}

void print_table(std::string_view title, const auto& rows) {
  fmt::print("{}\n", title);
  for (const auto& row : rows) print_row(row.name, row.sentence);
  fmt::print("\n");
}

}  // namespace

int list() {
  std::vector<Property> all_properties;
  for (const Property* property : properties()) all_properties.push_back(*property);
  print_table("Clippers (--impl)", built_in_names());
  fmt::print("Installed adapters (--plugin)\n");
  const std::map<std::string, std::string> adapters = installed_adapters();
  for (const auto& [adapter, file] : adapters) print_row(adapter, file);
  fmt::print("{}\n", adapters.empty() ? "  none\n" : "");
  print_table("Properties", all_properties);
  print_table("Viewing properties (clipcheck camera)", viewing_properties());
  print_table("Why a case is inconclusive", all_reasons);
  print_table("Case families", families());
  print_table("Tags of a corpus, besides family-F, corners-N, cut-PLANE and outcodes-A-B",
              trait_names());
  print_table("Tags of a solid, besides those, and the kinds of camera that \"excludes\" names",
              names_of_solid_tags());
  fmt::print("Conventions\n");
  for (const Space& space : spaces) print_row(space.name, inequalities(space.convention));
  return 0;
}

}  // namespace clipcheck::detail
