// GEOS's GEOSClipByRect. It does not take a window without area. Any other error from GEOS counts
// as a failure to answer.
#include "geos.hpp"

#include <err.h>

const char* clipcheck_profile(const char* /*option*/) {
  initGEOS(warnx, warnx);
  return R"({"protocol": 1, "name": "GEOSClipByRect", "scalar": "f64", "convention": "window",
    "primitives": ["polyline", "rings"], "simple": true, "direction": "ccw", "open": true})";
}

size_t clipcheck_clip(const clipcheck_case* in, clipcheck_vertex* out, size_t /*capacity*/) {
  const auto [left, bottom, right, top] = in->window;
  if (left == right || bottom == top) return CLIPCHECK_SKIP;
  GEOSGeometry* input = geometry_of(*in);
  GEOSGeometry* clipped = GEOSClipByRect(input, left, bottom, right, top);
  if (clipped == nullptr) errx(1, "GEOSClipByRect returned NULL");
  const size_t count = append(clipped, in, out, 0);
  for (GEOSGeometry* each : {input, clipped}) GEOSGeom_destroy(each);
  return count;
}
