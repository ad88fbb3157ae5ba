package clipcheck

// Case is one primitive, and the volume to clip it to. Each number holds a value of the case's
// scalar type exactly. A field that the case has no use for is nil or zero.
type Case struct {
	// Each vertex has its coordinates and then its attributes. There are 2 coordinates in 2D, 3 in
	// 3D or with a Matrix, and 4 in clip space. A solid has the 8 corners of its box here.
	Vertices       [][]float64
	AttributeCount int
	// The index in Vertices at which each ring after the first begins.
	Starts []int

	// The names that the settings use, such as "triangle", "f32" and "gl".
	Primitive, Scalar, Convention string

	// xmin, ymin, xmax and ymax. With the setting "unbounded", a side may be infinite.
	Window *[4]float64
	// The z of the front plane of a "frustum".
	ZMin float64
	// The user plane {a, b, c, d} keeps the points where a x + b y + c z + d w >= 0.
	Planes [][4]float64

	HalfOpen, DepthClamp, Projective bool
	// Whether flat attributes take their value from the last vertex, and not from the first.
	ProvokingLast bool

	// Matrix takes the vertices from world space to the space of the answer.
	Matrix *Matrix
	// The primitive, if it is a rectangle. The vertices are then its corners, rounded.
	Rectangle *Rectangle
	// The corners of a convex window.
	ClipPolygon [][2]float64
	// The clip polygon of a rectangle, which is a rectangle too.
	ClipRectangle *Rectangle
	ClipBox       *Box
	Camera        *Camera

	// The primitive, if it is a solid. Model takes an oriented box into the world.
	Box    *Box
	Sphere *Sphere
	Model  *Matrix
}

// Parts returns the vertices of each ring. Any other primitive has one part.
func (c *Case) Parts() [][][]float64 {
	var parts [][][]float64
	first := 0
	for _, start := range c.Starts {
		// The capacity is cut too, so that closing a ring with append cannot overwrite the next one.
		parts = append(parts, c.Vertices[first:start:start])
		first = start
	}
	return append(parts, c.Vertices[first:])
}

// Matrix is four rows. It acts on column vectors, so a translation is in its last column.
type Matrix = [4][4]float64

// Box is a box whose sides are along the axes.
type Box struct{ Min, Max [3]float64 }

// Sphere is a solid ball.
type Sphere struct {
	Center [3]float64
	Radius float64
}

// Rectangle lies in the plane z = 0. Its size is its whole width and height, and its angle turns +x
// toward +y.
type Rectangle struct {
	Center, Size [2]float64
	AngleDegrees float64
}

// Camera is the volume of the convention "view".
type Camera struct {
	// At a distance d, a centred perspective camera sees |x| <= XSlope d and |y| <= YSlope d. For any
	// other camera, use Sides.
	XSlope, YSlope float64
	// The distances to the two planes. Far is infinite if there is no far plane.
	Near, Far float64
	// Left, right, bottom and top, at a distance of 1.
	Sides [4]float64
	// The near plane in view space. It may be oblique.
	NearPlane [4]float64
	// View takes the vertices to view space.
	View Matrix
	// A left-handed camera looks along +z, and not along -z.
	LeftHanded, Orthographic bool
}
