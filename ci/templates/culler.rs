//! A frustum test that speaks clipcheck's binary protocol. Put your own in place of `box_visible`
//! and `sphere_visible`. Standard output is for the answers, so debug with `eprintln!`.
//! Build it with: rustc -O --edition 2021 culler.rs
//!
//! To check screen bounds instead, change the profile's "output" to "bounds". Then fill the row of
//! each solid that is kept with its xmin, ymin, xmax and ymax.

use std::io::{stdin, stdout, Read, Result, Write};

type Frustum = [[f32; 4]; 6];

/// The matrix is given by rows. For a depth from 0 to 1, the near plane would be row 2 alone.
fn frustum_of(matrix: &[f32]) -> Frustum {
    std::array::from_fn(|i| {
        let sign = if i % 2 == 0 { 1.0 } else { -1.0 };
        std::array::from_fn(|k| matrix[12 + k] + sign * matrix[i / 2 * 4 + k])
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

// The adapter.

const PROFILE: &str = concat!(
    r#"{"protocol": 2, "name": "example", "scalar": "f32", "convention": "gl","#,
    r#" "matrix": true, "primitives": ["box", "sphere"], "output": "visible"}"#
);
const SPHERE: f32 = 9.0;

fn read(count: f32) -> Result<Vec<f32>> {
    let mut bytes = vec![0; 8 * count as usize];
    stdin().read_exact(&mut bytes)?;
    let number = |word: &[u8]| f64::from_le_bytes(word.try_into().unwrap()) as f32;
    Ok(bytes.chunks(8).map(number).collect())
}

fn main() -> Result<()> {
    println!("{PROFILE}");
    while let Ok(&[count, columns, total, width, starts]) = read(5.0).as_deref() {
        let cases = read(count * columns)?;
        read(total * width + starts)?; // the corners of the solids, which this test does not need
        let (mut counts, mut rows) = (Vec::new(), Vec::new());
        for case in cases.chunks(columns as usize) {
            let frustum = frustum_of(&case[11..27]);
            let visible = if case[1] == SPHERE {
                sphere_visible(&frustum, &case[33..36], case[36])
            } else {
                box_visible(&frustum, &case[27..30], &case[30..33])
            };
            counts.push(if visible { 1.0 } else { 0.0 });
            if visible {
                rows.extend([0.0; 4]);
            }
        }
        let header = vec![count.into(), 1.0, (rows.len() / 4) as f64, 4.0, 0.0];
        let numbers = [header, counts, rows].concat();
        let bytes: Vec<u8> = numbers.into_iter().flat_map(f64::to_le_bytes).collect();
        stdout().write_all(&bytes)?;
        stdout().flush()?;
    }
    Ok(())
}
