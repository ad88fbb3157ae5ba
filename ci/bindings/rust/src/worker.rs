//! Calls the function under test on another thread, and notices if it panics or does not return.

use std::any::Any;
use std::cell::Cell;
use std::io;
use std::panic::{self, AssertUnwindSafe};
use std::sync::mpsc::{channel, Receiver, Sender};
use std::sync::{Arc, Once};
use std::thread;
use std::time::Duration;

use super::answer::{Answer, Rows};
use super::batch::Answers;
use super::case::{Case, Float};

/// The usual stack of a main thread, where the same function runs under `serve`.
const STACK_BYTES: usize = 8 << 20;

/// Why a batch was given up.
pub enum Incident {
    Panic(String),
    Hang,
    BadAnswer(String),
}

type Function<T> = dyn Fn(&Case<T>) -> Rows + Send + Sync;
type Outcomes = Sender<Result<Rows, Incident>>;
type Job<T> = (Arc<Vec<Case<T>>>, Outcomes);

pub struct Worker<T> {
    function: Arc<Function<T>>,
    /// One thread takes every batch, so that state which the function keeps in it is checked too.
    jobs: Option<Sender<Job<T>>>,
}

impl<T: Float> Worker<T> {
    pub fn new<A: Answer>(function: impl Fn(&Case<T>) -> A + Send + Sync + 'static) -> Self {
        install_panic_hook();
        Self {
            function: Arc::new(move |case| function(case).into_rows()),
            jobs: None,
        }
    }

    /// Gives the batch of answers. Each call of the function may take up to `limit`.
    pub fn answer(
        &mut self,
        cases: Vec<Case<T>>,
        limit: Duration,
    ) -> io::Result<Result<Vec<u8>, Incident>> {
        let jobs = self.jobs.take().map_or_else(|| self.start(), Ok)?;
        let cases = Arc::new(cases);
        let (sender, outcomes) = channel();
        jobs.send((cases.clone(), sender))
            .map_err(|_| io::Error::from(io::ErrorKind::BrokenPipe))?;

        let mut answers = Answers::for_cases(&cases);
        let outcome = cases.iter().try_for_each(|case| {
            let rows = outcomes.recv_timeout(limit).map_err(|_| Incident::Hang)??;
            answers.add(case, rows).map_err(Incident::BadAnswer)
        });
        // A thread cannot be stopped, so one that hangs is left behind.
        if !matches!(outcome, Err(Incident::Hang)) {
            self.jobs = Some(jobs);
        }
        Ok(outcome.map(|()| answers.into_bytes()))
    }

    fn start(&self) -> io::Result<Sender<Job<T>>> {
        let (sender, jobs) = channel();
        let function = self.function.clone();
        let builder = thread::Builder::new().stack_size(STACK_BYTES);
        builder.spawn(move || work(&*function, jobs))?;
        Ok(sender)
    }
}

fn work<T>(function: &Function<T>, jobs: Receiver<Job<T>>) {
    IS_WORKER.with(|flag| flag.set(true));
    for (cases, outcomes) in jobs {
        for case in cases.iter() {
            let outcome = panic::catch_unwind(AssertUnwindSafe(|| function(case)));
            let place = PLACE_OF_PANIC.with(Cell::take);
            let outcome = outcome.map_err(|payload| describe(&*payload, place));
            let has_panicked = outcome.is_err();
            if outcomes.send(outcome).is_err() || has_panicked {
                break;
            }
        }
    }
}

fn describe(payload: &(dyn Any + Send), place: Option<String>) -> Incident {
    let message = (payload.downcast_ref::<&str>().copied())
        .or_else(|| payload.downcast_ref::<String>().map(String::as_str))
        .unwrap_or("a value that is not text");
    let place = place.map_or_else(String::new, |place| format!("\nat {place}"));
    Incident::Panic(format!("panic: {message}{place}"))
}

thread_local! {
    static IS_WORKER: Cell<bool> = const { Cell::new(false) };
    static PLACE_OF_PANIC: Cell<Option<String>> = const { Cell::new(None) };
}

/// Only the hook of the process learns where a panic was, and by default it prints each of the
/// hundreds that shrinking causes. This hook keeps a worker's panics, and passes on all others.
/// It is never taken out again, because a parallel test may still need it.
fn install_panic_hook() {
    static INSTALLED: Once = Once::new();
    INSTALLED.call_once(|| {
        let earlier_hook = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            if IS_WORKER.with(Cell::get) {
                PLACE_OF_PANIC.with(|place| place.set(panic.location().map(ToString::to_string)));
            } else {
                earlier_hook(panic);
            }
        }));
    });
}
