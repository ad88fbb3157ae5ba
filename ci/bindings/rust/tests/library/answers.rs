//! Every kind of answer passes if it is right, and fails if it is wrong.

use clipcheck::{check, verify, Answer, Area, Bounds, Case, DepthRange, Error, Parts, Settings};
use clipcheck::{Skip, Vertex};

use crate::textbook::{clip, clip_badly, clip_by, placed, planes, side};
use crate::{assert_contains, findings, refusal, settings};

/// `answer` is told whether to plant its fault, which must break `property`.
#[track_caller]
fn judge<A: Answer + 'static>(answer: fn(&Case, bool) -> A, settings: Settings, property: &str) {
    check(move |case| answer(case, false), settings.clone());
    let faulty = verify(move |case| answer(case, true), settings);
    assert_contains(&findings(faulty), &format!("FAILED {property}:"));
}

fn range(ring: &[Vec<f64>], axis: usize) -> Option<[f64; 2]> {
    let values = || ring.iter().map(|vertex| vertex[axis]);
    Some([values().reduce(f64::min)?, values().reduce(f64::max)?])
}

#[test]
fn triangles_of_a_vertex_type_of_ones_own() {
    struct Own(Vec<f64>);
    impl Vertex for Own {
        fn numbers(&self) -> Vec<f64> {
            self.0.clone()
        }
    }
    let fan = |case: &Case, is_faulty: bool| {
        let ring = clip(case);
        let corners = (2 + usize::from(is_faulty)..ring.len()).flat_map(|i| [0, i - 1, i]);
        Vec::from_iter(corners.map(|i| Own(ring[i].clone())))
    };
    judge(fan, settings().set("output", "triangles"), "nothing-lost");
}

#[test]
fn parts_for_rings_with_holes() {
    let rings = |case: &Case, is_faulty: bool| {
        let count = if is_faulty { 1 } else { usize::MAX };
        let clip_ring = |ring| clip_by(&planes(case), 2, ring);
        Parts(case.parts().take(count).map(clip_ring).collect())
    };
    judge(
        rings,
        settings().convention("window").primitives(["rings"]),
        "nothing-extra",
    );
}

#[test]
fn parts_for_a_polyline() {
    let runs = |case: &Case, is_faulty: bool| {
        let segments = case.parts().flat_map(|chain| chain.windows(2));
        let runs = Vec::from_iter(segments.map(|ends| clip_by(&planes(case), 2, ends)));
        Parts(if is_faulty { vec![runs.concat()] } else { runs })
    };
    judge(
        runs,
        settings().convention("window").primitives(["polyline"]),
        "nothing-extra",
    );
}

#[test]
fn whether_a_box_is_visible() {
    let is_visible = |case: &Case, is_faulty: bool| {
        let corners = &placed(case)[..if is_faulty { 4 } else { 8 }];
        let keeps = |plane| corners.iter().any(|corner| side(plane, corner) >= 0.0);
        planes(case).iter().all(keeps)
    };
    judge(is_visible, settings().primitives(["box"]), "visible-kept");
}

#[test]
fn bounds() {
    let bounds = |case: &Case, is_faulty: bool| {
        let ring = clip(case);
        let (x, y) = (range(&ring, 0)?, range(&ring, usize::from(!is_faulty))?);
        Some(Bounds([x[0], y[0], x[1], y[1]]))
    };
    judge(bounds, settings().convention("window"), "bounds-contain");
}

#[test]
fn a_depth_range() {
    let depths = |case: &Case, is_faulty: bool| {
        range(&clip(case), if is_faulty { 0 } else { 2 }).map(DepthRange)
    };
    judge(depths, settings().convention("box"), "depth-range-contains");
}

#[test]
fn an_area() {
    let area = |case: &Case, is_faulty: bool| {
        let ring = if is_faulty {
            clip_badly(case)
        } else {
            clip(case)
        };
        let from_first = |p: &[f64]| [p[0] - ring[0][0], p[1] - ring[0][1]];
        let twice_area = ring.windows(2).map(|edge| {
            let (a, b) = (from_first(&edge[0]), from_first(&edge[1]));
            a[0] * b[1] - a[1] * b[0]
        });
        Area(twice_area.sum::<f64>().abs() / 2.0)
    };
    judge(area, settings().convention("window"), "area");
}

#[test]
fn skipping_a_few_cases_passes_and_skipping_all_has_no_verdict() {
    let picky = |case: &Case| match case.vertices.len() {
        7 => Err(Skip),
        _ => Ok(clip(case)),
    };
    check(picky, settings().primitives(["triangle", "polygon"]));
    let result = verify(|_: &Case| Err::<Vec<[f64; 4]>, _>(Skip), settings());
    assert!(matches!(result, Err(Error::NoVerdict(_))), "{result:?}");
}

#[test]
fn a_vertex_without_its_attributes_is_a_finding() {
    let bare = |case: &Case| Vec::from_iter(clip(case).iter().map(|v| v[..4].to_vec()));
    let text = findings(verify(bare, settings().attributes(2)));
    assert_contains(&text, "has 4 numbers, and needs 4 for its coordinates and");
}

#[test]
fn an_output_that_does_not_fit_the_type_is_refused() {
    let bounds = |_: &Case| Bounds([-1, -1, 1, 1]);
    let why = refusal(verify(bounds, settings().set("output", "visible")));
    assert_contains(&why, r#"is for "bounds""#);
    assert_contains(
        &refusal(verify(clip, settings().set("output", "image"))),
        "image",
    );
}
