//! These tests need the clipcheck program, on the PATH or in `CLIPCHECK_PROGRAM`.

mod answers;
mod cases;
mod incidents;
mod runs;
mod textbook;

use std::path::{Path, PathBuf};

use clipcheck::{Error, Report, Settings};

/// Few cases, to keep the tests quick.
fn settings() -> Settings {
    Settings::new().cases(200)
}

#[track_caller]
fn assert_contains(text: &str, part: &str) {
    assert!(text.contains(part), "no {part:?} in:\n{text}");
}

#[track_caller]
fn findings(result: Result<Report, Error>) -> String {
    match result {
        Err(Error::Failed(report)) => report.text,
        other => panic!("expected a fault, and got {other:?}"),
    }
}

#[track_caller]
fn refusal(result: Result<Report, Error>) -> String {
    match result {
        Err(Error::NotRun(why)) => why,
        other => panic!("expected no run, and got {other:?}"),
    }
}

fn replayed_cases(report: &str) -> &str {
    let (_, rest) = report.split_once("settings.replay(r#\"").unwrap();
    rest.split_once("\"#)").unwrap().0
}

fn empty_folder(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    if folder.exists() {
        std::fs::remove_dir_all(&folder).unwrap();
    }
    std::fs::create_dir_all(&folder).unwrap();
    folder
}
