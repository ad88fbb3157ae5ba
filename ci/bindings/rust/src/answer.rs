//! What the function under test may return.

/// A type that a function can answer with.
///
/// | type | answer |
/// |---|---|
/// | a `Vec` or an array of any [`Vertex`] | a ring, the ends of a line, or a list of triangles |
/// | [`Parts`] | several runs of a polyline, or several rings |
/// | `bool` | whether a culler keeps the primitive |
/// | [`Bounds`], [`DepthRange`], [`Area`] | a measure of the visible part |
/// | `Option<A>` | `None` says that nothing is visible |
/// | `Result<A, Skip>` | `Err(Skip)` says that the function does not take this input |
pub trait Answer {
    /// The values of the setting `output` that fit this type. The first is the default.
    #[doc(hidden)]
    const OUTPUTS: &'static [&'static str];
    #[doc(hidden)]
    fn into_rows(self) -> Rows;
}

/// A vertex of an answer. Implement this to answer with a vertex type of your own.
pub trait Vertex {
    /// The coordinates, in the space of the answer, and then the attributes.
    fn numbers(&self) -> Vec<f64>;
}

/// Separate runs of a polyline, or separate rings. A hole winds opposite to its outer ring.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parts<V>(pub Vec<Vec<V>>);

/// The xmin, ymin, xmax and ymax of the visible part.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bounds<T>(pub [T; 4]);

/// The least and the greatest depth of the visible part.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DepthRange<T>(pub [T; 2]);

/// The area of the visible part.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Area<T>(pub T);

/// Says that the function does not take a case. A run that skips most cases has no verdict.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Skip;

/// Any answer, in the terms of the binary protocol.
pub enum Rows {
    Skipped,
    Parts(Vec<Vec<Vec<f64>>>),
    /// The one row with which a culler keeps a primitive.
    Kept([f64; 4]),
}

const NOTHING: Rows = Rows::Parts(Vec::new());
const OUTPUTS_OF_VERTICES: &[&str] = &["polygon", "triangles"];

impl<T: Copy + Into<f64>, const N: usize> Vertex for [T; N] {
    fn numbers(&self) -> Vec<f64> {
        self.map(T::into).to_vec()
    }
}

impl<T: Copy + Into<f64>> Vertex for Vec<T> {
    fn numbers(&self) -> Vec<f64> {
        self.iter().copied().map(T::into).collect()
    }
}

impl<V: Vertex> Answer for Parts<V> {
    const OUTPUTS: &'static [&'static str] = OUTPUTS_OF_VERTICES;
    fn into_rows(self) -> Rows {
        let rows = |part: &Vec<V>| part.iter().map(V::numbers).collect();
        Rows::Parts(self.0.iter().map(rows).collect())
    }
}

impl<V: Vertex> Answer for Vec<V> {
    const OUTPUTS: &'static [&'static str] = OUTPUTS_OF_VERTICES;
    fn into_rows(self) -> Rows {
        Parts(vec![self]).into_rows()
    }
}

impl<V: Vertex, const N: usize> Answer for [V; N] {
    const OUTPUTS: &'static [&'static str] = OUTPUTS_OF_VERTICES;
    fn into_rows(self) -> Rows {
        Vec::from(self).into_rows()
    }
}

impl Answer for bool {
    const OUTPUTS: &'static [&'static str] = &["visible"];
    fn into_rows(self) -> Rows {
        if self {
            Rows::Kept([0.0; 4])
        } else {
            NOTHING
        }
    }
}

impl<T: Into<f64>> Answer for Bounds<T> {
    const OUTPUTS: &'static [&'static str] = &["bounds"];
    fn into_rows(self) -> Rows {
        Rows::Kept(self.0.map(T::into))
    }
}

impl<T: Into<f64>> Answer for DepthRange<T> {
    const OUTPUTS: &'static [&'static str] = &["depth_range"];
    fn into_rows(self) -> Rows {
        let [low, high] = self.0.map(T::into);
        Rows::Kept([low, high, 0.0, 0.0])
    }
}

impl<T: Into<f64>> Answer for Area<T> {
    const OUTPUTS: &'static [&'static str] = &["area"];
    fn into_rows(self) -> Rows {
        Rows::Kept([self.0.into(), 0.0, 0.0, 0.0])
    }
}

impl<A: Answer> Answer for Option<A> {
    const OUTPUTS: &'static [&'static str] = A::OUTPUTS;
    fn into_rows(self) -> Rows {
        self.map_or(NOTHING, A::into_rows)
    }
}

impl<A: Answer> Answer for Result<A, Skip> {
    const OUTPUTS: &'static [&'static str] = A::OUTPUTS;
    fn into_rows(self) -> Rows {
        self.map_or(Rows::Skipped, A::into_rows)
    }
}
