// A frustum culler. Put your own in place of boxVisible and sphereVisible.
//
// To check screen bounds instead, add "output": "bounds" to the settings. Then have cull return
// clipcheck.Bounds(xmin, ymin, xmax, ymax), or clipcheck.Nothing().
package main

import (
	"math"

	"culler/clipcheck"
)

type frustum [6][4]float64

// The matrix is given by rows. For a depth from 0 to 1, the near plane would be row 2 alone.
func frustumOf(matrix *[4][4]float64) (planes frustum) {
	for i := range planes {
		sign := float64(1 - i%2*2)
		for k := range planes[i] {
			planes[i][k] = matrix[3][k] + sign*matrix[i/2][k]
		}
	}
	return planes
}

// A box is outside a plane if the corner that lies furthest along the normal is outside.
func boxVisible(planes frustum, low, high [3]float64) bool {
	for _, p := range planes {
		furthest := 0.0
		for k := range low {
			furthest += math.Max(p[k]*low[k], p[k]*high[k])
		}
		if furthest+p[3] < 0 {
			return false
		}
	}
	return true
}

// The radius is scaled, since the normal of an infinite far plane is 0 and cannot be normalised.
func sphereVisible(planes frustum, center [3]float64, radius float64) bool {
	for _, p := range planes {
		d := p[0]*center[0] + p[1]*center[1] + p[2]*center[2] + p[3]
		if d < -radius*math.Hypot(math.Hypot(p[0], p[1]), p[2]) {
			return false
		}
	}
	return true
}

func cull(c *clipcheck.Case) clipcheck.Answer {
	planes := frustumOf(c.Matrix)
	if c.Sphere != nil {
		return clipcheck.Visible(sphereVisible(planes, c.Sphere.Center, c.Sphere.Radius))
	}
	return clipcheck.Visible(boxVisible(planes, c.Box.Min, c.Box.Max))
}

var settings = clipcheck.Settings{
	"scalar":     "f64",
	"convention": "gl",
	"primitives": []string{"box", "sphere"},
}

// The clipcheck command runs this and reads its standard output, so debug with log.Print.
func main() { clipcheck.Serve(cull, settings) }
