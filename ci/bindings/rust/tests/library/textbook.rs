//! A correct clipper for every volume, from the definitions in docs/reference/profiles.md.

use clipcheck::{Camera, Case, Convention, Matrix};

pub type Plane = [f64; 4];

/// The value of a plane's equation at a point. A point of 2 or 3 coordinates has w = 1.
pub fn side(plane: &Plane, point: &[f64]) -> f64 {
    let sum: f64 = plane.iter().zip(point).map(|(a, x)| a * x).sum();
    sum + if point.len() < 4 { plane[3] } else { 0.0 }
}

pub fn transform(matrix: &Matrix<f64>, point: &[f64]) -> [f64; 4] {
    matrix.map(|row| side(&row, point))
}

fn box_planes(min: &[f64], max: &[f64]) -> Vec<Plane> {
    let plane = |axis: usize, sign: f64, bound: f64| {
        let mut plane = [0.0, 0.0, 0.0, -sign * bound];
        plane[axis] = sign;
        plane
    };
    let pair = |axis| [plane(axis, 1.0, min[axis]), plane(axis, -1.0, max[axis])];
    (0..min.len()).flat_map(pair).collect()
}

fn polygon_planes(corners: &[[f64; 2]]) -> Vec<Plane> {
    let edges = || corners.iter().zip(corners.iter().cycle().skip(1));
    let edge_plane = |(a, b): (&[f64; 2], &[f64; 2])| {
        let (dx, dy) = (b[0] - a[0], b[1] - a[1]);
        [-dy, dx, 0.0, dy * a[0] - dx * a[1]]
    };
    let [x, y] = corners[0];
    let twice_area: f64 = edges()
        .map(|(a, b)| (a[0] - x) * (b[1] - y) - (a[1] - y) * (b[0] - x))
        .sum();
    let inward = |plane: Plane| plane.map(|a| a * twice_area.signum());
    edges().map(edge_plane).map(inward).collect()
}

fn camera_planes(camera: &Camera<f64>) -> Vec<Plane> {
    let forward = if camera.left_handed { 1.0 } else { -1.0 };
    let (x, y) = (camera.x_slope * forward, camera.y_slope * forward);
    let mut planes = vec![camera.near_plane];
    planes.extend([[1.0, 0.0, x, 0.0], [-1.0, 0.0, x, 0.0]]);
    planes.extend([[0.0, 1.0, y, 0.0], [0.0, -1.0, y, 0.0]]);
    planes.extend(
        camera
            .far
            .is_finite()
            .then_some([0.0, 0.0, -forward, camera.far]),
    );
    planes
}

pub fn planes(case: &Case) -> Vec<Plane> {
    let mut planes = match case.convention {
        Convention::Gl => box_planes(&[-1.0; 3], &[1.0; 3]),
        Convention::Phigs | Convention::Box => box_planes(&[-1.0; 3], &[1.0, 1.0, 0.0]),
        Convention::Window => box_planes(&case.window.unwrap()[..2], &case.window.unwrap()[2..]),
        Convention::ClipBox => box_planes(&case.clip_box.unwrap().min, &case.clip_box.unwrap().max),
        Convention::ClipPolygon => polygon_planes(&case.clip_polygon),
        Convention::View => camera_planes(&case.camera.unwrap()),
        Convention::Planes => Vec::new(),
        Convention::Frustum => vec![
            [1.0, 0.0, -1.0, 0.0],
            [-1.0, 0.0, -1.0, 0.0],
            [0.0, 1.0, -1.0, 0.0],
            [0.0, -1.0, -1.0, 0.0],
            [0.0, 0.0, 1.0, 1.0],
            [0.0, 0.0, -1.0, case.z_min.unwrap()],
        ],
        _ => box_planes(&[-1.0, -1.0, 0.0], &[1.0; 3]),
    };
    planes.extend(&case.planes);
    planes
}

/// Sutherland and Hodgman's clipper. It takes a point or a line too.
pub fn clip_by(planes: &[Plane], dimensions: usize, vertices: &[Vec<f64>]) -> Vec<Vec<f64>> {
    let is_ring = vertices.len() > 2;
    planes.iter().fold(vertices.to_vec(), |ring, plane| {
        let d = |vertex: &[f64]| side(plane, &vertex[..dimensions]);
        let mut kept = Vec::new();
        for (i, a) in ring.iter().enumerate() {
            let b = &ring[(i + 1) % ring.len()];
            if d(a) >= 0.0 {
                kept.push(a.clone());
            }
            if (d(a) >= 0.0) != (d(b) >= 0.0) && (is_ring || i == 0) {
                let (from, to) = if d(a) >= 0.0 { (a, b) } else { (b, a) };
                let t = d(from) / (d(from) - d(to));
                kept.push(from.iter().zip(to).map(|(p, q)| p + t * (q - p)).collect());
            }
        }
        kept
    })
}

/// The vertices in the space of the answer.
pub fn placed(case: &Case) -> Vec<Vec<f64>> {
    let place = |vertex: &Vec<f64>| match &case.matrix {
        Some(matrix) => {
            let position = transform(matrix, &vertex[..3]);
            [&position[..case.convention.dimensions()], &vertex[3..]].concat()
        }
        None => vertex.clone(),
    };
    case.vertices.iter().map(place).collect()
}

pub fn clip(case: &Case) -> Vec<Vec<f64>> {
    clip_by(&planes(case), case.convention.dimensions(), &placed(case))
}

/// The planted fault: the first plane is forgotten.
pub fn clip_badly(case: &Case) -> Vec<Vec<f64>> {
    clip_by(
        &planes(case)[1..],
        case.convention.dimensions(),
        &placed(case),
    )
}
