//! What a run gives back.

use std::{fmt, io};

/// The report of a run.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Report {
    /// The warnings and the findings, as `clipcheck verify` prints them.
    pub text: String,
    /// The report as `clipcheck verify --json` writes it.
    pub json: String,
}

/// Why a function did not pass.
#[derive(Clone)]
#[non_exhaustive]
pub enum Error {
    /// The function has a fault.
    Failed(Report),
    /// The run had too little evidence for a verdict, as when the function skips most cases.
    NoVerdict(Report),
    /// The settings were bad, or the program could not be run.
    NotRun(String),
}

impl fmt::Display for Report {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(self.text.trim_end())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Failed(report) => write!(out, "clipcheck found a fault\n{report}"),
            Self::NoVerdict(report) => write!(out, "clipcheck has no verdict\n{report}"),
            Self::NotRun(why) => write!(out, "clipcheck did not run\n{}", why.trim_end()),
        }
    }
}

/// `unwrap`, and a test that returns an error, print this form. So it is the readable one too.
impl fmt::Debug for Error {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

impl std::error::Error for Error {}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        Self::NotRun(error.to_string())
    }
}
