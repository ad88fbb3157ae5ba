//! A clipcheck plugin around a small triangle clipper. Put your own in place of `clip_triangle`.

use std::os::raw::c_char;

/// x, y, z, w, and four attributes.
type Vertex = [f32; 8];

fn clip_triangle(mut ring: Vec<Vertex>) -> Vec<Vertex> {
    for plane in 0..6 {
        let sign = if plane % 2 == 0 { 1.0 } else { -1.0 };
        let boundary = |v: &Vertex| v[3] + sign * v[plane / 2];
        let mut kept = Vec::new();
        for (a, b) in ring.iter().zip(ring.iter().cycle().skip(1)) {
            let (d_a, d_b) = (boundary(a), boundary(b));
            if d_a >= 0.0 {
                kept.push(*a);
            }
            if (d_a >= 0.0) != (d_b >= 0.0) {
                // Start at the inside end, so that neighbours get the same point on a shared edge.
                let (from, to) = if d_a >= 0.0 { (a, b) } else { (b, a) };
                let t = boundary(from) / (boundary(from) - boundary(to));
                kept.push(std::array::from_fn(|k| from[k] + t * (to[k] - from[k])));
            }
        }
        ring = kept;
    }
    ring
}

// The adapter. The two types are those of clipcheck/plugin.h, as far as they are used.

/// The position, and then up to sixteen attributes.
type PluginVertex = [f64; 20];

#[repr(C)]
pub struct PluginCase {
    vertices: *const PluginVertex,
    count: usize,
}

#[no_mangle]
pub extern "C" fn clipcheck_profile(_option: *const c_char) -> *const c_char {
    concat!(
        r#"{"protocol": 1, "name": "example", "scalar": "f32", "convention": "gl","#,
        r#" "primitives": ["triangle"], "attributes": 4, "output": "polygon"}"#,
        "\0"
    )
    .as_ptr()
    .cast()
}

/// # Safety
/// `out` has room for `capacity` vertices, and the case has `count`.
#[no_mangle]
pub unsafe extern "C" fn clipcheck_clip(
    case: &PluginCase,
    out: *mut PluginVertex,
    capacity: usize,
) -> usize {
    let given = std::slice::from_raw_parts(case.vertices, case.count);
    let narrowed = |v: &PluginVertex| std::array::from_fn(|k| v[k] as f32);
    let ring = clip_triangle(given.iter().map(narrowed).collect());
    let out = std::slice::from_raw_parts_mut(out, capacity);
    for (slot, vertex) in out.iter_mut().zip(&ring) {
        slot[..8].copy_from_slice(&vertex.map(f64::from));
    }
    ring.len()
}
