//! Settings, baselines and replays.

use std::fs;

use clipcheck::{check, verify, Case};

use crate::textbook::{clip, clip_badly};
use crate::{assert_contains, empty_folder, findings, refusal, replayed_cases, settings};

#[test]
fn a_misspelt_key_or_a_bad_value_is_refused() {
    let why = refusal(verify(clip, settings().set("gaurd_band", 2)));
    assert_contains(&why, r#"did you mean "guard_band""#);
    assert_contains(
        &refusal(verify(clip, settings().convention("opengl2"))),
        "opengl2",
    );
}

#[test]
fn each_kind_of_value_reaches_the_program() {
    let report = verify(
        clip,
        settings().set("name", "a \"b\" \\ é").set("slack", 1e-30),
    )
    .unwrap();
    assert_contains(&report.json, r#""a \"b\" \\ é""#);
    assert_contains(&report.json, "1e-30");

    let lens = "{\"x_slope\": 2, \"y_slope\": 3,\n \"near\": 1}";
    let function = |case: &Case| {
        assert_eq!(case.camera.unwrap().sides, [-2.0, 2.0, -3.0, 3.0]);
        clip(case)
    };
    check(function, settings().set_json("camera", lens));

    let window = [0.0, 0.0, 4.0, f64::INFINITY];
    let function = move |case: &Case| {
        assert_eq!(case.window, Some(window));
        clip(case)
    };
    check(
        function,
        settings().set("window", window).set("unbounded", true),
    );
}

#[test]
fn the_report_of_an_earlier_run_is_not_taken_for_this_one() {
    let file = empty_folder("json").join("report.json");
    let report = verify(clip, settings().set("json", &file)).unwrap();
    assert_eq!(report.json, fs::read_to_string(&file).unwrap());
    let why = refusal(verify(clip, settings().set("json", &file).set("casess", 1)));
    assert_contains(&why, "casess");
}

#[test]
fn a_baseline_passes_a_known_fault_and_fails_a_new_one() {
    let file = empty_folder("baseline").join("known.json");
    check(clip_badly, settings().set("write_baseline", &file));
    check(clip_badly, settings().set("baseline", &file));
    let reversed = |case: &Case| Vec::from_iter(clip(case).into_iter().rev());
    assert_contains(
        &findings(verify(reversed, settings().set("baseline", &file))),
        "winding",
    );
}

#[test]
fn the_replay_line_fails_until_the_fault_is_fixed() {
    let text = findings(verify(clip_badly, settings()));
    let cases = replayed_cases(&text);
    assert_contains(
        &findings(verify(clip_badly, settings().replay(cases))),
        "containment",
    );

    let baseline = empty_folder("replay").join("known.json");
    findings(verify(
        clip_badly,
        settings().set("write_baseline", &baseline).replay(cases),
    ));
    assert!(!baseline.exists());

    let report = verify(clip, settings().replay(cases)).unwrap();
    assert_contains(&report.text, "PASS: 1 case");
}
