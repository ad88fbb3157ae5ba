//! Every kind of case reaches the function whole.

use std::sync::{Arc, Mutex};

use clipcheck::{check, verify, Aabb, Answer, Case, Convention, Primitive, Rectangle, Scalar};
use clipcheck::{Settings, Sphere};

use crate::textbook::{clip, clip_badly};
use crate::{assert_contains, findings, settings};

/// What a function that returns `A` is given for a line of a case file.
fn received<A: Answer + Default>(settings: Settings, line: &str) -> Case {
    let cases = Arc::new(Mutex::new(Vec::new()));
    let seen = cases.clone();
    let record = move |case: &Case| {
        seen.lock().unwrap().push(case.clone());
        A::default()
    };
    let result = verify(record, settings.replay(line));
    let first = cases.lock().unwrap().first().cloned();
    first.unwrap_or_else(|| panic!("nothing was sent: {result:?}"))
}

type Ring = Vec<Vec<f64>>;

const MATRIX: [[f64; 4]; 4] = [
    [2.0, 0.0, 0.0, 5.0],
    [0.0, 3.0, 0.0, 6.0],
    [0.0, 0.0, 4.0, 7.0],
    [0.0, 0.0, 0.0, 1.0],
];

#[test]
fn each_volume_passes_a_correct_clipper() {
    let all =
        "gl vulkan d3d metal webgpu phigs window box frustum planes view clip_polygon clip_box";
    for convention in all.split(' ') {
        let settings = settings().convention(convention).attributes(2);
        check(
            clip,
            settings.primitives(["point", "line", "triangle", "polygon"]),
        );
    }
}

#[test]
fn a_fault_is_found_with_each_number_of_coordinates() {
    for convention in ["window", "planes", "vulkan"] {
        let faulty = verify(clip_badly, settings().convention(convention).cases(40));
        assert_contains(&findings(faulty), "FAILED containment");
    }
}

#[test]
fn vertices_in_the_world_are_answered_in_clip_space() {
    let settings = settings()
        .set("matrix", true)
        .set("planes", 2)
        .attributes(1);
    check(clip, settings.clone());
    assert_contains(&findings(verify(clip_badly, settings)), "containment");
}

#[test]
fn a_case_has_its_modes_and_attributes() {
    let line = |key: &str| {
        format!(r#"{{"vertices": [[1,2,3,4],[5,6,7,8]], "attributes": [[9],[10]], {key}}}"#)
    };
    let modes = |c: &Case| [c.half_open, c.depth_clamp, c.projective, c.provoking_last];
    let lines = || settings().primitives(["line"]).attributes(1);

    let case = received::<Ring>(
        lines().set("depth_clamp", true),
        &line(r#""depth_clamp": true"#),
    );
    assert_eq!(modes(&case), [false, true, false, false]);
    assert_eq!(
        (case.primitive, case.scalar),
        (Primitive::Line, Scalar::F64)
    );
    assert_eq!(case.vertices[1], [5.0, 6.0, 7.0, 8.0, 10.0]);
    assert_eq!(case.arrays()[0], [1.0, 2.0, 3.0, 4.0, 9.0, 0.0]);

    let case = received::<Ring>(
        lines().set("projective", true),
        &line(r#""projective": true"#),
    );
    assert_eq!(modes(&case), [false, false, true, false]);

    let flat = lines().set("attributes", ["flat"]).set("provoking", "last");
    let case = received::<Ring>(flat, &line(r#""roles": ["flat"], "provoking": "last""#));
    assert_eq!(modes(&case), [false, false, false, true]);

    let pixels = settings().primitives(["point"]).convention("window");
    let case = received::<Ring>(
        pixels.set("scalar", "i64").set("half_open", true),
        r#"{"scalar": "i64", "window": [1,2,3,4], "half_open": true, "vertices": [[5,6]]}"#,
    );
    assert_eq!(modes(&case), [true, false, false, false]);
    assert_eq!(
        (case.scalar, case.window),
        (Scalar::I64, Some([1.0, 2.0, 3.0, 4.0]))
    );
    assert_eq!(case.vertices, [[5.0, 6.0]]);
}

#[test]
fn a_rectangle_comes_with_its_window() {
    let case = received::<Ring>(
        settings()
            .primitives(["rectangle"])
            .convention("clip_polygon"),
        r#"{"rectangle": {"center": [1,2], "size": [3,4], "angle_degrees": 30},
            "clip_polygon": {"center": [5,6], "size": [8,2]}}"#,
    );
    let rectangle = |center, size, angle_degrees| {
        Some(Rectangle {
            center,
            size,
            angle_degrees,
        })
    };
    assert_eq!(case.rectangle, rectangle([1.0, 2.0], [3.0, 4.0], 30.0));
    assert_eq!(case.clip_rectangle, rectangle([5.0, 6.0], [8.0, 2.0], 0.0));
    assert_eq!(case.clip_polygon.len(), 4);
    assert!(case.clip_polygon.contains(&[9.0, 7.0]), "{case:?}");
}

#[test]
fn a_camera_comes_whole() {
    let case = received::<Ring>(
        settings().primitives(["point"]).set("camera", "any"),
        r#"{"vertices": [[1,2,3]], "camera": {"left": -1, "right": 2, "bottom": -3, "top": 4,
            "near": 5, "far": 60, "orthographic": true, "handedness": "left",
            "view": [[1,0,0,7], [0,1,0,8], [0,0,1,9]]}}"#,
    );
    let camera = case.camera.unwrap();
    assert_eq!(case.convention, Convention::View);
    assert_eq!(camera.sides, [-1.0, 2.0, -3.0, 4.0]);
    assert_eq!((camera.near, camera.far), (5.0, 60.0));
    assert_eq!(camera.near_plane, [0.0, 0.0, 1.0, -5.0]);
    assert_eq!(camera.view.map(|row| row[3]), [7.0, 8.0, 9.0, 1.0]);
    assert!(camera.orthographic && camera.left_handed);
}

#[test]
fn a_solid_comes_after_the_planes_and_the_matrix() {
    let solids = || {
        settings()
            .primitives(["oriented-box", "sphere"])
            .set("planes", 1)
    };
    let case = received::<bool>(
        solids().convention("planes"),
        &format!(
            r#"{{"convention": "planes", "planes": [[0,0,1,2]], "model": {MATRIX:?},
                 "box": {{"min": [1,2,3], "max": [4,5,6]}}}}"#
        ),
    );
    let (min, max) = ([1.0, 2.0, 3.0], [4.0, 5.0, 6.0]);
    assert_eq!(case.planes, [[0.0, 0.0, 1.0, 2.0]]);
    assert_eq!((case.r#box, case.sphere), (Some(Aabb { min, max }), None));
    assert_eq!((case.model, case.matrix), (Some(MATRIX), None));

    let line = format!(r#"{{"matrix": {MATRIX:?}, "sphere": {{"center": [1,2,3], "radius": 4}}}}"#);
    let case = received::<bool>(solids(), &line);
    let (center, radius) = (min, 4.0);
    assert_eq!(
        (case.r#box, case.sphere),
        (None, Some(Sphere { center, radius }))
    );
    assert_eq!((case.model, case.matrix), (None, Some(MATRIX)));
}

#[test]
fn a_function_of_f32_gets_cases_of_f32() {
    let function = |case: &Case<f32>| {
        assert_eq!(case.scalar, Scalar::F32);
        let [x, y, z, w] = case.arrays()[0];
        [x, y, z]
            .iter()
            .all(|p| p.abs() <= w)
            .then_some([[x, y, z, w]])
    };
    check(function, settings().primitives(["point"]));
}
