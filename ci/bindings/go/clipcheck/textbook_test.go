package clipcheck

// This file has a correct clipper for every volume, from the definitions in
// docs/reference/profiles.md, and what the tests share. They need the clipcheck program.

import (
	"math"
	"strings"
	"testing"
)

type plane = [4]float64

// side is the value of a plane's equation at a point. A point of 2 or 3 coordinates has w = 1.
func side(p plane, point []float64) float64 {
	whole := plane{0, 0, 0, 1}
	copy(whole[:], point)
	return p[0]*whole[0] + p[1]*whole[1] + p[2]*whole[2] + p[3]*whole[3]
}

func boxPlanes(low, high []float64) (planes []plane) {
	for axis := range low {
		above, below := plane{3: -low[axis]}, plane{3: high[axis]}
		above[axis], below[axis] = 1, -1
		planes = append(planes, above, below)
	}
	return planes
}

func volumePlanes(c *Case) (planes []plane) {
	switch c.Convention {
	case "gl":
		return boxPlanes([]float64{-1, -1, -1}, []float64{1, 1, 1})
	case "vulkan", "d3d", "metal", "webgpu":
		return boxPlanes([]float64{-1, -1, 0}, []float64{1, 1, 1})
	case "phigs", "box":
		return boxPlanes([]float64{-1, -1, -1}, []float64{1, 1, 0})
	case "window":
		return boxPlanes(c.Window[:2], c.Window[2:])
	case "clip_box":
		return boxPlanes(c.ClipBox.Min[:], c.ClipBox.Max[:])
	case "frustum":
		return []plane{{1, 0, -1}, {-1, 0, -1}, {0, 1, -1}, {0, -1, -1}, {0, 0, 1, 1}, {0, 0, -1, c.ZMin}}
	case "view":
		forward := c.Camera.NearPlane[2]
		x, y := c.Camera.XSlope*forward, c.Camera.YSlope*forward
		planes = []plane{c.Camera.NearPlane, {1, 0, x}, {-1, 0, x}, {0, 1, y}, {0, -1, y}}
		if !math.IsInf(c.Camera.Far, 1) {
			planes = append(planes, plane{0, 0, -forward, c.Camera.Far})
		}
	case "clip_polygon": // with "ccw_window"
		for i, a := range c.ClipPolygon {
			b := c.ClipPolygon[(i+1)%len(c.ClipPolygon)]
			dx, dy := b[0]-a[0], b[1]-a[1]
			planes = append(planes, plane{-dy, dx, 0, dy*a[0] - dx*a[1]})
		}
	}
	return planes
}

func planesOf(c *Case) []plane { return append(volumePlanes(c), c.Planes...) }

// placed gives the vertices in the space of the answer.
func placed(c *Case) (vertices [][]float64) {
	if c.Matrix == nil {
		return c.Vertices
	}
	for _, vertex := range c.Vertices {
		var position []float64
		for _, row := range c.Matrix {
			position = append(position, side(row, vertex[:3]))
		}
		vertices = append(vertices, append(position, vertex[3:]...))
	}
	return vertices
}

// clipBy is Sutherland and Hodgman's clipper. It takes a point or a line too.
func clipBy(planes []plane, c *Case, ring [][]float64) [][]float64 {
	isRing := len(ring) > 2
	for _, p := range planes {
		d := func(vertex []float64) float64 { return side(p, vertex[:len(vertex)-c.AttributeCount]) }
		var kept [][]float64
		for i, from := range ring {
			to := ring[(i+1)%len(ring)]
			crosses := (d(from) >= 0) != (d(to) >= 0) && (isRing || i == 0)
			if d(from) >= 0 {
				kept = append(kept, from)
			} else {
				from, to = to, from
			}
			if crosses {
				t, point := d(from)/(d(from)-d(to)), make([]float64, len(from))
				for k := range point {
					point[k] = from[k] + t*(to[k]-from[k])
				}
				kept = append(kept, point)
			}
		}
		ring = kept
	}
	return ring
}

func clipped(c *Case) [][]float64 { return clipBy(planesOf(c), c, placed(c)) }

func clip(c *Case) Answer { return Vertices(clipped(c)) }

// clipBadly has the planted fault: it forgets the first plane.
func clipBadly(c *Case) Answer { return Vertices(clipBy(planesOf(c)[1:], c, placed(c))) }

// few runs few cases, to keep the tests quick.
func few(settings Settings) Settings { return settings.withDefaults(Settings{"cases": 200}) }

func mustContain(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("no %q in:\n%s", part, text)
		}
	}
}

// mustFail checks that the worst finding is of this property, and returns the report.
func mustFail(t *testing.T, function Func, settings Settings, property string) *Report {
	t.Helper()
	report, err := Verify(function, few(settings))
	if err == nil || report == nil || report.Verdict != "fail" || report.Findings[0].Property != property {
		t.Fatalf("expected a fault of %s, and got: %v", property, err)
	}
	return report
}

func mustRefuse(t *testing.T, settings Settings, why string) {
	t.Helper()
	report, err := Verify(clip, few(settings))
	if err == nil || report != nil {
		t.Fatalf("expected no run, and got: %v", report)
	}
	mustContain(t, err.Error(), why)
}
