package clipcheck

// Answer is what the function under test returns. Its zero value is Nothing().
type Answer struct {
	output    string // the setting "output" that it is for, or "" if it fits any
	parts     [][][]float64
	row       []float64 // the one row with which a culler keeps a primitive
	isSkipped bool
}

// Vertices is a ring, the ends of a line, or a list of triangles. Each vertex has its coordinates,
// in the space of the answer, and then its attributes.
func Vertices(vertices [][]float64) Answer { return Parts([][][]float64{vertices}) }

// Parts is several runs of a polyline, or several rings. A hole winds opposite to its outer ring.
func Parts(parts [][][]float64) Answer { return Answer{output: "polygon", parts: parts} }

// Nothing says that nothing is visible. It fits every kind of output.
func Nothing() Answer { return Answer{} }

// Skip says that the function does not take a case. A run that skips most cases has no verdict.
func Skip() Answer { return Answer{isSkipped: true} }

// Visible says whether a culler keeps the primitive.
func Visible(isKept bool) Answer {
	if !isKept {
		return Answer{output: "visible"}
	}
	return Answer{output: "visible", row: []float64{0, 0, 0, 0}}
}

// Bounds gives the bounds of the visible part. It needs the setting "output": "bounds".
func Bounds(xmin, ymin, xmax, ymax float64) Answer {
	return Answer{output: "bounds", row: []float64{xmin, ymin, xmax, ymax}}
}

// DepthRange gives the depths of the visible part. It needs the setting "output": "depth_range".
func DepthRange(low, high float64) Answer {
	return Answer{output: "depth_range", row: []float64{low, high, 0, 0}}
}

// Area gives the area of the visible part. It needs the setting "output": "area".
func Area(area float64) Answer { return Answer{output: "area", row: []float64{area, 0, 0, 0}} }

// fits keeps one kind of answer from being read as another. A row of bounds would pass for
// "visible", and the bounds would then go unchecked.
func (a Answer) fits(output string) bool {
	return a.output == "" || a.output == output || (a.output == "polygon" && output == "triangles")
}
