package clipcheck

import (
	"math"
	"testing"
)

// judge checks that an answer passes, and that it breaks the property if its fault is planted.
func judge(t *testing.T, settings Settings, property string, answer func(c *Case, fault int) Answer) {
	t.Helper()
	Check(t, func(c *Case) Answer { return answer(c, 0) }, few(settings))
	mustFail(t, func(c *Case) Answer { return answer(c, 1) }, settings, property)
}

func extent(ring [][]float64, axis int) (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	for _, vertex := range ring {
		low, high = math.Min(low, vertex[axis]), math.Max(high, vertex[axis])
	}
	return low, high
}

func TestTriangles(t *testing.T) {
	judge(t, Settings{"output": "triangles"}, "nothing-lost", func(c *Case, fault int) Answer {
		var fan [][]float64
		for ring, i := clipped(c), 2+fault; i < len(ring); i++ {
			fan = append(fan, ring[0], ring[i-1], ring[i])
		}
		return Vertices(fan)
	})
}

func TestPartsForRingsWithHoles(t *testing.T) {
	judge(t, Settings{"convention": "window", "primitives": "rings"}, "nothing-extra", func(c *Case, fault int) Answer {
		rings := c.Parts()
		if fault == 1 {
			rings = rings[:1]
		}
		for i := range rings {
			rings[i] = clipBy(planesOf(c), c, rings[i])
		}
		return Parts(rings)
	})
}

func TestWhetherABoxIsVisible(t *testing.T) {
	judge(t, Settings{"primitives": []string{"box"}}, "visible-kept", func(c *Case, fault int) Answer {
		for _, p := range planesOf(c) {
			furthest := math.Inf(-1)
			for _, corner := range placed(c)[4*fault:] {
				furthest = math.Max(furthest, side(p, corner))
			}
			if furthest < 0 {
				return Visible(false)
			}
		}
		return Visible(true)
	})
}

func TestBounds(t *testing.T) {
	judge(t, Settings{"convention": "window", "output": "bounds"}, "bounds-contain", func(c *Case, fault int) Answer {
		ring := clipped(c)
		if ring == nil {
			return Nothing()
		}
		xmin, xmax := extent(ring, 0)
		ymin, ymax := extent(ring, 1-fault)
		return Bounds(xmin, ymin, xmax, ymax)
	})
}

func TestADepthRange(t *testing.T) {
	settings := Settings{"convention": "box", "output": "depth_range"}
	judge(t, settings, "depth-range-contains", func(c *Case, fault int) Answer {
		if ring := clipped(c); ring != nil {
			return DepthRange(extent(ring, 2-fault))
		}
		return Nothing()
	})
}

func TestAnArea(t *testing.T) {
	judge(t, Settings{"convention": "window", "output": "area"}, "area", func(c *Case, fault int) Answer {
		ring, twice := clipped(c), 0.0
		for i := 2; i < len(ring); i++ {
			o, a, b := ring[0], ring[i-1], ring[i]
			twice += (a[0]-o[0])*(b[1]-o[1]) - (a[1]-o[1])*(b[0]-o[0])
		}
		return Area(math.Abs(twice) / float64(2-fault))
	})
}

func TestSkippingEveryCaseHasNoVerdict(t *testing.T) {
	report, err := Verify(func(*Case) Answer { return Skip() }, few(nil))
	if err == nil || report == nil || report.Verdict != "inconclusive" {
		t.Fatal(report, err)
	}
}

func TestAVertexWithoutItsAttributesIsAFinding(t *testing.T) {
	bare := func(c *Case) Answer { return Vertices([][]float64{c.Vertices[0][:4]}) }
	report := mustFail(t, bare, Settings{"attributes": 2}, "protocol")
	mustContain(t, report.Text, "has 4 numbers, and needs 4 for its coordinates")
}

func TestAnAnswerOfAnotherKindIsAFinding(t *testing.T) {
	report := mustFail(t, func(*Case) Answer { return Bounds(-1, -1, 1, 1) }, Settings{"primitives": "box"}, "protocol")
	mustContain(t, report.Text, `is for "output": "bounds", but the output is "visible"`)
}

func TestTheFunctionMayChangeItsCaseAndReuseItsAnswer(t *testing.T) {
	var buffer [][]float64
	Check(t, func(c *Case) Answer {
		buffer = append(buffer[:0], clipped(c)...)
		*c = Case{}
		return Vertices(buffer)
	}, few(Settings{"attributes": true}))
}
