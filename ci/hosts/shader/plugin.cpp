// The plugin behind --shader: it runs a user's clipper or culler as a compute shader.
#include "clipcheck/plugin.h"

#include <fmt/format.h>

#include "assumptions.hpp"
#include "clipper_answer.hpp"
#include "guards.hpp"
#include "kernel.hpp"
#include "precision.hpp"
#include "question.hpp"
#include "trial.hpp"
#include "wrapper.hpp"

namespace clipcheck::shader {
namespace {

Source load(const nlohmann::json& option) {
  const std::vector<std::string> none;
  const std::vector<std::string> folders = option.value("includes", none);
  return read_source(option.at("file").get<std::string>(), option.value("defines", none),
                     {folders.begin(), folders.end()});
}

Source ready_to_outline(Source source) {
  preprocess(source);
  widen_floats(source);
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

class Shader {
 public:
  Shader(const Source& as_written, const nlohmann::json& option)
      : source_(ready_to_outline(as_written)),
        outline_(source_),
        settings_(source_, option.value("profile", nlohmann::json())),
        plan_(plan_or_syntax_error(source_, outline_, option.value("entry", ""), settings_)),
        profile_(settings_.profile(source_, plan_)) {
    const Spirv spirv = with_guards(compile(wrap(source_, outline_, plan_)));
    const auto device = device_for_kernel(option.value("device", ""));
    kernel_ = std::make_unique<Kernel>(device, spirv);
    // A driver may delay compiling until the first run. Make that run now, so that it does not
    // count against the time limit of a case.
    std::ignore = kernel_->run(std::vector<Question>(1));
    nlohmann::json hello = with_remarks(as_written);
    hello["device"] = device.description();
    hello_ = hello.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
  }

  [[nodiscard]] const char* profile() const { return hello_.c_str(); }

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
    const auto answer = clipper_answer(input, reply, call, settings_, profile_);
    std::ranges::copy(answer, out);
    return answer.size();
  }

 private:
  // The profile, with what was assumed and with warnings. Throws if a trial ends the run.
  [[nodiscard]] nlohmann::json with_remarks(const Source& as_written) const {
    const auto run = [&](const Question& question) { return kernel_->run({&question, 1})[0]; };
    std::vector<std::string> warnings = unused_statements(plan_, settings_);
    std::ranges::move(try_guesses({plan_, settings_, profile_, run}, {source_.file}),
                      std::back_inserter(warnings));
    std::string assumed = assumptions_text(plan_, settings_, profile_);
    std::optional<NarrowUse> narrow = narrow_default(as_written);
    if (!narrow) narrow = first_narrow_use(source_, outline_, plan_);
    if (narrow) {
      assumed += fmt::format(" {} was run with 32 bits, and 16 were not checked.", narrow->word);
      warnings.push_back(fmt::format(
          "{}: {} lets a GPU, such as a phone's, use 16 bits. This run uses 32, so it does not "
          "check that",
          to_string(narrow->place), narrow->word));
    }
    nlohmann::json hello = profile_;
    hello.update({{"assumed", assumed}, {"warnings", warnings}});
    return hello;
  }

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

  Source source_;
  Outline outline_;
  Settings settings_;
  CallPlan plan_;
  nlohmann::json profile_;
  std::unique_ptr<Kernel> kernel_;
  std::string hello_;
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
  the_shader =
      std::make_unique<clipcheck::shader::Shader>(clipcheck::shader::load(request), request);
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
