//! Checks a clipper or a culler against exact answers, by running the `clipcheck` program.
//!
//! ```no_run
//! # fn clip_triangle(ring: Vec<[f32; 4]>) -> Vec<[f32; 4]> { ring }
//! use clipcheck::{check, Settings};
//!
//! check(|case| clip_triangle(case.arrays()), Settings::new().convention("vulkan"));
//! ```
//!
//! The function takes a [`Case`] of `f32` or `f64`, and returns any type that is an [`Answer`].
//! Those two types decide the settings `scalar` and `output`.

#![forbid(unsafe_code)]
// `clipcheck init` copies these files into a project as a module, and no project uses every item.
#![allow(dead_code, unused_imports)]

mod answer;
mod batch;
mod case;
mod program;
mod report;
mod settings;
mod worker;

use std::io::{self, Write};

pub use self::answer::{Answer, Area, Bounds, DepthRange, Parts, Skip, Vertex};
pub use self::case::{
    Aabb, Camera, Case, Convention, Float, Matrix, Primitive, Rectangle, Scalar, Sphere,
};
pub use self::report::{Error, Report};
pub use self::settings::{Settings, Value};

/// Checks a function, as [`verify`] does.
///
/// # Panics
/// Unless the function passes. The message has the findings, or says why there is no verdict.
#[track_caller]
pub fn check<T: Float, A: Answer>(
    function: impl Fn(&Case<T>) -> A + Send + Sync + 'static,
    settings: Settings,
) {
    if let Err(error) = verify(function, settings) {
        panic!("{error}");
    }
}

/// Checks a function, and returns the report if it passes.
///
/// A panic in the function is a finding, and so is a call that does not end. The function runs on
/// a thread of its own so that such a call can be left behind, which is why it must be `'static`.
pub fn verify<T: Float, A: Answer>(
    function: impl Fn(&Case<T>) -> A + Send + Sync + 'static,
    settings: Settings,
) -> Result<Report, Error> {
    let settings = settings.with_types::<T, A>().map_err(Error::NotRun)?;
    program::run(worker::Worker::new(function), settings)
}

/// Answers cases on standard input and output, for `clipcheck verify --exec` or `clipcheck fuzz`.
/// The settings are the profile, so give options such as `--cases` to that command instead.
///
/// # Panics
/// If the function panics or returns a malformed answer, or if the input is not from clipcheck.
pub fn serve<T: Float, A: Answer>(mut function: impl FnMut(&Case<T>) -> A, settings: Settings) {
    let fail = |why: String| -> ! { panic!("clipcheck: {why}") };
    let send = |bytes: &[u8]| {
        let mut output = io::stdout().lock();
        output.write_all(bytes).and_then(|()| output.flush())
    };
    let settings = settings
        .with_types::<T, A>()
        .unwrap_or_else(|why| fail(why));
    let profile = settings.set("protocol", 2).set("whole_camera", true);
    let mut reply = format!("{}\n", profile.to_json()).into_bytes();
    // clipcheck closes either pipe when it has had enough.
    while send(&reply).is_ok() {
        let cases = match batch::read_cases(&mut io::stdin().lock()) {
            Ok(cases) => cases,
            Err(error) if error.kind() == io::ErrorKind::UnexpectedEof => return,
            Err(error) => fail(error.to_string()),
        };
        let mut answers = batch::Answers::for_cases(&cases);
        for case in &cases {
            let added = answers.add(case, function(case).into_rows());
            added.unwrap_or_else(|why| fail(why));
        }
        reply = answers.into_bytes();
    }
}
