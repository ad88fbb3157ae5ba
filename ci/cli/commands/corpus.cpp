// The commands that write, check and describe corpora.
#include "cli/camera_path.hpp"
#include "cli/cgal.hpp"
#include "cli/commands/commands.hpp"
#include "cli/scene_reader.hpp"
#include "golden/check.hpp"
#include "golden/corpus_writer.hpp"
#include "golden/coverage.hpp"
#include "model/admission.hpp"
#include "render/forms.hpp"

namespace clipcheck::detail {
namespace {

Profile profile_of(const CorpusRequest& request) {
  const auto is_whole_name = [](const std::string& s) { return s.starts_with('i'); };
  const auto is_2d_only = [](const std::string& s) { return s == "polyline" || s == "rings"; };
  // Integer coordinates are taken for pixels in a 2D window, unless the profile makes them fixed
  // point.
  const Json keys = request.overrides.empty() ? Json::object() : parse_overrides(request.overrides);
  const bool pixels =
      std::ranges::all_of(request.scalars, is_whole_name) && !keys.contains("fraction_bits");
  Json convention = request.conventions;
  if (request.conventions == CorpusRequest{}.conventions) {
    if (has(request.primitives, std::string("rectangle")) && !keys.contains("matrix"))
      convention = "clip_polygon";
    if (pixels || std::ranges::any_of(request.primitives, is_2d_only)) convention = "window";
    if (keys.contains("camera")) convention = "view";
  }
  return profile_for({.target = "", .overrides = request.overrides, .demands = request.demands},
                     {{"protocol", protocol_version},
                      {"scalar", request.scalars},
                      {"convention", convention},
                      {"primitives", request.primitives},
                      {"attributes", request.attributes}});
}

Format format_asked_by(const CorpusRequest& request) {
  return request.format.empty()
             ? format_of(request.out)
             : static_cast<Format>(choice_of(request.format, {"jsonl", "csv", "c"}, "--format"));
}

// A record in a C header holds at most 8 vertices. Only edition 3 and later generate convex
// polygons with more, so earlier editions need no limit and keep their cases.
Recipe recipe_asked_by(const CorpusRequest& request) {
  Recipe recipe{profile_of(request), request.seed, request.cases};
  if (format_asked_by(request) == Format::c && request.demands.edition >= 3)
    recipe.profile.max_vertices = std::min<std::size_t>(recipe.profile.max_vertices, 8);
  return recipe;
}

int write_planned(const CorpusRequest& request, const std::function<CorpusPlan()>& make_plan) {
  const Format format = format_asked_by(request);
  OutputFile out(request.out);
  const CorpusPlan plan = make_plan();
  write_corpus(plan, format, request.jobs, out);
  if (request.out != "-")
    fmt::print(stderr, "Wrote {} cases to {}\n", dump(plan.header["cases"]), request.out);
  return 0;
}

// The matrices of the model's own cameras, unless the request asks for others. It says which they
// are. A model whose cameras are of no use still has its faces, so that is only a warning.
std::vector<Matrix> own_cameras(const CorpusRequest& request, Convention convention) {
  const auto say = [&](std::string_view text) {
    fmt::print(stderr, "{}: {}\n", request.file, text);
  };
  std::vector<SceneCamera> own;
  try {
    own = load_cameras(request.file);
  } catch (const InputError& error) {
    say(fmt::format("cannot read its cameras: {}", error.what()));
  }
  if (own.empty()) return {};
  if (!request.eye.empty() || request.frames) {
    say(fmt::format("its own cameras are not used, because of {}",
                    request.frames ? "--frames" : "--eye"));
    return {};
  }
  if (!request.up.empty()) say("--up does not apply to its own cameras; add --frames or --eye");
  std::vector<Matrix> cameras;
  for (const SceneCamera& camera : own) {
    try {
      cameras.push_back(matrix_of(camera, request, convention));
      say(fmt::format("view {} is its {} camera at {}", cameras.size() - 1,
                      camera.orthographic ? "orthographic" : "perspective", camera.name));
    } catch (const InputError& error) {
      say(fmt::format("{} is left out, as it has {}", camera.name, error.what()));
    }
  }
  return cameras;
}

}  // namespace

int corpus_generate(const CorpusRequest& request) {
  return write_planned(request, [&] {
    return request.file.empty() ? plan_for(recipe_asked_by(request))
                                : plan_for(Rereadable(request.file, request.hints));
  });
}

int corpus_minimize(const CorpusRequest& request) {
  return write_planned(request, [&] {
    CaseReader reader{TextReader(request.file)};
    return plan_for(minimal_cover(reader), Json::object());
  });
}

int corpus_import(const CorpusRequest& request) {
  const Profile profile = profile_of(request);
  const Case model{.scalar = profile.scalars.front(), .volume = {profile.conventions.front()}};
  if (!space_of(model).is_clip_space() || profile.scalars.size() + profile.conventions.size() > 2) {
    throw InputError("`corpus import` takes one clip-space convention, and one scalar: f32 or f64");
  }
  return write_planned(request, [&] {
    const Scene scene = load_scene(request.file);
    std::vector<Matrix> cameras = own_cameras(request, model.volume.convention);
    std::vector<Entry> entries = plane_cases(scene, cameras, model);
    if (entries.empty()) {
      if (!cameras.empty())
        fmt::print(
            stderr,
            "{}: nothing touches a plane in those views, so a path of cameras is used instead\n",
            request.file);
      cameras = cameras_for(scene, request, model.volume.convention);
      entries = plane_cases(scene, cameras, model);
    }
    if (entries.empty())
      throw InputError("{}: nothing in the model touches a plane; try another camera",
                       request.file);
    return plan_for(std::move(entries),
                    {{"scalar", name(model.scalar)},
                     {"convention", name(model.volume.convention)},
                     {"model", std::filesystem::path(request.file).filename().string()},
                     {"cameras", cameras}});
  });
}

int corpus_check(const CorpusRequest& request) {
  CheckOptions options{request.jobs, {}, [](const std::string& line) { fmt::print("{}\n", line); }};
  if (request.cgal) options.second_opinion = cgal_if_built();
  if (request.cgal && !options.second_opinion)
    throw InputError(
        "this clipcheck was built without --cgal, which needs CGAL and GMP (libcgal-dev)");
  const CheckTotals totals = check_corpus(TextReader(request.file), options);
  if (totals.records + totals.missing == 0)
    throw InputError("{}: there is no case in it", request.file);
  const bool right = totals.wrong + totals.missing == 0;
  fmt::print(
      "{}: {} records, {} wrong, {} missing{}\n", right ? "PASS" : "FAIL", totals.records,
      totals.wrong, totals.missing,
      request.cgal ? fmt::format("; {} also compared with CGAL", totals.second_opinions) : "");
  for (const std::string_view key : totals.unchecked_keys)
    fmt::print("The key \"{}\" was not checked.\n", key);
  return right ? 0 : 1;
}

int corpus_stats(const CorpusRequest& request) {
  OutputFile out(request.json.empty() ? "-" : request.json);
  CaseReader reader{TextReader(request.file)};
  const Json stats = corpus_stats(reader);
  // There are thousands of pairs of outcodes, so the text gives only their number.
  Json brief = stats;
  std::map<std::string, Json> tags;
  std::size_t pairs = 0;
  for (const auto& item : stats["tags"].items()) {
    pairs += item.key().starts_with("outcodes-") ? 1 : 0;
    if (!item.key().starts_with("outcodes-")) tags[item.key()] = item.value();
  }
  brief["tags"] = tags;
  std::string text;
  for (const auto& item : brief.items())
    text += labelled(item.key(),
                     item.value().is_object() ? counts_text(item.value()) : dump(item.value()));
  out.write(request.json.empty() ? text + labelled("outcodes", fmt::format("{} pairs", pairs))
                                 : dump_pretty(stats));
  out.commit();
  return 0;
}

}  // namespace clipcheck::detail
