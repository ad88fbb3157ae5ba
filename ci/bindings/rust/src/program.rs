//! Runs `clipcheck verify --caller`, and answers its messages.

use std::collections::hash_map::RandomState;
use std::env;
use std::fs::{self, File};
use std::hash::{BuildHasher, Hasher};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus, Stdio};
use std::time::Duration;

use super::batch::{bytes_of, read_bytes, read_cases, read_numbers};
use super::case::Float;
use super::report::{Error, Report};
use super::settings::Settings;
use super::worker::{Incident, Worker};

/// Each call that hangs keeps a core busy until the process ends. The first hang shows which batch
/// has the case, and the second shows the case.
const MOST_HANGS: usize = 2;
/// With more jobs, the second hang could come from another batch, and no case would be found.
const JOBS: usize = 1;

/// A replay leaves these out. They choose other cases, or would excuse or record the replayed ones.
const NOT_FOR_A_REPLAY: &str =
    "replay baseline write_baseline failures json junit html shard only exhaustive family families";

pub fn run<T: Float>(worker: Worker<T>, settings: Settings) -> Result<Report, Error> {
    let scratch = Scratch::new()?;
    let settings = with_replay_as_corpus(settings, &scratch.0.join("replay.jsonl"))?
        .with_default("jobs", JOBS)
        .with_default("json", scratch.0.join("report.json"));
    let json_file = settings.text("json").unwrap_or_default();
    let time_of_json = || {
        fs::metadata(json_file)
            .and_then(|file| file.modified())
            .ok()
    };
    let time_of_old_json = time_of_json();

    let text_file = scratch.0.join("report.txt");
    let status = run_program(worker, &settings, File::create(&text_file)?)?;
    let text = String::from_utf8_lossy(&fs::read(text_file)?).into_owned();
    let is_json_new = time_of_json() != time_of_old_json;
    match (status.code(), fs::read_to_string(json_file)) {
        (Some(0), Ok(json)) => {
            show_warnings(&text)?;
            Ok(Report { text, json })
        }
        (Some(1), Ok(json)) => Err(Error::Failed(Report { text, json })),
        (Some(2), Ok(json)) if is_json_new => Err(Error::NoVerdict(Report { text, json })),
        (Some(2), _) => Err(Error::NotRun(text)),
        _ => Err(Error::NotRun(format!(
            "{text}The program ended with no report ({status})."
        ))),
    }
}

fn with_replay_as_corpus(settings: Settings, file: &Path) -> io::Result<Settings> {
    match settings.text("replay") {
        Some(cases) => fs::write(file, cases)?,
        None => return Ok(settings),
    }
    let settings = NOT_FOR_A_REPLAY
        .split(' ')
        .fold(settings, Settings::without);
    Ok(settings.set("corpus", file))
}

/// `cargo test` hides what a passing test prints with `eprintln!`, but not what it writes here.
fn show_warnings(text: &str) -> io::Result<()> {
    let mut warnings = text
        .lines()
        .filter(|line| line.starts_with("clipcheck: warning:"));
    warnings.try_for_each(|line| writeln!(io::stderr(), "{line}"))
}

fn find_program() -> PathBuf {
    let name = format!("clipcheck{}", env::consts::EXE_SUFFIX);
    let packaged = option_env!("CARGO_MANIFEST_DIR")
        .map(|package| Path::new(package).join("program/bin").join(&name))
        .filter(|program| program.is_file());
    let chosen = env::var_os("CLIPCHECK_PROGRAM").filter(|path| !path.is_empty());
    chosen
        .map(PathBuf::from)
        .or(packaged)
        .unwrap_or_else(|| name.into())
}

fn run_program<T: Float>(
    worker: Worker<T>,
    settings: &Settings,
    text_file: File,
) -> Result<ExitStatus, Error> {
    let program = find_program();
    let mut child = Command::new(&program)
        .args(["verify", "--caller"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(text_file)
        .spawn()
        .map_err(|error| {
            Error::NotRun(format!(
                "cannot start {}: {error}; put clipcheck on the PATH, or set CLIPCHECK_PROGRAM",
                program.display()
            ))
        })?;
    let mut messages = child.stdout.take().expect("the output is piped");
    let replies = child.stdin.take().expect("the input is piped");
    match converse(worker, settings, &mut messages, replies) {
        Err(error) if !is_closed_pipe(&error) => {
            child.kill()?;
            child.wait()?;
            Err(error.into())
        }
        _ => {
            // The program could not end while it waited to write a message that nobody reads.
            let drained = io::copy(&mut messages, &mut io::sink());
            let status = child.wait()?;
            Ok(drained.map(|_| status)?)
        }
    }
}

/// The program closes its pipes when it is done, and its exit status then says how the run went.
fn is_closed_pipe(error: &io::Error) -> bool {
    matches!(
        error.kind(),
        io::ErrorKind::UnexpectedEof | io::ErrorKind::BrokenPipe
    )
}

fn converse<T: Float>(
    mut worker: Worker<T>,
    settings: &Settings,
    messages: &mut impl Read,
    mut replies: impl Write,
) -> io::Result<()> {
    let greeting = Settings::new()
        .set("caller", 1)
        .set("protocol", 2)
        .set("replay", ["settings.replay(r#\"", "\"#)"])
        .set_json("settings", &settings.to_json());
    writeln!(replies, "{}", greeting.to_json())?;
    let mut hangs = 0;
    while hangs < MOST_HANGS {
        let header = read_numbers(messages, 2.0)?;
        let limit = Duration::from_millis((header[0] * 1e3).ceil() as u64);
        let cases = read_cases(&mut read_bytes(messages, header[1])?.as_slice())?;
        let (kind, bytes) = match worker.answer(cases, limit)? {
            Ok(answers) => (0.0, answers),
            Err(Incident::Panic(text)) => (1.0, text.into_bytes()),
            Err(Incident::Hang) => {
                hangs += 1;
                (2.0, Vec::new())
            }
            Err(Incident::BadAnswer(text)) => (3.0, text.into_bytes()),
        };
        replies.write_all(&[bytes_of(&[kind, bytes.len() as f64]), bytes].concat())?;
    }
    Ok(())
}

/// A new temporary folder, which is removed with all that is in it.
struct Scratch(PathBuf);

impl Scratch {
    fn new() -> Result<Self, Error> {
        let random = RandomState::new().build_hasher().finish();
        let path = env::temp_dir().join(format!("clipcheck-{random:016x}"));
        match fs::create_dir(&path) {
            Ok(()) => Ok(Self(path)),
            Err(error) => Err(Error::NotRun(format!(
                "cannot create {}: {error}",
                path.display()
            ))),
        }
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        // A folder that is left over is no reason to change the verdict.
        let _ = fs::remove_dir_all(&self.0);
    }
}
