#include "culler_plan.hpp"

#include <fmt/ranges.h>

#include <utility>

#include "built_ins.hpp"
#include "culler_guesses.hpp"
#include "guesses.hpp"

namespace clipcheck::shader {
namespace {

// The sets of built-in values that describe one solid.
bool is_whole_solid(const std::multiset<std::string>& parts) {
  const std::initializer_list<std::multiset<std::string>> solids{
      {"clipcheck_box_min", "clipcheck_box_max"},
      {"clipcheck_center", "clipcheck_extents"},
      {"clipcheck_center", "clipcheck_radius"},
      {"clipcheck_sphere"},
      {"clipcheck_corners[clipcheck_i]"}};
  return std::ranges::find(solids, parts) != solids.end();
}

// The numbers of each output, in the order in which outputs are preferred.
const std::vector<std::pair<std::string, std::vector<std::string>>> numbers_of_outputs{
    {"bounds", {"xmin", "ymin", "xmax", "ymax"}},
    {"depth_range", {"low", "high"}},
    {"area", {"area"}},
    {"visible", {}}};

// A float or a vector that the function reads or writes, or a value that the user has stated.
struct Leaf {
  Slot slot;
  std::string length{};  ///< of the array that `clipcheck_i` runs over, if it is in one
  std::string plane{};   ///< the expression for the plane that it is a part of, if any
  bool is_uniform = false;
};

class CullerReader {
 public:
  CullerReader(const Scope& scope, const Declaration& function)
      : scope_(scope), name_(function.names[0]), used_(scope.used_by(function)) {
    call_.function = &function;
    call_.corners = 1;
    for (const Slot& slot : scope.slots_of(function)) spread({slot});
    for (const Slot& slot : scope.uniforms_among(used_))
      if (slot.variable.flow != Flow::out) spread({slot, "", "", true});
    solid_is_uniform_ = guessed_solid().empty();
  }

  [[nodiscard]] std::multiset<std::string> guessed_solid() const {
    std::multiset<std::string> parts;
    for (const Leaf& leaf : leaves_)
      if (const std::string part = solid_in(leaf); !part.empty()) parts.insert(part);
    return parts;
  }

  Call read() {
    take_triangle();
    for (const Leaf& leaf : leaves_) sort(leaf);
    read_primitives();
    read_answer();
    for (const Slot& slot : written_) call_.bindings.push_back({slot.variable.name, use_of(slot)});
    return std::move(call_);
  }

 private:
  [[nodiscard]] std::runtime_error refusal(const std::string& why) const {
    return error_at(scope_.source.place_of(call_.function->line), name_ + ' ' + why);
  }

  [[nodiscard]] std::runtime_error no_value(const Variable& variable) const {
    return scope_.no_value(variable, all_built_ins);
  }

  [[nodiscard]] std::string stated_for(const Variable& variable) const {
    const auto stated = scope_.stated.values.find(variable.name);
    return stated == scope_.stated.values.end() ? "" : stated->second;
  }

  // Takes a structure apart. Members that are never read need no value. A plane is counted even so,
  // because a function that forgets one must fail.
  void spread(Leaf leaf, bool is_read = true) {
    const Variable& variable = leaf.slot.variable;
    if (variable.flow != Flow::out && leaf.plane.empty() && is_named_plane(variable) &&
        named_planes_ < most_shader_planes)
      leaf.plane = fmt::format("clipcheck_planes[{}]", named_planes_++);
    if (!is_read) return;
    Leaf whole = leaf;
    if (variable.type.is_array() && variable.type.length != "?" && leaf.length.empty() &&
        (mentions(variable.name, {"plane"}) || mentions(variable.type.name, {"plane"}))) {
      whole.slot.path += "[clipcheck_i]";
      whole.length = std::exchange(whole.slot.variable.type.length, "");
      whole.plane = each_plane;
    }
    const std::vector<Slot> members = scope_.members(whole.slot);
    if (members.empty() || !stated_for(variable).empty() || !variable.initializer.empty())
      return leaves_.push_back(std::move(leaf));
    for (const Slot& member : members)
      spread({member, whole.length, whole.plane, leaf.is_uniform},
             variable.flow == Flow::out || used_.contains('.' + member.variable.name));
  }

  [[nodiscard]] bool is_open(const Leaf& leaf) const {
    const Variable& variable = leaf.slot.variable;
    return leaf.plane.empty() && variable.flow != Flow::out && variable.initializer.empty() &&
           stated_for(variable).empty() && volume_by_name(variable).empty();
  }

  // A uniform is a part of the solid only if no parameter is. One that is called `position` is more
  // likely the camera's.
  [[nodiscard]] std::string solid_in(const Leaf& leaf) const {
    const Variable& variable = leaf.slot.variable;
    if (leaf.is_uniform && (!solid_is_uniform_ || mentions(variable.name, {"pos"}))) return "";
    return is_open(leaf) ? solid_by_name(variable, name_) : "";
  }

  // Three like vectors, or an array of three, are a triangle unless their names suggest a solid.
  void take_triangle() {
    const auto is_corner = [&](const Leaf& leaf) {
      const Variable& variable = leaf.slot.variable;
      return is_open(leaf) && !leaf.is_uniform && variable.flow == Flow::in &&
             width_of(variable.type.name) >= 3 && (solid_in(leaf).empty() || variable.name == "c");
    };
    std::vector<Leaf> corners;
    std::ranges::copy_if(leaves_, std::back_inserter(corners), is_corner);
    if (corners.empty() || guessed_solid().size() > 1) return;
    const Type type = corners[0].slot.variable.type;
    const auto is_alike = [&](const Leaf& leaf) {
      return leaf.slot.variable.type.name == type.name && !leaf.slot.variable.type.is_array();
    };
    if (corners.size() == 1 ? !is_one_of(type.length, {"3", "3u"})
                            : corners.size() != 3 || !std::ranges::all_of(corners, is_alike))
      return;
    std::erase_if(leaves_, is_corner);
    call_.primitives = {"triangle"};
    call_.dimensions = width_of(type.name);
    for (std::size_t i = 0; i < corners.size(); ++i) {
      const std::string index = type.is_array() ? "clipcheck_i" : std::to_string(i);
      give(corners[i], "clipcheck_corners[" + index + (call_.dimensions == 3 ? "].xyz" : "]"));
    }
  }

  [[nodiscard]] std::string guess_for(const Leaf& leaf) {
    const Variable& variable = leaf.slot.variable;
    std::string value =
        leaf.plane.empty() ? volume_by_name(variable) : part_of_plane(variable, leaf.plane);
    if (!value.empty()) {
      // Two matrices that get the same value are probably for different spaces.
      const auto [first, is_new] = guessed_.emplace(value, variable.name);
      if (!is_new && first->second != variable.name) throw no_value(variable);
      return value;
    }
    value = solid_in(leaf);
    if (variable.type.is_array()) return value.empty() ? "" : value + ".xyz";
    if (value.empty() || width_of(variable.type.name) != 4 || value == "clipcheck_sphere")
      return value;
    return fmt::format("{}({}, {})", variable.type.name, value,
                       value == "clipcheck_extents" ? "0.0" : "1.0");
  }

  void give(const Leaf& leaf, const std::string& value) {
    const Type& type = leaf.slot.variable.type;
    Assignment assignment{leaf.slot.path, value, leaf.length};
    if (type.is_array() && has_token(value, "clipcheck_i")) {
      if (type.length == "?" || !leaf.length.empty())
        throw scope_.error(leaf.slot.variable, "an array must have one stated length");
      assignment = {leaf.slot.path + "[clipcheck_i]", value, type.length};
    }
    if (has_token(value, "clipcheck_planes"))
      call_.planes = std::max(
          call_.planes, assignment.length.empty() ? named_planes_ : number_in(assignment.length));
    for (const Token& token : tokens_of(value)) used_.insert(token.text);
    call_.bindings.push_back(scope_.binding(leaf.slot.variable, value));
    (leaf.is_uniform ? call_.uniforms : call_.given).push_back(std::move(assignment));
  }

  // The length of an array, if it is a number or a constant that is one. Otherwise it is 0.
  [[nodiscard]] std::size_t number_in(std::string length) const {
    for (const Declaration& declaration : scope_.outline.declarations) {
      for (const Variable& variable : declaration.variables)
        if (declaration.kind == Declaration::Kind::other && variable.name == length)
          length = variable.initializer;
    }
    return tokens_of(length).size() == 1 ? std::strtoul(length.c_str(), nullptr, 0) : 0;
  }

  void sort(const Leaf& leaf) {
    const Variable& variable = leaf.slot.variable;
    const std::string stated = variable.flow == Flow::out ? "" : stated_for(variable);
    const std::string guess = variable.flow == Flow::out || !stated.empty() ? "" : guess_for(leaf);
    if (!stated.empty() || !guess.empty()) give(leaf, stated + guess);
    if (!guess.empty()) return;
    if (const std::string& usual = variable.initializer; !usual.empty()) {
      if (stated.empty() && leaf.is_uniform)
        call_.bindings.push_back(scope_.binding(variable, usual));
      if (stated.empty() && !leaf.is_uniform) give(leaf, usual);
      return;
    }
    // WGSL has no `out`, so a pointer that gets no value is taken to be one.
    const bool needs_value = variable.flow == Flow::in ||
                             (variable.flow == Flow::inout && variable.type.name != "bool" &&
                              scope_.source.language != Language::wgsl);
    if (needs_value && stated.empty()) throw no_value(variable);
    if (variable.flow != Flow::in) written_.push_back(leaf.slot);
  }

  void read_primitives() {
    for (const BuiltIn& one : all_built_ins)
      if (used_.contains(std::string(one.name))) call_.reads.emplace(one.name);
    if (used_.contains("clipcheck_corners") &&
        scope_.stated.primitives == std::vector<std::string>{"triangle"})
      call_.primitives = {"triangle"};
    if (!call_.primitives.empty()) return;
    const auto reads = [&](const std::string& name) { return used_.contains("clipcheck_" + name); };
    const bool box = reads("box_min") || reads("box_max") || reads("extents") || reads("corners");
    const bool sphere = reads("radius") || reads("sphere");
    const std::multiset<std::string> guessed = guessed_solid();
    // A part that the user has stated may complete the solid, but no part may be guessed twice.
    const bool is_sure = guessed.empty() || is_whole_solid(guessed) ||
                         (!scope_.stated.values.empty() && guessed.size() == 1);
    if (box == sphere || !is_sure)
      throw refusal(fmt::format(
          R"(must take one box, one sphere or one triangle, and its names suggest {}; say what )"
          R"(each parameter is in a comment: // clipcheck: {{"values": {{"NAME": "..."}}}})",
          guessed.empty() ? "none" : fmt::format("{}", fmt::join(guessed, ", "))));
    call_.primitives = {sphere ? "sphere" : "box"};
    if (box && reads("model")) call_.primitives.emplace_back("oriented-box");
  }

  // The wrapper's expression for each number that the function gives back, by what it is.
  [[nodiscard]] Values numbers_given_back() const {
    const std::string& stated = scope_.stated.output;
    Values paths;
    for (const auto& [path, variable] : written_) {
      const std::size_t width = width_of(variable.type.name);
      const std::vector<std::string> answers =
          answers_by_name(variable, stated.empty() ? output_by_name(name_) : stated);
      for (std::size_t k = 0; k < std::min(width, answers.size()); ++k) {
        if (!paths.emplace(answers[k], width == 1 ? path : path + '.' + "xyzw"[k]).second)
          throw refusal("gives back two values that could be its " + answers[k]);
      }
    }
    return paths;
  }

  void read_answer() {
    for (const Slot& slot : written_) {
      if (slot.variable.type.name != "bool" || slot.variable.type.is_array()) continue;
      if (call_.flag) throw refusal("gives two bools back, and only one can say what is visible");
      call_.flag = slot;
    }
    const Values paths = numbers_given_back();
    const std::string& stated = scope_.stated.output;
    const auto is_given = [&](const std::string& number) { return paths.contains(number); };
    // A function that gives both bounds and depths is checked for those that it is named after.
    for (const std::string& wanted : {stated.empty() ? output_by_name(name_) : stated, stated}) {
      for (const auto& [output, numbers] : numbers_of_outputs) {
        if (!wanted.empty() && wanted != output) continue;
        if (numbers.empty() ? !call_.flag : !std::ranges::all_of(numbers, is_given)) continue;
        // Checking the bool alone would pass over numbers that were not understood.
        if (numbers.empty() && stated.empty() && written_.size() > 1) continue;
        call_.answer = output;
        for (const std::string& number : numbers) call_.numbers.push_back(paths.at(number));
        return read_flag();
      }
    }
    throw refusal(fmt::format(
        R"(gives back nothing that clipcheck can read as {}. It reads a bool as "visible", a vec4 )"
        R"(rect or a rect_min and a rect_max as "bounds", a vec2 depths as "depth_range", and a )"
        R"(float area as "area"; choose one in a comment: // clipcheck: {{"output": "..."}})",
        stated.empty() ? "its whole answer" : '"' + stated + '"'));
  }

  [[nodiscard]] std::string use_of(const Slot& written) const {
    if (call_.flag && call_.flag->path == written.path) return "whether anything is left";
    const auto is_in_it = [&](const std::string& number) {
      return number == written.path || number.starts_with(written.path + '.');
    };
    return std::ranges::any_of(call_.numbers, is_in_it) ? "the answer" : "not checked";
  }

  void read_flag() {
    const bool has_range = is_one_of(call_.answer, {"bounds", "depth_range"});
    if (scope_.stated.false_is_unbounded && !has_range)
      throw refusal(R"(gives no bounds or depths, so "true_means" cannot be "bounded")");
    if (!call_.flag) return;
    const Variable& flag = call_.flag->variable;
    const std::string& name = flag.name.empty() ? name_ : flag.name;
    const std::optional<bool> rejects =
        scope_.stated.true_rejects ? scope_.stated.true_rejects : culls_by_name(name);
    // The trial finds out if true does not mean kept, but cannot tell "kept" from "bounded".
    if (!rejects && has_range)
      throw scope_.error(
          flag, fmt::format(R"(clipcheck cannot tell what it means when {} is true; say so in a )"
                            R"(comment: // clipcheck: {{"true_means": "kept"}}, or "rejected", )"
                            R"(or "bounded" if false says only that it has no answer)",
                            name));
    call_.flag_rejects = rejects.value_or(false);
  }

  const Scope& scope_;
  std::string name_;
  std::set<std::string> used_;
  std::size_t named_planes_ = 0;
  bool solid_is_uniform_ = false;
  std::vector<Leaf> leaves_;
  std::vector<Slot> written_;
  Values guessed_;  ///< the variable that each value of the volume was guessed for
  Call call_;
};

}  // namespace

bool takes_a_solid(const Scope& scope, const Declaration& function) {
  return is_whole_solid(CullerReader(scope, function).guessed_solid());
}

Call read_culler(const Scope& scope, const Declaration& function) {
  return CullerReader(scope, function).read();
}

}  // namespace clipcheck::shader
