// The plugin behind --shader: it runs a user's clipper or culler as a compute shader.
#include "clipcheck/plugin.h"

#include <fmt/format.h>

#include "assumptions.hpp"
#include "guards.hpp"
#include "kernel.hpp"
#include "question.hpp"
#include "trial.hpp"
#include "wrapper.hpp"

namespace clipcheck::shader {
namespace {

Source load(const nlohmann::json& option) {
  const std::vector<std::string> none;
  const std::vector<std::string> folders = option.value("includes", none);
  Source source = read_source(option.at("file").get<std::string>(), option.value("defines", none),
                              {folders.begin(), folders.end()});
  preprocess(source);
  return source;
}

// A syntax error can make a function seem to be missing. The compiler's message is then more useful
// than ours.
CallPlan plan_or_syntax_error(const Source& source, const Outline& outline,
                              const std::string& entry, const Settings& settings) try {
  return plan_calls(source, outline, entry, settings);
} catch (const std::runtime_error&) {
  check_syntax(source);
  throw;
}

// Interpolates in doubles, and exactly at the ends, so that only the shader's own t is judged.
double value_at(double t, double a, double b) { return t == 0 ? a : t == 1 ? b : a + t * (b - a); }

class Shader {
 public:
  explicit Shader(const nlohmann::json& option)
      : source_(load(option)),
        outline_(source_),
        settings_(source_, option.value("profile", nlohmann::json())),
        plan_(plan_or_syntax_error(source_, outline_, option.value("entry", ""), settings_)) {
    nlohmann::json profile = settings_.profile(source_, plan_);
    const Spirv spirv = with_guards(compile(wrap(source_, outline_, plan_)));
    const auto device = device_for_kernel(option.value("device", ""));
    kernel_ = std::make_unique<Kernel>(device, spirv);
    profile["device"] = device.description();
    if (plan_.calls[0].is_culler())
      profile["assumed"] = assumptions_text(plan_, settings_, profile);
    profile_ = profile.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
    // A driver may delay compiling until the first run. Make that run now, so that it does not
    // count against the time limit of a case.
    std::ignore = kernel_->run(std::vector<Question>(1));
    if (plan_.calls[0].is_culler())
      try_guesses(plan_, settings_, profile, {source_.file}, [&](const Question& question) {
        return kernel_->run({&question, 1})[0];
      });
  }

  [[nodiscard]] const char* profile() const { return profile_.c_str(); }

  void prepare(std::span<const clipcheck_case> cases) {
    std::vector<Question> questions;
    questions.reserve(cases.size());
    for (const clipcheck_case& input : cases)
      questions.push_back(question_for(input, plan_, settings_));
    replies_ = kernel_->run(questions);
    first_ = cases.data();
  }

  std::size_t clip(const clipcheck_case& input, clipcheck_vertex* out) const {
    const Reply& reply = replies_[&input - first_];
    const Call& call = call_for(input, plan_);
    if (reply.stuck_at != 0)
      return stop(
          CLIPCHECK_HANG, reply.stuck_at - 1,
          fmt::format("it was stopped in this loop, after {} turns of all its loops", loop_budget));
    if (const std::string overrun = overrun_in(reply); !overrun.empty())
      return stop(CLIPCHECK_OVERRUN, call.function->line, call.function->names[0] + ' ' + overrun);
    if (call.is_culler()) {
      const auto numbers = culler_answer(reply, call, settings_);
      if (numbers) std::ranges::copy(*numbers, out->position);
      return numbers ? 1 : 0;
    }
    for (std::int32_t i = 0; i < reply.count; ++i) out[i] = vertex_of(input, reply, i);
    return reply.count;
  }

 private:
  [[nodiscard]] std::size_t stop(std::size_t code, std::size_t line, const std::string& why) const {
    fmt::print(stderr, "{}: {}\n", to_string(source_.place_of(line)), why);
    return code;
  }

  static std::string overrun_in(const Reply& reply) {
    if (reply.overrun != 0) return fmt::format("wrote outside an array of {}", reply.overrun);
    if (reply.count == static_cast<std::int32_t>(unset_bits)) return "left its count unset";
    if (reply.count >= 0 && reply.count <= reply.room) return "";
    return fmt::format("counted {} vertices, and has room for {}", reply.count, reply.room);
  }

  [[nodiscard]] clipcheck_vertex vertex_of(const clipcheck_case& input, const Reply& reply,
                                           std::size_t i) const {
    const Call& call = call_for(input, plan_);
    clipcheck_vertex vertex{{0, 0, 0, 1}, {}};
    if (!call.t.empty() && i < 2) {
      const clipcheck_vertex &a = input.vertices[0], &b = input.vertices[1];
      for (std::size_t k = 0; k < 4; ++k)
        vertex.position[k] = value_at(reply.t[i], a.position[k], b.position[k]);
      for (std::size_t k = 0; k < input.attribute_count; ++k)
        vertex.attributes[k] = value_at(reply.t[i], a.attributes[k], b.attributes[k]);
    }
    if (call.output.empty()) return vertex;
    std::copy_n(reply.vertices[i], call.dimensions, vertex.position);
    std::copy_n(reply.vertices[i] + call.dimensions, call.attributes, vertex.attributes);
    if (is_mirrored(input, settings_)) vertex.position[2] = -vertex.position[2];
    return vertex;
  }

  Source source_;
  Outline outline_;
  Settings settings_;
  CallPlan plan_;
  std::unique_ptr<Kernel> kernel_;
  std::string profile_;
  const clipcheck_case* first_ = nullptr;
  std::span<const Reply> replies_;
};

std::unique_ptr<Shader> the_shader;

}  // namespace
}  // namespace clipcheck::shader

using clipcheck::shader::the_shader;

const char* clipcheck_profile(const char* option) try {
  const nlohmann::json request = nlohmann::json::parse(option, nullptr, false);
  if (!request.is_object()) throw std::runtime_error("this plugin is loaded by --shader FILE");
  the_shader = std::make_unique<clipcheck::shader::Shader>(request);
  return the_shader->profile();
} catch (const std::exception& error) {
  fmt::print(stderr, "{}\n", error.what());
  // A device lives as long as the process, so at an orderly exit a leak checker would bury that
  // line.
  std::_Exit(2);
}

void clipcheck_prepare(const clipcheck_case* cases, size_t count) try {
  the_shader->prepare({cases, count});
} catch (const std::exception& error) {
  fmt::print(stderr, "{}\n", error.what());
  std::_Exit(1);
}

size_t clipcheck_clip(const clipcheck_case* in, clipcheck_vertex* out, size_t /*capacity*/) {
  return the_shader->clip(*in, out);
}
