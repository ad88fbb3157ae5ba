// A small polygon clipper. Put your own in place of clipRing.
package main

import "clipper/clipcheck"

// A vertex is x, y, z, w, and then the attributes.
type vertex = []float64

// cut starts at the inside end, so that neighbours get the same point on a shared edge.
func cut(inside, outside vertex, t float64) vertex {
	point := make(vertex, len(inside))
	for k := range point {
		point[k] = inside[k] + t*(outside[k]-inside[k])
	}
	return point
}

func clipRing(ring []vertex) []vertex {
	for plane := 0; plane < 6; plane++ {
		axis, sign := plane/2, float64(1-plane%2*2)
		var kept []vertex
		for i, a := range ring {
			b := ring[(i+1)%len(ring)]
			dA, dB := a[3]+sign*a[axis], b[3]+sign*b[axis]
			if dA >= 0 {
				kept = append(kept, a)
			}
			if dA >= 0 && dB < 0 {
				kept = append(kept, cut(a, b, dA/(dA-dB)))
			} else if dA < 0 && dB >= 0 {
				kept = append(kept, cut(b, a, dB/(dB-dA)))
			}
		}
		ring = kept
	}
	return ring
}

func clip(c *clipcheck.Case) clipcheck.Answer {
	return clipcheck.Vertices(clipRing(c.Vertices))
}

var settings = clipcheck.Settings{
	"scalar":     "f64",
	"convention": "gl",
	"primitives": []string{"triangle", "polygon"},
	"attributes": true,
}

// The clipcheck command runs this and reads its standard output, so debug with log.Print.
func main() { clipcheck.Serve(clip, settings) }
