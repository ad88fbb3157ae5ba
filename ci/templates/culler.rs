//! A frustum culler, and its test. Put your own in place of `box_visible` and `sphere_visible`.
//!
//! To check screen bounds instead, have `is_visible` return an `Option<clipcheck::Bounds<f32>>`.

mod clipcheck; // Delete this line if your project depends on the clipcheck crate.

use clipcheck::{Case, Settings};

type Frustum = [[f32; 4]; 6];

/// The matrix is given by rows. For a depth from 0 to 1, the near plane would be row 2 alone.
fn frustum_of(matrix: &[[f32; 4]; 4]) -> Frustum {
    std::array::from_fn(|i| {
        let sign = if i % 2 == 0 { 1.0 } else { -1.0 };
        std::array::from_fn(|k| matrix[3][k] + sign * matrix[i / 2][k])
    })
}

/// A box is outside a plane if the corner that lies furthest along the normal is outside.
fn box_visible(frustum: &Frustum, low: &[f32], high: &[f32]) -> bool {
    frustum.iter().all(|p| {
        let furthest = (0..3).map(|k| p[k] * if p[k] > 0.0 { high[k] } else { low[k] });
        furthest.sum::<f32>() + p[3] >= 0.0
    })
}

/// The radius is scaled, since the normal of an infinite far plane is 0 and cannot be normalised.
fn sphere_visible(frustum: &Frustum, center: &[f32], radius: f32) -> bool {
    frustum.iter().all(|p| {
        let d = (0..3).map(|k| p[k] * center[k]).sum::<f32>() + p[3];
        d >= -radius * p[0].hypot(p[1]).hypot(p[2])
    })
}

fn is_visible(case: &Case<f32>) -> bool {
    let frustum = frustum_of(&case.matrix.unwrap());
    if let Some(sphere) = case.sphere {
        return sphere_visible(&frustum, &sphere.center, sphere.radius);
    }
    let aabb = case.r#box.unwrap();
    box_visible(&frustum, &aabb.min, &aabb.max)
}

fn settings() -> Settings {
    Settings::new()
        .convention("gl")
        .primitives(["box", "sphere"])
}

#[test]
fn keeps_what_is_visible() {
    clipcheck::check(is_visible, settings());
}

/// The `clipcheck` command runs this and reads its standard output, so debug with `eprintln!`.
pub fn main() {
    clipcheck::serve(is_visible, settings());
}
