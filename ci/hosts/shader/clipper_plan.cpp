#include "clipper_plan.hpp"

#include <functional>

#include "clipcheck/plugin.h"
#include "clipper_scope.hpp"

namespace clipcheck::shader {
namespace {

class CallReader {
 public:
  CallReader(const Scope& scope, const Declaration& function)
      : scope_{scope},
        whole_{function.names[0], function.result, Flow::out, "", function.line},
        used_(scope.used_by(function)) {
    call_.function = &function;
  }

  Call read() {
    const std::vector<Slot> slots = scope_.slots_of(*call_.function);
    vertex_ = scope_.vertex_type(slots);
    if (vertex_.empty()) throw refusal("must take the two ends of a line, or a triangle's corners");
    for (const Slot& slot : slots) sort(slot);
    read_input();
    read_output();
    describe_vertices_and_answer();
    for (const Slot& uniform : scope_.uniforms_among(used_)) give_uniform(uniform);
    call_.primitives = {call_.corners == 2 ? "line" : "triangle"};
    return std::move(call_);
  }

 private:
  [[nodiscard]] std::runtime_error refusal(const std::string& why) const {
    return scope_.error(whole_, whole_.name + ' ' + why);
  }

  [[nodiscard]] std::runtime_error no_value(const Variable& variable) const {
    return scope_.no_value(variable, built_ins_for(false));
  }

  [[nodiscard]] bool is_read(const Slot& member) const {
    return used_.contains('.' + member.variable.name);
  }

  // Members that are never read need no value.
  void give_uniform(const Slot& uniform) {
    const Variable& variable = uniform.variable;
    if (const std::string value = scope_.value_for(variable); !value.empty()) {
      if (value != variable.initializer) call_.uniforms.push_back({uniform.path, value});
      return call_.bindings.push_back(scope_.binding(variable, value));
    }
    if (variable.flow == Flow::out) return;
    if (scope_.members(uniform).empty()) throw no_value(variable);
    for (const Slot& member : scope_.members(uniform))
      if (is_read(member)) give_uniform(member);
  }

  [[nodiscard]] bool is_vertex(const Slot& slot) const {
    return is_same_type(slot.variable.type.name, vertex_);
  }

  void sort(const Slot& slot) {
    const Variable& variable = slot.variable;
    const std::size_t width = width_of(variable.type.name);
    const std::string value = variable.flow == Flow::out ? "" : scope_.value_for(variable);
    const bool written = variable.flow != Flow::in;
    if (variable.type.length == "?")
      throw scope_.error(variable, "an array must have one stated length");
    if (!value.empty()) {
      call_.given.push_back({slot.path, value});
      call_.bindings.push_back(scope_.binding(variable, value));
    } else if (written && is_named_t(variable.name) && !variable.type.is_array() &&
               (width == 1 || width == 2)) {
      call_.t.push_back({slot.path + (width == 2 ? ".x" : ""), variable});
      if (width == 2) call_.t.push_back({slot.path + ".y", variable});
    } else if (is_vertex(slot) || width > 0) {
      data_[variable.flow].push_back(slot);
      if (variable.flow != Flow::out) readable_.push_back(slot);
    } else if (is_whole(variable.type)) {
      counts_.push_back(slot);
    } else if (variable.type.name == "bool" && written && !variable.type.is_array()) {
      flags_.push_back(slot);
    } else if (const std::vector<Slot> members = scope_.members(slot); !members.empty()) {
      sort_members(members);
    } else if (written) {
      throw scope_.error(variable, fmt::format("clipcheck cannot read an answer of the type {}",
                                               variable.type.name));
    } else {
      throw no_value(variable);
    }
  }

  // Whether an integer or a bool among these members is a part of the answer, or the input's count.
  // An integer is a count if its name says so, or if nothing else could be one.
  [[nodiscard]] static bool has_a_meaning(const Variable& member, const std::vector<Slot>& all) {
    const auto count = [&](const auto& holds) {
      return std::ranges::count_if(all, [&](const Slot& one) { return holds(one.variable.type); });
    };
    const auto is_flag = [](const Type& type) { return type.name == "bool" && !type.is_array(); };
    if (is_flag(member.type)) return member.flow != Flow::in;
    const bool needs_count = count(std::mem_fn(&Type::is_array)) > 0 ||
                             (member.flow == Flow::out && count(is_flag) == 0);
    return is_whole(member.type) &&
           (is_named_count(member.name) || (needs_count && count(is_whole) == 1));
  }

  void sort_members(const std::vector<Slot>& members) {
    const auto is_open = [&](const Slot& one) { return scope_.value_for(one.variable).empty(); };
    const bool holds_vertices = std::ranges::any_of(
        members, [&](const Slot& one) { return is_vertex(one) && is_open(one) && is_read(one); });
    for (const Slot& member : members) {
      const Variable& variable = member.variable;
      const bool is_passenger = (holds_vertices || variable.flow == Flow::out) &&
                                is_discrete(variable.type.name) &&
                                !has_a_meaning(variable, members);
      const bool is_idle =
          variable.flow == Flow::in && !holds_vertices && is_open(member) && !is_read(member);
      if (is_passenger && variable.flow == Flow::out) {
        call_.bindings.push_back({variable.name, "not checked"});
      } else if (is_passenger) {
        give_passenger(member.path, variable);
      } else if (!is_idle) {
        sort(member);
      }
    }
  }

  void give_passenger(const std::string& path, const Variable& variable) {
    call_.given.push_back(scope_.passenger(path, variable));
    call_.bindings.push_back(scope_.binding_of_passenger(variable));
  }

  void give_passengers(const Column& column) {
    for (const Slot& member : scope_.vectors_in({"", {"", {column.type().name}}})) {
      if (!is_discrete(member.variable.type.name)) continue;
      for (std::size_t i = 0; i < call_.corners; ++i) {
        const std::string vertex = column.type().is_array()
                                       ? fmt::format("{}[{}]", column.slots[0].path, i)
                                       : column.slots[i].path;
        give_passenger(vertex + member.path, member.variable);
      }
    }
  }

  // Whether it takes two vertices, and gives back one.
  [[nodiscard]] bool moves_one_end() {
    const auto count = [&](Flow flow) {
      std::size_t vertices = 0;
      for (const Slot& slot : data_[flow])
        if (is_vertex(slot)) vertices += slot.variable.type.is_array() ? most_vertices : 1;
      return vertices;
    };
    return count(Flow::out) + count(Flow::inout) == 1 &&
           count(Flow::in) + count(Flow::inout) == 2 && counts_.empty() && call_.t.empty();
  }

  [[nodiscard]] bool has_vertices(Flow flow) {
    return std::ranges::any_of(data_[flow], [&](const Slot& slot) { return is_vertex(slot); });
  }

  // Returns 2 for a line and 3 for a triangle. The number of vertex parameters decides if it can,
  // and otherwise the function's name or the length of the array.
  [[nodiscard]] std::size_t corners_of(const std::vector<Slot>& slots) const {
    const Type& first = slots[0].variable.type;
    const auto run =
        std::ranges::find_if_not(slots, [&](const Slot& slot) { return is_vertex(slot); }) -
        slots.begin();
    if (!first.is_array() && run % 6 != 0) return run % 3 == 0 ? 3 : 2;
    if (mentions(whole_.name, {"triangle"})) return 3;
    return is_one_of(first.length, {"2", "2u"}) || mentions(whole_.name, {"line", "segment"}) ? 2
                                                                                              : 3;
  }

  // The error for a run of like parameters that is too short to have one for each vertex.
  [[nodiscard]] std::runtime_error stray(const Slot& slot, std::size_t run) const {
    const Variable& variable = slot.variable;
    const bool is_position =
        is_vertex(slot) &&
        (call_.input.empty() || (variable.flow == Flow::out && call_.output.empty()));
    if (is_position)
      return refusal(fmt::format("{} {} of {} vertices; all must be passed in the same way",
                                 call_.input.empty() ? "takes" : "gives back", run, call_.corners));
    if (variable.flow != Flow::out) return no_value(variable);
    return refusal(fmt::format("gives back {}, which is no vertex, attribute or t", variable.name));
  }

  // Takes an array, or `count` slots of one type, from the front.
  Column take_column(std::vector<Slot>& slots, std::size_t count) const {
    const Variable first = slots[0].variable;
    const auto alike = [&](const Slot& slot) {
      const Type& type = slot.variable.type;
      return !type.is_array() && width_of(type.name) == width_of(first.type.name);
    };
    if (first.type.is_array()) count = 1;
    const std::size_t run = std::ranges::find_if_not(slots, alike) - slots.begin();
    if (!first.type.is_array() && run < count) throw stray(slots[0], run);
    Column column{{slots.begin(), slots.begin() + count}, {}};
    slots.erase(slots.begin(), slots.begin() + count);
    for (const Slot& vector : scope_.vectors_in({"", {first.name, {first.type.name}}})) {
      if (is_discrete(vector.variable.type.name)) continue;
      const std::size_t width = width_of(vector.variable.type.name);
      if (width == 0 || vector.variable.type.is_array())
        throw scope_.error(vector.variable, "a vertex may hold only numbers, bools and vectors");
      for (std::size_t k = 0; k < width; ++k)
        column.floats.push_back(width == 1 ? vector.path : vector.path + '.' + "xyzw"[k]);
    }
    return column;
  }

  void put_vertices_first(std::vector<Slot>& slots) const {
    std::stable_partition(slots.begin(), slots.end(),
                          [&](const Slot& slot) { return is_vertex(slot); });
  }

  // If vertices are passed by value, all that can be written is output.
  void read_input() {
    const bool by_value = has_vertices(Flow::in);
    call_.moves_one_end = moves_one_end();
    const bool moves_in_place = call_.moves_one_end && has_vertices(Flow::inout);
    std::vector<Slot> slots = moves_in_place ? readable_ : data_[by_value ? Flow::in : Flow::inout];
    if (!by_value && !data_[Flow::in].empty()) throw no_value(data_[Flow::in][0].variable);
    if (by_value || !has_vertices(Flow::out))
      data_[Flow::out].insert(data_[Flow::out].begin(), data_[Flow::inout].begin(),
                              data_[Flow::inout].end());
    put_vertices_first(slots);
    if (moves_in_place) call_.moves_second = slots[1].variable.flow == Flow::inout;
    call_.corners = corners_of(slots);
    while (!slots.empty()) {
      call_.input.push_back(take_column(slots, call_.corners));
      call_.attributes += call_.input.back().floats.size();
      give_passengers(call_.input.back());
    }
    call_.dimensions = width_of(scope_.vectors_in({"", {"", {vertex_}}})[0].variable.type.name);
    if (call_.dimensions < 3) throw refusal("must have positions of three or four floats");
    call_.attributes -= call_.dimensions;
    if (call_.attributes + (call_.t.empty() ? 0 : 1) > CLIPCHECK_MAX_ATTRIBUTES)
      throw refusal(fmt::format("has over {} floats of attributes", CLIPCHECK_MAX_ATTRIBUTES));
  }

  void read_output() {
    if (!call_.t.empty() && (call_.t.size() != 2 || call_.corners != 2))
      throw refusal("may give t only for a line, and for both of its ends");
    read_count_and_flag();
    std::vector<Slot>& slots = data_[Flow::out];
    if (slots.empty() && !call_.t.empty() && call_.attributes == 0) return;
    if (!has_vertices(Flow::out)) throw refusal("gives no vertices back");
    put_vertices_first(slots);
    // An attribute may have the same type as the positions, so the outputs of that type are divided
    // equally among the columns.
    const auto columns = std::ranges::count_if(
        call_.input, [&](const Column& column) { return is_vertex(column.slots[0]); });
    const auto count =
        std::ranges::count_if(slots, [&](const Slot& slot) { return is_vertex(slot); }) / columns;
    const std::size_t vertices =
        call_.moves_one_end ? 1 : std::max<std::size_t>(count, call_.corners);
    while (!slots.empty()) call_.output.push_back(take_column(slots, vertices));
    if (!std::ranges::equal(call_.input, call_.output, {}, &Column::floats, &Column::floats))
      throw refusal("must give back the attributes that it takes, in the same order");
    if (!call_.count && call_.corners == 3 && call_.output[0].type().is_array())
      throw refusal("must say how many vertices it gives back");
  }

  // The last integer that can be written is the number of vertices in the answer. Any other is the
  // number in the input.
  void read_count_and_flag() {
    std::stable_partition(counts_.begin(), counts_.end(),
                          [](const Slot& slot) { return slot.variable.flow != Flow::out; });
    for (const Slot& slot : counts_) {
      const Variable& variable = slot.variable;
      const bool wanted = call_.input[0].type().is_array() && !call_.input_count &&
                          variable.flow == call_.input[0].slots[0].variable.flow;
      const bool read_only = variable.flow == Flow::in;
      if (read_only && (call_.input_count || !call_.input[0].type().is_array()))
        throw no_value(variable);
      if (wanted || read_only) call_.input_count = slot;
      if (call_.count && call_.count->variable.flow == Flow::out)
        throw refusal("gives two whole numbers back, and only one can be the count");
      if (!read_only) call_.count = slot;
    }
    if (flags_.size() > 1)
      throw refusal("gives two bools back, and only one can say whether anything is left");
    if (flags_.empty()) return;
    call_.flag = flags_[0];
    const std::optional<bool> rejects = scope_.stated.true_rejects
                                            ? scope_.stated.true_rejects
                                            : rejects_by_name(flags_[0].variable.name);
    if (!rejects)
      throw scope_.error(flags_[0].variable,
                         fmt::format(R"(clipcheck cannot tell what {} means; say so in a comment: )"
                                     R"(// clipcheck: {{"true_means": "kept"}}, or "rejected")",
                                     flags_[0].variable.name));
    call_.flag_rejects = *rejects;
  }

  void describe_vertices_and_answer() {
    std::vector<Binding> bindings;
    const auto describe = [&](const std::vector<Column>& columns, const std::string& vertices,
                              const char* attribute) {
      for (const Column& column : columns) {
        // The first float of a structure is the x of its position.
        const std::string member = column.floats[0].substr(0, column.floats[0].rfind('.'));
        const std::string where = member.empty() ? "" : " (position in " + member + ')';
        for (const Slot& slot : column.slots)
          bindings.push_back(
              {slot.variable.name, &column == columns.data() ? vertices + where : attribute});
      }
    };
    describe(call_.input, "the input", "input attributes");
    if (call_.input_count)
      bindings.push_back({call_.input_count->variable.name, "the input's count"});
    describe(call_.output, call_.moves_one_end ? "one end, moved" : "the output",
             "output attributes");
    for (const Slot& t : call_.t) bindings.push_back({t.variable.name, "the places of the ends"});
    if (call_.count) bindings.push_back({call_.count->variable.name, "the output's count"});
    if (call_.flag) bindings.push_back({call_.flag->variable.name, "whether anything is left"});
    call_.bindings.insert(call_.bindings.begin(), bindings.begin(), bindings.end());
  }

  ClipperScope scope_;
  Variable whole_;
  std::set<std::string> used_;
  std::string vertex_;
  std::map<Flow, std::vector<Slot>> data_;
  std::vector<Slot> readable_;  ///< the data that is `in` or `inout`, in the order of the signature
  std::vector<Slot> counts_, flags_;
  Call call_;
};

}  // namespace

Call read_clipper(const Scope& scope, const Declaration& function) {
  return CallReader(scope, function).read();
}

}  // namespace clipcheck::shader
