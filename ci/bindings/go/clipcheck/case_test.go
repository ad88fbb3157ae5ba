package clipcheck

import (
	"reflect"
	"strings"
	"testing"
)

func TestEachVolumePassesACorrectClipper(t *testing.T) {
	for _, convention := range strings.Fields(
		"gl vulkan d3d metal webgpu phigs window box frustum planes view clip_polygon clip_box") {
		settings := Settings{"convention": convention, "attributes": 2, "ccw_window": convention == "clip_polygon",
			"primitives": []string{"point", "line", "triangle", "polygon"}}
		Check(t, clip, few(settings))
	}
}

func TestAFaultIsFoundWithEachNumberOfCoordinates(t *testing.T) {
	for _, convention := range []string{"window", "planes", "vulkan"} {
		mustFail(t, clipBadly, Settings{"convention": convention, "cases": 40}, "containment")
	}
}

func TestVerticesInTheWorldAreAnsweredInClipSpace(t *testing.T) {
	settings := Settings{"matrix": true, "planes": 2, "attributes": 1}
	Check(t, clip, few(settings))
	mustFail(t, clipBadly, settings, "containment")
}

func TestACaseHasWhatItsLineOfACaseFileSays(t *testing.T) {
	const ends = `"vertices": [[1,2,3,4],[5,6,7,8]]`
	const rows = `[[0,-1,0,5],[1,0,0,6],[0,0,1,7],[0,0,0,1]]`
	matrix := Matrix{{0, -1, 0, 5}, {1, 0, 0, 6}, {0, 0, 1, 7}, {0, 0, 0, 1}}
	for _, row := range []struct {
		settings Settings
		line     string
		want     Case // a field that is zero here is not compared, except for the modes
	}{
		{Settings{"primitives": "line", "depth_clamp": true, "attributes": 1},
			ends + `, "attributes": [[9],[10]], "depth_clamp": true`,
			Case{Primitive: "line", Scalar: "f64", DepthClamp: true,
				Vertices: [][]float64{{1, 2, 3, 4, 9}, {5, 6, 7, 8, 10}}}},
		{Settings{"primitives": "line", "projective": true}, ends + `, "projective": true`, Case{Projective: true}},
		{Settings{"primitives": "line", "attributes": []string{"flat"}, "provoking": "last"},
			ends + `, "attributes": [[9],[10]], "roles": ["flat"], "provoking": "last"`, Case{ProvokingLast: true}},
		{Settings{"primitives": "point", "convention": "window", "scalar": "i64", "half_open": true},
			`"scalar": "i64", "window": [1,2,3,4], "half_open": true, "vertices": [[5,6]]`,
			Case{Scalar: "i64", HalfOpen: true, Window: &[4]float64{1, 2, 3, 4}, Vertices: [][]float64{{5, 6}}}},
		{Settings{"primitives": "rectangle", "convention": "clip_polygon"},
			`"rectangle": {"center": [1,2], "size": [3,4], "angle_degrees": 30},
			 "clip_polygon": {"center": [5,6], "size": [8,2]}`,
			Case{Rectangle: &Rectangle{[2]float64{1, 2}, [2]float64{3, 4}, 30},
				ClipRectangle: &Rectangle{Center: [2]float64{5, 6}, Size: [2]float64{8, 2}},
				ClipPolygon:   [][2]float64{{1, 5}, {9, 5}, {9, 7}, {1, 7}}}},
		{Settings{"primitives": "point", "camera": "any"},
			`"vertices": [[1,2,3]], "camera": {"left": -1, "right": 2, "bottom": -3, "top": 4, "near": 5, "far": 60,
			 "orthographic": true, "handedness": "left", "view": ` + rows + `}`,
			Case{Camera: &Camera{XSlope: 1, YSlope: 1, Near: 5, Far: 60, Sides: [4]float64{-1, 2, -3, 4},
				NearPlane: plane{0, 0, 1, -5}, View: matrix, LeftHanded: true, Orthographic: true}}},
		{Settings{"primitives": "oriented-box", "convention": "planes"},
			`"convention": "planes", "planes": [[0,0,1,2]], "box": {"min": [1,2,3], "max": [4,5,6]}, "model": ` + rows,
			Case{Planes: []plane{{0, 0, 1, 2}}, Box: &Box{[3]float64{1, 2, 3}, [3]float64{4, 5, 6}}, Model: &matrix}},
		{Settings{"primitives": "sphere"}, `"sphere": {"center": [1,2,3], "radius": 4}, "matrix": ` + rows,
			Case{Sphere: &Sphere{[3]float64{1, 2, 3}, 4}, Matrix: &matrix}},
	} {
		var cases []*Case
		row.settings["replay"] = "{" + row.line + "}"
		_, err := Verify(func(c *Case) Answer { cases = append(cases, c); return Skip() }, row.settings)
		if len(cases) == 0 {
			t.Fatalf("nothing was sent for %s: %v", row.line, err)
		}
		got, want := reflect.ValueOf(*cases[0]), reflect.ValueOf(row.want)
		for i := 0; i < want.NumField(); i++ {
			isCompared := !want.Field(i).IsZero() || want.Field(i).Kind() == reflect.Bool
			if isCompared && !reflect.DeepEqual(got.Field(i).Interface(), want.Field(i).Interface()) {
				t.Errorf("for %s, %s is %+v", row.line, want.Type().Field(i).Name, got.Field(i))
			}
		}
	}
}
