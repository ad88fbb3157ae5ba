#include "cullers.hpp"

namespace clipcheck::planted::cullers {

std::string Culler::profile() const {
  return R"({"protocol": 1, "name": ")" + name + R"(", "scalar": ")" +
         (answer.index() == 0 ? "f32" : "f64") + R"(", )" + keys + '}';
}

std::vector<Culler> every_culler() {
  std::vector<Culler> all;
  for (const auto group :
       {boxes_by_planes, spheres_by_planes, by_corners, box_bounds, spheres_in_view_space, areas}) {
    for (Culler& culler : group()) all.push_back(std::move(culler));
  }
  return all;
}

}  // namespace clipcheck::planted::cullers
