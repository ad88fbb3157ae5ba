package clipcheck

// This file has the binary protocol of docs/reference/protocols.md.

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
)

// Every row of vertices has x, y, z and w before its attributes.
const positionWidth = 4

const (
	flagHalfOpen = 1 << iota
	flagDepthClamp
	flagProjective
	flagProvokingLast
	flagLeftHanded
	flagMatrix
	flagOrthographic
)

var errUnreadable = errors.New("this is no batch of cases that the library can read; is the program newer?")

// readBytes grows its buffer only as the bytes arrive, so a wrong count cannot exhaust the memory.
func readBytes(input io.Reader, count float64) ([]byte, error) {
	bytes, err := io.ReadAll(io.LimitReader(input, int64(count)))
	if err == nil && float64(len(bytes)) != count {
		err = io.EOF
	}
	return bytes, err
}

func readNumbers(input io.Reader, count float64) ([]float64, error) {
	bytes, err := readBytes(input, 8*count)
	numbers := make([]float64, len(bytes)/8)
	for i := range numbers {
		numbers[i] = math.Float64frombits(binary.LittleEndian.Uint64(bytes[8*i:]))
	}
	return numbers, err
}

func appendNumbers(bytes []byte, numbers ...float64) []byte {
	for _, number := range numbers {
		bytes = binary.LittleEndian.AppendUint64(bytes, math.Float64bits(number))
	}
	return bytes
}

// A cursor has the numbers that are still to be read. If they run out, it is spoilt and gives zeros.
type cursor struct {
	numbers  []float64
	isSpoilt bool
}

func (r *cursor) take(count int) []float64 {
	if count > len(r.numbers) {
		r.isSpoilt = true
		return make([]float64, count)
	}
	taken := r.numbers[:count]
	r.numbers = r.numbers[count:]
	return taken
}

func (r *cursor) number() float64  { return r.take(1)[0] }
func (r *cursor) count() int       { return int(r.number()) }
func (r *cursor) vec2() [2]float64 { return *(*[2]float64)(r.take(2)) }
func (r *cursor) vec3() [3]float64 { return *(*[3]float64)(r.take(3)) }
func (r *cursor) vec4() [4]float64 { return *(*[4]float64)(r.take(4)) }
func (r *cursor) matrix() *Matrix  { return &Matrix{r.vec4(), r.vec4(), r.vec4(), r.vec4()} }
func (r *cursor) box() *Box        { return &Box{r.vec3(), r.vec3()} }

func (r *cursor) rectangle() *Rectangle { return &Rectangle{r.vec2(), r.vec2(), r.number()} }

func (r *cursor) name(names ...string) string {
	if i := r.count(); i < len(names) {
		return names[i]
	}
	r.isSpoilt = true
	return ""
}

// dimensionsOf gives the number of coordinates of a vertex of an answer.
func dimensionsOf(convention string) int {
	switch convention {
	case "window", "clip_polygon":
		return 2
	case "box", "frustum", "planes", "view", "clip_box":
		return 3
	}
	return 4
}

func readCases(input io.Reader) ([]*Case, error) {
	header, err := readNumbers(input, 5)
	if err != nil {
		return nil, err
	}
	count, columns, total, width := header[0], header[1], header[2], header[3]
	numbers, err := readNumbers(input, count*columns+total*width+header[4])
	if err != nil {
		return nil, err
	}
	batch := cursor{numbers: numbers}
	rows, vertices := batch.take(int(count*columns)), cursor{numbers: batch.take(int(total * width))}
	starts := batch.numbers

	cases, first := make([]*Case, int(count)), 0
	for i := range cases {
		row := cursor{numbers: rows[i*int(columns):][:int(columns)]}
		c := readCase(&row, &vertices, int(width))
		if row.isSpoilt || vertices.isSpoilt {
			return nil, errUnreadable
		}
		end := first + len(c.Vertices)
		for ; len(starts) > 0 && int(starts[0]) < end; starts = starts[1:] {
			c.Starts = append(c.Starts, int(starts[0])-first)
		}
		cases[i], first = c, end
	}
	return cases, nil
}

func readCase(row, vertices *cursor, width int) *Case {
	c := &Case{Vertices: make([][]float64, row.count())}
	c.Primitive = row.name("point", "line", "triangle", "polygon", "polyline", "rings", "rectangle",
		"box", "oriented-box", "sphere")
	c.Scalar = row.name("f32", "f64", "i32", "i64")
	c.Convention = row.name("gl", "vulkan", "d3d", "metal", "webgpu", "phigs", "window", "box",
		"frustum", "planes", "view", "clip_polygon", "clip_box")
	c.AttributeCount = row.count()
	planeCount, flags, volume := row.count(), row.count(), row.vec4()
	c.HalfOpen, c.DepthClamp = flags&flagHalfOpen != 0, flags&flagDepthClamp != 0
	c.Projective, c.ProvokingLast = flags&flagProjective != 0, flags&flagProvokingLast != 0
	for len(c.Planes) < planeCount {
		c.Planes = append(c.Planes, row.vec4())
	}
	dimensions := dimensionsOf(c.Convention)
	if flags&flagMatrix != 0 {
		c.Matrix, dimensions = row.matrix(), 3
	}
	if c.Primitive == "rectangle" {
		c.Rectangle = row.rectangle()
	}
	readVolume(c, row, volume, flags)
	readSolid(c, row)

	for i := range c.Vertices {
		numbers := vertices.take(width)
		c.Vertices[i] = make([]float64, dimensions+c.AttributeCount)
		copy(c.Vertices[i], numbers[:dimensions])
		copy(c.Vertices[i][dimensions:], numbers[positionWidth:])
	}
	return c
}

func readVolume(c *Case, row *cursor, volume [4]float64, flags int) {
	switch c.Convention {
	case "window":
		c.Window = &volume
	case "frustum":
		c.ZMin = volume[0]
	case "clip_polygon":
		if c.Rectangle != nil {
			c.ClipRectangle = row.rectangle()
		}
		for len(c.ClipPolygon) < int(volume[0]) {
			c.ClipPolygon = append(c.ClipPolygon, row.vec2())
		}
	case "clip_box":
		c.ClipBox = row.box()
	case "view":
		c.Camera = &Camera{
			XSlope: volume[0], YSlope: volume[1], Near: volume[2], Far: volume[3],
			Sides: row.vec4(), NearPlane: row.vec4(), View: *row.matrix(),
			LeftHanded: flags&flagLeftHanded != 0, Orthographic: flags&flagOrthographic != 0,
		}
	}
}

// The row of every solid has a box, a sphere and a model.
func readSolid(c *Case, row *cursor) {
	switch c.Primitive {
	case "box":
		c.Box = row.box()
	case "sphere":
		row.box()
		c.Sphere = &Sphere{row.vec3(), row.number()}
	case "oriented-box":
		c.Box = row.box()
		row.vec4()
		c.Model = row.matrix()
	}
}

// A vertexForm says how many numbers each vertex of an answer has.
type vertexForm struct{ dimensions, attributes int }

// answers is a batch of answers that is being put together.
type answers struct {
	output                   string
	forms                    []vertexForm // noted beforehand, since the function may change its case
	width                    int
	counts, vertices, starts []float64
}

func newAnswers(cases []*Case, output string) *answers {
	b := &answers{output: output, width: positionWidth}
	for _, c := range cases {
		b.forms = append(b.forms, vertexForm{dimensionsOf(c.Convention), c.AttributeCount})
		if width := positionWidth + c.AttributeCount; width > b.width {
			b.width = width
		}
	}
	return b
}

func (b *answers) total() int { return len(b.vertices) / b.width }

// add adds the answer to the next case, or says why it is not an answer.
func (b *answers) add(answer Answer) error {
	if !answer.fits(b.output) {
		return fmt.Errorf(`its answer is for "output": %q, but the output is %q`, answer.output, b.output)
	}
	form, first := b.forms[len(b.counts)], b.total()
	if answer.row != nil {
		b.addRow(answer.row, nil)
	}
	for _, part := range answer.parts {
		if len(part) > 0 && b.total() > first {
			b.starts = append(b.starts, float64(b.total()))
		}
		for _, vertex := range part {
			if len(vertex) != form.dimensions+form.attributes {
				return fmt.Errorf("a vertex of its answer has %d numbers, and needs %d for its coordinates and %d for its attributes",
					len(vertex), form.dimensions, form.attributes)
			}
			b.addRow(vertex[:form.dimensions], vertex[form.dimensions:])
		}
	}
	count := b.total() - first
	if answer.isSkipped {
		count = -1
	}
	b.counts = append(b.counts, float64(count))
	return nil
}

func (b *answers) addRow(coordinates, attributes []float64) {
	position := [positionWidth]float64{0, 0, 0, 1}
	copy(position[:], coordinates)
	b.vertices = append(append(b.vertices, position[:]...), attributes...)
	b.vertices = append(b.vertices, make([]float64, b.width-positionWidth-len(attributes))...)
}

func (b *answers) bytes() []byte {
	bytes := appendNumbers(nil, float64(len(b.counts)), 1, float64(b.total()), float64(b.width), float64(len(b.starts)))
	for _, numbers := range [][]float64{b.counts, b.vertices, b.starts} {
		bytes = appendNumbers(bytes, numbers...)
	}
	return bytes
}
