#include "guards.hpp"

#include <map>
#include <span>
#include <spirv/unified1/spirv.hpp>

#include "records.hpp"

namespace clipcheck::shader {
namespace {

using enum spv::Op;
using spv::Id, spv::Op;

// This word of the header is one more than the largest id in use.
constexpr std::size_t bound_word = 3;

struct Instruction {
  Op op;
  std::vector<std::uint32_t> operands;
};

std::vector<Instruction> instructions_of(const Spirv& spirv) {
  std::vector<Instruction> all;
  for (auto rest = std::span(spirv).subspan(header_words); !rest.empty();) {
    const std::size_t length = rest[0] >> spv::WordCountShift;
    if (length == 0 || length > rest.size())
      throw std::runtime_error("the compiler's SPIR-V is damaged");
    all.push_back(
        {static_cast<Op>(rest[0] & spv::OpCodeMask), {rest.begin() + 1, rest.begin() + length}});
    rest = rest.subspan(length);
  }
  return all;
}

class Guards {
 public:
  explicit Guards(const Spirv& spirv)
      : header_(spirv.begin(), spirv.begin() + header_words), next_id_(spirv[bound_word]) {
    for (Instruction& instruction : instructions_of(spirv)) {
      if (instruction.op == OpFunction && code_.empty()) declare_overrun();
      note(instruction);
      if (overrun_ == 0) {
        globals_.push_back(std::move(instruction));
      } else {
        guard(instruction);
        code_.push_back(std::move(instruction));
      }
    }
    if (!reported_) throw std::runtime_error("the compiler's SPIR-V lacks the wrapper");
  }

  [[nodiscard]] Spirv words() const {
    Spirv spirv = header_;
    spirv[bound_word] = next_id_;
    for (const std::vector<Instruction>* section : {&globals_, &code_}) {
      for (const auto& [op, operands] : *section) {
        spirv.push_back(static_cast<std::uint32_t>(operands.size() + 1) << spv::WordCountShift |
                        op);
        spirv.insert(spirv.end(), operands.begin(), operands.end());
      }
    }
    return spirv;
  }

 private:
  void note(const Instruction& instruction) {
    const auto& [op, operands] = instruction;
    // The specification numbers the declarations of data types consecutively.
    if (op >= OpTypeBool && op <= OpTypePointer) types_.emplace(operands.at(0), instruction);
    if (op == OpConstant || op == OpSpecConstant) constants_[operands.at(1)] = operands.at(2);
    if (op == OpVariable || op == OpFunctionParameter || op == OpAccessChain ||
        op == OpInBoundsAccessChain) {
      const auto pointer = types_.find(operands.at(0));
      if (pointer != types_.end() && pointer->second.op == OpTypePointer)
        pointees_[operands.at(1)] = pointer->second.operands.at(2);
    }
  }

  // A type may be declared only once.
  Id type(Op op, std::vector<std::uint32_t> operands) {
    operands.insert(operands.begin(), next_id_);
    for (const auto& [id, known] : types_) {
      if (known.op == op && std::equal(operands.begin() + 1, operands.end(),
                                       known.operands.begin() + 1, known.operands.end()))
        return id;
    }
    globals_.push_back({op, std::move(operands)});
    return next_id_++;
  }

  Id add(std::vector<Instruction>& section, Op op, Id result_type, std::vector<Id> operands) {
    operands.insert(operands.begin(), {result_type, next_id_});
    section.push_back({op, std::move(operands)});
    return next_id_++;
  }

  Id number(std::uint32_t value) {
    Id& id = numbers_[value];
    if (id == 0) id = add(globals_, OpConstant, uint_, {value});
    return id;
  }

  void declare_overrun() {
    bool_ = type(OpTypeBool, {});
    uint_ = type(OpTypeInt, {32, 0});
    const Id pointer = type(OpTypePointer, {spv::StorageClassPrivate, uint_});
    overrun_ = add(globals_, OpVariable, pointer, {spv::StorageClassPrivate, number(0)});
  }

  // The length of a vector, a matrix or an array, or 0 if it is not known.
  [[nodiscard]] std::uint32_t length_of(const Instruction& of) const {
    if (of.op == OpTypeVector || of.op == OpTypeMatrix) return of.operands.at(2);
    if (of.op != OpTypeArray || !constants_.contains(of.operands.at(2))) return 0;
    return constants_.at(of.operands[2]);
  }

  Id unset_value(Id type_id) {
    constexpr std::uint32_t longest = 4096;
    if (const auto known = unset_.find(type_id); known != unset_.end()) return known->second;
    const Instruction& of = types_.at(type_id);
    if ((of.op == OpTypeInt || of.op == OpTypeFloat) && of.operands.at(1) == 32)
      return unset_[type_id] = add(globals_, OpConstant, type_id, {unset_bits});
    std::vector<Id> members;
    if (of.op == OpTypeStruct) members.assign(of.operands.begin() + 1, of.operands.end());
    if (length_of(of) > 0 && length_of(of) <= longest)
      members.assign(length_of(of), of.operands[1]);
    for (Id& member : members) member = unset_value(member);
    return unset_[type_id] = add(globals_, members.empty() ? OpConstantNull : OpConstantComposite,
                                 type_id, members);
  }

  void guard(Instruction& instruction) {
    auto& [op, operands] = instruction;
    if (op == OpVariable && operands.size() == 3 && operands[2] == spv::StorageClassFunction)
      operands.push_back(unset_value(pointees_.at(operands[1])));
    if (op == OpAccessChain || op == OpInBoundsAccessChain) guard_indices(operands);
    if (op == OpStore) guard_store(operands.at(0), operands.at(1));
  }

  // Clamps each index, and notes if it was out of bounds. Only a write is then reported, because
  // select() rightly reads values that it does not use.
  void guard_indices(std::vector<Id>& operands) {
    const Id base = operands.at(2);
    if (!pointees_.contains(base)) return;
    Id overrun_length = overrun_lengths_.contains(base) ? overrun_lengths_.at(base) : number(0);
    Id type_id = pointees_.at(base);
    for (Id& index : std::span(operands).subspan(3)) {
      const Instruction& of = types_.at(type_id);
      type_id = of.operands.at(of.op == OpTypeStruct ? 1 + constants_.at(index) : 1);
      const std::uint32_t length = length_of(of);
      if (length == 0 || (constants_.contains(index) && constants_.at(index) < length)) continue;
      // Adding 0 converts the index to unsigned.
      const Id place = add(code_, OpIAdd, uint_, {index, number(0)});
      const Id within = add(code_, OpULessThan, bool_, {place, number(length)});
      index = add(code_, OpSelect, uint_, {within, place, number(length - 1)});
      overrun_length = add(code_, OpSelect, uint_, {within, overrun_length, number(length)});
    }
    if (overrun_length != number(0)) overrun_lengths_[operands[1]] = overrun_length;
  }

  void guard_store(Id pointer, Id& value) {
    if (constants_.contains(value) && constants_.at(value) == overrun_mark) {
      value = add(code_, OpLoad, uint_, {overrun_});
      reported_ = true;
    }
    if (!overrun_lengths_.contains(pointer)) return;
    const Id former = add(code_, OpLoad, uint_, {overrun_});
    const Id first = add(code_, OpIEqual, bool_, {former, number(0)});
    const Id now = add(code_, OpSelect, uint_, {first, overrun_lengths_.at(pointer), former});
    code_.push_back({OpStore, {overrun_, now}});
  }

  Spirv header_;
  Id next_id_;
  std::vector<Instruction> globals_, code_;
  std::map<Id, Instruction> types_;
  std::map<Id, std::uint32_t> constants_;
  std::map<Id, Id> pointees_;  ///< the type that each pointer leads to
  std::map<Id, Id>
      overrun_lengths_;  ///< for a pointer, the length of the array that it is outside, or 0
  std::map<Id, Id> unset_;
  std::map<std::uint32_t, Id> numbers_;
  Id bool_ = 0, uint_ = 0, overrun_ = 0;
  bool reported_ = false;
};

}  // namespace

Spirv with_guards(const Spirv& spirv) { return Guards(spirv).words(); }

std::set<std::uint32_t> capabilities_of(const Spirv& spirv) {
  std::set<std::uint32_t> capabilities;
  for (const auto& [op, operands] : instructions_of(spirv))
    if (op == OpCapability) capabilities.insert(operands.at(0));
  return capabilities;
}

}  // namespace clipcheck::shader
