// Converts cases to GEOS geometries, and those back to answers.
#pragma once

#include <geos_c.h>

#include <algorithm>
#include <string_view>
#include <vector>

#include "clipcheck/plugin.h"

inline GEOSGeometry* geometry_of(const clipcheck_case& in) {
  const bool closed = std::string_view(in.primitive) != "polyline";
  std::vector<GEOSGeometry*> parts;
  for (size_t part = 0; part < in.part_count; ++part) {
    const size_t size = in.starts[part + 1] - in.starts[part], count = size + (closed ? 1 : 0);
    GEOSCoordSequence* points = GEOSCoordSeq_create(count, 2);
    for (size_t i = 0; i < count; ++i) {
      const double* p = in.vertices[in.starts[part] + i % size].position;
      GEOSCoordSeq_setXY(points, i, p[0], p[1]);
    }
    parts.push_back((closed ? GEOSGeom_createLinearRing : GEOSGeom_createLineString)(points));
  }
  return closed ? GEOSGeom_createPolygon(parts[0], parts.data() + 1, parts.size() - 1)
                : GEOSGeom_createCollection(GEOS_MULTILINESTRING, parts.data(), parts.size());
}

/// Decides by the signed area, since GEOS's own test is not meant for a ring that touches itself.
inline bool turns_left(const clipcheck_vertex* ring, size_t count) {
  double area = 0;
  for (size_t i = 2; i < count; ++i) {
    const double *a = ring[0].position, *b = ring[i - 1].position, *c = ring[i].position;
    area += (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
  }
  return area > 0;
}

/// Writes each line and ring of `g` from out[count] on, and returns the new count.
inline size_t append(const GEOSGeometry* g, const clipcheck_case* in, clipcheck_vertex* out,
                     size_t count) {
  if (GEOSisEmpty(g) != 0) return count;
  if (GEOSGeomTypeId(g) == GEOS_POLYGON) {
    // GEOS marks a hole by its place in the polygon, but an answer marks it by its direction.
    for (int i = -1; i < GEOSGetNumInteriorRings(g); ++i) {
      const size_t first = count;
      count = append(i < 0 ? GEOSGetExteriorRing(g) : GEOSGetInteriorRingN(g, i), in, out, count);
      if (turns_left(out + first, count - first) != (i < 0)) std::reverse(out + first, out + count);
    }
  } else if (GEOSGeomTypeId(g) > GEOS_POLYGON) {
    for (int i = 0; i < GEOSGetNumGeometries(g); ++i)
      count = append(GEOSGetGeometryN(g, i), in, out, count);
  } else {
    clipcheck_begin_part(in, count);
    for (int i = 0; i < GEOSGetNumCoordinates(g); ++i, ++count)
      GEOSCoordSeq_getXY(GEOSGeom_getCoordSeq(g), i, &out[count].position[0],
                         &out[count].position[1]);
  }
  return count;
}
