/* The interface of `clipcheck verify --plugin FILE`, a .so or a .dll, for C and C++.
 *
 * A plugin defines clipcheck_profile and clipcheck_clip. Each is loaded into a process of its own
 * and called from one thread, so it may keep state, print, and change the rounding mode. */
#ifndef CLIPCHECK_PLUGIN_H
#define CLIPCHECK_PLUGIN_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

#if defined(_WIN32)
#define CLIPCHECK_EXPORT __declspec(dllexport)
#elif defined(__GNUC__)
#define CLIPCHECK_EXPORT __attribute__((visibility("default")))
#else
#define CLIPCHECK_EXPORT
#endif

#define CLIPCHECK_MAX_ATTRIBUTES 16
#define CLIPCHECK_MAX_BATCH 1024

/* Each double holds a value of the case's scalar type exactly. */
typedef struct clipcheck_vertex {
  double position[4]; /* x, y, z, w; in 2D z is 0, and in 2D and 3D w is 1 */
  double attributes[CLIPCHECK_MAX_ATTRIBUTES];
} clipcheck_vertex;

/* What clipcheck_clip returns for input that the clipper does not take. */
#define CLIPCHECK_SKIP ((size_t)0x534b4950)

/* What it returns if it has itself stopped a loop that did not end, or caught a write past the end
 * of an array. It can say more on standard error. */
#define CLIPCHECK_HANG ((size_t)0x48414e47)
#define CLIPCHECK_OVERRUN ((size_t)0x4f564552)

/* At the origin of view space. At a distance d it sees |x| <= x_slope d and |y| <= y_slope d. */
typedef struct clipcheck_camera {
  double x_slope, y_slope;
  double near_plane, far_plane; /* distances; far_plane is infinite if there is none */
  double fov_y_degrees, aspect; /* from the slopes, rounded */
  int left_handed;              /* it looks along z, and not along -z */
} clipcheck_camera;

/* In the plane z = 0. Its angle turns +x toward +y. */
typedef struct clipcheck_rectangle {
  double center[2], size[2], angle_degrees;
} clipcheck_rectangle;

/* Its sides are along the axes. */
typedef struct clipcheck_box {
  double min[3], max[3];
} clipcheck_box;

typedef struct clipcheck_sphere {
  double center[3], radius;
} clipcheck_sphere;

/* More of a case, which clipcheck_setup_of gives. Later releases may add members at the end. */
typedef struct clipcheck_setup {
  /* With "matrix": true, the vertices are in world space, and this takes them to the space of the
   * answer: x = matrix[0][0] * p[0] + matrix[0][1] * p[1] + ... Otherwise it is the identity. */
  double matrix[4][4];
  clipcheck_rectangle rectangle; /* for the primitive "rectangle"; the vertices are its corners */
  /* For "clip_polygon", its corners, in either direction. For "clip_box", its min and its max. */
  const double (*corners)[4];
  size_t corner_count;
  clipcheck_rectangle clip_rectangle; /* the clip polygon of a rectangle is a rectangle too */

  /* The rest is for the convention "view", and describes any kind of camera. */
  double view[4][4]; /* from the space of the vertices to view space, by rows */
  double sides[4];   /* left, right, bottom and top at a distance of 1; either may be the greater */
  double near_plane[4]; /* in view space; it may be oblique */
  int orthographic;

  /* The rest is for solids. The vertices of a solid are the 8 corners of its box, or of the cube
   * round its sphere. Bits 0, 1 and 2 of a corner's index choose the greater x, y and z. */
  clipcheck_box box;       /* for the primitives "box" and "oriented-box" */
  double model[4][4];      /* from the box to the space of the vertices, by rows; or the identity */
  clipcheck_sphere sphere; /* for the primitive "sphere" */
} clipcheck_setup;

/* Where the parts of an answer begin. clipcheck_begin_part fills it. */
typedef struct clipcheck_parts {
  size_t* starts;
  size_t count, capacity;
  const clipcheck_setup* setup;
} clipcheck_parts;

/* Its size is fixed, since clipcheck_prepare takes an array. New members go into clipcheck_setup.
 */
typedef struct clipcheck_case {
  const clipcheck_vertex* vertices;
  size_t count; /* 1 is a point, 2 a line, 3 a triangle, more a polygon; or see `primitive` */
  size_t attribute_count; /* of each vertex; the rest are zero */
  const char* scalar;     /* one that the profile lists, as is the convention */
  const char* convention;
  /* xmin, ymin, xmax, ymax. For the convention "window", a side may be infinite. For an image,
   * these are the pixels that are judged, without xmax and ymax; others need not be answered. */
  double window[4];
  double z_min;              /* for the convention "frustum" */
  const double (*planes)[4]; /* user planes */
  size_t plane_count;
  int half_open; /* each of these is 0 unless the profile allows it */
  int depth_clamp;
  int projective;
  const char* primitive; /* one that the profile lists, such as "triangle" or "box" */
  /* Part i is the vertices from starts[i] up to starts[i + 1]. Only a polyline or rings can have
   * more than one. Rings are not closed; an outer one turns left, and its holes follow it. */
  const size_t* starts;
  size_t part_count;
  clipcheck_camera camera; /* for the convention "view" */
  clipcheck_parts* answer_parts;
  double viewport[4]; /* for an image: x, y, width and height in pixels; a negative height flips */
  double size;        /* for an image: the point size or line width */
  int provoking_last;
} clipcheck_case;

static inline const clipcheck_setup* clipcheck_setup_of(const clipcheck_case* in) {
  return in->answer_parts->setup;
}

/* For an answer of several runs or rings: says that one begins at out[index]. Call it in order. */
static inline void clipcheck_begin_part(const clipcheck_case* in, size_t index) {
  clipcheck_parts* parts = in->answer_parts;
  const size_t last = parts->count > 0 ? parts->starts[parts->count - 1] : 0;
  if (index > last && parts->count < parts->capacity) parts->starts[parts->count++] = index;
}

/* With "output": "visible", clipcheck_clip returns 1 to keep the primitive and 0 to cull it. With
 * "bounds", "depth_range" or "area", it returns one of these, or 0 if nothing is visible. */
static inline size_t clipcheck_answer_bounds(clipcheck_vertex* out, double xmin, double ymin,
                                             double xmax, double ymax) {
  out->position[0] = xmin;
  out->position[1] = ymin;
  out->position[2] = xmax;
  out->position[3] = ymax;
  return 1;
}

static inline size_t clipcheck_answer_depth_range(clipcheck_vertex* out, double low, double high) {
  return clipcheck_answer_bounds(out, low, high, 0, 0);
}

static inline size_t clipcheck_answer_area(clipcheck_vertex* out, double area) {
  return clipcheck_answer_bounds(out, area, 0, 0, 0);
}

/* Called once, first, with the text of --plugin-option or "". Returns the profile as JSON, which
 * stays the plugin's. Its "protocol" is the version of this interface, 1. A plugin that cannot
 * start says why on standard error and returns NULL. */
CLIPCHECK_EXPORT const char* clipcheck_profile(const char* option);

/* Writes the clipped vertices to `out` and returns how many there are: 0 for a rejected primitive.
 * `capacity` is at least 256. The buffer starts as NaN, so a number left unset is noticed.
 *
 * With "output": "image", each entry is one fragment that was drawn. Its position is the pixel's x
 * and y, its depth from 0 to 1, and 1; or with no depth to report, x, y, 0 and 0. */
CLIPCHECK_EXPORT size_t clipcheck_clip(const clipcheck_case* in, clipcheck_vertex* out,
                                       size_t capacity);

/* Optional, for a clipper that is quicker on many cases at once, as a GPU is. It announces the next
 * calls of clipcheck_clip, which come with &cases[0], &cases[1] and so on. `count` is from 1 to
 * CLIPCHECK_MAX_BATCH, and all of them share the time limit of one. */
CLIPCHECK_EXPORT void clipcheck_prepare(const clipcheck_case* cases, size_t count);

#ifdef __cplusplus
}
#endif

#endif
