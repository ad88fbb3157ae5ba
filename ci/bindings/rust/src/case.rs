//! What the function under test is given.

/// The type in which a function takes the numbers of a case. For whole numbers, take `f64`, which
/// holds them exactly, and set `scalar` to `i32` or `i64`.
pub trait Float: Copy + Default + Send + Sync + 'static {
    /// The default of the setting `scalar`.
    const NAME: &'static str;
    fn from_f64(number: f64) -> Self;
}

impl Float for f32 {
    const NAME: &'static str = "f32";
    fn from_f64(number: f64) -> Self {
        number as f32
    }
}

impl Float for f64 {
    const NAME: &'static str = "f64";
    fn from_f64(number: f64) -> Self {
        number
    }
}

/// One primitive, and the volume to clip it to. A field that the case has no use for is empty.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Case<T = f64> {
    /// Each vertex has its coordinates and then its attributes. There are 2 coordinates in 2D, 3 in
    /// 3D or with a `matrix`, and 4 in clip space. A solid has the 8 corners of its box here.
    pub vertices: Vec<Vec<T>>,
    /// The number of attributes of each vertex.
    pub attribute_count: usize,
    /// The index in `vertices` at which each ring after the first begins.
    pub starts: Vec<usize>,
    pub primitive: Primitive,
    pub scalar: Scalar,
    pub convention: Convention,
    /// xmin, ymin, xmax and ymax. With the setting `unbounded`, a side may be infinite.
    pub window: Option<[T; 4]>,
    /// The z of the front plane of a [`Convention::Frustum`].
    pub z_min: Option<T>,
    /// The user plane `[a, b, c, d]` keeps the points where a x + b y + c z + d w >= 0.
    pub planes: Vec<[T; 4]>,
    pub half_open: bool,
    pub depth_clamp: bool,
    pub projective: bool,
    /// Whether flat attributes take their value from the last vertex, and not from the first.
    pub provoking_last: bool,
    /// Takes the vertices from world space to the space of the answer.
    pub matrix: Option<Matrix<T>>,
    /// The primitive, if it is a rectangle. The vertices are then its corners, rounded.
    pub rectangle: Option<Rectangle<T>>,
    /// The corners of a convex window.
    pub clip_polygon: Vec<[T; 2]>,
    /// The clip polygon of a rectangle, which is a rectangle too.
    pub clip_rectangle: Option<Rectangle<T>>,
    pub clip_box: Option<Aabb<T>>,
    pub camera: Option<Camera<T>>,
    /// The primitive, if it is a box or an oriented box.
    pub r#box: Option<Aabb<T>>,
    pub sphere: Option<Sphere<T>>,
    /// Takes an oriented box into the world.
    pub model: Option<Matrix<T>>,
}

impl<T: Float> Case<T> {
    /// The vertices as arrays. An attribute that this case does not have is 0.
    ///
    /// # Panics
    /// If a vertex has more than `N` numbers.
    #[track_caller]
    pub fn arrays<const N: usize>(&self) -> Vec<[T; N]> {
        let length = self.vertices.first().map_or(0, Vec::len);
        assert!(
            length <= N,
            "each vertex of this case has {length} numbers, which do not fit in an array of {N}"
        );
        let padded = |v: &Vec<T>| std::array::from_fn(|k| v.get(k).copied().unwrap_or_default());
        self.vertices.iter().map(padded).collect()
    }

    /// The vertices of each ring. Any other primitive has one part.
    pub fn parts(&self) -> impl Iterator<Item = &[Vec<T>]> {
        let starts = self.starts.iter().copied();
        let ends = starts.clone().chain([self.vertices.len()]);
        let ranges = std::iter::once(0).chain(starts).zip(ends);
        ranges.map(|(start, end)| &self.vertices[start..end])
    }
}

/// Four rows. A matrix acts on column vectors, so a translation is in its last column.
pub type Matrix<T> = [[T; 4]; 4];

/// A box whose sides are along the axes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Aabb<T> {
    pub min: [T; 3],
    pub max: [T; 3],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sphere<T> {
    pub center: [T; 3],
    pub radius: T,
}

/// A rectangle in the plane z = 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rectangle<T> {
    pub center: [T; 2],
    /// The whole width and height.
    pub size: [T; 2],
    /// This angle turns +x toward +y.
    pub angle_degrees: T,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Camera<T> {
    /// At a distance d, a centred perspective camera sees |x| <= `x_slope` d. For any other camera,
    /// use `sides`.
    pub x_slope: T,
    pub y_slope: T,
    /// The distance to the near plane.
    pub near: T,
    /// The distance to the far plane, which is infinite if there is none.
    pub far: T,
    /// Left, right, bottom and top, at a distance of 1.
    pub sides: [T; 4],
    /// The near plane in view space. It may be oblique.
    pub near_plane: [T; 4],
    /// Takes the vertices to view space.
    pub view: Matrix<T>,
    /// Whether the camera looks along +z, and not along -z.
    pub left_handed: bool,
    pub orthographic: bool,
}

/// Declares an enum whose variants are in the order of their numbers in the binary protocol.
macro_rules! numbered {
    ($name:ident: $($variant:ident),+) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $name { $($variant),+ }

        impl $name {
            pub(super) fn from_number(number: usize) -> Option<Self> {
                [$(Self::$variant),+].get(number).copied()
            }
        }
    };
}

numbered!(Primitive:
    Point, Line, Triangle, Polygon, Polyline, Rings, Rectangle, Box, OrientedBox, Sphere);
numbered!(Scalar: F32, F64, I32, I64);
numbered!(Convention:
    Gl, Vulkan, D3d, Metal, Webgpu, Phigs, Window, Box, Frustum, Planes, View, ClipPolygon, ClipBox);

impl Convention {
    /// The number of coordinates of a vertex of an answer.
    pub fn dimensions(self) -> usize {
        match self {
            Self::Window | Self::ClipPolygon => 2,
            Self::Box | Self::Frustum | Self::Planes | Self::View | Self::ClipBox => 3,
            Self::Gl | Self::Vulkan | Self::D3d | Self::Metal | Self::Webgpu | Self::Phigs => 4,
        }
    }
}
