//! Panics and hangs, and what a run prints and leaves behind.

use std::process::Command;
use std::time::Duration;
use std::{env, fs, thread};

use clipcheck::{check, verify, Case};

use crate::textbook::clip;
use crate::{assert_contains, empty_folder, findings, replayed_cases, settings};

const LINE_OF_PANIC: u32 = line!() + 3;
fn clip_into_four_slots(case: &Case) -> Vec<Vec<f64>> {
    let ring = clip(case);
    assert!(ring.len() <= 4, "no room");
    ring
}

#[test]
fn a_panic_is_a_finding_with_its_message_and_place() {
    let text = findings(verify(clip_into_four_slots, settings()));
    assert_contains(&text, "no-crash");
    assert_contains(&text, "panic: no room");
    assert_contains(&text, &format!("at {}:{LINE_OF_PANIC}:", file!()));
}

#[test]
fn arrays_that_are_too_short_are_a_finding() {
    let text = findings(verify(|case: &Case| case.arrays::<3>(), settings()));
    assert_contains(&text, "4 numbers, which do not fit in an array of 3");
}

#[test]
fn a_call_that_does_not_end_is_a_finding() {
    let function = |case: &Case| {
        let ring = clip(case);
        if ring.len() > 4 {
            thread::sleep(Duration::MAX);
        }
        ring
    };
    let text = findings(verify(function, settings().set("timeout", 0.5)));
    assert_contains(&text, "termination");
    findings(verify(
        clip_into_four_slots,
        settings().replay(replayed_cases(&text)),
    ));
}

/// Runs one test in a process of its own, which has its own temporary folder. Returns what it
/// printed, without the test runner's capture.
fn run_alone(test: &str, program: Option<&str>) -> String {
    let folder = empty_folder(test);
    let mut command = Command::new(env::current_exe().unwrap());
    command.args(["--exact", &format!("incidents::{test}"), "--nocapture"]);
    command.env("TMPDIR", &folder).env("RUST_BACKTRACE", "0");
    command.envs(program.map(|path| ("CLIPCHECK_PROGRAM", path)));
    let output = command.output().unwrap();
    assert_eq!(fs::read_dir(folder).unwrap().count(), 0);
    String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
}

#[test]
#[should_panic(expected = "clipcheck found a fault")]
fn check_panics_with_the_findings() {
    check(clip_into_four_slots, settings());
}

#[test]
fn only_the_panic_of_check_is_printed_and_no_file_is_left() {
    let printed = run_alone("check_panics_with_the_findings", None);
    assert_contains(&printed, "1 passed");
    assert_eq!(printed.matches("panicked at").count(), 1, "{printed}");
}

#[test]
fn a_missing_program_fails_the_test_and_says_what_to_do() {
    let test = "a_panic_is_a_finding_with_its_message_and_place";
    let printed = run_alone(test, Some("./absent"));
    assert_contains(&printed, "cannot start ./absent");
    assert_contains(&printed, "set CLIPCHECK_PROGRAM");
}

#[test]
fn a_key_that_is_not_read_passes_with_a_warning() {
    let line = r#"{"vertices": [[0,0,0,1], [2,0,0,1], [0,2,0,1]], "conventon": "gl"}"#;
    let report = verify(clip, settings().replay(line)).unwrap();
    assert_contains(&report.text, "\"conventon\" is ignored");
}

#[test]
fn the_warnings_of_a_pass_are_printed() {
    let printed = run_alone("a_key_that_is_not_read_passes_with_a_warning", None);
    assert_contains(&printed, "1 passed");
    assert_contains(&printed, "clipcheck: warning:");
}

#[test]
#[cfg(target_os = "linux")]
fn no_process_is_left() {
    findings(verify(clip_into_four_slots, settings()));
    assert_eq!(
        fs::read_to_string("/proc/thread-self/children").unwrap(),
        ""
    );
}
