//! A small triangle clipper, and its test. Put your own in place of `clip_triangle`.

mod clipcheck; // Delete this line if your project depends on the clipcheck crate.

use clipcheck::Settings;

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

fn settings() -> Settings {
    Settings::new().convention("gl").attributes(4)
}

#[test]
fn clips_triangles() {
    clipcheck::check(|case| clip_triangle(case.arrays()), settings());
}

/// The `clipcheck` command runs this and reads its standard output, so debug with `eprintln!`.
pub fn main() {
    clipcheck::serve(|case| clip_triangle(case.arrays()), settings());
}
