#include "culler_guesses.hpp"

#include "guesses.hpp"

namespace clipcheck::shader {
namespace {

// Splits u_viewProj into "u", "view" and "proj", and MVPMatrix into "mvp" and "matrix".
std::vector<std::string> words_in(const std::string& name) {
  const auto is_upper = [](char c) { return c >= 'A' && c <= 'Z'; };
  const auto is_lower = [](char c) { return c >= 'a' && c <= 'z'; };
  std::vector<std::string> words(1);
  for (std::size_t i = 0; i < name.size(); ++i) {
    const bool begins =
        i > 0 && is_upper(name[i]) && (is_lower(name[i - 1]) || is_lower(name[i + 1]));
    if (name[i] == '_' || begins) words.emplace_back();
    words.back() += folded(name.substr(i, 1));
  }
  return words;
}

// A name without the given words, and without a prefix such as that of u_near or gNear.
std::string core_of(const std::string& name, std::initializer_list<std::string_view> noise) {
  std::string core;
  for (const std::string& word : words_in(name))
    if (!is_one_of(word, noise) && !is_one_of(word, {"u", "g", "in", "out"})) core += word;
  return core;
}

std::string matrix_by_name(const std::string& name) {
  const std::string core =
      core_of(name, {"m", "mat", "matrix", "mtx", "camera", "cam", "unity", "cull", "culling"});
  if (is_one_of(core, {"", "vp", "pv", "viewproj", "viewprojection", "projview", "projectionview",
                       "clip", "toclip", "worldtoclip", "clipfromworld"}))
    return "clipcheck_matrix";
  if (is_one_of(core, {"mvp", "wvp", "modelviewproj", "modelviewprojection", "worldviewproj",
                       "worldviewprojection", "localtoclip", "objecttoclip", "modeltoclip",
                       "clipfromlocal", "clipfrommodel"}))
    return "clipcheck_mvp";
  if (is_one_of(core, {"model", "world", "toworld", "localtoworld", "objecttoworld", "modeltoworld",
                       "worldfromlocal", "worldfrommodel"}))
    return "clipcheck_model";
  if (is_one_of(core, {"p", "proj", "projection", "viewtoclip", "clipfromview"}))
    return "clipcheck_projection";
  return is_one_of(core, {"v", "view", "worldtoview", "viewfromworld"}) ? "clipcheck_view" : "";
}

bool is_least(const std::string& core) {
  return is_one_of(core, {"min", "mins", "minimum", "mn", "bmin", "lo", "low", "lower"});
}

bool is_greatest(const std::string& core) {
  return is_one_of(core, {"max", "maxs", "maximum", "mx", "bmax", "hi", "high", "upper"});
}

std::string answer_in_float(const std::string& core, const std::string& output) {
  for (const std::string end : {"min", "max"}) {
    for (const std::string axis : {"x", "y"})
      if (core == axis + end || core == end + axis) return axis + end;
    if (is_one_of(core, {"z" + end, end + "z", "depth" + end, end + "depth"}))
      return end == "min" ? "low" : "high";
  }
  if (output == "depth_range" && is_least(core)) return "low";
  if (output == "depth_range" && is_greatest(core)) return "high";
  return core == "area" || (core.empty() && output == "area") ? "area" : "";
}

}  // namespace

bool is_default_culler(const std::string& function) {
  return is_one_of(folded(function),
                   {"visible", "isvisible", "boxvisible", "aabbvisible", "spherevisible", "cull",
                    "isculled", "cullbox", "cullaabb", "cullsphere", "frustumcull", "screenbounds",
                    "projectbox", "projectsphere", "depthrange", "area"});
}

bool is_named_as_culler(const std::string& function) {
  return mentions(function, {"cull", "visible", "frustum"}) || !output_by_name(function).empty();
}

bool is_named_plane(const Variable& variable) {
  return !variable.type.is_array() &&
         (width_of(variable.type.name) == 4 || mentions(variable.type.name, {"plane"})) &&
         is_one_of(core_of(variable.name, {"plane", "face", "frustum", "clip"}),
                   {"left", "right", "bottom", "top", "near", "far"});
}

std::string part_of_plane(const Variable& member, const std::string& plane) {
  const std::string core = core_of(member.name, {"plane"});
  const std::size_t width = member.type.is_array() ? 0 : width_of(member.type.name);
  if (width == 3 && is_one_of(core, {"n", "normal"})) return plane + ".xyz";
  if (width == 1 && is_one_of(core, {"d", "w", "dist", "distance", "offset", "constant"}))
    return plane + ".w";
  return width == 4 ? plane : "";
}

std::string volume_by_name(const Variable& variable) {
  const std::string& name = variable.name;
  const std::size_t width = width_of(variable.type.name);
  if (!variable.initializer.empty()) return "";
  if (variable.type.is_array()) {
    // An array of eight that is called a frustum may hold its corners.
    const bool planes =
        mentions(name, {"plane"}) || (core_of(name, {"view", "camera", "cam"}) == "frustum" &&
                                      !variable.type.length.starts_with('8'));
    return width == 4 && planes ? each_plane : "";
  }
  if (std::string camera = camera_by_name(variable); !camera.empty()) return camera;
  if (is_matrix(variable.type.name)) return matrix_by_name(name);
  const std::string core = core_of(name, {"camera", "cam", "plane", "clip", "distance", "dist"});
  if (width == 4) return core.empty() && mentions(name, {"plane"}) ? "clipcheck_plane" : "";
  return width == 1 && is_one_of(core, {"p00", "p11"}) ? "clipcheck_" + core : "";
}

std::string solid_by_name(const Variable& variable, const std::string& function) {
  const std::string core =
      core_of(variable.name, {"box", "aabb", "bbox", "bb", "bounds", "bound", "bounding", "sphere",
                              "world", "local", "object", "view", "ws", "vs", "corner", "point"});
  const std::size_t width = width_of(variable.type.name);
  if (variable.type.is_array())
    return width == 3 && is_one_of(variable.type.length, {"8", "8u"}) && core == "corners"
               ? "clipcheck_corners[clipcheck_i]"
               : "";
  if (width == 1) return is_one_of(core, {"r", "rad", "radius"}) ? "clipcheck_radius" : "";
  if (width < 3) return "";
  const bool of_sphere = mentions(variable.name, {"sphere"}) ||
                         (mentions(function, {"sphere"}) && variable.flow == Flow::in);
  if (width == 4 && (is_one_of(core, {"centerradius", "centreradius", "posradius"}) ||
                     (of_sphere && is_one_of(core, {"", "s"}))))
    return "clipcheck_sphere";
  if (is_least(core)) return "clipcheck_box_min";
  if (is_greatest(core)) return "clipcheck_box_max";
  if (is_one_of(core, {"c", "center", "centre", "pos", "position"})) return "clipcheck_center";
  // A "size" may be whole or half, so it gets no guess.
  return is_one_of(core, {"e", "extent", "extents", "halfextent", "halfextents", "halfsize"})
             ? "clipcheck_extents"
             : "";
}

std::vector<std::string> answers_by_name(const Variable& variable, const std::string& output) {
  if (variable.type.is_array()) return {};
  const std::size_t width = width_of(variable.type.name);
  const std::string core = core_of(variable.name, {"rect", "box", "aabb", "bbox", "bounds", "ndc",
                                                   "screen", "uv", "xy", "result", "range"});
  const std::string named = output_by_name(variable.name);
  const std::string kind = named.empty() ? output : named;
  if (width == 1) {
    const std::string answer = answer_in_float(core, output);
    if (!answer.empty()) return {answer};
  }
  if (width == 2 || width == 3) {
    if (is_least(core)) return {"xmin", "ymin", "low"};
    if (is_greatest(core)) return {"xmax", "ymax", "high"};
  }
  if (width == 2 && kind == "depth_range" && is_one_of(core, {"", "z", "depth", "depths"}))
    return {"low", "high"};
  if (width == 4 && kind == "bounds" && is_one_of(core, {"", "r", "b", "scissor"}))
    return {"xmin", "ymin", "xmax", "ymax"};
  return {};
}

std::string output_by_name(const std::string& name) {
  if (mentions(name, {"area"})) return "area";
  if (mentions(name, {"depth", "zrange", "zbounds"})) return "depth_range";
  return mentions(name, {"bounds", "rect", "aabb", "bbox", "scissor", "project"}) ? "bounds" : "";
}

std::optional<bool> culls_by_name(const std::string& name) {
  const bool negated =
      mentions(name, {"uncull", "invisible"}) || std::ranges::count(words_in(name), "not") > 0;
  const bool culls = mentions(name, {"cull", "reject", "discard", "outside", "hidden"});
  const bool keeps =
      mentions(name, {"visible", "keep", "kept", "infrustum", "intersect", "overlap"});
  if (culls == keeps) return std::nullopt;
  return culls != negated;
}

}  // namespace clipcheck::shader
