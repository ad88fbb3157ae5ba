/* A golden corpus of clipping cases, written by clipcheck. It is C99 or C++17.
 * To include two, define CLIPCHECK_CASES as the name of each array first. */
#ifndef CLIPCHECK_GOLDEN_TYPES_1
#define CLIPCHECK_GOLDEN_TYPES_1

#include <math.h>
#include <string.h>

enum clipcheck_outcome { CLIPCHECK_MUST_KEEP, CLIPCHECK_MUST_REJECT, CLIPCHECK_EITHER };

/* Every point has x, y, z and w. In 2D z is 0, and in 2D and 3D w is 1. */
struct clipcheck_golden {
  const char *id, *tags, *scalar, *convention;
  const char* exact; /* the exact answer, as JSON fractions; empty if that is very long */
  enum clipcheck_outcome outcome;
  double tolerance;
  int wall_count, count, rounded_count, core_count;
  double walls[6][4];    /* the volume is where each has a dot product >= 0 */
  double vertices[8][4]; /* the input; each number is a value of the scalar type */
  double rounded[14][4]; /* the exact answer, correctly rounded */
  double core[40][4];    /* points that any right answer comes close to */
};

/* Whether a convex ring has a point within `radius` of p in every coordinate. */
static inline int clipcheck_near(const double* p, const double* ring, int count, double radius) {
  for (int second = 1; second == 1 || second + 1 < count; ++second) {
    long double part[2][80][4];
    int size = 3;
    for (int i = 0; i < 12; ++i) {
      const int vertex = i < 4 ? 0 : second + i / 4 - 1;
      part[0][i / 4][i % 4] =
          (long double)ring[4 * (vertex < count ? vertex : count - 1) + i % 4] - p[i % 4];
    }
    for (int side = 0; side < 8; ++side) {
      long double(*kept)[4] = part[1 - side % 2];
      const int sign = side % 2 ? -1 : 1;
      int n = 0;
      for (int i = 0; i < size; ++i) {
        const long double* a = part[side % 2][i];
        const long double* b = part[side % 2][(i + 1) % size];
        const long double d_a = radius + sign * a[side / 2];
        const long double d_b = radius + sign * b[side / 2];
        if (d_a >= 0) memcpy(kept[n++], a, sizeof kept[0]);
        if ((d_a >= 0) == (d_b >= 0)) continue;
        for (int k = 0; k < 4; ++k) kept[n][k] = a[k] + d_a / (d_a - d_b) * (b[k] - a[k]);
        ++n;
      }
      size = n;
    }
    if (size > 0) return 1;
  }
  return 0;
}

/* Compares an answer with a case as a set of points. `out` has four numbers for each of `count`
 * vertices: one ring, or with `triangles` three vertices a piece. Returns NULL for a pass, or else
 * what is wrong. It allows twice the tolerance, and does not look at direction. */
static inline const char* clipcheck_compare(const struct clipcheck_golden* c, const double* out,
                                            int count, int triangles) {
  const double radius = 2 * c->tolerance;
  const int piece = triangles && c->count > 2 ? 3 : count;
  if (count == 0) return c->outcome == CLIPCHECK_MUST_KEEP ? "rejected, and must be kept" : NULL;
  if (c->outcome == CLIPCHECK_MUST_REJECT) return "kept, and must be rejected";
  for (const double* p = out; p < out + 4 * count; p += 4) {
    for (int wall = 0; wall < c->wall_count; ++wall) {
      const double* n = c->walls[wall];
      if (!(n[0] * p[0] + n[1] * p[1] + n[2] * p[2] + n[3] * p[3] >= -2 * radius))
        return "a vertex is outside, or not finite";
    }
    if (!clipcheck_near(p, (const double*)c->vertices, c->count, radius))
      return "a vertex is not on the input";
  }
  for (int i = 0; i < c->core_count; ++i) {
    int found = 0;
    for (int first = 0; first + piece <= count; first += piece)
      found |= clipcheck_near(c->core[i], out + 4 * first, piece, radius);
    if (!found) return "a visible part is missing";
  }
  return NULL;
}

#endif

#ifndef CLIPCHECK_CASES
#define CLIPCHECK_CASES clipcheck_cases
#endif
#undef CLIPCHECK_CORPUS_HEADER
#define CLIPCHECK_CORPUS_HEADER "{\"clipcheck_corpus\": 1, \"cases\": 42, \"families\": [\"generic\",\"inside\",\"camera\",\"grid\",\"on-wall\",\"near-wall\",\"corner\",\"in-wall\",\"w-signs\",\"apex\",\"sliver\",\"wide\",\"scale\",\"many-corners\"], \"generator\": 1, \"seed\": 7, \"level\": \"standard\", \"profile\": {\"protocol\": 1, \"scalar\": [\"f32\",\"f64\"], \"convention\": [\"gl\",\"window\"], \"primitives\": [\"line\",\"triangle\"], \"attributes\": 0, \"output\": \"polygon\"}}"

static const struct clipcheck_golden CLIPCHECK_CASES[42] = {
{"generic-7-0", "family-generic corners-0 outside same-w", "f64", "gl",
 "[]",
 CLIPCHECK_MUST_REJECT, 0x1ae9b6b0de475p-95, 6, 3, 0, 0,
 {{0x1p0, 0x0p0, 0x0p0, 0x1p0}, {-0x1p0, 0x0p0, 0x0p0, 0x1p0}, {0x0p0, 0x1p0, 0x0p0, 0x1p0}, {0x0p0, -0x1p0, 0x0p0, 0x1p0}, {0x0p0, 0x0p0, 0x1p0, 0x1p0}, {0x0p0, 0x0p0, -0x1p0, 0x1p0}},
 {{-0x22f49e9a8adf7p-48, 0x5d6d529a6955p-46, 0xc96610c009d41p-50, 0x1p0}, {-0x52a0c0b2af16dp-50, 0x762dbfb3843c9p-50, -0x50cfa9373c75p-49, 0x1p0}, {-0x9a32de9f3619fp-50, 0x1ae9b6b0de475p-47, 0x6827838575bcdp-49, 0x1p0}},
 {{0}},
 {{0}}},
{"inside-7-1", "family-inside corners-2 inside w-spread outcodes-0-0", "f32", "gl",
 "[[\"-16439399/8589934592\",\"15783449/8589934592\",\"-9113327/1073741824\",\"1218777/134217728\"],[\"15210521/72057594037927936\",\"8109773/18014398509481984\",\"-13544215/9007199254740992\",\"5624643/1125899906842624\"]]",
 CLIPCHECK_MUST_KEEP, 0x1298d9p-46, 6, 2, 2, 2,
 {{0x1p0, 0x0p0, 0x0p0, 0x1p0}, {-0x1p0, 0x0p0, 0x0p0, 0x1p0}, {0x0p0, 0x1p0, 0x0p0, 0x1p0}, {0x0p0, -0x1p0, 0x0p0, 0x1p0}, {0x0p0, 0x0p0, 0x1p0, 0x1p0}, {0x0p0, 0x0p0, -0x1p0, 0x1p0}},
 {{-0xfad867p-33, 0xf0d619p-33, -0x8b0eefp-30, 0x1298d9p-27}, {0xe81819p-56, 0x7bbecdp-54, -0xceab17p-53, 0x55d343p-50}},
 {{-0xfad867p-33, 0xf0d619p-33, -0x8b0eefp-30, 0x1298d9p-27}, {0xe81819p-56, 0x7bbecdp-54, -0xceab17p-53, 0x55d343p-50}},
 {{-0xfad867p-33, 0xf0d619p-33, -0x8b0eefp-30, 0x1298d9p-27}, {-0x1aebba8447f1p-68, 0x340b344a34059p-73, -0x780b95cef455p-68, 0x8158024ef455p-68}}},
{"camera-7-2", "family-camera corners-3 inside", "f64", "gl",
 "[[\"-8070372449427453/35184372088832\",\"-2880097660051635/4398046511104\",\"3814075030865613/4398046511104\",\"3815241807049905/4398046511104\"],[\"-2683005067269119/17592186044416\",\"-1871983364312391/2199023255552\",\"8768958068885673/8796093022208\",\"8769012284576625/8796093022208\"],[\"-4100686038551907/17592186044416\",\"-1291068067917721/2199023255552\",\"475050199943759/549755813888\",\"950398923819363/1099511627776\"]]",
 CLIPCHECK_MUST_KEEP, 0x1f275ec640d371p-91, 6, 3, 3, 3,
 {{0x1p0, 0x0p0, 0x0p0, 0x1p0}, {-0x1p0, 0x0p0, 0x0p0, 0x1p0}, {0x0p0, 0x1p0, 0x0p0, 0x1p0}, {0x0p0, -0x1p0, 0x0p0, 0x1p0}, {0x0p0, 0x0p0, 0x1p0, 0x1p0}, {0x0p0, 0x0p0, -0x1p0, 0x1p0}},
 {{-0x1cabf6030d9ffdp-45, -0xa3b6efdf220b3p-42, 0xd8ce18b5c86cdp-42, 0xd8df134a434b1p-42}, {-0x9882dcbf713ffp-44, -0x6a68f17748d47p-41, 0x1f275226bf08a9p-43, 0x1f275ec640d371p-43}, {-0xe918d5ea9cd63p-44, -0x496383591af99p-41, 0x1b00e3e6b0a4fp-39, 0x36061fe3fc963p-40}},
 {{-0x1cabf6030d9ffdp-45, -0xa3b6efdf220b3p-42, 0xd8ce18b5c86cdp-42, 0xd8df134a434b1p-42}, {-0x9882dcbf713ffp-44, -0x6a68f17748d47p-41, 0x1f275226bf08a9p-43, 0x1f275ec640d371p-43}, {-0xe918d5ea9cd63p-44, -0x496383591af99p-41, 0x1b00e3e6b0a4fp-39, 0x36061fe3fc963p-40}},
 {{-0x1cabf6030d9ffdp-45, -0xa3b6efdf220b3p-42, 0xd8ce18b5c86cdp-42, 0xd8df134a434b1p-42}, {-0x9882dcbf713ffp-44, -0x6a68f17748d47p-41, 0x1f275226bf08a9p-43, 0x1f275ec640d371p-43}, {-0xe918d5ea9cd63p-44, -0x496383591af99p-41, 0x1b00e3e6b0a4fp-39, 0x36061fe3fc963p-40}}},
{"grid-7-3", "family-grid corners-3 inside on-wall edge-in-wall axis-parallel", "f64", "window",
 "[[\"3104735284641963/562949953421312\",\"1668226991852135/281474976710656\"],[\"1558812503592215/140737488355328\",\"1668226991852135/281474976710656\"],[\"1558812503592215/140737488355328\",\"4700972859519805/1125899906842624\"]]",
 CLIPCHECK_MUST_KEEP, 0x589bb518c4d17p-95, 4, 3, 3, 3,
 {{0x1p0, 0x0p0, 0x0p0, -0x752ad984944c5p-49}, {-0x1p0, 0x0p0, 0x0p0, 0x589bb518c4d17p-47}, {0x0p0, 0x1p0, 0x0p0, -0x9b20b9dc3bcddp-50}, {0x0p0, -0x1p0, 0x0p0, 0x96df9d3112597p-48}},
 {{0xb07bd83c340abp-49, 0x5ed3e5d410a67p-48, 0x0p0, 0x1p0}, {0x589bb518c4d17p-47, 0x5ed3e5d410a67p-48, 0x0p0, 0x1p0}, {0x589bb518c4d17p-47, 0x10b3828963f33dp-50, 0x0p0, 0x1p0}},
 {{0xb07bd83c340abp-49, 0x5ed3e5d410a67p-48, 0x0p0, 0x1p0}, {0x589bb518c4d17p-47, 0x5ed3e5d410a67p-48, 0x0p0, 0x1p0}, {0x589bb518c4d17p-47, 0x10b3828963f33dp-50, 0x0p0, 0x1p0}},
 {{0xb07bd83c340abp-49, 0x5ed3e5d410a67p-48, 0x0p0, 0x1p0}, {0xb1376a3189a23p-48, 0x5ed3e5d410a67p-48, 0x0p0, 0x1p0}, {0xb1376a3189a23p-48, 0x10b3828963f34bp-50, 0x0p0, 0x1p0}}},
{"on-wall-7-4", "family-on-wall corners-4 cut-right on-wall axis-parallel", "f64", "window",
 "[[\"15\",\"107/48\"],[\"95/8\",\"-11/16\"],[\"10\",\"73/16\"],[\"15\",\"73/16\"]]",
 CLIPCHECK_MUST_KEEP, 0x23p-49, 4, 3, 4, 5,
 {{0x1p0, 0x0p0, 0x0p0, -0x5p1}, {-0x1p0, 0x0p0, 0x0p0, 0xfp0}, {0x0p0, 0x1p0, 0x0p0, 0x1p1}, {0x0p0, -0x1p0, 0x0p0, 0x5p0}},
 {{0x23p-1, 0x49p-4, 0x0p0, 0x1p0}, {0x5fp-3, -0xbp-4, 0x0p0, 0x1p0}, {0x5p1, 0x49p-4, 0x0p0, 0x1p0}},
 {{0xfp0, 0x11d55555555555p-51, 0x0p0, 0x1p0}, {0x5fp-3, -0xbp-4, 0x0p0, 0x1p0}, {0x5p1, 0x49p-4, 0x0p0, 0x1p0}, {0xfp0, 0x49p-4, 0x0p0, 0x1p0}},
 {{0x1dffffffffffddp-49, 0x11d555555554d3p-51, 0x0p0, 0x1p0}, {0x5fp-3, -0xbp-4, 0x0p0, 0x1p0}, {0x14000000000023p-49, 0x48fffffffffcfp-48, 0x0p0, 0x1p0}, {0x14000000000023p-49, 0x49p-4, 0x0p0, 0x1p0}, {0x1dffffffffffddp-49, 0x49p-4, 0x0p0, 0x1p0}}},
{"near-wall-7-5", "family-near-wall corners-4 cut-bottom", "f32", "gl",
 "[[\"5490251/16777216\",\"-3504239/2097152\",\"4085245/8388608\",\"876069/524288\"],[\"779325/524288\",\"-14568193/8388608\",\"-2913785/8388608\",\"14568413/8388608\"],[\"-207423065/1136656384\",\"-3780172443/2273312768\",\"1298416715/2273312768\",\"3780172443/2273312768\"],[\"-1133767643/3338665984\",\"-689517099/417333248\",\"1181797145/1669332992\",\"689517099/417333248\"]]",
 CLIPCHECK_MUST_KEEP, 0xde4bddp-42, 6, 3, 4, 4,
 {{0x1p0, 0x0p0, 0x0p0, 0x1p0}, {-0x1p0, 0x0p0, 0x0p0, 0x1p0}, {0x0p0, 0x1p0, 0x0p0, 0x1p0}, {0x0p0, -0x1p0, 0x0p0, 0x1p0}, {0x0p0, 0x0p0, 0x1p0, 0x1p0}, {0x0p0, 0x0p0, -0x1p0, 0x1p0}},
 {{0x53c64bp-24, -0x35786fp-21, 0x3e55fdp-23, 0xd5e25p-19}, {0xbe43dp-19, -0xde4b01p-23, -0x2c75f9p-23, 0xde4bddp-23}, {-0x91c277p-24, -0x6953bbp-22, 0xc8b9a5p-24, 0xd2a743p-23}},
 {{0x53c64bp-24, -0x35786fp-21, 0x3e55fdp-23, 0xd5e25p-19}, {0xbe43dp-19, -0xde4b01p-23, -0x2c75f9p-23, 0xde4bddp-23}, {-0x2eb75bp-24, -0xd4d83p-19, 0x92374bp-24, 0xd4d83p-19}, {-0x56ef2dp-24, -0x1a6f67p-20, 0x5a9df7p-23, 0x1a6f67p-20}},
 {{0x53c64bp-24, -0x35786fp-21, 0x3e55fdp-23, 0xd5e25p-19}, {0xbe43dp-19, -0xde4b01p-23, -0x2c75f9p-23, 0xde4bddp-23}, {0x1e9ae68b6b1523p-55, -0x1ae7667dfd66fp-48, 0xada2cfbf33c9bp-53, 0x1ae76d705c4efp-48}, {-0x16d53fab20f8edp-56, -0x1a8c3f0b9206ffp-52, 0x4fff598a78055p-51, 0x1a8c45fdf0eeffp-52}}},
{"corner-7-6", "family-corner corners-2 cut-left cut-top cut-near outcodes-0-25", "f64", "gl",
 "[[\"4027205733981579/1125899906842624\",\"-8388425689771339/18014398509481984\",\"-1415898522379067/562949953421312\",\"4103724294607459/1125899906842624\"],[\"-11045105234525489/5629499534213120\",\"26698100231444913/18014398509481984\",\"-1104510523452549/562949953421312\",\"1104510523452549/562949953421312\"]]",
 CLIPCHECK_MUST_KEEP, 0xe9450c4d61263p-98, 6, 2, 2, 2,
 {{0x1p0, 0x0p0, 0x0p0, 0x1p0}, {-0x1p0, 0x0p0, 0x0p0, 0x1p0}, {0x0p0, 0x1p0, 0x0p0, 0x1p0}, {0x0p0, -0x1p0, 0x0p0, 0x1p0}, {0x0p0, 0x0p0, 0x1p0, 0x1p0}, {0x0p0, 0x0p0, -0x1p0, 0x1p0}},
 {{0xe4eb8e7361d8bp-50, -0x1dcd3a8d76ad4bp-54, -0x507c09076e33bp-49, 0xe9450c4d61263p-50}, {-0xd630bf74e36afp-50, 0x7e038876f50b7p-50, -0x74b7d75453dafp-50, 0x18a926312caacfp-52}},
 {{0xe4eb8e7361d8bp-50, -0x1dcd3a8d76ad4bp-54, -0x507c09076e33bp-49, 0xe9450c4d61263p-50}, {-0x1f645f2b356427p-52, 0x5ed9c7dc7919bp-50, -0x3ec8be566ac85p-49, 0x3ec8be566ac85p-49}},
 {{0xe4eb8e7361d8bp-50, -0x1dcd3a8d76ad4bp-54, -0x507c09076e33bp-49, 0xe9450c4d61263p-50}, {-0x1f645f2b3561ebp-52, 0x17b671f71e45a3p-52, -0x1f645f2b356461p-52, 0xfb22f959ab26bp-51}}},
{"in-wall-7-7", "family-in-wall corners-0 outside outcodes-8-40", "f64", "gl",
 "[]",
 CLIPCHECK_MUST_REJECT, 0x1p-47, 6, 2, 0, 0,
 {{0x1p0, 0x0p0, 0x0p0, 0x1p0}, {-0x1p0, 0x0p0, 0x0p0, 0x1p0}, {0x0p0, 0x1p0, 0x0p0, 0x1p0}, {0x0p0, -0x1p0, 0x0p0, 0x1p0}, {0x0p0, 0x0p0, 0x1p0, 0x1p0}, {0x0p0, 0x0p0, -0x1p0, 0x1p0}},
 {{-0x1p-4, 0x1p0, 0x7ffffffffffffp-52, 0x1p-1}, {-0x3p-2, 0x1p1, 0x4000000000001p-50, 0x1p0}},
 {{0}},
 {{0}}},
{"w-signs-7-8", "family-w-signs corners-5 cut-left cut-right cut-bottom cut-top cut-near cut-far w-negative", "f32", "gl",
 "[[\"10301047/33554432\",\"9267479/4194304\",\"6184657/4194304\",\"183975/65536\"],[\"-8456867379833/143190954868736\",\"251546999578339/125292085510144\",\"181300204638653/125292085510144\",\"251546999578339/125292085510144\"],[\"-2640585403846091915021/51297765942618551746560\",\"1328447891654095167643/1282444148565463793664\",\"1328447891654095167643/1282444148565463793664\",\"1328447891654095167643/1282444148565463793664\"],[\"91310488696997/245271757848576\",\"-238498159213871/981087031394304\",\"70250074258001/163514505232384\",\"70250074258001/163514505232384\"],[\"4383245/8388608\",\"-10962373/33554432\",\"6219333/16777216\",\"9885455/16777216\"]]",
 CLIPCHECK_MUST_KEEP, 0x2cea7p-35, 6, 3, 5, 5,
 {{0x1p0, 0x0p0, 0x0p0, 0x1p0}, {-0x1p0, 0x0p0, 0x0p0, 0x1p0}, {0x0p0, 0x1p0, 0x0p0, 0x1p0}, {0x0p0, -0x1p0, 0x0p0, 0x1p0}, {0x0p0, 0x0p0, 0x1p0, 0x1p0}, {0x0p0, 0x0p0, -0x1p0, 0x1p0}},
 {{0x9d2e77p-25, 0x8d6917p-22, 0x5e5ed1p-22, 0x2cea7p-16}, {-0x77ee61p-22, 0x407139p-22, 0x53e0cbp-22, -0xfa6b95p-23}, {0x42e20dp-23, -0xa745c5p-25, 0x5ee645p-24, 0x96d70fp-24}},
 {{0x9d2e77p-25, 0x8d6917p-22, 0x5e5ed1p-22, 0x2cea7p-16}, {-0x1e3d1fp-25, 0x100fbdp-19, 0xb937f7p-23, 0x100fbdp-19}, {-0xd2d81fp-28, 0x2125ddp-21, 0x2125ddp-21, 0x2125ddp-21}, {0x5f4defp-24, -0xf8ee1dp-26, 0xdbf7efp-25, 0xdbf7efp-25}, {0x42e20dp-23, -0xa745c5p-25, 0x5ee645p-24, 0x96d70fp-24}},
 {{0x9d2e77p-25, 0x8d6917p-22, 0x5e5ed1p-22, 0x2cea7p-16}, {-0x1e3c42eee6135fp-57, 0x100fbee0995045p-51, 0x1726ff634903f1p-52, 0x100fc47de75045p-51}, {-0xd2d133646d9bp-52, 0x1092ec8e980983p-52, 0x1092ec8e980983p-52, 0x1092f7c9340983p-52}, {0x17d39aaa266993p-54, -0xf8ef2f7bf55bp-50, 0x1b7ef1b7fdb1c3p-54, 0x1b7f1ea26db1c3p-54}, {0x42e20dp-23, -0xa745c5p-25, 0x5ee645p-24, 0x96d70fp-24}}},
{"apex-7-9", "family-apex corners-3 inside huge", "f32", "window",
 "[[\"98345533440\",\"-460934381568\"],[\"744478081024\",\"-467376472064\"],[\"581999460352\",\"-328880357376\"]]",
 CLIPCHECK_MUST_KEEP, 0x56ab2dp-2, 4, 3, 3, 3,
 {{0x1p0, 0x0p0, 0x0p0, 0xdbce67p10}, {-0x1p0, 0x0p0, 0x0p0, 0xb0b5f1p16}, {0x0p0, 0x1p0, 0x0p0, 0xdbdc03p15}, {0x0p0, -0x1p0, 0x0p0, -0x128725p18}},
 {{0x5b9767p14, -0xd6a3a9p15, 0x0p0, 0x1p0}, {0x56ab2dp17, -0x6cd1cfp16, 0x0p0, 0x1p0}, {0x8781dfp16, -0x1324b3p18, 0x0p0, 0x1p0}},
 {{0x5b9767p14, -0xd6a3a9p15, 0x0p0, 0x1p0}, {0x56ab2dp17, -0x6cd1cfp16, 0x0p0, 0x1p0}, {0x8781dfp16, -0x1324b3p18, 0x0p0, 0x1p0}},
 {{0x5b9767p14, -0xd6a3a9p15, 0x0p0, 0x1p0}, {0x56ab2dp17, -0x6cd1cfp16, 0x0p0, 0x1p0}, {0x8781dfp16, -0x1324b3p18, 0x0p0, 0x1p0}}},
{"sliver-7-10", "family-sliver corners-3 inside same-w", "f64", "gl",
 "[[\"7159044338294505/4503599627370496\",\"6796615815970271/4503599627370496\",\"5468161949354665/9007199254740992\",\"3579522169263669/2251799813685248\"],[\"3579522167517421/2251799813685248\",\"3398307906995595/2251799813685248\",\"683520244047687/1125899906842624\",\"7159044339458671/4503599627370496\"],[\"7159044336431841/4503599627370496\",\"3398307907810511/2251799813685248\",\"2734080972232585/4503599627370496\",\"7159044339458671/4503599627370496\"]]",
 CLIPCHECK_MUST_KEEP, 0x196f1ce6c8e26fp-100, 6, 3, 3, 3,
 {{0x1p0, 0x0p0, 0x0p0, 0x1p0}, {-0x1p0, 0x0p0, 0x0p0, 0x1p0}, {0x0p0, 0x1p0, 0x0p0, 0x1p0}, {0x0p0, -0x1p0, 0x0p0, 0x1p0}, {0x0p0, 0x0p0, 0x1p0, 0x1p0}, {0x0p0, 0x0p0, -0x1p0, 0x1p0}},
 {{0x196f1ce6b71ee9p-52, 0x18257c6f62bddfp-52, 0x136d43aa90caa9p-53, 0xcb78e735d5635p-51}, {0xcb78e7342b0edp-51, 0xc12be37a2458bp-51, 0x26da87557df47p-50, 0x196f1ce6c8e26fp-52}, {0x196f1ce69ab2e1p-52, 0xc12be37aeb4cfp-51, 0x9b6a1d5231789p-52, 0x196f1ce6c8e26fp-52}},
 {{0x196f1ce6b71ee9p-52, 0x18257c6f62bddfp-52, 0x136d43aa90caa9p-53, 0xcb78e735d5635p-51}, {0xcb78e7342b0edp-51, 0xc12be37a2458bp-51, 0x26da87557df47p-50, 0x196f1ce6c8e26fp-52}, {0x196f1ce69ab2e1p-52, 0xc12be37aeb4cfp-51, 0x9b6a1d5231789p-52, 0x196f1ce6c8e26fp-52}},
 {{0x196f1ce6b71ee9p-52, 0x18257c6f62bddfp-52, 0x136d43aa90caa9p-53, 0xcb78e735d5635p-51}, {0xcb78e7342b0edp-51, 0xc12be37a2458bp-51, 0x26da87557df47p-50, 0x196f1ce6c8e26fp-52}, {0x196f1ce69ab2e1p-52, 0xc12be37aeb4cfp-51, 0x9b6a1d5231789p-52, 0x196f1ce6c8e26fp-52}}},
{"wide-7-11", "family-wide corners-2 cut-bottom outcodes-0-4", "f64", "window",
 "[[\"3432233331827137/9007199254740992\",\"5223398965516605/1125899906842624\"],[\"-64948887685888269338936349420323/19346542448505114458636561678336\",\"3103049805214977/1125899906842624\"]]",
 CLIPCHECK_MUST_KEEP, 0x128ea757dc193dp-98, 4, 2, 2, 2,
 {{0x1p0, 0x0p0, 0x0p0, 0x1e4713df0464bp-47}, {-0x1p0, 0x0p0, 0x0p0, 0x6461526ddc2cbp-49}, {0x0p0, 0x1p0, 0x0p0, -0xb0635155c3501p-50}, {0x0p0, -0x1p0, 0x0p0, 0x9e410252eb0f5p-49}},
 {{0xc31991887a1c1p-53, 0x128ea757dc193dp-50, 0x0p0, 0x1p0}, {-0x1b3edf7eb29347p-51, 0x2bb49bc4c5b15p-48, 0x0p0, 0x1p0}},
 {{0xc31991887a1c1p-53, 0x128ea757dc193dp-50, 0x0p0, 0x1p0}, {-0xd6db3e3666e63p-50, 0xb0635155c3501p-50, 0x0p0, 0x1p0}},
 {{0xc31991887a1c1p-53, 0x128ea757dc193dp-50, 0x0p0, 0x1p0}, {-0x1adb67c6ccdc7dp-51, 0x160c6a2ab86a27p-51, 0x0p0, 0x1p0}}},
{"scale-7-12", "family-scale corners-2 cut-top on-wall same-w huge outcodes-0-8", "f64", "gl",
 "[[\"32592575621351777380295131014550050576823494298654980010178247189670100796213387298934358016\",\"24444431716013833035221348260912537932617620723991235007633685392252575597160040474200768512\",\"-8148143905337944345073782753637512644205873574663745002544561797417525199053346824733589504\",\"32592575621351777380295131014550050576823494298654980010178247189670100796213387298934358016\"],[\"126296230532738137348643632681381445985191040407288047539440707859971640585326875783370637312/5\",\"32592575621351777380295131014550050576823494298654980010178247189670100796213387298934358016\",\"-12222215858006916517610674130456268966308810361995617503816842696126287798580020237100384256/5\",\"32592575621351777380295131014550050576823494298654980010178247189670100796213387298934358016\"]]",
 CLIPCHECK_MUST_KEEP, 0x1p257, 6, 2, 2, 2,
 {{0x1p0, 0x0p0, 0x0p0, 0x1p0}, {-0x1p0, 0x0p0, 0x0p0, 0x1p0}, {0x0p0, 0x1p0, 0x0p0, 0x1p0}, {0x0p0, -0x1p0, 0x0p0, 0x1p0}, {0x0p0, 0x0p0, 0x1p0, 0x1p0}, {0x0p0, 0x0p0, -0x1p0, 0x1p0}},
 {{0x1p304, 0x3p302, -0x1p302, 0x1p304}, {-0x1p301, 0x1p305, 0x5p301, 0x1p304}},
 {{0x1p304, 0x3p302, -0x1p302, 0x1p304}, {0x18cccccccccccdp251, 0x1p304, -0x13333333333333p248, 0x1p304}},
 {{0x3fffffffffffp258, 0xc000000000047p252, -0xfffffffffff39p250, 0x1p304}, {0x633333333335p257, 0x3fffffffffffp258, -0x9999999999bp257, 0x1p304}}},
{"many-corners-7-13", "family-many-corners corners-8 cut-left cut-right cut-bottom cut-top cut-near cut-far same-w zero-coordinate", "f32", "gl",
 "[[\"0\",\"-4\",\"-4\",\"4\"],[\"18/5\",\"-4\",\"-2/5\",\"4\"],[\"4\",\"-10/3\",\"2/3\",\"4\"],[\"4\",\"0\",\"4\",\"4\"],[\"5/3\",\"7/3\",\"4\",\"4\"],[\"-10/7\",\"4\",\"18/7\",\"4\"],[\"-4\",\"4\",\"0\",\"4\"],[\"-4\",\"0\",\"-4\",\"4\"]]",
 CLIPCHECK_MUST_KEEP, 0x5p-18, 6, 3, 8, 8,
 {{0x1p0, 0x0p0, 0x0p0, 0x1p0}, {-0x1p0, 0x0p0, 0x0p0, 0x1p0}, {0x0p0, 0x1p0, 0x0p0, 0x1p0}, {0x0p0, -0x1p0, 0x0p0, 0x1p0}, {0x0p0, 0x0p0, 0x1p0, 0x1p0}, {0x0p0, 0x0p0, -0x1p0, 0x1p0}},
 {{-0x7p0, 0x7p0, 0x0p0, 0x1p2}, {-0x0p0, -0x5p1, -0x5p1, 0x1p2}, {0x3p1, -0x0p0, 0x3p1, 0x1p2}},
 {{0x0p0, -0x1p2, -0x1p2, 0x1p2}, {0x733333p-21, -0x1p2, -0xcccccdp-25, 0x1p2}, {0x1p2, -0xd55555p-22, 0xaaaaabp-24, 0x1p2}, {0x1p2, 0x0p0, 0x1p2, 0x1p2}, {0xd55555p-23, 0x955555p-22, 0x1p2, 0x1p2}, {-0x5b6db7p-22, 0x1p2, 0xa49249p-22, 0x1p2}, {-0x1p2, 0x1p2, 0x0p0, 0x1p2}, {-0x1p2, 0x0p0, -0x1p2, 0x1p2}},
 {{0x0p0, -0x7fffbp-17, -0x7fffbp-17, 0x1p2}, {0x1cccd8cccccccdp-51, -0x7fffbp-17, -0xccc4ccccccccdp-53, 0x1p2}, {0x7fffbp-17, -0x6aab3p-17, 0x2aa9p-14, 0x1p2}, {0x7fffbp-17, -0x1p-61, 0x7fffbp-17, 0x1p2}, {0x6aa95p-18, 0x95561p-18, 0x7fffbp-17, 0x1p2}, {-0xb6d91b6db6db7p-51, 0x7fffbp-17, 0x14925a49249249p-51, 0x1p2}, {-0x7fffbp-17, 0x7fffbp-17, -0x1p-62, 0x1p2}, {-0x7fffbp-17, -0x3p-65, -0x7fffbp-17, 0x1p2}}},
{"generic-7-14", "family-generic corners-0 outside outcodes-41-9", "f32", "gl",
 "[]",
 CLIPCHECK_MUST_REJECT, 0x88ee41p-38, 6, 2, 0, 0,
 {{0x1p0, 0x0p0, 0x0p0, 0x1p0}, {-0x1p0, 0x0p0, 0x0p0, 0x1p0}, {0x0p0, 0x1p0, 0x0p0, 0x1p0}, {0x0p0, -0x1p0, 0x0p0, 0x1p0}, {0x0p0, 0x0p0, 0x1p0, 0x1p0}, {0x0p0, 0x0p0, -0x1p0, 0x1p0}},
 {{-0xabcbdbp-22, 0x13eba1p-18, 0xd478edp-21, 0xdae2bp-21}, {-0x88ee41p-19, 0xa2eb13p-22, 0xa3ecefp-23, 0x19b5fdp-20}},
 {{0}},
 {{0}}},
{"inside-7-15", "family-inside corners-3 inside", "f32", "gl",
 "[[\"-6509429/4194304\",\"-10179157/33554432\",\"14930987/33554432\",\"4849495/2097152\"],[\"1424867/1048576\",\"-3568657/4194304\",\"9994375/33554432\",\"1605091/524288\"],[\"-16579283/16777216\",\"3918119/16777216\",\"1453375/2097152\",\"9731685/4194304\"]]",
 CLIPCHECK_MUST_KEEP, 0x187de3p-38, 6, 3, 3, 3,
 {{0x1p0, 0x0p0, 0x0p0, 0x1p0}, {-0x1p0, 0x0p0, 0x0p0, 0x1p0}, {0x0p0, 0x1p0, 0x0p0, 0x1p0}, {0x0p0, -0x1p0, 0x0p0, 0x1p0}, {0x0p0, 0x0p0, 0x1p0, 0x1p0}, {0x0p0, 0x0p0, -0x1p0, 0x1p0}},
 {{-0x635375p-22, -0x9b5255p-25, 0xe3d42bp-25, 0x49ff57p-21}, {0x15bde3p-20, -0x367411p-22, 0x988087p-25, 0x187de3p-19}, {-0xfcfad3p-24, 0x3bc927p-24, 0x162d3fp-21, 0x947e65p-22}},
 {{-0x635375p-22, -0x9b5255p-25, 0xe3d42bp-25, 0x49ff57p-21}, {0x15bde3p-20, -0x367411p-22, 0x988087p-25, 0x187de3p-19}, {-0xfcfad3p-24, 0x3bc927p-24, 0x162d3fp-21, 0x947e65p-22}},
 {{-0x635375p-22, -0x9b5255p-25, 0xe3d42bp-25, 0x49ff57p-21}, {0x15bde3p-20, -0x367411p-22, 0x988087p-25, 0x187de3p-19}, {-0xfcfad3p-24, 0x3bc927p-24, 0x162d3fp-21, 0x947e65p-22}}},
{"camera-7-16", "family-camera corners-3 inside", "f32", "gl",
 "[[\"-8980811/1073741824\",\"355513/16777216\",\"5189429/67108864\",\"3265803/33554432\"],[\"-8560117/536870912\",\"6292585/134217728\",\"10992327/134217728\",\"6838341/67108864\"],[\"-1377665/134217728\",\"2452457/67108864\",\"10720303/134217728\",\"13404657/134217728\"]]",
 CLIPCHECK_MUST_KEEP, 0x685845p-45, 6, 3, 3, 3,
 {{0x1p0, 0x0p0, 0x0p0, 0x1p0}, {-0x1p0, 0x0p0, 0x0p0, 0x1p0}, {0x0p0, 0x1p0, 0x0p0, 0x1p0}, {0x0p0, -0x1p0, 0x0p0, 0x1p0}, {0x0p0, 0x0p0, 0x1p0, 0x1p0}, {0x0p0, 0x0p0, -0x1p0, 0x1p0}},
 {{-0x89094bp-30, 0x56cb9p-24, 0x4f2f35p-26, 0x31d50bp-25}, {-0x829df5p-29, 0x600469p-27, 0xa7bac7p-27, 0x685845p-26}, {-0x150581p-27, 0x256be9p-26, 0xa3942fp-27, 0xcc89f1p-27}},
 {{-0x89094bp-30, 0x56cb9p-24, 0x4f2f35p-26, 0x31d50bp-25}, {-0x829df5p-29, 0x600469p-27, 0xa7bac7p-27, 0x685845p-26}, {-0x150581p-27, 0x256be9p-26, 0xa3942fp-27, 0xcc89f1p-27}},
 {{-0x89094bp-30, 0x56cb9p-24, 0x4f2f35p-26, 0x31d50bp-25}, {-0x829df5p-29, 0x600469p-27, 0xa7bac7p-27, 0x685845p-26}, {-0x150581p-27, 0x256be9p-26, 0xa3942fp-27, 0xcc89f1p-27}}},
{"grid-7-17", "family-grid corners-4 cut-right on-wall", "f32", "window",
 "[[\"-5/64\",\"15/128\"],[\"35/128\",\"-9/128\"],[\"31/64\",\"81/896\"],[\"31/64\",\"31/128\"]]",
 CLIPCHECK_MUST_KEEP, 0x31p-25, 4, 3, 4, 6,
 {{0x1p0, 0x0p0, 0x0p0, 0x5p-6}, {-0x1p0, 0x0p0, 0x0p0, 0x1fp-6}, {0x0p0, 0x1p0, 0x0p0, 0x9p-7}, {0x0p0, -0x1p0, 0x0p0, 0x27p-7}},
 {{-0x5p-6, 0xfp-7, 0x0p0, 0x1p0}, {0x23p-7, -0x9p-7, 0x0p0, 0x1p0}, {0x31p-6, 0x27p-7, 0x0p0, 0x1p0}},
 {{-0x5p-6, 0xfp-7, 0x0p0, 0x1p0}, {0x23p-7, -0x9p-7, 0x0p0, 0x1p0}, {0x1fp-6, 0x5c9249p-26, 0x0p0, 0x1p0}, {0x1fp-6, 0x1fp-7, 0x0p0, 0x1p0}},
 {{-0x27ffcfp-25, 0x1dfff2eeeeeeefp-56, 0x0p0, 0x1p0}, {0x45ffd21p-28, -0x23ffcfp-25, 0x0p0, 0x1p0}, {0x8c00405p-29, -0x23ffcfp-25, 0x0p0, 0x1p0}, {0xf7ffcfp-25, 0xb923fcf3cf3cfp-55, 0x0p0, 0x1p0}, {0xf7ffcfp-25, 0x1efffd471c71c7p-55, 0x0p0, 0x1p0}, {-0x27ffcfp-25, 0xf0002b8e38e39p-55, 0x0p0, 0x1p0}}},
{"on-wall-7-18", "family-on-wall corners-4 cut-left", "f32", "gl",
 "[[\"14234521/33554432\",\"16297949/8388608\",\"13569281/16777216\",\"8548089/4194304\"],[\"3100567/2097152\",\"-1228981/4194304\",\"12486571/8388608\",\"12486575/8388608\"],[\"-26184056862907/11703978557440\",\"-456189678047011/749054627676160\",\"622351240201921/374527313838080\",\"26184056862907/11703978557440\"],[\"-828398079973887/339009656061952\",\"1384248982866471/2712077248495616\",\"1783152568674263/1356038624247808\",\"828398079973887/339009656061952\"]]",
 CLIPCHECK_MUST_KEEP, 0x297ecbp-38, 6, 3, 4, 5,
 {{0x1p0, 0x0p0, 0x0p0, 0x1p0}, {-0x1p0, 0x0p0, 0x0p0, 0x1p0}, {0x0p0, 0x1p0, 0x0p0, 0x1p0}, {0x0p0, -0x1p0, 0x0p0, 0x1p0}, {0x0p0, 0x0p0, 0x1p0, 0x1p0}, {0x0p0, 0x0p0, -0x1p0, 0x1p0}},
 {{0xd93399p-25, 0xf8afddp-23, 0xcf0d01p-24, 0x826ef9p-22}, {0x2f4f97p-21, -0x12c0b5p-22, 0xbe87abp-23, 0xbe87afp-23}, {-0x297ecbp-19, -0xdc2199p-24, 0xe64b8fp-23, 0x5a9bf7p-21}},
 {{0xd93399p-25, 0xf8afddp-23, 0xcf0d01p-24, 0x826ef9p-22}, {0x2f4f97p-21, -0x12c0b5p-22, 0xbe87abp-23, 0xbe87afp-23}, {-0x8f2e2bp-22, -0x4df463p-23, 0x352ca1p-21, 0x8f2e2bp-22}, {-0x138c75p-19, 0x82a9bp-20, 0xa850ffp-23, 0x138c75p-19}},
 {{0xd93399p-25, 0xf8afddp-23, 0xcf0d01p-24, 0x826ef9p-22}, {0xbd3dd113e07d9p-51, -0x96010d7937e33p-53, 0x17d0ea2dc1a5edp-52, 0x17d0feed2725edp-52}, {0x17a748c5989d6dp-52, -0x96070bc7d637dp-53, 0x17d0fb77d4bf27p-52, 0x17d110373a3f27p-52}, {-0x8f2dc2e2e079fp-50, -0x9be8a2555e983p-52, 0x352c9e97a8671p-49, 0x8f2e15e07679fp-50}, {-0x138c68ecf9a46fp-51, 0x82aa7196d3e1p-48, 0x150a1b9e70c8a9p-52, 0x138c734cac646fp-51}}},
{"near-wall-7-19", "family-near-wall corners-5 cut-left cut-near", "f32", "gl",
 "[[\"-4082569/2097152\",\"4785295/16777216\",\"-4257007/4194304\",\"16369291/8388608\"],[\"-157088612171/69196054528\",\"575758374895/1107136872448\",\"-90007145209/69196054528\",\"157088612171/69196054528\"],[\"-6111104674203/2210763112448\",\"1748980753777/2210763112448\",\"-2284335264133/1105381556224\",\"6111104674203/2210763112448\"],[\"-154717790240651/69904216621056\",\"947291492255/4369013538816\",\"-13021685365549/5825351385088\",\"13021685365549/5825351385088\"],[\"-225585713518721/131948500484096\",\"-17787141066315/131948500484096\",\"-57325766632097/32987125121024\",\"57325766632097/32987125121024\"]]",
 CLIPCHECK_MUST_KEEP, 0x30a7ddp-39, 6, 3, 5, 5,
 {{0x1p0, 0x0p0, 0x0p0, 0x1p0}, {-0x1p0, 0x0p0, 0x0p0, 0x1p0}, {0x0p0, 0x1p0, 0x0p0, 0x1p0}, {0x0p0, -0x1p0, 0x0p0, 0x1p0}, {0x0p0, 0x0p0, 0x1p0, 0x1p0}, {0x0p0, 0x0p0, -0x1p0, 0x1p0}},
 {{-0x3e4b89p-21, 0x49048fp-24, -0x40f4efp-22, 0xf9c68bp-23}, {-0x30a7ddp-20, 0x4517afp-22, -0x3f6ac1p-21, 0xc1e9e1p-22}, {-0xbc6abdp-23, -0x2392f9p-22, -0x276625p-20, 0x618543p-22}},
 {{-0x3e4b89p-21, 0x49048fp-24, -0x40f4efp-22, 0xf9c68bp-23}, {-0x914ae5p-22, 0x214861p-22, -0x14cfe5p-20, 0x914ae5p-22}, {-0x5874bfp-21, 0xca86e5p-24, -0x84427dp-22, 0x5874bfp-21}, {-0x23699bp-20, 0x6f0317p-25, -0x8f0fefp-22, 0x8f0fefp-22}, {-0xdad5cdp-23, -0x8a09f9p-26, -0xde70f7p-23, 0xde70f7p-23}},
 {{-0x3e4b89p-21, 0x49048fp-24, -0x40f4efp-22, 0xf9c68bp-23}, {-0x244f6b2007585p-48, 0x84fb217d2a14fp-52, -0x5333e5d9d5fdbp-50, 0x244f7749fe985p-48}, {-0x58725f8ac86ffp-49, 0x329cc6e014e4bp-50, -0x4221f8a85f673p-49, 0x587277deb6effp-49}, {-0x8da692b8aab5bp-50, 0xde08af109e52fp-54, -0x4787f1d9ba719p-49, 0x47880a2da8f19p-49}, {-0x1b5abcb7a5d94fp-52, -0x1141136dd7901dp-55, -0xde70ac322cf17p-51, 0xde710d81e6f17p-51}}},
{"corner-7-20", "family-corner corners-3 cut-left cut-top cut-near cut-far through-edge through-corner same-w zero-coordinate", "f32", "gl",
 "[[\"-2/3\",\"-4/9\",\"13/36\",\"2/3\"],[\"-5/16\",\"-5/16\",\"0\",\"1/2\"],[\"-1/2\",\"1/2\",\"-1/2\",\"1/2\"]]",
 CLIPCHECK_MUST_KEEP, 0x7p-20, 6, 3, 3, 3,
 {{0x1p0, 0x0p0, 0x0p0, 0x1p0}, {-0x1p0, 0x0p0, 0x0p0, 0x1p0}, {0x0p0, 0x1p0, 0x0p0, 0x1p0}, {0x0p0, -0x1p0, 0x0p0, 0x1p0}, {0x0p0, 0x0p0, 0x1p0, 0x1p0}, {0x0p0, 0x0p0, -0x1p0, 0x1p0}},
 {{-0x7p-3, 0x11p-3, -0x3p-1, 0x1p-1}, {-0x7p-1, -0x3p-1, 0xdp-2, 0x1p1}, {-0x5p-4, -0x5p-4, 0x0p0, 0x1p-1}},
 {{-0xaaaaabp-24, -0xe38e39p-25, 0x5c71c7p-24, 0xaaaaabp-24}, {-0x5p-4, -0x5p-4, 0x0p0, 0x1p-1}, {-0x1p-1, 0x1p-1, -0x1p-1, 0x1p-1}},
 {{-0xaaa9038e38e39p-52, -0x1c719fb425ed09p-54, 0xb8e02f684bda1p-53, 0xaaa9e38e38e39p-52}, {-0x5p-4, -0x5p-4, 0x0p0, 0x1p-1}, {-0x3fff9p-19, 0x1fff0d55555555p-54, -0x1fff6aaaaaaaabp-54, 0x1p-1}}},
{"in-wall-7-21", "family-in-wall corners-0 outside ulp-outside axis-parallel same-w", "f64", "gl",
 "[]",
 CLIPCHECK_EITHER, 0x8000000000001p-98, 6, 3, 0, 0,
 {{0x1p0, 0x0p0, 0x0p0, 0x1p0}, {-0x1p0, 0x0p0, 0x0p0, 0x1p0}, {0x0p0, 0x1p0, 0x0p0, 0x1p0}, {0x0p0, -0x1p0, 0x0p0, 0x1p0}, {0x0p0, 0x0p0, 0x1p0, 0x1p0}, {0x0p0, 0x0p0, -0x1p0, 0x1p0}},
 {{0x5p-2, 0x8000000000001p-50, 0x3p-1, 0x1p1}, {-0x3p-2, 0x10000000000001p-51, 0x3p-1, 0x1p1}, {0x3p-3, 0x10000000000003p-52, 0x1p-1, 0x1p0}},
 {{0}},
 {{0}}},
{"w-signs-7-22", "family-w-signs corners-4 cut-right", "f64", "window",
 "[[\"5595452202567895/281474976710656\",\"-3897304366702493/562949953421312\"],[\"28\",\"471630867776356416064498191749/177898132482044459907498901504\"],[\"28\",\"10929448803923892837864277347435/354413469654091116476893233152\"],[\"2817376804535189/140737488355328\",\"519312784141965/17592186044416\"]]",
 CLIPCHECK_MUST_KEEP, 0x6f9c4dd5859a9p-93, 4, 3, 4, 4,
 {{0x1p0, 0x0p0, 0x0p0, -0x1p2}, {-0x1p0, 0x0p0, 0x0p0, 0x7p2}, {0x0p0, 0x1p0, 0x0p0, 0xbp0}, {0x0p0, -0x1p0, 0x0p0, 0x3dp0}},
 {{0x13e108bce448d7p-48, -0xdd893e25bdf9dp-49, 0x0p0, 0x1p0}, {0x6f9c4dd5859a9p-45, 0x8dba46efc4011p-46, 0x0p0, 0x1p0}, {0xa0263a7a1fb95p-47, 0x1d84fee06ae8dp-44, 0x0p0, 0x1p0}},
 {{0x13e108bce448d7p-48, -0xdd893e25bdf9dp-49, 0x0p0, 0x1p0}, {0x7p2, 0xa9ac1841481d3p-50, 0x0p0, 0x1p0}, {0x7p2, 0x3dad1f6e93601p-45, 0x0p0, 0x1p0}, {0xa0263a7a1fb95p-47, 0x1d84fee06ae8dp-44, 0x0p0, 0x1p0}},
 {{0x13e108bce448d7p-48, -0xdd893e25bdf9dp-49, 0x0p0, 0x1p0}, {0x37ffffffffff9p-45, 0x2a6b061052033p-48, 0x0p0, 0x1p0}, {0x37ffffffffff9p-45, 0x1ed68fb749afffp-48, 0x0p0, 0x1p0}, {0xa0263a7a1fb95p-47, 0x1d84fee06ae8dp-44, 0x0p0, 0x1p0}}},
{"apex-7-23", "family-apex corners-3 inside", "f64", "window",
 "[[\"117/2\",\"103/2\"],[\"9/2\",\"121/2\"],[\"27/2\",\"13/2\"]]",
 CLIPCHECK_MUST_KEEP, 0x79p-49, 4, 3, 3, 3,
 {{0x1p0, 0x0p0, 0x0p0, -0x0p0}, {-0x1p0, 0x0p0, 0x0p0, 0x9p3}, {0x0p0, 0x1p0, 0x0p0, 0x7p0}, {0x0p0, -0x1p0, 0x0p0, 0x41p0}},
 {{0x75p-1, 0x67p-1, 0x0p0, 0x1p0}, {0x9p-1, 0x79p-1, 0x0p0, 0x1p0}, {0x1bp-1, 0xdp-1, 0x0p0, 0x1p0}},
 {{0x75p-1, 0x67p-1, 0x0p0, 0x1p0}, {0x9p-1, 0x79p-1, 0x0p0, 0x1p0}, {0x1bp-1, 0xdp-1, 0x0p0, 0x1p0}},
 {{0x75p-1, 0x67p-1, 0x0p0, 0x1p0}, {0x9p-1, 0x79p-1, 0x0p0, 0x1p0}, {0x1bp-1, 0xdp-1, 0x0p0, 0x1p0}}},
{"sliver-7-24", "family-sliver corners-1 inside on-wall in-wall repeated-vertex outcodes-0-0", "f32", "gl",
 "[[\"-1/16\",\"1/2\",\"-3/16\",\"1/2\"]]",
 CLIPCHECK_MUST_KEEP, 0x1p-20, 6, 2, 1, 1,
 {{0x1p0, 0x0p0, 0x0p0, 0x1p0}, {-0x1p0, 0x0p0, 0x0p0, 0x1p0}, {0x0p0, 0x1p0, 0x0p0, 0x1p0}, {0x0p0, -0x1p0, 0x0p0, 0x1p0}, {0x0p0, 0x0p0, 0x1p0, 0x1p0}, {0x0p0, 0x0p0, -0x1p0, 0x1p0}},
 {{-0x1p-4, 0x1p-1, -0x3p-4, 0x1p-1}, {-0x1p-4, 0x1p-1, -0x3p-4, 0x1p-1}},
 {{-0x1p-4, 0x1p-1, -0x3p-4, 0x1p-1}},
 {{-0x1p-4, 0x1p-1, -0x3p-4, 0x1p-1}}},
{"wide-7-25", "family-wide corners-2 cut-left cut-right cut-bottom cut-top cut-near cut-far same-w far-outside huge outcodes-37-26", "f64", "gl",
 "[[\"-4457917654352638445362982739/4747740191226136170657218560\",\"-6086941302174563/4503599627370496\",\"3807168325224998237405164591/9495480382452272341314437120\",\"6086941302174563/4503599627370496\"],[\"4457917654352638445362982739/4747740191226136170657218560\",\"6086941302174563/4503599627370496\",\"-3807168325224998237405164591/9495480382452272341314437120\",\"6086941302174563/4503599627370496\"]]",
 CLIPCHECK_EITHER, 0x17bcdd67f7792fp-41, 6, 2, 2, 0,
 {{0x1p0, 0x0p0, 0x0p0, 0x1p0}, {-0x1p0, 0x0p0, 0x0p0, 0x1p0}, {0x0p0, 0x1p0, 0x0p0, 0x1p0}, {0x0p0, -0x1p0, 0x0p0, 0x1p0}, {0x0p0, 0x0p0, 0x1p0, 0x1p0}, {0x0p0, 0x0p0, -0x1p0, 0x1p0}},
 {{-0x83ed7125df9b1p8, -0x17bcdd67f7792fp7, 0x70ab53d2629a5p7, 0x15a00a7615b363p-52}, {0x83ed7125df9b1p8, 0x17bcdd67f7792fp7, -0x70ab53d2629a5p7, 0x15a00a7615b363p-52}},
 {{-0x3c17d99854eb5p-50, -0x15a00a7615b363p-52, 0x19a9168472a88fp-54, 0x15a00a7615b363p-52}, {0x3c17d99854eb5p-50, 0x15a00a7615b363p-52, -0x19a9168472a88fp-54, 0x15a00a7615b363p-52}},
 {{0}}},
{"scale-7-26", "family-scale corners-2 cut-left outcodes-0-1", "f64", "window",
 "[[\"9\",\"52\"],[\"-9\",\"72262303111899328/4401245090384803\"]]",
 CLIPCHECK_MUST_KEEP, 0xdp-46, 4, 2, 2, 2,
 {{0x1p0, 0x0p0, 0x0p0, 0x9p0}, {-0x1p0, 0x0p0, 0x0p0, 0xfp0}, {0x0p0, 0x1p0, 0x0p0, 0x1p1}, {0x0p0, -0x1p0, 0x0p0, 0x2fp1}},
 {{0x9p0, 0xdp2, 0x0p0, 0x1p0}, {-0x1ce8ba2e8ba2e9p-49, 0x5a2e8ba2e8ba3p-48, 0x0p0, 0x1p0}},
 {{0x9p0, 0xdp2, 0x0p0, 0x1p0}, {-0x9p0, 0x106b29aca6b29bp-48, 0x0p0, 0x1p0}},
 {{0x9p0, 0xdp2, 0x0p0, 0x1p0}, {-0x23ffffffffff3p-46, 0x83594d6535981p-47, 0x0p0, 0x1p0}}},
{"many-corners-7-27", "family-many-corners corners-7 cut-left cut-right cut-bottom cut-top", "f64", "window",
 "[[\"-5\",\"-14270038240817312294597370578757/1578115178712292314599126990848\"],[\"-1043256557931070717077918582597/510874020847336313694363582464\",\"-10\"],[\"85080889283591513690717365375/285428995317009563972999839744\",\"-10\"],[\"2\",\"-28759222718504824584090010854527/2924499981985525219834529316864\"],[\"2\",\"-21001790281523345392735688975429/2251307580348908767216828153856\"],[\"-102915406570567947612574369601/22544502553032674972136374272\",\"-9\"],[\"-5\",\"-9\"]]",
 CLIPCHECK_MUST_KEEP, 0x1459d9ffcb3eabp-97, 4, 3, 7, 7,
 {{0x1p0, 0x0p0, 0x0p0, 0x5p0}, {-0x1p0, 0x0p0, 0x0p0, 0x1p1}, {0x0p0, 0x1p0, 0x0p0, 0x5p1}, {0x0p0, -0x1p0, 0x0p0, -0x9p0}},
 {{-0xa782fdae65aa5p-49, -0x11eed49795f30dp-49, 0x0p0, 0x1p0}, {-0xc000000000001p-51, -0x1459d9ffcb3eabp-49, 0x0p0, 0x1p0}, {0x15af2d43cf583dp-50, -0x12ffffffffffffp-49, 0x0p0, 0x1p0}},
 {{-0x5p0, -0x4856f38fbd7e1p-47, 0x0p0, 0x1p0}, {-0x105639437f64dp-47, -0x5p1, 0x0p0, 0x1p0}, {0x989e0a4a4b4bp-49, -0x5p1, 0x0p0, 0x1p0}, {0x1p1, -0x2755e84c92bddp-46, 0x0p0, 0x1p0}, {0x1p1, -0x954262f7ffa5p-44, 0x0p0, 0x1p0}, {-0x490a31ecada27p-48, -0x9p0, 0x0p0, 0x1p0}, {-0x5p0, -0x9p0, 0x0p0, 0x1p0}},
 {{-0x13ffffffffffd7p-50, -0x1215bce3ef5f8bp-49, 0x0p0, 0x1p0}, {-0x105639437f65cbp-51, -0x4fffffffffffbp-47, 0x0p0, 0x1p0}, {0x1313c149498371p-54, -0x4fffffffffffbp-47, 0x0p0, 0x1p0}, {0x1fffffffffff5dp-52, -0x9d57a1324af75p-48, 0x0p0, 0x1p0}, {0x1fffffffffff5dp-52, -0x12a84c5efff49fp-49, 0x0p0, 0x1p0}, {-0x12428c7b2b656fp-50, -0x4800000000005p-47, 0x0p0, 0x1p0}, {-0x13ffffffffffd7p-50, -0x4800000000005p-47, 0x0p0, 0x1p0}}},
{"generic-7-28", "family-generic corners-5 cut-left cut-bottom cut-top", "f32", "window",
 "[[\"11\",\"59048539557439/1762253602816\"],[\"70585465671231/1529426083840\",\"3\"],[\"2384383289346357/39371367514112\",\"3\"],[\"741095687866677/39371367514112\",\"99\"],[\"11\",\"99\"]]",
 CLIPCHECK_MUST_KEEP, 0x3f12ebp-34, 4, 3, 5, 5,
 {{0x1p0, 0x0p0, 0x0p0, -0xbp0}, {-0x1p0, 0x0p0, 0x0p0, 0x6bp0}, {0x0p0, 0x1p0, 0x0p0, -0x3p0}, {0x0p0, -0x1p0, 0x0p0, 0x63p0}},
 {{-0x4290fbp-17, 0x23f84fp-15, 0x0p0, 0x1p0}, {0x8a9645p-17, -0x222b37p-17, 0x0p0, 0x1p0}, {0xe0a4b3p-21, 0x3f12ebp-15, 0x0p0, 0x1p0}},
 {{0xbp0, 0x2181e5p-16, 0x0p0, 0x1p0}, {0x5c4d9fp-17, 0x3p0, 0x0p0, 0x1p0}, {0xf23ed3p-18, 0x3p0, 0x0p0, 0x1p0}, {0x9695f1p-19, 0x63p0, 0x0p0, 0x1p0}, {0xbp0, 0x63p0, 0x0p0, 0x1p0}},
 {{0x2c003f12ebp-34, 0x86075d99564ebp-46, 0x0p0, 0x1p0}, {0xb89af52e4b499p-46, 0xc003f12ebp-34, 0x0p0, 0x1p0}, {0xf23eb7eb68a51p-46, 0xc003f12ebp-34, 0x0p0, 0x1p0}, {0x12d2c507202f7fp-48, 0x18bffc0ed15p-34, 0x0p0, 0x1p0}, {0x2c003f12ebp-34, 0x18bffc0ed15p-34, 0x0p0, 0x1p0}}},
{"inside-7-29", "family-inside corners-3 inside", "f64", "gl",
 "[[\"-3110699160582853/9007199254740992\",\"-4006108791617151/4503599627370496\",\"5329439893558037/9007199254740992\",\"1657436423978563/1125899906842624\"],[\"-3020419768269033/18014398509481984\",\"-8385147982587727/9007199254740992\",\"6573885869451947/9007199254740992\",\"3346771708066007/2251799813685248\"],[\"-4719092530363585/18014398509481984\",\"-6221304101807539/9007199254740992\",\"6522167396873575/9007199254740992\",\"3335612033758887/2251799813685248\"]]",
 CLIPCHECK_MUST_KEEP, 0xbe3df02cdb8d7p-99, 6, 3, 3, 3,
 {{0x1p0, 0x0p0, 0x0p0, 0x1p0}, {-0x1p0, 0x0p0, 0x0p0, 0x1p0}, {0x0p0, 0x1p0, 0x0p0, 0x1p0}, {0x0p0, -0x1p0, 0x0p0, 0x1p0}, {0x0p0, 0x0p0, 0x1p0, 0x1p0}, {0x0p0, 0x0p0, -0x1p0, 0x1p0}},
 {{-0xb0d2a16783ac5p-53, -0xe3b88e374b67fp-52, 0x12ef18ebb51315p-53, 0x5e36dfd49fe43p-50}, {-0xabb0e475c38e9p-54, -0x1dca3f66e4274fp-53, 0x175aea140aeaabp-53, 0xbe3df02cdb8d7p-51}, {-0x10c3fd59ef3cc1p-54, -0x161a3e3d0725b3p-53, 0x172be06edb3567p-53, 0xbd9b8b26176a7p-51}},
 {{-0xb0d2a16783ac5p-53, -0xe3b88e374b67fp-52, 0x12ef18ebb51315p-53, 0x5e36dfd49fe43p-50}, {-0xabb0e475c38e9p-54, -0x1dca3f66e4274fp-53, 0x175aea140aeaabp-53, 0xbe3df02cdb8d7p-51}, {-0x10c3fd59ef3cc1p-54, -0x161a3e3d0725b3p-53, 0x172be06edb3567p-53, 0xbd9b8b26176a7p-51}},
 {{-0xb0d2a16783ac5p-53, -0xe3b88e374b67fp-52, 0x12ef18ebb51315p-53, 0x5e36dfd49fe43p-50}, {-0xabb0e475c38e9p-54, -0x1dca3f66e4274fp-53, 0x175aea140aeaabp-53, 0xbe3df02cdb8d7p-51}, {-0x10c3fd59ef3cc1p-54, -0x161a3e3d0725b3p-53, 0x172be06edb3567p-53, 0xbd9b8b26176a7p-51}}},
{"camera-7-30", "family-camera corners-0 outside", "f64", "gl",
 "[]",
 CLIPCHECK_MUST_REJECT, 0x15ee43dbaed6f7p-97, 6, 3, 0, 0,
 {{0x1p0, 0x0p0, 0x0p0, 0x1p0}, {-0x1p0, 0x0p0, 0x0p0, 0x1p0}, {0x0p0, 0x1p0, 0x0p0, 0x1p0}, {0x0p0, -0x1p0, 0x0p0, 0x1p0}, {0x0p0, 0x0p0, 0x1p0, 0x1p0}, {0x0p0, 0x0p0, -0x1p0, 0x1p0}},
 {{-0x1d92d477a518ffp-50, 0x15ee43dbaed6f7p-49, 0x11078790de9475p-50, 0x189ceccd5df96fp-50}, {-0x1b61ae8b8bdd6bp-50, 0xf8cc3eac90f85p-49, 0xa2509c9455ef9p-49, 0xde7791dff8fc9p-49}, {-0x1b82a02caf04cfp-50, 0x115799aeeb86e3p-49, 0x599931539c62bp-48, 0x7781e1c68c9d9p-48}},
 {{0}},
 {{0}}},
{"grid-7-31", "family-grid corners-1 cut-right touch on-wall zero-coordinate outcodes-0-10", "f64", "gl",
 "[[\"4\",\"7\",\"3\",\"7\"]]",
 CLIPCHECK_EITHER, 0x1p-45, 6, 2, 1, 0,
 {{0x1p0, 0x0p0, 0x0p0, 0x1p0}, {-0x1p0, 0x0p0, 0x0p0, 0x1p0}, {0x0p0, 0x1p0, 0x0p0, 0x1p0}, {0x0p0, -0x1p0, 0x0p0, 0x1p0}, {0x0p0, 0x0p0, 0x1p0, 0x1p0}, {0x0p0, 0x0p0, -0x1p0, 0x1p0}},
 {{0x1p2, 0x7p0, 0x3p0, 0x7p0}, {0x7p0, 0x1p3, 0x0p0, 0x3p1}},
 {{0x1p2, 0x7p0, 0x3p0, 0x7p0}},
 {{0}}},
{"on-wall-7-32", "family-on-wall corners-3 cut-right ulp-outside", "f32", "gl",
 "[[\"-9162103/4194304\",\"-2128141/2097152\",\"9224829/8388608\",\"5664729/2097152\"],[\"426753859252463/387800696356864\",\"-352537438349347/387800696356864\",\"502966460213473/3102405570854912\",\"426753859252463/387800696356864\"],[\"52475979807581/28649279455232\",\"-295430425216457/171895676731392\",\"553811002312885/343791353462784\",\"52475979807581/28649279455232\"]]",
 CLIPCHECK_MUST_KEEP, 0x566fd9p-40, 6, 3, 3, 3,
 {{0x1p0, 0x0p0, 0x0p0, 0x1p0}, {-0x1p0, 0x0p0, 0x0p0, 0x1p0}, {0x0p0, 0x1p0, 0x0p0, 0x1p0}, {0x0p0, -0x1p0, 0x0p0, 0x1p0}, {0x0p0, 0x0p0, 0x1p0, 0x1p0}, {0x0p0, 0x0p0, -0x1p0, 0x1p0}},
 {{-0x8bcd77p-22, -0x20790dp-21, 0x8cc27dp-23, 0x566fd9p-21}, {0x1855cdp-20, -0xe541e5p-24, 0x5639adp-27, 0xe541e9p-24}, {0xea741dp-23, -0xdbfd17p-23, 0x338c6fp-21, 0x3a9d07p-21}},
 {{-0x8bcd77p-22, -0x20790dp-21, 0x8cc27dp-23, 0x566fd9p-21}, {0x8cdb6dp-23, -0x1d1717p-21, 0x530195p-25, 0x8cdb6dp-23}, {0x3a9d07p-21, -0xdbfd17p-23, 0x338c6fp-21, 0x3a9d07p-21}},
 {{-0x8bcd77p-22, -0x20790dp-21, 0x8cc27dp-23, 0x566fd9p-21}, {0x8cdb32e77d061p-51, -0x1d171783235efp-49, 0xa603ae67820f3p-54, 0x8cdb895756061p-51}, {0x1d4e7aa3f9cf8bp-52, -0x1b7fa14ce2136bp-52, 0x338c6cb675af7p-49, 0x1d4e8571f4ef8bp-52}}},
{"near-wall-7-33", "family-near-wall corners-4 cut-right", "f32", "gl",
 "[[\"40273494956695/27571349618688\",\"100225993729325/96499723665408\",\"2529151188349/13785674809344\",\"40273494956695/27571349618688\"],[\"-5232095/8388608\",\"-1236705/1048576\",\"500399/262144\",\"8611405/4194304\"],[\"13491467/4194304\",\"-10425211/33554432\",\"8236421/8388608\",\"6827327/2097152\"],[\"9522750973931/3685937577984\",\"3106314835447/14743750311936\",\"2468026920497/3685937577984\",\"9522750973931/3685937577984\"]]",
 CLIPCHECK_MUST_KEEP, 0x682d3fp-40, 6, 3, 4, 4,
 {{0x1p0, 0x0p0, 0x0p0, 0x1p0}, {-0x1p0, 0x0p0, 0x0p0, 0x1p0}, {0x0p0, 0x1p0, 0x0p0, 0x1p0}, {0x0p0, -0x1p0, 0x0p0, 0x1p0}, {0x0p0, 0x0p0, 0x1p0, 0x1p0}, {0x0p0, 0x0p0, -0x1p0, 0x1p0}},
 {{0xc18893p-23, 0x45f6adp-22, 0x90663p-22, 0xb91aadp-23}, {-0x4fd5dfp-23, -0x12dee1p-20, 0x7a2afp-18, 0x83664dp-22}, {0xcddd0bp-22, -0x9f137bp-25, 0x7dad85p-23, 0x682d3fp-21}},
 {{0xbaf83fp-23, 0x84f15p-19, 0x177bb1p-23, 0xbaf83fp-23}, {-0x4fd5dfp-23, -0x12dee1p-20, 0x7a2afp-18, 0x83664dp-22}, {0xcddd0bp-22, -0x9f137bp-25, 0x7dad85p-23, 0x682d3fp-21}, {0x52ac53p-21, 0x6bdf27p-25, 0x55b4c5p-23, 0x52ac53p-21}},
 {{0x175efdc1e7fd8bp-52, 0x109e1f3f236a9dp-52, 0xbbdfa1b17ad09p-54, 0x175f0ac78fdd8bp-52}, {-0x4fd5dfp-23, -0x12dee1p-20, 0x7a2afp-18, 0x83664dp-22}, {0xcddd0bp-22, -0x9f137bp-25, 0x7dad85p-23, 0x682d3fp-21}, {0x2956fd52c88b9p-48, 0x1af255a47c3d69p-55, 0x156e024692a1fdp-53, 0x29570a58706b9p-48}}},
{"corner-7-34", "family-corner corners-2 cut-left cut-top cut-near outcodes-24-1", "f32", "gl",
 "[[\"-3/4\",\"3145727/1572864\",\"-2\",\"2\"],[\"-12/11\",\"7077887/17301504\",\"-7/11\",\"12/11\"]]",
 CLIPCHECK_MUST_KEEP, 0x2dffffp-39, 6, 2, 2, 2,
 {{0x1p0, 0x0p0, 0x0p0, 0x1p0}, {-0x1p0, 0x0p0, 0x0p0, 0x1p0}, {0x0p0, 0x1p0, 0x0p0, 0x1p0}, {0x0p0, -0x1p0, 0x0p0, 0x1p0}, {0x0p0, 0x0p0, 0x1p0, 0x1p0}, {0x0p0, 0x0p0, -0x1p0, 0x1p0}},
 {{-0x9p-4, 0x2dffffp-20, -0xbp-2, 0x5p-1}, {-0x9p-3, 0x1p-2, -0x1p-1, 0x1p0}},
 {{-0x3p-2, 0xfffffbp-23, -0x1p1, 0x1p1}, {-0x8ba2e9p-23, 0xd1745bp-25, -0x51745dp-23, 0x8ba2e9p-23}},
 {{-0xc00089fffdp-40, 0x1fffd715572aabp-52, -0x7fff760003p-38, 0x3fffd20001p-37}, {-0x8ba2cfa2e945dp-51, 0x1a2ec5f079745dp-54, -0x145d305d16ba2fp-53, 0x8ba32ba2e745dp-51}}},
{"in-wall-7-35", "family-in-wall corners-2 cut-bottom touch on-wall edge-in-wall in-wall axis-parallel collinear", "f64", "window",
 "[[\"-1\",\"8100720007602893/140737488355328\"],[\"-1\",\"11\"]]",
 CLIPCHECK_EITHER, 0x1cc78fda7a62cdp-95, 4, 3, 2, 0,
 {{0x1p0, 0x0p0, 0x0p0, 0x1p0}, {-0x1p0, 0x0p0, 0x0p0, 0x5fp0}, {0x0p0, 0x1p0, 0x0p0, -0xbp0}, {0x0p0, -0x1p0, 0x0p0, 0x53p0}},
 {{-0x1p0, 0x6ce19d054186fp-46, 0x0p0, 0x1p0}, {-0x1p0, 0x1cc78fda7a62cdp-47, 0x0p0, 0x1p0}, {-0x1p0, -0x1baaef280f8a29p-49, 0x0p0, 0x1p0}},
 {{-0x1p0, 0x1cc78fda7a62cdp-47, 0x0p0, 0x1p0}, {-0x1p0, 0xbp0, 0x0p0, 0x1p0}},
 {{0}}},
{"w-signs-7-36", "family-w-signs corners-3 inside on-wall on-edge zero-coordinate", "f32", "window",
 "[[\"54\",\"23\"],[\"99/2\",\"29\"],[\"0\",\"5\"]]",
 CLIPCHECK_MUST_KEEP, 0x1bp-18, 4, 3, 3, 5,
 {{0x1p0, 0x0p0, 0x0p0, -0x0p0}, {-0x1p0, 0x0p0, 0x0p0, 0x9p3}, {0x0p0, 0x1p0, 0x0p0, -0x5p0}, {0x0p0, -0x1p0, 0x0p0, 0x1dp0}},
 {{0x1bp1, 0x17p0, 0x0p0, 0x1p0}, {0x63p-1, 0x1dp0, 0x0p0, 0x1p0}, {0x0p0, 0x5p0, 0x0p0, 0x1p0}},
 {{0x1bp1, 0x17p0, 0x0p0, 0x1p0}, {0x63p-1, 0x1dp0, 0x0p0, 0x1p0}, {0x0p0, 0x5p0, 0x0p0, 0x1p0}},
 {{0x1bp1, 0x17p0, 0x0p0, 0x1p0}, {0x3180051p-20, 0x73ffe5p-18, 0x0p0, 0x1p0}, {0xc5ffc85p-22, 0x73ffe5p-18, 0x0p0, 0x1p0}, {0x37afffffffffp-58, 0x14001bp-18, 0x0p0, 0x1p0}, {0x51p-18, 0x14001bp-18, 0x0p0, 0x1p0}}},
{"apex-7-37", "family-apex corners-4 cut-bottom", "f32", "window",
 "[[\"189191/512\",\"250581/512\"],[\"8422281161461/22765138432\",\"0\"],[\"347341638754795/1080914952192\",\"0\"],[\"1806785/16384\",\"13396255/16384\"]]",
 CLIPCHECK_MUST_KEEP, 0xcc691fp-33, 4, 3, 4, 4,
 {{0x1p0, 0x0p0, 0x0p0, -0x0p0}, {-0x1p0, 0x0p0, 0x0p0, 0xfp5}, {0x0p0, 0x1p0, 0x0p0, -0x0p0}, {0x0p0, -0x1p0, 0x0p0, 0x87p3}},
 {{0x2e307p-9, 0x3d2d5p-9, 0x0p0, 0x1p0}, {0xb911a7p-15, -0xbd09b9p-16, 0x0p0, 0x1p0}, {0x1b91c1p-14, 0xcc691fp-14, 0x0p0, 0x1p0}},
 {{0x2e307p-9, 0x3d2d5p-9, 0x0p0, 0x1p0}, {0x2e3ed9p-13, 0x0p0, 0x0p0, 0x1p0}, {0x5055c9p-14, 0x0p0, 0x0p0, 0x1p0}, {0x1b91c1p-14, 0xcc691fp-14, 0x0p0, 0x1p0}},
 {{0x2e307p-9, 0x3d2d5p-9, 0x0p0, 0x1p0}, {0x5c7db1c872c7fp-42, 0xcc691fp-33, 0x0p0, 0x1p0}, {0x1415709ced0b69p-44, 0x198d23dffffffp-58, 0x0p0, 0x1p0}, {0x1b91c1p-14, 0xcc691fp-14, 0x0p0, 0x1p0}}},
{"sliver-7-38", "family-sliver corners-0 outside repeated-vertex outcodes-1-1", "f32", "window",
 "[]",
 CLIPCHECK_MUST_REJECT, 0x909301p-40, 4, 2, 0, 0,
 {{0x1p0, 0x0p0, 0x0p0, 0x39b1e5p-20}, {-0x1p0, 0x0p0, 0x0p0, 0x561d33p-24}, {0x0p0, 0x1p0, 0x0p0, 0x3dab75p-21}, {0x0p0, -0x1p0, 0x0p0, 0x2a4a25p-21}},
 {{-0x909301p-21, 0xa320cdp-25, 0x0p0, 0x1p0}, {-0x909301p-21, 0xa320cdp-25, 0x0p0, 0x1p0}},
 {{0}},
 {{0}}},
{"wide-7-39", "family-wide corners-4 cut-left cut-right cut-bottom cut-top", "f32", "window",
 "[[\"-2\",\"6\"],[\"-2\",\"54\"],[\"94\",\"54\"],[\"94\",\"6\"]]",
 CLIPCHECK_MUST_KEEP, 0x11049fp-28, 4, 3, 4, 4,
 {{0x1p0, 0x0p0, 0x0p0, 0x1p1}, {-0x1p0, 0x0p0, 0x0p0, 0x2fp1}, {0x0p0, 0x1p0, 0x0p0, -0x3p1}, {0x0p0, -0x1p0, 0x0p0, 0x1bp1}},
 {{0x9f71dp-11, 0xe3d6bbp-21, 0x0p0, 0x1p0}, {-0x11049fp-9, -0xc84a1fp-17, 0x0p0, 0x1p0}, {-0xf5e391p-15, 0xb5899dp-14, 0x0p0, 0x1p0}},
 {{-0x1p1, 0x3p1, 0x0p0, 0x1p0}, {-0x1p1, 0x1bp1, 0x0p0, 0x1p0}, {0x2fp1, 0x1bp1, 0x0p0, 0x1p0}, {0x2fp1, 0x3p1, 0x0p0, 0x1p0}},
 {{-0x1feefb61p-28, 0x6011049fp-28, 0x0p0, 0x1p0}, {-0x1feefb61p-28, 0x35feefb61p-28, 0x0p0, 0x1p0}, {0x5dfeefb61p-28, 0x35feefb61p-28, 0x0p0, 0x1p0}, {0x5dfeefb61p-28, 0x6011049fp-28, 0x0p0, 0x1p0}}},
{"scale-7-40", "family-scale corners-0 outside same-w huge", "f64", "gl",
 "[]",
 CLIPCHECK_MUST_REJECT, 0xebca27108a76fp32, 6, 3, 0, 0,
 {{0x1p0, 0x0p0, 0x0p0, 0x1p0}, {-0x1p0, 0x0p0, 0x0p0, 0x1p0}, {0x0p0, 0x1p0, 0x0p0, 0x1p0}, {0x0p0, -0x1p0, 0x0p0, 0x1p0}, {0x0p0, 0x0p0, 0x1p0, 0x1p0}, {0x0p0, 0x0p0, -0x1p0, 0x1p0}},
 {{-0xc0bfa8fc9f4d3p80, -0xebca27108a76fp80, 0x506db8ebc51bp80, 0x1p128}, {-0x1e4212df8bb1c9p78, -0x286ccad1fae17p81, -0x1d562777379d6fp77, 0x1p128}, {0x4645404f80537p80, -0x6522af0b56b53p81, 0x4ac161207c463p80, 0x1p128}},
 {{0}},
 {{0}}},
{"many-corners-7-41", "family-many-corners corners-0 outside outcodes-9-36", "f32", "gl",
 "[]",
 CLIPCHECK_MUST_REJECT, 0xd18389p-40, 6, 2, 0, 0,
 {{0x1p0, 0x0p0, 0x0p0, 0x1p0}, {-0x1p0, 0x0p0, 0x0p0, 0x1p0}, {0x0p0, 0x1p0, 0x0p0, 0x1p0}, {0x0p0, -0x1p0, 0x0p0, 0x1p0}, {0x0p0, 0x0p0, 0x1p0, 0x1p0}, {0x0p0, 0x0p0, -0x1p0, 0x1p0}},
 {{-0xd18389p-21, 0xc72d2dp-21, -0x7154f5p-28, 0x9874fp-18}, {0xab4b99p-29, -0xe67d7fp-23, 0x3b3ec1p-21, 0x1e2d9bp-21}},
 {{0}},
 {{0}}},
};
#undef CLIPCHECK_CASES
