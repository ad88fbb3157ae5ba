#include "cli/caller_settings.hpp"

#include "cli/project.hpp"
#include "clippers/caller.hpp"
#include "formats/json.hpp"

namespace clipcheck::detail {
namespace {

// These name another clipper, or limit a process that the caller's function does not have.
constexpr std::array flags_for_other_clippers{
    "--impl",    "--plugin",        "--exec",   "--shader",       "--browser",
    "--answers", "--caller",        "--entry",  "--define",       "--include",
    "--device",  "--plugin-option", "--memory", "--start-timeout"};

[[noreturn]] void refuse_setting(const std::string& key, const Parser& parser) {
  std::vector<std::string> options = parser.all_flags();
  std::erase_if(options,
                [&](const std::string& name) { return parser.option("--" + name) == nullptr; });
  KeyNames known = profile_keys();
  for (std::string& name : options) {
    std::ranges::replace(name, '-', '_');
    known.emplace_back(name);
  }
  throw InputError("there is no profile key or option \"{}\"{}", printable(key),
                   did_you_mean(key, known));
}

void give_setting(const std::string& key, const Json& value, Parser& parser) {
  const std::string flag = flag_of_key(key);
  if (parser.option(flag) == nullptr) refuse_setting(key, parser);
  if (std::ranges::count(flags_for_other_clippers, flag) > 0)
    throw InputError("\"{}\" does not apply to a function that runs in your own process", key);
  // The library reads the answers by the profile that it knows, so nothing else may change that.
  if (flag == "--profile" || flag == "--project")
    throw InputError("\"{}\" cannot be used here; give each of its keys as a setting of its own",
                     key);
  try {
    const bool is_switch = parser.option(flag)->takes == Option::Takes::nothing;
    if (is_switch != value.is_boolean())
      throw InputError("it takes {}",
                       is_switch ? "true or false" : "a value, and not true or false");
    if (value != false) give_value(parser, flag, value, {});
  } catch (const std::runtime_error& error) {
    throw InputError("\"{}\": {}", key, error.what());
  }
}

}  // namespace

void connect_to_caller(ClipperSpec& spec, Parser& parser) {
  spec.kind = ClipperSpec::Kind::caller;
  spec.target = "the caller";
  spec.caller = std::make_shared<Caller>();
  const Json settings = parse_json(spec.caller->settings());
  const KeyNames keys = profile_keys();
  Json profile = Json::object();
  for (const auto& item : settings.items()) {
    if (item.value().is_null()) continue;
    if (item.key() == "protocol") throw InputError("\"protocol\" is for the library to choose");
    // A few names, such as "window", are both. The option only describes a corpus.
    if (std::ranges::count(keys, item.key()) > 0) {
      profile[item.key()] = item.value();
    } else {
      give_setting(item.key(), item.value(), parser);
    }
  }
  spec.option = dump(profile);
}

}  // namespace clipcheck::detail
