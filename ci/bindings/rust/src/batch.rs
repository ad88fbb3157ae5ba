//! The binary protocol of docs/reference/protocols.md: a batch of cases in, and its answers out.

use std::io::{self, Read};
use std::slice::Iter;

use super::answer::Rows;
use super::case::{
    Aabb, Camera, Case, Convention, Float, Matrix, Primitive, Rectangle, Scalar, Sphere,
};

/// Every row of vertices has x, y, z and w before its attributes.
const POSITION: usize = 4;
/// The z and w of a vertex that has none of its own.
const ORIGIN: [f64; POSITION] = [0.0, 0.0, 0.0, 1.0];

const HALF_OPEN: usize = 1;
const DEPTH_CLAMP: usize = 2;
const PROJECTIVE: usize = 4;
const PROVOKING_LAST: usize = 8;
const LEFT_HANDED: usize = 16;
const MATRIX: usize = 32;
const ORTHOGRAPHIC: usize = 64;

/// Reads exactly `count` bytes. A wrong count cannot exhaust the memory, since the buffer grows only
/// as the bytes arrive.
pub fn read_bytes(input: &mut impl Read, count: f64) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    if (input.take(count as u64).read_to_end(&mut bytes)? as f64) < count {
        return Err(io::ErrorKind::UnexpectedEof.into());
    }
    Ok(bytes)
}

pub fn read_numbers(input: &mut impl Read, count: f64) -> io::Result<Vec<f64>> {
    let number = |word: &[u8]| f64::from_le_bytes(std::array::from_fn(|i| word[i]));
    let bytes = read_bytes(input, 8.0 * count)?;
    Ok(bytes.chunks_exact(8).map(number).collect())
}

pub fn bytes_of(numbers: &[f64]) -> Vec<u8> {
    numbers.iter().flat_map(|x| x.to_le_bytes()).collect()
}

pub fn read_cases<T: Float>(input: &mut impl Read) -> io::Result<Vec<Case<T>>> {
    let unreadable = || {
        let why = "this is no batch of cases that the library can read; is the program newer?";
        io::Error::new(io::ErrorKind::InvalidData, why)
    };
    let header = read_numbers(input, 5.0)?;
    let (columns, width) = (header[1], header[3]);
    if !(columns >= 1.0 && width >= POSITION as f64) {
        return Err(unreadable());
    }
    let rows = read_numbers(input, header[0] * columns)?;
    let vertices = read_numbers(input, header[2] * width)?;
    let starts = read_numbers(input, header[4])?;

    let mut vertices = vertices.chunks_exact(width as usize);
    let mut starts = starts.iter().map(|&start| start as usize).peekable();
    let (mut cases, mut first) = (Vec::new(), 0);
    for row in rows.chunks_exact(columns as usize) {
        let mut case = read_case(Row(row.iter()), &mut vertices).ok_or_else(unreadable)?;
        let end = first + case.vertices.len();
        while let Some(start) = starts.next_if(|start| (first..end).contains(start)) {
            case.starts.push(start - first);
        }
        cases.push(case);
        first = end;
    }
    Ok(cases)
}

/// The numbers of a case that are still to be read. Each method gives `None` if they run out.
struct Row<'a>(Iter<'a, f64>);

impl Row<'_> {
    fn count(&mut self) -> Option<usize> {
        self.0.next().map(|&number| number as usize)
    }

    fn number<T: Float>(&mut self) -> Option<T> {
        self.0.next().copied().map(T::from_f64)
    }

    fn array<T: Float, const N: usize>(&mut self) -> Option<[T; N]> {
        let mut numbers = [T::default(); N];
        for number in &mut numbers {
            *number = self.number()?;
        }
        Some(numbers)
    }

    fn arrays<T: Float, const N: usize>(&mut self, count: usize) -> Option<Vec<[T; N]>> {
        (0..count).map(|_| self.array()).collect()
    }

    fn matrix<T: Float>(&mut self) -> Option<Matrix<T>> {
        Some([self.array()?, self.array()?, self.array()?, self.array()?])
    }

    fn rectangle<T: Float>(&mut self) -> Option<Rectangle<T>> {
        Some(Rectangle {
            center: self.array()?,
            size: self.array()?,
            angle_degrees: self.number()?,
        })
    }

    fn aabb<T: Float>(&mut self) -> Option<Aabb<T>> {
        let (min, max) = (self.array()?, self.array()?);
        Some(Aabb { min, max })
    }

    fn sphere<T: Float>(&mut self) -> Option<Sphere<T>> {
        let (center, radius) = (self.array()?, self.number()?);
        Some(Sphere { center, radius })
    }

    fn camera<T: Float>(&mut self, lens: [T; 4], flags: usize) -> Option<Camera<T>> {
        let [x_slope, y_slope, near, far] = lens;
        Some(Camera {
            x_slope,
            y_slope,
            near,
            far,
            sides: self.array()?,
            near_plane: self.array()?,
            view: self.matrix()?,
            left_handed: flags & LEFT_HANDED != 0,
            orthographic: flags & ORTHOGRAPHIC != 0,
        })
    }

    /// Reads a field that only some cases have.
    fn optional<F>(
        &mut self,
        is_there: bool,
        read: impl FnOnce(&mut Self) -> Option<F>,
    ) -> Option<Option<F>> {
        if is_there {
            read(self).map(Some)
        } else {
            Some(None)
        }
    }
}

fn read_case<'a, T: Float>(
    mut row: Row,
    vertices: &mut impl Iterator<Item = &'a [f64]>,
) -> Option<Case<T>> {
    let vertex_count = row.count()?;
    let primitive = Primitive::from_number(row.count()?)?;
    let scalar = Scalar::from_number(row.count()?)?;
    let convention = Convention::from_number(row.count()?)?;
    let (attribute_count, plane_count, flags) = (row.count()?, row.count()?, row.count()?);
    let volume: [f64; 4] = row.array()?;
    let has_polygon = convention == Convention::ClipPolygon;
    let corner_count = if has_polygon { volume[0] as usize } else { 0 };
    let volume = volume.map(T::from_f64);

    let has_matrix = flags & MATRIX != 0;
    let dimensions = if has_matrix {
        3
    } else {
        convention.dimensions()
    };
    let mut next_vertex = || {
        let (position, rest) = vertices.next()?.split_at(POSITION);
        let numbers = position[..dimensions]
            .iter()
            .chain(rest.get(..attribute_count)?);
        Some(numbers.copied().map(T::from_f64).collect())
    };
    let is_rectangle = primitive == Primitive::Rectangle;
    // From `planes` on, the fields are in the order of the row.
    let mut case = Case {
        vertices: (0..vertex_count)
            .map(|_| next_vertex())
            .collect::<Option<_>>()?,
        attribute_count,
        starts: Vec::new(),
        primitive,
        scalar,
        convention,
        window: (convention == Convention::Window).then_some(volume),
        z_min: (convention == Convention::Frustum).then_some(volume[0]),
        half_open: flags & HALF_OPEN != 0,
        depth_clamp: flags & DEPTH_CLAMP != 0,
        projective: flags & PROJECTIVE != 0,
        provoking_last: flags & PROVOKING_LAST != 0,
        planes: row.arrays(plane_count)?,
        matrix: row.optional(has_matrix, Row::matrix)?,
        rectangle: row.optional(is_rectangle, Row::rectangle)?,
        clip_rectangle: row.optional(is_rectangle && has_polygon, Row::rectangle)?,
        clip_polygon: row.arrays(corner_count)?,
        clip_box: row.optional(convention == Convention::ClipBox, Row::aabb)?,
        camera: row.optional(convention == Convention::View, |row| {
            row.camera(volume, flags)
        })?,
        r#box: None,
        sphere: None,
        model: None,
    };
    if let Primitive::Box | Primitive::OrientedBox | Primitive::Sphere = primitive {
        let (aabb, sphere, model) = (row.aabb()?, row.sphere()?, row.matrix()?);
        case.r#box = (primitive != Primitive::Sphere).then_some(aabb);
        case.sphere = (primitive == Primitive::Sphere).then_some(sphere);
        case.model = (primitive == Primitive::OrientedBox).then_some(model);
    }
    Some(case)
}

/// A batch of answers that is being put together.
#[derive(Default)]
pub struct Answers {
    width: usize,
    counts: Vec<f64>,
    vertices: Vec<f64>,
    starts: Vec<f64>,
}

impl Answers {
    pub fn for_cases<T>(cases: &[Case<T>]) -> Self {
        let attributes = cases.iter().map(|case| case.attribute_count).max();
        Self {
            width: POSITION + attributes.unwrap_or(0),
            ..Self::default()
        }
    }

    /// Adds the answer to the next case, or says why it is not an answer.
    pub fn add<T>(&mut self, case: &Case<T>, answer: Rows) -> Result<(), String> {
        let first = self.total();
        match answer {
            Rows::Skipped => {
                self.counts.push(-1.0);
                return Ok(());
            }
            Rows::Kept(row) => self.add_row(&row, &[]),
            Rows::Parts(parts) => {
                for part in parts.iter().filter(|part| !part.is_empty()) {
                    if self.total() > first {
                        self.starts.push(self.total() as f64);
                    }
                    part.iter()
                        .try_for_each(|vertex| self.add_vertex(case, vertex))?;
                }
            }
        }
        self.counts.push((self.total() - first) as f64);
        Ok(())
    }

    pub fn into_bytes(self) -> Vec<u8> {
        let sizes = [
            self.counts.len(),
            1,
            self.total(),
            self.width,
            self.starts.len(),
        ];
        let header = sizes.map(|size| size as f64).to_vec();
        bytes_of(&[header, self.counts, self.vertices, self.starts].concat())
    }

    fn total(&self) -> usize {
        self.vertices.len() / self.width
    }

    /// Ignores any further numbers, since `Case::arrays` pads a vertex that has few attributes.
    fn add_vertex<T>(&mut self, case: &Case<T>, vertex: &[f64]) -> Result<(), String> {
        let (dimensions, attributes) = (case.convention.dimensions(), case.attribute_count);
        let needed = vertex.get(..dimensions + attributes).ok_or_else(|| {
            format!(
                "a vertex of its answer has {} numbers, and needs {dimensions} for its coordinates and \
                 {attributes} for its attributes",
                vertex.len()
            )
        })?;
        self.add_row(&needed[..dimensions], &needed[dimensions..]);
        Ok(())
    }

    fn add_row(&mut self, coordinates: &[f64], attributes: &[f64]) {
        let end = self.vertices.len() + self.width;
        self.vertices.extend(coordinates);
        self.vertices.extend(&ORIGIN[coordinates.len()..]);
        self.vertices.extend(attributes);
        self.vertices.resize(end, 0.0);
    }
}
